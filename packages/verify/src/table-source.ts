import { join } from 'node:path';
import { EventloomError, type ColumnType } from '@eventloom/core';
import type { Manifest, ManifestTable } from '@eventloom/sink-files';
import { identifier, literal } from './sql.js';

const TYPES: Readonly<Record<ColumnType, string>> = {
  string: 'VARCHAR',
  integer: 'BIGINT',
  number: 'DOUBLE',
  boolean: 'BOOLEAN',
  timestamp: 'TIMESTAMP',
  json: 'VARCHAR',
};

const LONGEST_ROW_BYTES = 2 ** 23;

/** DuckDB reads a path as a pattern. */
const exactPath = (path: string) => literal(path.replace(/[[*?]/g, '[$&]'));

/** SQL ignores the case of names, so the second of `plan` and `Plan` becomes `Plan_1`. */
export function columnsOf({ columns }: ManifestTable) {
  return columns.map(({ name, type }, index) => {
    const twins = columns.slice(0, index).filter((other) => other.name.toLowerCase() === name.toLowerCase());
    return { name: twins.length > 0 ? `${name}_${twins.length}` : name, type, sqlType: TYPES[type] ?? 'VARCHAR' };
  });
}

/** `read_json` cannot tell two keys apart by their case. */
function byExactKeys(table: ManifestTable, files: string): string {
  const cells = columnsOf(table).map(({ name, sqlType }, index) => {
    const pointer = `/${table.columns[index].name.replaceAll('~', '~0').replaceAll('/', '~1')}`;
    return `(json ->> ${literal(pointer)})::${sqlType} AS ${identifier(name)}`;
  });
  return `SELECT ${cells.join(',\n  ')}\nFROM read_ndjson_objects(${files})`;
}

/**
 * A query that reads a table's files with the types of the manifest, so that every format gives the same table.
 * `escaped` names the columns in which a CSV has put an apostrophe before text that looks like a formula.
 */
export function tableSource(folder: string, manifest: Manifest, table: ManifestTable, escaped: readonly string[] = []) {
  const columns = columnsOf(table);
  if (table.rows === 0) {
    const empty = columns.map(({ name, sqlType }) => `NULL::${sqlType} AS ${identifier(name)}`);
    return `SELECT ${empty.join(', ') || 'NULL'} WHERE false`;
  }
  const paths = table.files.map(({ path }) => exactPath(join(folder, path)));
  const files = `[${paths.join(', ')}], hive_partitioning = false`;
  const types = `columns = {${columns.map(({ name, sqlType }) => `${literal(name)}: '${sqlType}'`).join(', ')}}`;
  const select = (names: readonly string[], change: (column: string) => string) => {
    const changes = names.map(identifier).map((column) => `${change(column)} AS ${column}`);
    return changes.length > 0 ? `SELECT * REPLACE (${changes.join(', ')})` : 'SELECT *';
  };
  switch (manifest.format) {
    case 'json':
      if (columns.some(({ name }, index) => name !== table.columns[index].name)) return byExactKeys(table, files);
      return `SELECT * FROM read_json(${files}, format = 'newline_delimited',\n  ${types})`;
    case 'csv':
      return `${select(escaped, (column) => `regexp_replace(${column}, '^''([\\t\\r]*[=+@-])', '\\1')`)}
FROM read_csv(${files}, auto_detect = false, header = true,
  delim = ',', quote = '"', escape = '"', new_line = '\\n', allow_quoted_nulls = false,
  max_line_size = ${LONGEST_ROW_BYTES}, buffer_size = ${LONGEST_ROW_BYTES},
  ${types})`;
    case 'parquet': {
      // A plain timestamp reads the same in every time zone.
      const times = columns.filter(({ type }) => type === 'timestamp').map(({ name }) => name);
      return `${select(times, (column) => `make_timestamp(epoch_us(${column}))`)} FROM read_parquet(${files})`;
    }
    default:
      throw new EventloomError('DATASET_UNREADABLE', `The format "${manifest.format}" cannot be read.`, {
        remedy: 'Write the dataset as csv, json or parquet.',
      });
  }
}
