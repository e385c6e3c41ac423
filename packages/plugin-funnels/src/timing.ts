import { DAY_MS, HOUR_MS, type Random } from '@eventloom/core';
import type { FunnelSettings } from './keys.js';

const DEFAULT_WINDOW_DAYS = 30;
const SHAPE = 2;
/** A mean this close to the conversion window is the most that leaves any spread. */
export const MOST_OF_WINDOW = 0.9;

/** The time within which a conversion ends. Left to its default, it makes room for a slow funnel. */
export function windowMsOf({ conversionWindowDays }: FunnelSettings, meanHours: number): number {
  return conversionWindowDays === undefined
    ? Math.max(DEFAULT_WINDOW_DAYS * DAY_MS, 2 * meanHours * HOUR_MS)
    : conversionWindowDays * DAY_MS;
}

/** The gaps between `length` steps. Their sum is a beta draw inside the window, so its mean is exact and has no pile. */
export function drawGaps(length: number, meanHours: number, windowMs: number, random: Random): number[] {
  const meanMs = Math.min(meanHours * HOUR_MS, MOST_OF_WINDOW * windowMs);
  const part = random.exponential() + random.exponential();
  const totalMs = meanMs > 0 ? (windowMs * part) / (part + random.gamma((SHAPE * (windowMs - meanMs)) / meanMs)) : 0;
  const gaps = new Array<number>(Math.max(0, length - 1));
  let sum = 0;
  for (let i = 0; i < gaps.length; i++) sum += gaps[i] = 0.1 + random.exponential();
  for (let i = 0; i < gaps.length; i++) gaps[i] = (totalMs * gaps[i]) / sum;
  return gaps;
}

/** The time that all but one conversion in a thousand stay under. */
export function longestMs(meanHours: number, windowMs: number): number {
  return Math.min(windowMs, 4.7 * meanHours * HOUR_MS);
}
