import { createHash } from 'node:crypto';
import { createReadStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { EventloomError, type ColumnType, type Row } from '@eventloom/core';
import type { Manifest, ManifestTable } from '@eventloom/sink-files';

const FORMATS = ['json', 'csv', 'parquet'];
const LONGEST_ROW_BYTES = 8 << 20;
/** A cell that the CSV writer kept a spreadsheet from running. */
const ESCAPED_FORMULA = /^'(?=[\t\r]*(?:=|[+\-@].*?(?:\||[a-z][\d.]{0,8}\()))/is;

/** Throws unless every file that the manifest lists is there, byte for byte, and can be read. */
export async function checkDataset(folder: string, { format, tables }: Manifest): Promise<void> {
  if (!FORMATS.includes(format)) {
    throw new EventloomError('DATASET_FORMAT', `Files of the format ${JSON.stringify(format)} cannot be read.`, {
      remedy: `Generate the dataset in one of ${FORMATS.join(', ')}.`,
    });
  }
  for (const { path, sha256 } of tables.flatMap((table) => table.files)) {
    const file = join(folder, path);
    const hash = createHash('sha256');
    if (existsSync(file)) for await (const bytes of createReadStream(file)) hash.update(bytes as Buffer); // No encoding is set.
    if (hash.digest('hex') === sha256 && existsSync(file)) continue;
    const state = existsSync(file) ? 'has changed since it was written' : 'is missing';
    throw new EventloomError('DATASET_DAMAGED', `${file} ${state}.`, { remedy: 'Generate the dataset again.' });
  }
}

async function* jsonRows(file: string, isGzipped: boolean): AsyncGenerator<Row[]> {
  const raw = createReadStream(file);
  // An error in either stream ends the loop below.
  const stream = isGzipped ? pipeline(raw, createGunzip(), () => undefined) : raw;
  let rest = '';
  for await (const text of stream.setEncoding('utf8')) {
    const lines = (rest + String(text)).split('\n');
    rest = lines.pop() ?? '';
    yield lines.map((line) => JSON.parse(line) as Row); // The checksum vouches for the writer.
  }
}

function valueOf(cell: string, type: ColumnType): unknown {
  if (type === 'json') return JSON.parse(cell);
  if (type === 'boolean') return cell === 'true';
  if (type === 'integer' && !Number.isSafeInteger(Number(cell))) return cell;
  return type === 'integer' || type === 'number' ? Number(cell) : cell;
}

/** Every cell as text, by position. */
function queryOf(file: string, { columns }: ManifestTable, { format, gzip }: Manifest): string {
  // DuckDB reads a path as a pattern, and `key=value` folders as columns.
  const source = `'${file.replace(/[*?[]/g, '[$&]').replaceAll("'", "''")}', hive_partitioning = false`;
  if (format === 'csv') {
    return `FROM read_csv(${source}, auto_detect = false, header = true, delim = ',', quote = '"', escape = '"',
      new_line = '\\n', allow_quoted_nulls = false, parallel = false, compression = '${gzip ? 'gzip' : 'none'}',
      max_line_size = ${LONGEST_ROW_BYTES}, columns = { ${columns.map((_, i) => `c${i}: 'VARCHAR'`).join(', ')} })`;
  }
  const cells = columns.map(({ type }, i) =>
    type === 'timestamp'
      ? `strftime(make_timestamp(epoch_us(#${i + 1})), '%Y-%m-%dT%H:%M:%S.%gZ')`
      : `#${i + 1}::VARCHAR`,
  );
  return `SELECT ${cells.join(', ')} FROM read_parquet(${source})`;
}

async function* tabularRows(files: readonly string[], table: ManifestTable, manifest: Manifest): AsyncGenerator<Row[]> {
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const instance = await DuckDBInstance.create(':memory:', { threads: '1', autoinstall_known_extensions: 'false' });
  const connection = await instance.connect();
  const rowOf = (cells: readonly unknown[]): Row => {
    const entries: [string, unknown][] = [];
    for (const [i, { name, type }] of table.columns.entries()) {
      const cell = cells[i];
      if (typeof cell !== 'string') continue;
      entries.push([name, valueOf(manifest.escapeFormulas ? cell.replace(ESCAPED_FORMULA, '') : cell, type)]);
    }
    // Unlike an assignment, this keeps a column named `__proto__`.
    return Object.fromEntries(entries);
  };
  try {
    for (const file of files) {
      const result = await connection.stream(queryOf(file, table, manifest));
      for await (const rows of result.yieldRows()) yield rows.map(rowOf);
    }
  } catch (cause) {
    // DuckDB goes on to quote the row, which may be megabytes long.
    const [reason] = (cause instanceof Error ? cause.message : String(cause)).split('\n');
    throw new EventloomError('DATASET_FORMAT', `The files of ${table.name} cannot be read: ${reason}`, {
      remedy: 'Generate the dataset in the format json.',
    });
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

/** A table's rows from its files, a list at a time, with the types that they were generated with. */
export async function* readRows(folder: string, table: ManifestTable, manifest: Manifest): AsyncGenerator<Row[]> {
  const files = table.files.filter(({ rows }) => rows > 0).map(({ path }) => join(folder, path));
  const parts =
    manifest.format === 'json'
      ? files.map((file) => jsonRows(file, manifest.gzip))
      : [tabularRows(files, table, manifest)];
  let count = 0;
  for (const part of parts) {
    for await (const rows of part) {
      count += rows.length;
      yield rows;
    }
  }
  if (count === table.rows) return;
  throw new EventloomError('DATASET_DAMAGED', `${table.name} has ${count} rows, and its manifest says ${table.rows}.`, {
    remedy: 'Generate the dataset again.',
  });
}
