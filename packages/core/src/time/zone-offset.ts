import { DAY_MS, HOUR_MS, MINUTE_MS } from './units.js';

const WEEK_MS = 7 * DAY_MS;

/** A function that gives a zone's offset from UTC at a time, daylight saving included. It is fast for times in order. */
export function zoneOffsets(timeZone: string): (timeMs: number) => number {
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  const ask = (timeMs: number) => {
    const [, sign = '+', hours = '0', minutes = '0'] = /GMT([+-])(\d+):(\d+)/.exec(format.format(timeMs)) ?? [];
    return (sign === '-' ? -1 : 1) * (Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS);
  };
  // Asking is slow, and a zone never changes its offset twice in a week.
  let week = { index: NaN, first: 0, last: 0 };
  return (timeMs) => {
    const index = Math.floor(timeMs / WEEK_MS);
    if (index !== week.index) week = { index, first: ask(index * WEEK_MS), last: ask((index + 1) * WEEK_MS) };
    return week.first === week.last ? week.first : ask(timeMs);
  };
}
