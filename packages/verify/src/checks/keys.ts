import type { Dataset } from '../dataset.js';
import { identifier } from '../sql.js';
import type { Check } from '../types.js';

type Key = readonly [table: string, column: string];

/** Each column that refers to another table, with the column that it refers to. */
function referencesOf(dataset: Dataset): [from: Key, to: Key][] {
  const { tables } = dataset.manifest;
  const userKey: Key = ['USERS', 'distinct_id'];
  const references = tables.flatMap(({ name, kind, details }): [Key, Key][] => {
    const key = String(details?.key);
    if (kind === 'events' || kind === 'mirror') return [[[name, 'user_id'], userKey]];
    if (kind === 'groups' || kind === 'lookup')
      return ['EVENTS', 'USERS'].map((from) => [
        [from, key],
        [name, key],
      ]);
    if (kind !== 'scd') return [];
    return [[[name, key], details?.type === 'user' ? userKey : [`${key}-GROUPS`, key]]];
  });
  return references.filter((keys) => keys.every(([table, column]) => dataset.hasColumn(table, column)));
}

const cells = ([table, column]: Key) =>
  `SELECT CAST(${identifier(column)} AS VARCHAR) AS key FROM ${identifier(table)} WHERE ${identifier(column)} IS NOT NULL`;

async function expectNone(dataset: Dataset, name: string, sql: string, fine: string, fault: string): Promise<Check> {
  const [{ count, example }] = await dataset.query<{ count: number; example: string }>(
    `SELECT count(*) AS count, min(key) AS example FROM (${sql})`,
  );
  return count === 0
    ? { name, status: 'passed', detail: fine }
    : { name, status: 'failed', detail: `${count} ${fault}, such as ${JSON.stringify(example)}.` };
}

export async function checkKeys(dataset: Dataset): Promise<Check[]> {
  const checks: Check[] = [];
  const unique: Key[] = [['USERS', 'distinct_id']];
  if (!dataset.descriptions.quality?.duplicateRate) unique.push(['EVENTS', 'insert_id']);
  for (const key of unique.filter(([table, column]) => dataset.hasColumn(table, column))) {
    const sql = `SELECT key FROM (${cells(key)}) GROUP BY key HAVING count(*) > 1`;
    checks.push(await expectNone(dataset, `unique ${key.join('.')}`, sql, 'No value repeats.', 'values repeat'));
  }
  // The rows that a slice refers to may lie in an earlier one.
  for (const [from, to] of dataset.descriptions.slice ? [] : referencesOf(dataset)) {
    const sql = `SELECT key FROM (${cells(from)}) ANTI JOIN (${cells(to)}) USING (key)`;
    const name = `${from.join('.')} joins ${to[0]}`;
    checks.push(await expectNone(dataset, name, sql, 'Every value is found.', 'rows find no match'));
  }
  return checks;
}
