import { currentDraw, DAY_MS, isoTime, parseTime, type Random, type Window } from '@eventloom/core';
import dayjs from 'dayjs';
import utc from 'dayjs/plugin/utc.js';
import { checkNumbers, refuseArgument } from '../argument.js';
import { stream } from '../stream.js';
import { valueFunction, type ValueFunction } from './value-function.js';

dayjs.extend(utc);

const DAY_FORMAT = 'YYYY-MM-DD';
const SECOND_FORMAT = 'YYYY-MM-DDTHH:mm:ss';

type Span = readonly [fromMs: number, toMs: number];

/** The run's window. A file that is still loading has none, and gets that of a scenario without dates. */
function currentWindow(): Window {
  const window = currentDraw()?.context.window;
  if (window) return window;
  const endMs = Math.floor(Date.now() / DAY_MS) * DAY_MS;
  return { startMs: endMs - 30 * DAY_MS, endMs, days: 30 };
}

/** What counts as the present: the end of the window. */
export const nowMs = (): number => currentWindow().endMs;

function timeBetween(name: string, args: unknown[], format: string | null, spanOf: (window: Window) => Span) {
  const draw = ([fromMs, toMs]: Span, random: Random) => {
    const timeMs = fromMs + Math.floor(random.float() * (toMs - fromMs));
    if (!format) return isoTime(timeMs);
    // The two defaults are starts of an ISO time, which is far quicker to make.
    const isPrefix = format === DAY_FORMAT || format === SECOND_FORMAT;
    return isPrefix ? isoTime(timeMs).slice(0, format.length) : dayjs.utc(timeMs).format(format);
  };
  return valueFunction(
    name,
    args,
    () => draw(spanOf(currentWindow()), stream()),
    (scope) => {
      const span = spanOf(scope.window);
      if (span[1] < span[0])
        return scope.refuse(`${name} ends before it starts.`, 'Give both a start and a later end.');
      return { type: format ? 'string' : 'timestamp', draw: (_, random) => draw(span, random) };
    },
  );
}

/** A day within `days` before the window's end, or after it. `format` is a dayjs format in UTC; `null` gives ISO text. */
export function date(days = 30, isPast = true, format: string | null = DAY_FORMAT): ValueFunction<string> {
  checkNumbers('date', { days });
  const spanMs = Math.abs(days) * DAY_MS;
  return timeBetween('date', [days, isPast, format], format, ({ endMs }) =>
    isPast ? [endMs - spanMs, endMs] : [endMs, endMs + spanMs],
  );
}

/** A time from `start` to `end`, which are by default those of the window. `format` is as for `date`. */
export function dateRange(
  start?: unknown,
  end?: unknown,
  format: string | null = SECOND_FORMAT,
): ValueFunction<string> {
  const [fromMs, toMs] = [start, end].map((time) => (time == null ? undefined : parseTime(time)));
  if (Number.isNaN(fromMs) || Number.isNaN(toMs)) {
    refuseArgument('dateRange', 'A bound is not a date.', 'Give ISO text, a Date, a dayjs value or a unix time.');
  }
  return timeBetween('dateRange', [start ?? null, end ?? null, format], format, (window) => [
    fromMs ?? window.startMs,
    toMs ?? window.endMs,
  ]);
}
