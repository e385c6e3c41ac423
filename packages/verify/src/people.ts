import type { Dataset } from './dataset.js';
import { mayRead } from './read-columns.js';
import { identifier, literal } from './sql.js';
import { columnsOf } from './table-source.js';

/** A test that the user in `column` is no bot. Only the list of defects tells. */
export const isHumanSql = ({ descriptions }: Dataset, column: string) =>
  descriptions.quality?.botUsers
    ? `coalesce(${column} NOT IN (SELECT distinct_id FROM defects WHERE kind = 'bot'), true)`
    : 'true';

/** The events, with anonymous ones given to the user who later signs in on their device. */
export function linkedEventsSql(dataset: Dataset): string {
  if (!dataset.hasColumn('EVENTS', 'device_id')) return 'SELECT * FROM events';
  return `SELECT events.* REPLACE (coalesce(events.user_id, owners.user_id) AS user_id)
FROM events LEFT JOIN (SELECT device_id, min(user_id) AS user_id FROM events GROUP BY device_id) AS owners USING (device_id)`;
}

/** The events without the dirt that the list of defects names, in the columns that `query` may read. */
export function repairedEventsSql({ descriptions, manifest }: Dataset, query: string): string {
  const table = manifest.tables.find(({ name }) => name === 'EVENTS');
  if (!descriptions.quality || !table) return 'SELECT * FROM events';
  const columns = columnsOf(table)
    .map((column, index) => ({ ...column, given: table.columns[index].name, fix: `fix_${index}` }))
    .filter(({ name }) => name !== 'insert_id' && mayRead(query, name));
  const fixes = columns.map(({ given, fix }) => `min(true_value) FILTER ("column" = ${literal(given)}) AS ${fix}`);
  const repairs = columns.map(
    ({ name, sqlType, fix }) =>
      `coalesce(TRY_CAST(fixes.${fix} AS ${sqlType}), events.${identifier(name)}) AS ${identifier(name)}`,
  );
  return `SELECT ${descriptions.quality.duplicateRate ? 'DISTINCT ON (insert_id) ' : ''}events.* REPLACE (${repairs.join(',\n  ')})
FROM events LEFT JOIN (SELECT insert_id, ${fixes.join(',\n  ')}
FROM defects GROUP BY insert_id) AS fixes USING (insert_id)`;
}
