import dayjs from 'dayjs';
import { EventloomError } from '../../kernel/errors.js';
import type { Random } from '../../random/random.js';
import * as field from '../../scenario/field.js';
import { show } from '../../scenario/plain-data.js';
import { isoTime } from '../../time/iso-time.js';
import { parseTime } from '../../time/parse-time.js';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../time/units.js';
import type { CompiledValue, ValueContext, ValueScope } from '../types.js';
import { refuseOrder } from './bounds.js';
import { BusinessClock } from './business-hours.js';
import { fieldReader } from './fields.js';
import { form, rangeOf } from './form.js';

const MOST_DAYS = 365_000;

const clockField = field.either({
  boolean: field.map(field.boolean(), (isOn) => (isOn ? new BusinessClock(9, 17) : undefined)),
  list: field.map(field.list(field.number({ min: 0, max: 24 }), { length: 2 }), ([from, to], refuse) =>
    to - from >= 0.01 ? new BusinessClock(from, to) : refuse('It does not open before it closes.', 'Give [9, 17].'),
  ),
});

const commonFields = { businessHours: field.optional(clockField), format: field.optional(field.text(), 'iso') };

const FORMATS = new Map<string, { type: CompiledValue['type']; write: (timeMs: number) => unknown }>([
  ['iso', { type: 'timestamp', write: isoTime }],
  ['date', { type: 'string', write: (timeMs) => isoTime(timeMs).slice(0, -14) }],
  ['unix', { type: 'integer', write: (timeMs) => Math.floor(timeMs / 1000) }],
  ['unixMs', { type: 'integer', write: (timeMs) => timeMs }],
]);

function formatted(
  format: string,
  scope: ValueScope,
  drawMs: (context: ValueContext, random: Random) => number | null | undefined,
): CompiledValue {
  if (!FORMATS.has(format) && !/YY|MM|DD|HH|hh|mm|ddd/.test(format)) {
    const remedy = `Give ${[...FORMATS.keys()].join(', ')} or a Day.js pattern such as "DD/MM/YYYY".`;
    return scope.refuse(`There is no format ${show(format)}.`, remedy);
  }
  const { type, write } = FORMATS.get(format) ?? { type: 'string', write: (ms) => dayjs.utc(ms).format(format) };
  return {
    type,
    draw(context, random) {
      const timeMs = drawMs(context, random);
      return timeMs == null ? timeMs : write(timeMs);
    },
  };
}

/** An even time from `minMs` to `maxMs`, in business hours if there is a clock. There may be none of those. */
function between(minMs: number, maxMs: number, clock: BusinessClock | undefined, random: Random): number | undefined {
  if (!clock) return random.integer(minMs, maxMs);
  const [first, end] = [clock.read(minMs), clock.read(maxMs + 1)];
  return first < end ? clock.timeOf(random.integer(first, end - 1)) : undefined;
}

/** A time from `min` (1970) to `max` (the window's end). Short: `[min, max]`. */
export const datetime = form('$datetime', {
  options: { min: field.optional(field.date(), 0), max: field.optional(field.date()), ...commonFields },
  short: ['min', 'max'],
  compile({ min, max, businessHours, format }, scope) {
    const maxMs = max ?? scope.window.endMs - 1;
    if (min > maxMs) return refuseOrder(isoTime(min), isoTime(maxMs), scope);
    if (between(min, maxMs, businessHours, scope.random.fork('trial')) === undefined)
      return scope.refuse('No business hours lie between its bounds.', 'Widen them.');
    return formatted(format, scope, (_, random) => between(min, maxMs, businessHours, random));
  },
});

/** The time that `from` names. A column that is null or missing makes the value so too. */
function anchorOf(from: string | undefined, scope: ValueScope): (context: ValueContext) => number | null | undefined {
  if (from === undefined) return ({ timeMs }) => timeMs;
  if (from === 'windowStart') return ({ window }) => window.startMs;
  if (from === 'windowEnd') return ({ window }) => window.endMs;
  const readField = fieldReader(from, scope);
  return (context) => {
    const time = readField(context);
    const timeMs = time == null ? time : parseTime(time);
    if (!Number.isNaN(timeMs)) return timeMs;
    const details = { path: scope.path, remedy: 'Count from a column that holds ISO text or a unix time.' };
    throw new EventloomError('VALUE_FAILED', `${from} is ${show(time)}, which is no time.`, details);
  };
}

function relative(name: string, sign: 1 | -1) {
  const span = (unitMs: number) =>
    field.optional(
      field.map(rangeOf(field.number({ min: 0, max: (MOST_DAYS * DAY_MS) / unitMs })), ({ min, max }) =>
        [min, max].map((units) => sign * Math.round(units * unitMs)).sort((a, b) => a - b),
      ),
    );
  return form(name, {
    options: {
      days: span(DAY_MS),
      hours: span(HOUR_MS),
      minutes: span(MINUTE_MS),
      from: field.optional(field.text()),
      ...commonFields,
    },
    short: 'days',
    compile({ days, hours, minutes, from, businessHours: clock, format }, scope) {
      const spans = [days, hours, minutes].filter((given) => given !== undefined);
      if (spans.length !== 1) return scope.refuse('It needs one distance.', 'Give days, hours or minutes.');
      const [[leastMs, mostMs]] = spans;
      const anchor = anchorOf(from, scope);
      return formatted(format, scope, (context, random) => {
        const fromMs = anchor(context);
        if (fromMs == null) return fromMs;
        const timeMs = between(Math.floor(fromMs + leastMs), Math.floor(fromMs + mostMs), clock, random);
        if (timeMs !== undefined || !clock) return timeMs;
        // The range is all after hours. Any time of the next business day will do, where its opening would be a pile.
        return clock.timeOf(
          clock.read(fromMs + leastMs) + random.integer(0, clock.dayMs - 1) - (sign < 0 ? clock.dayMs : 0),
        );
      });
    },
  });
}

/**
 * A time some `days`, `hours` or `minutes` before the row's, each exact or `[least, most]`. `from` may instead name
 * `windowStart`, `windowEnd` or a column. Short: the days.
 */
export const before = relative('$before', -1);

/** As `before`, the other way. */
export const after = relative('$after', 1);
