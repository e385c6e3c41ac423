import { DAY_MS, dayOf } from './units.js';

const ZERO = 48;
const LAST_FOUR_DIGIT_YEAR_MS = 253_402_300_800_000;

let cachedDay = NaN;
const date = new Uint8Array(10);

/** `new Date(timeMs).toISOString()`, many times faster for times that come in order. */
export function isoTime(timeMs: number): string {
  if (!(timeMs >= 0 && timeMs < LAST_FOUR_DIGIT_YEAR_MS)) return new Date(timeMs).toISOString();
  const day = dayOf(timeMs);
  if (day !== cachedDay) {
    const midnight = new Date(day * DAY_MS);
    let digits = midnight.getUTCFullYear() * 10_000 + (midnight.getUTCMonth() + 1) * 100 + midnight.getUTCDate();
    for (let i = 7; i >= 0; i--, digits = (digits / 10) | 0) date[i] = ZERO + (digits % 10);
    cachedDay = day;
  }
  const ms = (timeMs - day * DAY_MS) | 0;
  const hour = (ms / 3_600_000) | 0;
  const minute = ((ms / 60_000) | 0) % 60;
  const second = ((ms / 1000) | 0) % 60;
  // prettier-ignore
  return String.fromCharCode(
    date[0], date[1], date[2], date[3], 45, date[4], date[5], 45, date[6], date[7], 84,
    ZERO + ((hour / 10) | 0), ZERO + (hour % 10), 58,
    ZERO + ((minute / 10) | 0), ZERO + (minute % 10), 58,
    ZERO + ((second / 10) | 0), ZERO + (second % 10), 46,
    ZERO + (((ms / 100) | 0) % 10), ZERO + (((ms / 10) | 0) % 10), ZERO + (ms % 10), 90,
  );
}
