import type { Dataset } from '../../dataset.js';
import { linkedEventsSql } from '../../people.js';
import type { Span } from './span.js';

/**
 * The events of the span, cut down to `event, time_ms, person, has_profile, is_newcomer`. A person is a user, or a
 * device on which nobody ever signs in. `is_newcomer` is null if no profile tells.
 */
export const ACTS = '"report acts"';

export async function loadActs(dataset: Dataset, { startMs, endMs }: Span): Promise<void> {
  const ids = ['user_id', 'device_id'].filter((column) => dataset.hasColumn('EVENTS', column));
  const id = `coalesce(${ids.map((column) => `linked.${column}::VARCHAR`).join(', ')})`;
  const created = dataset.hasColumn('USERS', 'created') ? 'TRY_CAST(created::VARCHAR AS TIMESTAMP)' : 'NULL::TIMESTAMP';
  await dataset.query(`CREATE TEMP TABLE ${ACTS} AS
SELECT coalesce(linked.event::VARCHAR, '') AS event, epoch_ms(linked.time) AS time_ms,
  CASE WHEN ${id} IS NOT NULL THEN hash(${id}) END AS person, profiles.id IS NOT NULL AS has_profile, profiles.is_newcomer
FROM (${linkedEventsSql(dataset)}) AS linked LEFT JOIN (
  SELECT distinct_id::VARCHAR AS id, epoch_ms(min(${created})) >= ${startMs} AS is_newcomer FROM users GROUP BY 1
) AS profiles ON profiles.id = linked.user_id::VARCHAR
WHERE epoch_ms(linked.time) >= ${startMs} AND epoch_ms(linked.time) < ${endMs}`);
}
