import { DAY_MS, type Random, type Run } from '@eventloom/core';
import type { ScdSettings } from './keys.js';

type Frequency = ScdSettings['frequency'];

/** The times, in order, at which one entity's value may change. */
export type Schedule = (random: Random) => number[];

const PERIOD_DAYS = { day: 1, week: 7, month: 365.25 / 12, year: 365.25 };
/** 1 January 1970 was a Thursday, and weeks start on Monday. */
const FIRST_MONDAY_MS = 4 * DAY_MS;

/** The start of the UTC period that lies `offset` periods after the one that holds `timeMs`. */
function boundary(frequency: Frequency, timeMs: number, offset: number): number {
  const date = new Date(timeMs);
  if (frequency === 'year') return Date.UTC(date.getUTCFullYear() + offset, 0);
  if (frequency === 'month') return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + offset);
  const periodMs = PERIOD_DAYS[frequency] * DAY_MS;
  return FIRST_MONDAY_MS + (Math.floor((timeMs - FIRST_MONDAY_MS) / periodMs) + offset) * periodMs;
}

/** From none to `max - 1` of `periodCount` periods, in order (Floyd's sampling). */
function choosePeriods(periodCount: number, max: number, random: Random): number[] {
  const chosen = new Set<number>();
  for (let last = Math.max(0, periodCount - random.integer(0, max - 1)); last < periodCount; last++) {
    const period = random.integer(0, last);
    chosen.add(chosen.has(period) ? last : period);
  }
  return [...chosen].sort((a, b) => a - b);
}

function fixedSchedule({ frequency, max }: ScdSettings, path: string, run: Run): Schedule {
  const { startMs, endMs } = run.window;
  const boundaries: number[] = [];
  for (let ms = boundary(frequency, startMs, 1); ms < endMs; ms = boundary(frequency, ms, 1)) boundaries.push(ms);
  if (boundaries.length === 0 && max > 1) {
    run.warn(`${path} changes when a ${frequency} starts, and none starts inside the window, so it changes before it.`);
    for (let offset = 2 - Math.min(max, 4); offset <= 0; offset++)
      boundaries.push(boundary(frequency, startMs, offset));
  }
  return (random) => choosePeriods(boundaries.length, max, random).map((period) => boundaries[period]);
}

/** Each entity has periods of its own, and changes in the first half of one: so two changes are never under half apart. */
function fuzzySchedule({ frequency, max }: ScdSettings, { window: { startMs, endMs } }: Run): Schedule {
  const periodMs = PERIOD_DAYS[frequency] * DAY_MS;
  const periodCount = Math.ceil((endMs - startMs) / periodMs) + 1;
  return (random) =>
    choosePeriods(periodCount, max, random)
      .map((period) => Math.floor(startMs + (period + random.at(-1) + (random.at(period) - 1) / 2) * periodMs))
      .filter((timeMs) => timeMs >= startMs && timeMs < endMs);
}

export function scheduleOf(settings: ScdSettings, path: string, run: Run): Schedule {
  return settings.timing === 'fixed' ? fixedSchedule(settings, path, run) : fuzzySchedule(settings, run);
}
