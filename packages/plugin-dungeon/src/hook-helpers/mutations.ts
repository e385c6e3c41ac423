import { checkNumbers } from '../argument.js';
import { copyData } from '../plain-data.js';
import { stream } from '../stream.js';
import type { HookEvent } from '../types.js';
import { named, setTime, timeOf } from './event-times.js';

const CLONE_GAP_MS = 1000;

/** A copy of `template` with `overrides`. It gets an `insert_id` of its own after the hook. */
export function cloneEvent(template: HookEvent, overrides?: Partial<HookEvent>): HookEvent {
  return { ...copyData(template), ...overrides };
}

/** A clone at `timeMs`, unless `overrides` has a time. */
export function cloneAt(template: HookEvent, timeMs: number, overrides?: Partial<HookEvent>): HookEvent {
  const clone = cloneEvent(template, overrides);
  if (overrides?.time === undefined) setTime(clone, timeMs);
  return clone;
}

/** Removes the events that pass `test`, and returns how many. */
export function dropEventsWhere(events: HookEvent[], test: (event: HookEvent, index: number) => unknown): number {
  const kept = events.filter((event, index) => !test(event, index));
  const dropped = events.length - kept.length;
  kept.forEach((event, index) => (events[index] = event));
  events.length = kept.length;
  return dropped;
}

/**
 * Multiplies the number of `name` events by `factor`, and returns the change. Clones come seconds after their
 * originals. A fraction of an event is rounded at random, so that the factor holds over many users.
 */
export function scaleEventCount(events: HookEvent[], name: string, factor = 1): number {
  checkNumbers('scaleEventCount', { factor }, 0);
  const originals = stream().shuffle(named(events, name));
  const { length } = originals;
  const wanted = Math.floor(length * factor + stream().float());
  if (wanted < length) {
    const surplus = new Set(originals.slice(wanted));
    dropEventsWhere(events, (event) => surplus.has(event));
  }
  for (let i = length; i < wanted; i++) {
    const original = originals[i % length];
    events.push(cloneAt(original, timeOf(original) + Math.floor(i / length) * CLONE_GAP_MS));
  }
  return wanted - length;
}

/** Multiplies `property` by `factor` where it is a number on an event that passes `test`, and returns on how many. */
export function scalePropertyValue(
  events: readonly HookEvent[],
  test: (event: HookEvent) => unknown,
  property: string,
  factor = 1,
): number {
  checkNumbers('scalePropertyValue', { factor });
  let scaled = 0;
  for (const event of events) {
    const value = event[property];
    if (typeof value !== 'number' || !test(event)) continue;
    event[property] = value * factor;
    scaled++;
  }
  return scaled;
}
