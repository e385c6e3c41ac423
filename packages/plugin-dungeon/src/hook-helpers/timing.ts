import { MINUTE_MS } from '@eventloom/core';
import { checkNumbers } from '../argument.js';
import type { HookEvent } from '../types.js';
import { firstPair, inOrder, setTime, timeOf } from './event-times.js';

/** Moves an event by `ms`, and returns it. */
export function shiftEventTime(event: HookEvent, ms: number): HookEvent {
  checkNumbers('shiftEventTime', { ms });
  setTime(event, timeOf(event) + ms);
  return event;
}

/** Multiplies the gap from the first `nameA` to the next `nameB` by moving the latter. Returns whether both exist. */
export function scaleTimingBetween(events: readonly HookEvent[], nameA: string, nameB: string, factor = 1): boolean {
  checkNumbers('scaleTimingBetween', { factor }, 0);
  const pair = firstPair(events, nameA, nameB);
  if (pair) setTime(pair.b.event, pair.a.timeMs + (pair.b.timeMs - pair.a.timeMs) * factor);
  return pair !== undefined;
}

/** Multiplies each event's offset from the earliest by `factor`, and returns how many events follow the earliest. */
export function scaleFunnelTTC(funnelEvents: readonly HookEvent[] | null | undefined, factor = 1): number {
  checkNumbers('scaleFunnelTTC', { factor }, 0);
  const [first, ...rest] = inOrder(funnelEvents ?? []);
  for (const { event, timeMs } of rest) setTime(event, first.timeMs + (timeMs - first.timeMs) * factor);
  return rest.length;
}

/** The first events to be completed that have `names` in order, each within `maxGapMinutes` of the last; or `null`. */
export function findFirstSequence(
  events: readonly HookEvent[],
  names: readonly string[],
  maxGapMinutes = Infinity,
): HookEvent[] | null {
  const maxGapMs = maxGapMinutes * MINUTE_MS;
  /** For each step, the chains that end on it and that a later event may still extend, oldest first. */
  const open = names.map((): { chain: HookEvent[]; timeMs: number }[] => []);
  for (const { event, timeMs } of inOrder(events.filter((candidate) => names.includes(candidate.event)))) {
    // Backwards, so that one event never serves as two steps.
    for (let step = names.length - 1; step >= 0; step--) {
      if (event.event !== names[step]) continue;
      const earlier = step === 0 ? [{ chain: [], timeMs }] : open[step - 1];
      while (earlier.length > 0 && timeMs - earlier[0].timeMs > maxGapMs) earlier.shift();
      if (earlier.length === 0) continue;
      const chain = [...earlier[0].chain, event];
      if (chain.length === names.length) return chain;
      open[step].push({ chain, timeMs });
    }
  }
  return null;
}
