import { DAY_MS, dayOf } from './units.js';

const ZERO = 48;
const LAST_FOUR_DIGIT_YEAR_MS = 253_402_300_800_000;

/** The eight digits of the days that were met last, each at its number modulo this. */
const CACHED_DAYS = 1024;
const days = new Int32Array(CACHED_DAYS).fill(-1);
const dates = new Uint8Array(8 * CACHED_DAYS);

function cacheDay(day: number, at: number): void {
  const midnight = new Date(day * DAY_MS);
  let digits = midnight.getUTCFullYear() * 10_000 + (midnight.getUTCMonth() + 1) * 100 + midnight.getUTCDate();
  for (let i = 7; i >= 0; i--, digits = (digits / 10) | 0) dates[at + i] = ZERO + (digits % 10);
  days[day % CACHED_DAYS] = day;
}

/** `new Date(timeMs).toISOString()`, many times faster. */
export function isoTime(timeMs: number): string {
  if (!(timeMs >= 0 && timeMs < LAST_FOUR_DIGIT_YEAR_MS)) return new Date(timeMs).toISOString();
  const day = dayOf(timeMs) | 0;
  const at = 8 * (day % CACHED_DAYS);
  if (days[day % CACHED_DAYS] !== day) cacheDay(day, at);
  const ms = (timeMs - day * DAY_MS) | 0;
  const hour = (ms / 3_600_000) | 0;
  const minute = ((ms / 60_000) | 0) % 60;
  const second = ((ms / 1000) | 0) % 60;
  // prettier-ignore
  return String.fromCharCode(
    dates[at], dates[at + 1], dates[at + 2], dates[at + 3], 45,
    dates[at + 4], dates[at + 5], 45, dates[at + 6], dates[at + 7], 84,
    ZERO + ((hour / 10) | 0), ZERO + (hour % 10), 58,
    ZERO + ((minute / 10) | 0), ZERO + (minute % 10), 58,
    ZERO + ((second / 10) | 0), ZERO + (second % 10), 46,
    ZERO + (((ms / 100) | 0) % 10), ZERO + (((ms / 10) | 0) % 10), ZERO + (ms % 10), 90,
  );
}
