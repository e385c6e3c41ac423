import type { KernelApi } from '../kernel/kernel.js';
import { DAY_MS, dayOf, SECOND_MS } from '../time/units.js';

/** The stretch of time that a dataset covers: from `startMs` (included) to `endMs` (excluded). */
export interface Window {
  readonly startMs: number;
  readonly endMs: number;
  /** Its length. An end such as 23:59:59 counts as the midnight after it. */
  readonly days: number;
}

const DEFAULT_DAYS = 30;
export const MAX_DAYS = 36_600;

interface Keys {
  readonly datasetStart?: number | undefined;
  readonly datasetEnd?: number | undefined;
  readonly numDays?: number | undefined;
}

export function resolveWindow(keys: Keys, nowMs: number, kernel: Pick<KernelApi, 'refuse' | 'warn'>): Window {
  const { datasetStart, datasetEnd, numDays = DEFAULT_DAYS } = keys;
  const lengthMs = Math.round(numDays * DAY_MS);
  const endMs = datasetEnd ?? (datasetStart === undefined ? dayOf(nowMs) * DAY_MS : datasetStart + lengthMs);
  const midnight = Math.ceil(endMs / DAY_MS) * DAY_MS;
  const roundEndMs = midnight - endMs <= SECOND_MS ? midnight : endMs;
  const startMs = datasetStart ?? roundEndMs - lengthMs;
  const days = (roundEndMs - startMs) / DAY_MS;
  if (endMs <= startMs || days > MAX_DAYS) {
    if (days > MAX_DAYS) kernel.refuse('datasetEnd', 'The window is over 100 years long.', 'Shorten it.');
    else kernel.refuse('datasetEnd', 'It is not after datasetStart.', 'Give a later end, or an earlier start.');
    return { startMs, endMs: startMs + DAY_MS, days: 1 };
  }
  if (keys.numDays !== undefined && Math.abs(days - numDays) >= 1) {
    kernel.warn(
      `datasetStart and datasetEnd win over numDays: the window has ${+days.toFixed(2)} days, not ${numDays}.`,
    );
  }
  return { startMs, endMs, days };
}
