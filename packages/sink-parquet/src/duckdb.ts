import type { ColumnType } from '@eventloom/core';
import { totalmem } from 'node:os';
import { withDistinctNames, type Conversion, type TypedColumn } from './conversion.js';

const SQL_TYPES: Readonly<Record<ColumnType, string>> = {
  string: 'VARCHAR',
  integer: 'BIGINT',
  number: 'DOUBLE',
  boolean: 'BOOLEAN',
  timestamp: 'TIMESTAMPTZ',
  json: 'JSON',
};

/** DuckDB ends a row group only after a whole vector of rows. */
export const ROWS_PER_VECTOR = 2048;

const LONGEST_ROW_BYTES = 8 << 20;
const LEAST_MEMORY_MB = 96;
/** A row group is held whole. */
const MEMORY_BYTES_PER_CELL = 40;

const literal = (text: string) => `'${text.replaceAll("'", "''")}'`;
const identifier = (name: string) => `"${name.replaceAll('"', '""')}"`;
/** DuckDB reads a path as a pattern, and `key=value` folders as columns. */
const source = (path: string) => `${literal(path.replace(/[*?[]/g, '[$&]'))}, hive_partitioning = false`;

export const isRowTooLong = (error: unknown) => error instanceof Error && /Maximum line size/i.test(error.message);

export const hasDuckdb = () => import('@duckdb/node-api').then(Boolean, () => false);

async function copyWithin(memoryMb: number, query: string, { to, gzip, signal }: Conversion, rowGroupSize: number) {
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const instance = await DuckDBInstance.create(':memory:', {
    // With more threads, row groups would end wherever a thread's share did.
    threads: '1',
    memory_limit: `${memoryMb}MB`,
    temp_directory: `${to}.spill`,
    autoinstall_known_extensions: 'false',
  });
  const connection = await instance.connect();
  const interrupt = () => connection.interrupt();
  signal?.addEventListener('abort', interrupt);
  try {
    signal?.throwIfAborted();
    const options = `format parquet, compression ${gzip ? 'gzip' : 'snappy'}, row_group_size ${rowGroupSize}`;
    await connection.run(`COPY (${query}) TO ${literal(to)} (${options})`);
  } finally {
    signal?.removeEventListener('abort', interrupt);
    connection.closeSync();
    instance.closeSync();
  }
}

/** DuckDB fills whatever memory it may with the file that it has read, so it gets more only if long rows need it. */
async function copy(query: string, conversion: Conversion, rowGroupSize: number): Promise<void> {
  const groupMb = Math.ceil((rowGroupSize * conversion.columns.length * MEMORY_BYTES_PER_CELL) / 1e6);
  const mostMb = totalmem() / 1e6;
  for (let memoryMb = Math.min(mostMb, LEAST_MEMORY_MB + groupMb); ; memoryMb *= 2) {
    try {
      return await copyWithin(Math.ceil(memoryMb), query, conversion, rowGroupSize);
    } catch (error) {
      if (memoryMb * 2 > mostMb || !String(error).includes('Out of Memory')) throw error;
    }
  }
}

export function convertWithDuckdb(conversion: Conversion, rowGroupSize: number): Promise<void> {
  const { from, columns } = conversion;
  const types = columns.map(({ type }, index) => `c${index}: '${SQL_TYPES[type]}'`);
  const query = `
    SELECT ${columns.map(({ name }, index) => `c${index} AS ${identifier(name)}`).join(', ')}
    FROM read_csv(${source(from)}, auto_detect = false, header = true, delim = ',', quote = '"', escape = '"',
      new_line = '\\n', allow_quoted_nulls = false, parallel = false, max_line_size = ${LONGEST_ROW_BYTES},
      buffer_size = ${2 * LONGEST_ROW_BYTES}, columns = { ${types.join(', ')} })`;
  return copy(query, conversion, rowGroupSize);
}

/** A value as the text that it would have been, had its column been text from the start. */
function asText(column: string, type: ColumnType): string {
  if (type === 'timestamp') return `strftime(make_timestamp(epoch_us(${column})), '%Y-%m-%dT%H:%M:%S.%gZ')`;
  return type === 'number' ? `regexp_replace(${column}::VARCHAR, '\\.0$', '')` : `${column}::VARCHAR`;
}

export function widenWithDuckdb(conversion: Conversion, earlier: readonly TypedColumn[], rowGroupSize: number) {
  const names = withDistinctNames(conversion.columns).map(({ name }) => name);
  const cells = conversion.columns.map(({ name, type }, index) => {
    const at = earlier.findIndex((column) => column.name === name);
    const value = at < 0 ? 'NULL' : type === 'string' ? asText(`#${at + 1}`, earlier[at].type) : `#${at + 1}`;
    return `CAST(${value} AS ${SQL_TYPES[type]}) AS ${identifier(names[index])}`;
  });
  return copy(`SELECT ${cells.join(', ')} FROM read_parquet(${source(conversion.from)})`, conversion, rowGroupSize);
}
