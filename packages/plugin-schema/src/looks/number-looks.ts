import { DAY_MS, type Random } from '@eventloom/core';
import { byName } from '../sampling/names.js';
import { placeOf } from './places.js';

/** What numbers of some meaning tend to be. */
export interface NumberLook {
  readonly range: (nowMs: number, subject: Random) => readonly [number, number];
  /** Decimal places, where the schema allows any. */
  readonly places?: number;
  /** Above 1, low values are the common ones. */
  readonly skew?: number;
  /** Whether a schema's own bounds say what the scale is, as for a rating. */
  readonly isScale?: boolean;
}

export const RECENT_MS = 90 * DAY_MS;
export const DATE_LOOK: NumberLook = { range: (nowMs) => [nowMs - RECENT_MS, nowMs], places: 0 };

const between = (low: number, high: number, places: number, skew = 1): NumberLook => ({
  range: () => [low, high],
  places,
  skew,
});
const scale = (low: number, high: number, places: number): NumberLook => ({
  ...between(low, high, places),
  isScale: true,
});
const near = (part: 'latitude' | 'longitude'): NumberLook => ({
  range: (_, subject) => [Number(placeOf(subject)[part]) - 0.03, Number(placeOf(subject)[part]) + 0.03],
  places: 5,
});
const yearOf = (timeMs: number) => new Date(timeMs).getUTCFullYear();

export const numberLook = byName<NumberLook>({
  '(price|amount|total|revenue|cost) (in )?cents': between(199, 50_000, 0, 3),
  '(price|amount|total|subtotal|revenue|cost|balance|spend|budget|value)( usd| eur| gbp)?': between(2, 500, 2, 3),
  'tax|shipping|discount|fee|tip': between(0.5, 40, 2, 2),
  'quantity|qty|seats|guests|attempts|retries': between(1, 8, 0, 3),
  'count|(num|number of) \\w+|clicks|views|items|stock|days|minutes': between(0, 100, 0, 3),
  'position|index|rank|page|step|level': between(1, 20, 0, 2),
  'version|major|minor|attempt( number)?': between(1, 9, 0, 2),
  age: between(18, 80, 0, 1.5),
  'rating|stars': scale(1, 5, 0),
  'score|percent|percentage|pct|progress': scale(0, 100, 1),
  'ratio|rate|probability|share|confidence': scale(0, 1, 3),
  'lat|latitude': near('latitude'),
  'lng|lon|longitude': near('longitude'),
  'width|height': between(320, 2560, 0),
  'timestamp( ms)?|tstamp|ts|epoch|at( ms)?': DATE_LOOK,
  'ms|millis|milliseconds|latency': between(10, 5000, 0, 3),
  'duration|seconds|secs?': between(1, 1800, 0, 3),
  'bytes|size': between(100, 5_000_000, 0, 4),
  'birth year': { range: (nowMs) => [yearOf(nowMs) - 70, yearOf(nowMs) - 18], places: 0 },
  year: { range: (nowMs) => [yearOf(nowMs) - 25, yearOf(nowMs)], places: 0 },
  month: between(1, 12, 0),
  day: between(1, 28, 0),
  hour: between(0, 23, 0),
  port: between(1024, 49_151, 0),
  id: between(1, 999_999, 0),
});
