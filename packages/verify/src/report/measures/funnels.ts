import type { Dataset } from '../../dataset.js';
import type { FunnelDescription } from '../../descriptions.js';
import { literal } from '../../sql.js';
import { ACTS } from './acts.js';

const MOST_FUNNELS = 24;
const ORDERS_IN_SEQUENCE = ['sequential', 'interrupted'];

export interface MeasuredFunnel {
  readonly name: string | undefined;
  readonly isFirstFunnel: boolean;
  readonly isInSequence: boolean;
  readonly hasRepeats: boolean;
  /** A step that also occurs outside the funnel, which rows do not tell apart. */
  readonly sharedStep: string | undefined;
  /** The entries that got as far as each step. */
  readonly steps: readonly { readonly name: string; readonly count: number }[];
}

/**
 * `person, time_ms` of each entry, at the last step that is counted so far. It is a table and not a subquery, because
 * DuckDB's time to plan nested windows doubles with each step.
 */
const WAITING = '"report waiting"';

const actsSql = (event: string) => `FROM ${ACTS} WHERE event = ${literal(event)} AND person IS NOT NULL`;

const entriesSql = (event: string, isFirstFunnel: boolean) =>
  isFirstFunnel
    ? `SELECT person, min(time_ms) AS time_ms ${actsSql(event)} AND is_newcomer IS NOT false GROUP BY person`
    : `SELECT person, time_ms ${actsSql(event)}`;

/**
 * The events that continue a waiting entry. Each entry adds one to a person's balance and each event takes one, so an
 * event finds none waiting exactly if it brings the balance to a new low under zero.
 */
const continuedSql = (event: string, isInSequence: boolean) => `SELECT person, time_ms FROM (
  SELECT *, row_number() OVER so_far AS place, sum(change) OVER so_far AS balance
  FROM (SELECT person, time_ms, 1 AS change FROM ${WAITING} UNION ALL SELECT person, time_ms, -1 ${actsSql(event)})
  WINDOW so_far AS (PARTITION BY person ORDER BY ${isInSequence ? 'time_ms, ' : ''}change DESC ROWS UNBOUNDED PRECEDING)
) QUALIFY change < 0 AND balance >= least(0, min(balance) OVER (
  PARTITION BY person ORDER BY place ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING))`;

function sharedStepOf(funnel: FunnelDescription, { descriptions: { model, funnels = [] } }: Dataset) {
  const others = funnels.filter((other) => other !== funnel);
  return funnel.sequence.find(
    (step) =>
      others.some(({ sequence, exclusionEvents }) => sequence.includes(step) || exclusionEvents.includes(step)) ||
      model?.events.some(({ event, standaloneWeight }) => event === step && standaloneWeight > 0),
  );
}

async function measureFunnel(dataset: Dataset, funnel: FunnelDescription): Promise<MeasuredFunnel> {
  const { name, sequence, order, isFirstFunnel } = funnel;
  const names = [...new Set(sequence)];
  const isInSequence = ORDERS_IN_SEQUENCE.includes(order);
  const steps = [];
  for (const [index, step] of names.entries()) {
    const sql = index === 0 ? entriesSql(step, isFirstFunnel) : continuedSql(step, isInSequence);
    await dataset.query(`CREATE OR REPLACE TEMP TABLE ${WAITING} AS ${sql}`);
    const [{ count }] = await dataset.query<{ count: number }>(`SELECT count(*) AS count FROM ${WAITING}`);
    steps.push({ name: step, count });
  }
  return {
    name,
    isFirstFunnel,
    isInSequence,
    hasRepeats: names.length < sequence.length,
    sharedStep: sharedStepOf(funnel, dataset),
    steps,
  };
}

export async function measureFunnels(dataset: Dataset) {
  const { funnels = [] } = dataset.descriptions;
  const measured: MeasuredFunnel[] = [];
  for (const funnel of funnels.slice(0, MOST_FUNNELS)) measured.push(await measureFunnel(dataset, funnel));
  return { measured, count: funnels.length };
}
