import { DAY_MS } from '@eventloom/core';
import type { Dataset } from '../dataset.js';
import type { MeasuredStory, Measurement } from '../descriptions.js';
import { isHumanSql, linkedEventsSql, repairedEventsSql } from '../people.js';
import { withQueries } from '../sql.js';

/** Sums in another order differ in their last digits. Without those, a query gives one number on any machine. */
export const DECIMALS = 6;

/** Puts the story's `people`, and the clean events linked to them, before a query. */
export function withPeople(dataset: Dataset, { measurement }: MeasuredStory, query: string): string {
  const named = [
    ['events', linkedEventsSql(dataset)],
    ['people', `SELECT * FROM (\n${measurement.people}\n)\nWHERE ${isHumanSql(dataset, 'user_id')}`],
  ] as const;
  const linked = withQueries(named, query);
  if (!dataset.descriptions.quality) return linked;
  return withQueries([['events', repairedEventsSql(dataset, `${measurement.people}\n${measurement.sql}`)]], linked);
}

/**
 * Sums the observations by user and day. `dose` is the base weighted by the ramp. For a share, the value is the
 * misses, which the story multiplies by one minus the share: so every effect is estimated as a multiplier.
 */
export function cellsSql(dataset: Dataset, story: MeasuredStory): string {
  const { measurement, when, isForEveryone } = story;
  const ramp = measurement.isOnce ? '' : ' WHEN time_ms < full_ms THEN (time_ms - from_ms) / (full_ms - from_ms)';
  // With everyone in the cohort, users of other ages are the rest.
  const isByAge = isForEveryone && when.sinceBirth;
  const cells = `SELECT user_id,
  floor((time_ms - ${when.sinceBirth ? 'born_ms' : dataset.startMs}) / ${DAY_MS})::INT AS day,
  floor((time_ms - ${dataset.startMs}) / ${7 * DAY_MS})::INT AS week,
  ${isByAge ? 'strength > 0' : 'coalesce(time_ms > joined_ms, false)'} AS in_cohort, ${isByAge ? 'true' : 'strength > 0'} AS during,
  sum(${measurement.kind === 'share' ? 'base - value' : 'value'})::DOUBLE AS value, sum(base)::DOUBLE AS base, sum(base * strength) AS dose
FROM (
SELECT *, CASE WHEN time_ms < from_ms OR time_ms >= to_ms THEN 0${ramp} ELSE 1 END::DOUBLE AS strength
FROM (
${measurement.sql}
) JOIN people USING (user_id)
) GROUP BY ALL`;
  return withPeople(dataset, story, cells);
}

const AGAINST_REST = `SELECT during, sum(value) FILTER (in_cohort) AS value, sum(base) FILTER (in_cohort) AS base, sum(dose) FILTER (in_cohort) AS dose,
  sum(value) FILTER (NOT in_cohort) / nullif(sum(base) FILTER (NOT in_cohort), 0) AS usual
FROM cells GROUP BY during, week`;

/** A straight line through the other days, with a level for each weekday. */
const AGAINST_TREND = `WITH weekdays AS (
  SELECT day % 7 AS weekday, sum(day * base) / sum(base) AS middle, sum(value) / sum(base) AS rate
  FROM cells WHERE NOT during GROUP BY ALL HAVING sum(base) > 0
), placed AS (SELECT *, day - middle AS distance FROM cells JOIN weekdays ON weekday = day % 7),
line AS (SELECT sum(distance * (value - rate * base)) / nullif(sum(distance * distance * base), 0) AS slope FROM placed WHERE NOT during)
SELECT during, value, base, dose, greatest(0, rate + coalesce(slope, 0) * distance) AS usual FROM placed, line`;

/** What an outcome is held against: one of the comparisons inside the files, or a known level. */
export type Reference = Exclude<Measurement['against'], 'baseline'> | number;

export function referenceOf(measurement: Measurement): Reference {
  if (measurement.against !== 'baseline') return measurement.against;
  return measurement.kind === 'share' ? 1 - measurement.baseline.rate : measurement.baseline.rate;
}

/** From `cells`: the multiplier as `times`, and as `expected` the cohort's value if there were no story. */
export function multiplierSql(reference: Reference): string {
  const against = { rest: AGAINST_REST, restAndBefore: AGAINST_REST, trend: AGAINST_TREND };
  const compared =
    typeof reference === 'number'
      ? `SELECT during, value, base, dose, ${reference}::DOUBLE AS usual FROM cells WHERE in_cohort`
      : against[reference];
  const gap =
    reference === 'restAndBefore'
      ? 'coalesce(nullif(sum(value) FILTER (NOT during), 0) / nullif(sum(base * usual) FILTER (NOT during), 0), 1)'
      : '1';
  return `SELECT round(1 + (value - gap * expected) / nullif(gap * expected_dose, 0), ${DECIMALS}) AS times, gap * expected AS expected FROM (
SELECT sum(value) FILTER (during) AS value, sum(base * usual) FILTER (during) AS expected, sum(dose * usual) FILTER (during) AS expected_dose,
  ${gap} AS gap
FROM (
${compared}
) WHERE usual IS NOT NULL)`;
}

/** The whole measurement as one query, for the answer key. */
export function observedSql(dataset: Dataset, story: MeasuredStory): string {
  const { measurement } = story;
  return dataset.standalone(`WITH cells AS (
${cellsSql(dataset, story)}
)
SELECT ${measurement.kind === 'share' ? `round(1 - times, ${DECIMALS})` : 'times'} AS observed FROM (
${multiplierSql(referenceOf(measurement))}
)`);
}
