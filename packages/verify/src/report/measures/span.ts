import { DAY_MS, HOUR_MS } from '@eventloom/core';
import type { Dataset } from '../../dataset.js';

/** The time that the files cover: the window, or the slice of it. The end is excluded. */
export interface Span {
  readonly startMs: number;
  readonly endMs: number;
  readonly isSlice: boolean;
}

/** A chart over time has at most this many points, which bounds the size of the page. */
const MOST_POINTS = 200;
const MOST_HOURLY_MS = 3 * DAY_MS;

export function spanOf({ startMs, endMs, descriptions }: Dataset): Span {
  const slice = descriptions.slice as { from: string; until: string } | undefined; // As the runner describes it.
  return {
    startMs: slice ? Math.max(startMs, Date.parse(slice.from)) : startMs,
    endMs: slice ? Math.min(endMs, Date.parse(slice.until)) : endMs,
    isSlice: slice !== undefined,
  };
}

/** What activity is counted by: days, or hours if there are too few days to draw. */
export const unitMsOf = ({ startMs, endMs }: Span) => (endMs - startMs > MOST_HOURLY_MS ? DAY_MS : HOUR_MS);

/** How many days share a point. More than one come in whole weeks, so that the weekly rhythm cancels. */
export const daysPerPoint = (dayCount: number, mostPoints = MOST_POINTS) =>
  dayCount <= mostPoints ? 1 : 7 * Math.ceil(dayCount / mostPoints / 7);
