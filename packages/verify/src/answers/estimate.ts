import type { Dataset } from '../dataset.js';
import type { MeasuredStory } from '../descriptions.js';
import { requirePlainQuery } from '../foreign-sql.js';
import { cellsSql, multiplierSql, referenceOf, type Reference } from './estimate-sql.js';

/** A story's effect as a multiplier. */
export interface Estimate {
  readonly times: number;
  /** The standard error, with the user as the unit. */
  readonly error: number;
  readonly interval: readonly [low: number, high: number];
  readonly cohortSize: number;
}

/** Users are dealt into this many folds, and the estimate is made again without each (a grouped jackknife). */
const FOLDS = 40;
/** Student's t at 97.5%, for one degree of freedom fewer than there are folds. */
const T_QUANTILE = 2.023;

/** Fills the table `cells`, which the functions below and the chart read. */
export async function loadCells(dataset: Dataset, story: MeasuredStory): Promise<void> {
  for (const sql of [story.measurement.people, story.measurement.sql]) await requirePlainQuery(dataset, sql);
  await dataset.query(`CREATE OR REPLACE TEMP TABLE cells AS ${cellsSql(dataset, story)}`);
}

export async function multiplierAgainst(dataset: Dataset, reference: Reference) {
  const [row] = await dataset.query<{ times: number | null; expected: number }>(multiplierSql(reference));
  return row;
}

/** The cohort's outcome during the story. */
export async function levelOf(dataset: Dataset): Promise<number | null> {
  const sql = 'SELECT sum(value) / nullif(sum(base), 0) AS rate FROM cells WHERE in_cohort AND during';
  return (await dataset.query<{ rate: number | null }>(sql))[0].rate;
}

async function jackknifeError(dataset: Dataset, reference: Reference): Promise<number> {
  await dataset.query(`CREATE OR REPLACE TEMP TABLE folds AS
SELECT md5_number_lower(user_id) % ${FOLDS} AS fold, day, week, in_cohort, during, sum(value) AS value, sum(base) AS base, sum(dose) AS dose
FROM cells GROUP BY ALL`);
  const [{ error }] = await dataset.query<{ error: number | null }>(`
SELECT CASE WHEN count(times) = ${FOLDS} THEN sqrt(${FOLDS - 1} * var_pop(times)) END AS error
FROM range(${FOLDS}) AS runs(left_out),
LATERAL (WITH cells AS NOT MATERIALIZED (SELECT * FROM folds WHERE fold <> left_out) ${multiplierSql(reference)})`);
  // Without one of the folds there was nothing to measure: a few users hold all the evidence.
  return error ?? Infinity;
}

export async function estimate(dataset: Dataset, { measurement }: MeasuredStory): Promise<Estimate | undefined> {
  const reference = referenceOf(measurement);
  const { times, expected } = await multiplierAgainst(dataset, reference);
  if (times === null || !Number.isFinite(times)) return undefined;
  const [{ cohortSize }] = await dataset.query<{ cohortSize: number }>(
    'SELECT count(DISTINCT user_id) AS cohortSize FROM cells WHERE in_cohort AND during',
  );
  const baselineError = measurement.against === 'baseline' ? (times * measurement.baseline.error) / +reference : 0;
  // A count of nothing varies between no folds, and still only says that the truth is under three or so.
  const leastError = Math.abs(times) < 1e-9 ? 3 / T_QUANTILE / Math.min(Math.abs(expected), cohortSize) : 0;
  const error = Math.max(Math.hypot(await jackknifeError(dataset, reference), baselineError), leastError);
  const reach = T_QUANTILE * error;
  // A ratio errs by factors, so its interval is even on a logarithmic scale, unless it is close to 0.
  const interval: Estimate['interval'] =
    times > reach
      ? [times * Math.exp(-reach / times), times * Math.exp(reach / times)]
      : [Math.min(times, 0), Math.max(times + reach, times * Math.E)];
  return { times, error, interval, cohortSize };
}
