import { HOUR_MS } from '@eventloom/core';
import type { Dataset } from '../../dataset.js';
import { ACTS } from './acts.js';
import { daysPerPoint, unitMsOf, type Span } from './span.js';

const MOST_EVENT_NAMES = 10;

/** The mean of each unit, a day or an hour, between two times. */
export interface ActivityPoint {
  readonly fromMs: number;
  readonly toMs: number;
  readonly events: number;
  readonly people: number;
}

/** The mean count of events in one hour of the week, in UTC. Weekdays count from Monday. */
export interface HourOfWeek {
  readonly weekday: number;
  readonly hour: number;
  readonly events: number;
}

async function measureTrend(dataset: Dataset, span: Span) {
  const { startMs, endMs } = span;
  const unitMs = unitMsOf(span);
  // A part of a day at the end would look like a collapse.
  const unitCount = Math.max(1, Math.floor((endMs - startMs) / unitMs));
  const unitsPerPoint = daysPerPoint(unitCount);
  const points = await dataset.query<ActivityPoint>(`
SELECT ${startMs} + min(unit) * ${unitMs} AS fromMs, ${startMs} + (max(unit) + 1) * ${unitMs} AS toMs,
  avg(coalesce(events, 0)) AS events, avg(coalesce(people, 0)) AS people
FROM range(${unitCount}) AS units(unit) LEFT JOIN (
  SELECT (time_ms - ${startMs}) // ${unitMs} AS unit, count(*) AS events, count(DISTINCT person) AS people FROM ${ACTS} GROUP BY 1
) USING (unit)
GROUP BY unit // ${unitsPerPoint} ORDER BY fromMs`);
  const total = points.reduce((sum, { fromMs, toMs, people }) => sum + (people * (toMs - fromMs)) / unitMs, 0);
  return { unitMs, unitsPerPoint, points, meanPeople: total / unitCount };
}

/** Means and not sums, since a window rarely holds each weekday equally often. Hours that it lacks are left out. */
function measureWeek(dataset: Dataset, { startMs, endMs }: Span) {
  return dataset.query<HourOfWeek>(`
SELECT isodow(epoch_ms(hour_ms)) - 1 AS weekday, hour(epoch_ms(hour_ms)) AS hour, avg(coalesce(events, 0)) AS events
FROM range(${Math.floor(startMs / HOUR_MS) * HOUR_MS}, ${endMs}, ${HOUR_MS}) AS hours(hour_ms) LEFT JOIN (
  SELECT floor(time_ms / ${HOUR_MS})::BIGINT * ${HOUR_MS} AS hour_ms, count(*) AS events FROM ${ACTS} GROUP BY 1
) USING (hour_ms)
GROUP BY 1, 2 ORDER BY 1, 2`);
}

export async function measureActivity(dataset: Dataset, span: Span) {
  const [totals] = await dataset.query<{ eventCount: number; nameCount: number; anonymousCount: number }>(`
SELECT count(*) AS eventCount, count(DISTINCT event) AS nameCount,
  count(DISTINCT person) FILTER (NOT has_profile) AS anonymousCount FROM ${ACTS}`);
  const names = await dataset.query<{ name: string; count: number }>(
    `SELECT event AS name, count(*) AS count FROM ${ACTS} GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT ${MOST_EVENT_NAMES}`,
  );
  return { ...totals, names, ...(await measureTrend(dataset, span)), week: await measureWeek(dataset, span) };
}

export type Activity = Awaited<ReturnType<typeof measureActivity>>;
