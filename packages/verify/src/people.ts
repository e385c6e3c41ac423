import type { Dataset } from './dataset.js';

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
