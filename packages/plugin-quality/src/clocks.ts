import { DAY_MS, HOUR_MS, isoTime } from '@eventloom/core';
import type { Spoiler } from './defects.js';
import type { DataQuality, QualityRun } from './keys.js';
import { Slot } from './slots.js';

const LATENESS_MS = { least: DAY_MS, most: 7 * DAY_MS };
const MOST_OFFSET_HOURS = 12;

/** Moves times back by one to seven days, and never out of the window. The row keeps its place, as if it came late. */
export function lateArrivals(run: QualityRun, { lateArrivingRate }: DataQuality): Spoiler {
  const { startMs, endMs } = run.window;
  // Rows of the first day have nowhere to go, so the others make up for them.
  const movableShare = Math.max(0, 1 - LATENESS_MS.least / (endMs - startMs));
  if (lateArrivingRate > movableShare) {
    const percent = Math.round(movableShare * 100);
    run.warn(
      `The window wins over dataQuality.lateArrivingRate: only about ${percent}% of events can move back a day.`,
    );
  }
  return (victim) => {
    const { random, row } = victim;
    if (random.at(Slot.IsLate) * movableShare >= lateArrivingRate) return;
    const timeMs = Date.parse(row.time);
    const rangeMs = Math.min(LATENESS_MS.most, timeMs - startMs) - LATENESS_MS.least;
    if (rangeMs < 0) return;
    victim.spoil('late', 'time', isoTime(timeMs - LATENESS_MS.least - Math.floor(random.at(Slot.Lateness) * rangeMs)));
  };
}

/** Moves times by whole hours, up to twelve either way and inside the window, as a local time read as UTC does. */
export function confusedZones(run: QualityRun, { timezoneConfusion }: DataQuality): Spoiler {
  const { startMs, endMs } = run.window;
  if (endMs - startMs < 2 * HOUR_MS)
    run.warn('The window wins over dataQuality.timezoneConfusion: not every event can move by an hour.');
  return (victim) => {
    const { random, row } = victim;
    if (random.at(Slot.IsConfused) >= timezoneConfusion) return;
    const timeMs = Date.parse(row.time);
    const [back, on] = [timeMs - startMs, endMs - 1 - timeMs].map((roomMs) =>
      Math.min(MOST_OFFSET_HOURS, Math.floor(roomMs / HOUR_MS)),
    );
    if (back + on === 0) return;
    const hours = Math.floor(random.at(Slot.Offset) * (back + on)) - back;
    victim.spoil('timezone', 'time', isoTime(timeMs + (hours < 0 ? hours : hours + 1) * HOUR_MS));
  };
}
