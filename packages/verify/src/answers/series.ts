import { DAY_MS } from '@eventloom/core';
import type { Dataset } from '../dataset.js';
import type { MeasuredStory } from '../descriptions.js';
import { withPeople } from './estimate-sql.js';

/** An outcome is `value / base`. Both are given, so that a chart can pool days where data is thin. */
export interface Sums {
  readonly value: number;
  readonly base: number;
}

/** What a chart of a story needs. */
export interface Series {
  /** The outcome, for the vertical axis. */
  readonly label: string;
  /** Whether the outcome is a share from 0 to 1. */
  readonly isShare: boolean;
  /** Whether days count from each user's birth, and not from the window's start. */
  readonly sinceBirth: boolean;
  /** The story's `when`, in those days. The end is null if it has none. */
  readonly fromDay: number;
  readonly toDay: number | null;
  /** The cohort's outcome without the story, if that is what it is held against. */
  readonly baseline: number | undefined;
  /** In order. `rest` has a base of 0 throughout if the story holds for everyone. */
  readonly days: readonly { readonly day: number; readonly cohort: Sums; readonly rest: Sums }[];
}

const LEAST_AGE_DAYS = 30;

/** What happens once to a user shows best in who is still around. */
function activeUsersSql(dataset: Dataset, story: MeasuredStory): string {
  const { startMs, endMs } = dataset;
  const sql = `SELECT floor((day_ms - ${story.when.sinceBirth ? 'born_ms' : startMs}) / ${DAY_MS})::INT AS day,
  joined_ms IS NOT NULL AS in_cohort, (seen.user_id IS NOT NULL)::INT AS value, 1 AS base
FROM people JOIN range(${startMs}, ${endMs}, ${DAY_MS}) AS days(day_ms) ON born_ms < day_ms + ${DAY_MS}
LEFT JOIN (SELECT DISTINCT user_id, epoch_ms(time) - (epoch_ms(time) - ${startMs}) % ${DAY_MS} AS seen_ms FROM events) AS seen
  ON seen.user_id = people.user_id AND seen_ms = day_ms`;
  return withPeople(dataset, story, sql);
}

/** The outcome by day, for the cohort and for the rest. `cells` must be loaded. */
export async function seriesOf(dataset: Dataset, story: MeasuredStory): Promise<Series> {
  const { measurement, when, isForEveryone } = story;
  const dayOf = (timeMs: number) => (timeMs - (when.sinceBirth ? 0 : dataset.startMs)) / DAY_MS;
  const [fromDay, toDay] = [dayOf(when.fromMs), when.toMs === null ? null : dayOf(when.toMs)];
  const lastDay = when.sinceBirth ? Math.max(LEAST_AGE_DAYS, 2 * (toDay ?? fromDay)) : dataset.manifest.window.days;
  const isShare = measurement.kind === 'share';
  const cells = measurement.isOnce
    ? activeUsersSql(dataset, story)
    : `SELECT day, in_cohort OR ${isForEveryone} AS in_cohort, ${isShare ? 'base - value' : 'value'} AS value, base FROM cells`;
  const sums = (test: string) =>
    `{value: coalesce(sum(value) FILTER (${test}), 0)::DOUBLE, base: coalesce(sum(base) FILTER (${test}), 0)::DOUBLE}`;
  const days = await dataset.query<Series['days'][number]>(
    `SELECT day, ${sums('in_cohort')} AS cohort, ${sums('NOT in_cohort')} AS rest
FROM (${cells}) WHERE day >= 0 AND day < ${lastDay} GROUP BY day ORDER BY day`,
  );
  return {
    label: measurement.isOnce ? 'Share of users who are active' : measurement.label,
    isShare,
    sinceBirth: when.sinceBirth,
    fromDay,
    toDay,
    baseline: measurement.against === 'baseline' && !measurement.isOnce ? measurement.baseline.rate : undefined,
    days,
  };
}
