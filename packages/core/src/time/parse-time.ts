import dayjs from 'dayjs';
import customParseFormat from 'dayjs/plugin/customParseFormat.js';
import utc from 'dayjs/plugin/utc.js';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from './units.js';

dayjs.extend(utc);
dayjs.extend(customParseFormat);

/** A unix time below this is in seconds: as milliseconds it would lie before March 1973. */
const FIRST_UNIX_MS = 1e11;
const LAST_MS = 253_402_300_799_999;

const CANONICAL = /^\d{4}-\d\d-(?:[01]\d|2[0-8])T\d\d:\d\d:\d\d(?:\.\d{3})?Z$/;
const CLOCK = /(?:T|,?\s+)(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))?\s*(am|pm)?\s*(?:Z|UTC|GMT|([+-])(\d\d):?(\d\d)?)?$/i;
const DAY_FORMATS = ['YYYY M D', 'MMM D YYYY', 'MMMM D YYYY', 'D MMM YYYY', 'D MMMM YYYY'];

/** The midnights that a date could mean: two for `03/04/2026`, none for nonsense. */
function readingsOfDay(text: string): number[] {
  const words = text
    .toLowerCase()
    .replace(/(\d)(?:st|nd|rd|th)\b/, '$1')
    .split(/[\s,./-]+/)
    .map((word) => word.replace(/^0(?=\d$)/, '').replace(/^[a-z]/, (letter) => letter.toUpperCase()));
  const readings = [...DAY_FORMATS, 'M D YYYY', 'D M YYYY'].map((format) => dayjs.utc(words.join(' '), format, true));
  return [...new Set(readings.filter((reading) => reading.isValid()).map((reading) => reading.valueOf()))];
}

function readingsOfText(text: string): number[] {
  if (/^\d{8}$/.test(text)) return readingsOfDay(text.replace(/(....)(..)(..)/, '$1 $2 $3'));
  if (/^\d{9,}(\.\d+)?$/.test(text)) return [parseTime(Number(text))];
  const clock = CLOCK.exec(text);
  if (!clock) return readingsOfDay(text);
  const [, hours, minutes, seconds = '0', half, sign, offsetHours = '0', offsetMinutes = '0'] = clock;
  if (+hours > (half ? 12 : 23) || +minutes > 59 || +seconds >= 60) return [];
  const hour = half ? (+hours % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : +hours;
  const offsetMs = (sign === '-' ? -1 : 1) * (+offsetHours * HOUR_MS + +offsetMinutes * MINUTE_MS);
  const clockMs = hour * HOUR_MS + +minutes * MINUTE_MS + Math.floor(+seconds * SECOND_MS + 1e-6);
  return readingsOfDay(text.slice(0, clock.index)).map((midnight) => midnight + clockMs - offsetMs);
}

/** Whether a text reads as two dates, as `03/04/2026` does. */
export function isAmbiguousDate(text: string): boolean {
  return readingsOfText(text.trim()).length > 1;
}

/**
 * Milliseconds since 1970, or NaN, from text, a Date, a dayjs value, or unix seconds or milliseconds.
 * Text is UTC unless it has an offset, whatever the host's time zone.
 */
export function parseTime(time: unknown): number {
  if (typeof time === 'string') {
    if (CANONICAL.test(time)) return Date.parse(time);
    if (time.length === 24 && time.endsWith('Z')) {
      // Date.parse takes the 30th of February for a day in March.
      const timeMs = Date.parse(time);
      if (new Date(timeMs).getUTCDate() === Number(time.slice(8, 10))) return timeMs;
    }
    const readings = readingsOfText(time.trim());
    return readings.length === 1 ? readings[0] : NaN;
  }
  if (typeof time === 'number') {
    const timeMs = Math.round(Math.abs(time) < FIRST_UNIX_MS ? time * SECOND_MS : time);
    return Math.abs(timeMs) <= LAST_MS ? timeMs : NaN;
  }
  return time instanceof Date || dayjs.isDayjs(time) ? time.valueOf() : NaN;
}
