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
 * Adds `reached_N`: how many of the person's entries have got to step N so far. An event continues an entry only if
 * one is waiting at the step before, so the count is the step's events less the greatest shortfall up to then.
 */
const reachSql = (inner: string, step: number) => `SELECT *,
  seen_${step} + least(0, min(reached_${step - 1} - seen_${step}) OVER so_far) AS reached_${step}
FROM (${inner}) WINDOW so_far AS (PARTITION BY person ORDER BY place ROWS UNBOUNDED PRECEDING)`;

/** Gives each person's `reached_N` for every step. */
function progressSql(names: readonly string[], isInSequence: boolean, isFirstFunnel: boolean): string {
  const list = `[${names.map(literal).join(', ')}]`;
  const acts = `SELECT person, time_ms, list_position(${list}, event) - 1 AS step FROM ${ACTS}
WHERE list_contains(${list}, event) AND person IS NOT NULL${isFirstFunnel ? ' AND is_newcomer IS NOT false' : ''}`;
  const seen = (over: string) => names.map((_, step) => `sum((step = ${step})::INT) ${over} AS seen_${step}`).join();
  const entries = isFirstFunnel ? 'least(seen_0, 1)' : 'seen_0';
  if (!isInSequence) {
    const reached = names.map((_, step) => `least(${step === 0 ? entries : `reached_${step - 1}, seen_${step}`})`);
    return `SELECT ${reached.map((sql, step) => `${sql} AS reached_${step}`).join()}
FROM (SELECT ${seen('')} FROM (${acts}) GROUP BY person)`;
  }
  const start = `SELECT person, row_number() OVER so_far AS place, ${seen('OVER so_far')}, ${entries} AS reached_0
FROM (${acts}) WINDOW so_far AS (PARTITION BY person ORDER BY time_ms, step ROWS UNBOUNDED PRECEDING)`;
  const rows = names.slice(1).reduce((inner, _, index) => reachSql(inner, index + 1), start);
  return `SELECT ${names.map((_, step) => `max(reached_${step}) AS reached_${step}`).join()} FROM (${rows}) GROUP BY person`;
}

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
  const sums = names.map((_, step) => `coalesce(sum(reached_${step}), 0)::DOUBLE`);
  const [{ counts }] = await dataset.query<{ counts: number[] }>(
    `SELECT [${sums.join()}] AS counts FROM (${progressSql(names, isInSequence, isFirstFunnel)})`,
  );
  return {
    name,
    isFirstFunnel,
    isInSequence,
    hasRepeats: names.length < sequence.length,
    sharedStep: sharedStepOf(funnel, dataset),
    steps: names.map((step, index) => ({ name: step, count: counts[index] })),
  };
}

export async function measureFunnels(dataset: Dataset) {
  const { funnels = [] } = dataset.descriptions;
  const measured: MeasuredFunnel[] = [];
  for (const funnel of funnels.slice(0, MOST_FUNNELS)) measured.push(await measureFunnel(dataset, funnel));
  return { measured, count: funnels.length };
}
