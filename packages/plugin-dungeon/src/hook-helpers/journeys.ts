import { DAY_MS, HOUR_MS, MINUTE_MS, Random } from '@eventloom/core';
import { checkList, checkNumbers } from '../argument.js';
import type { HookEvent } from '../types.js';
import { hashFloat } from './cohorts.js';
import { inOrder, setTime, sortInPlace, timeOf } from './event-times.js';
import { cloneAt, dropEventsWhere } from './mutations.js';

export interface LifecycleWave {
  /** The gap starts this many days after the user's first event. */
  readonly dormantFromDay: number;
  readonly dormantDays: number;
  /** The event that stops during the gap, and that the burst repeats. */
  readonly valueMomentEvent: string;
  /** How many of that event come in the hours after the gap. 3 by default. */
  readonly resurrectBurst?: number;
  /** Whether every other event stops too. */
  readonly dropAll?: boolean;
}

/** Makes a user fall dormant and come back. A user who never had the value moment gets no burst. Returns `events`. */
export function applyLifecycleWave(events: HookEvent[], id: unknown, wave: LifecycleWave): HookEvent[] {
  const { dormantFromDay, dormantDays, valueMomentEvent, resurrectBurst = 3, dropAll = false } = wave;
  checkNumbers('applyLifecycleWave', { dormantFromDay, dormantDays, resurrectBurst }, 0);
  if (events.length === 0) return events;
  const fromMs = timeOf(sortInPlace(events)[0]) + dormantFromDay * DAY_MS;
  const toMs = fromMs + dormantDays * DAY_MS;
  const template = events.findLast(({ event }) => event === valueMomentEvent);
  dropEventsWhere(
    events,
    (event) => (dropAll || event.event === valueMomentEvent) && timeOf(event) >= fromMs && timeOf(event) < toMs,
  );
  const random = Random.fromSeed(`lifecycle wave ${String(id)}`);
  let timeMs = toMs + random.integer(HOUR_MS, 3 * HOUR_MS);
  for (let i = 0; template && i < resurrectBurst; i++) {
    events.push(cloneAt(template, timeMs));
    timeMs += random.integer(MINUTE_MS, 10 * MINUTE_MS);
  }
  return sortInPlace(events);
}

export interface PathBias {
  readonly anchor: string;
  /** The events that follow the first anchor. */
  readonly path: readonly string[];
  /** The share of users, from 0 to 1. */
  readonly share: number;
  /** The gap before each step, or its least and most. `[2, 30]` by default. */
  readonly gapSeconds?: number | readonly [number, number];
}

/** An event that the user never had: the anchor's values of the columns that all of their events carry. */
function bareEvent(name: string, anchor: HookEvent, events: readonly HookEvent[]): HookEvent {
  const isShared = ([key]: [string, unknown]) => key === 'user_id' || events.every((event) => event[key] !== undefined);
  return { ...Object.fromEntries(Object.entries(anchor).filter(isShared)), event: name, time: anchor.time };
}

/**
 * Makes `path` follow the first `anchor` directly, if `hashFloat(id) < share`. Steps are clones of the user's own
 * events of those names, and events that would come between them wait until the path ends. Returns `events`.
 */
export function applyPathBias(events: HookEvent[], id: unknown, bias: PathBias): HookEvent[] {
  const { anchor, path, share, gapSeconds = [2, 30] } = bias;
  const [least, most] = typeof gapSeconds === 'number' ? [gapSeconds, gapSeconds] : gapSeconds;
  checkNumbers('applyPathBias', { share, 'gapSeconds[0]': least, 'gapSeconds[1]': most }, 0);
  checkList('applyPathBias', path);
  if (hashFloat(id) >= share) return events;
  const timed = inOrder(events);
  const index = timed.findIndex(({ event }) => event.event === anchor);
  if (index < 0) return events;
  const random = Random.fromSeed(`path bias ${String(id)}`);
  let { timeMs } = timed[index];
  const steps = path.map((name) => {
    timeMs += Math.max(1, Math.round(1000 * (least + random.float() * (most - least))));
    return cloneAt(events.find(({ event }) => event === name) ?? bareEvent(name, timed[index].event, events), timeMs);
  });
  for (const later of timed.slice(index + 1)) {
    if (later.timeMs > timeMs) break;
    setTime(later.event, (timeMs += 1000));
  }
  events.push(...steps);
  return sortInPlace(events);
}
