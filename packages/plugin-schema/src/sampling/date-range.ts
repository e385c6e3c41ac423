import { DAY_MS, isoTime } from '@eventloom/core';
import type { Node } from '../graph/node.js';
import type { Writer } from '../looks/formats.js';
import { RECENT_MS } from '../looks/number-looks.js';

const timesOf = (limits: (string | undefined)[]) =>
  limits.map((limit) => Date.parse(limit ?? '')).filter(Number.isFinite);

/** The writer of a `date` or `date-time` that has `formatMinimum` or the like. A value on an excluded end is redrawn. */
export function planDateRange(parts: readonly Node[]): [Writer] | undefined {
  const format = parts.find((part) => part.format === 'date' || part.format === 'date-time')?.format;
  const min = Math.max(...timesOf(parts.flatMap((part) => [part.formatMinimum, part.formatExclusiveMinimum])));
  const max = Math.min(...timesOf(parts.flatMap((part) => [part.formatMaximum, part.formatExclusiveMaximum])));
  if (!format || (min === -Infinity && max === Infinity)) return undefined;
  const write: Writer = (random, nowMs) => {
    const last = min === -Infinity ? Math.min(nowMs, max) : max < Infinity ? max : Math.max(nowMs, min + RECENT_MS);
    const first = min > -Infinity ? min : last - RECENT_MS;
    if (format === 'date-time') return isoTime(random.integer(first, last));
    return isoTime(random.integer(first, last + DAY_MS - 1)).slice(0, 10);
  };
  return [write];
}
