import type { Row } from '@eventloom/core';
import { refuseArgument } from '../argument.js';
import { isList } from '../plain-data.js';
import type { HookEvent, Time } from '../types.js';
import { firstPair, msOf, named, timeOf } from './event-times.js';

/** Named ranges of a count: `{ light: [0, 5], heavy: [5, Infinity] }`. The upper bound is excluded. */
export type Bins = Readonly<Record<string, readonly [from: number, below: number | null]>>;

/** A number in [0, 1) fixed by `id`: its 32-bit FNV-1a hash over 2^32. */
export function hashFloat(id: unknown): number {
  const text = String(id);
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0) / 2 ** 32;
}

/** Whether `id` is in a fixed cohort of `percent` of all ids. A smaller cohort lies inside a larger one. */
export function hashCohort(id: unknown, percent: number): boolean {
  return hashFloat(id) * 100 < percent;
}

export function binOf(count: number, bins: Bins): string | null {
  for (const [name, bounds] of Object.entries(bins)) {
    if (!isList(bounds)) refuseArgument('bins', `"${name}" is not a range.`, 'Give [from, below].');
    // JSON writes Infinity as null.
    if (count >= bounds[0] && count < (bounds[1] ?? Infinity)) return name;
  }
  return null;
}

/** The first bin that holds the number of `name` events, or `null`. */
export function binUsersByEventCount(events: readonly HookEvent[], name: string, bins: Bins): string | null {
  return binOf(named(events, name).length, bins);
}

/** Like `binUsersByEventCount`, for the events from `start` to `end`, both included. */
export function binUsersByEventInRange(
  events: readonly HookEvent[],
  name: string,
  start: Time,
  end: Time,
  bins: Bins,
): string | null {
  const [fromMs, toMs] = [msOf(start), msOf(end)];
  const times = named(events, name).map(timeOf);
  return binOf(times.filter((timeMs) => timeMs >= fromMs && timeMs <= toMs).length, bins);
}

/** How many events lie between the first `nameA` and the next `nameB`. It is 0 if there is no such pair. */
export function countEventsBetween(events: readonly HookEvent[], nameA: string, nameB: string): number {
  return firstPair(events, nameA, nameB)?.between ?? 0;
}

/** Whether the profile's `key` is `values`, or one of them. */
export function userInProfileSegment(profile: Readonly<Row> | null | undefined, key: string, values: unknown): boolean {
  return profile != null && (isList(values) ? values : [values]).includes(profile[key]);
}
