import { DAY_MS } from '@eventloom/core';
import { checkNumbers, refuseArgument } from '../argument.js';
import { binOf, type Bins } from '../hook-helpers/cohorts.js';
import { inOrder, named, timeOf } from '../hook-helpers/event-times.js';
import { dropEventsWhere, scaleEventCount, scalePropertyValue } from '../hook-helpers/mutations.js';
import { stream } from '../stream.js';
import type { HookEvent } from '../types.js';
import { factorOf, type Factors, type Profile } from './factors.js';

/** How a pattern puts a user in a bin. */
export interface Binning {
  readonly cohortEvent: string;
  readonly bins: Bins;
  /** What is counted: the UTC days with the event (the default), or the events. */
  readonly binBy?: 'distinctDays' | 'events';
}

function binUser(events: readonly HookEvent[], { cohortEvent, bins, binBy = 'distinctDays' }: Binning): string | null {
  const own = named(events, cohortEvent);
  if (binBy === 'events') return binOf(own.length, bins);
  if (binBy !== 'distinctDays')
    refuseArgument('binBy', `It cannot be "${String(binBy)}".`, 'Give "distinctDays" or "events".');
  return binOf(new Set(own.map((event) => Math.floor(timeOf(event) / DAY_MS))).size, bins);
}

/** Multiplies how often the user does `targetEvent` by the multiplier of their bin. `delta` is the change. */
export function applyFrequencyByFrequency(
  events: HookEvent[],
  _profile: Profile,
  options: Binning & { readonly targetEvent: string; readonly multipliers: Factors },
): { bin: string | null; delta: number } {
  const bin = binUser(events, options);
  const factor = factorOf('multipliers', options.multipliers, bin);
  return { bin, delta: factor === 1 ? 0 : scaleEventCount(events, options.targetEvent, factor) };
}

/** Multiplies `propertyName` on the user's `event`s by their bin's entry in `deltas`. `scaled` counts those events. */
export function applyAggregateByBin(
  events: HookEvent[],
  _profile: Profile,
  options: Binning & { readonly event: string; readonly propertyName: string; readonly deltas: Factors },
): { bin: string | null; scaled: number } {
  const bin = binUser(events, options);
  const factor = factorOf('deltas', options.deltas, bin);
  const isTarget = ({ event }: HookEvent) => event === options.event;
  return { bin, scaled: factor === 1 ? 0 : scalePropertyValue(events, isTarget, options.propertyName, factor) };
}

/**
 * Keeps the last step of `funnelEvents` with the probability that `dropMultipliers` gives the user's bin, and else
 * removes it from both lists. With `finalStep`, only an event of that name counts as the last step. In `funnel-post`,
 * where the user's other events are not at hand, pass `null` for `events` to bin by the funnel's own.
 */
export function applyFunnelFrequencyBreakdown(
  events: HookEvent[] | null | undefined,
  _profile: Profile,
  funnelEvents: HookEvent[],
  options: Binning & { readonly dropMultipliers: Factors; readonly finalStep?: string },
): { bin: string | null; droppedFinal: boolean } {
  const { dropMultipliers, finalStep } = options;
  const bin = binUser(events ?? funnelEvents, options);
  const keptShare = factorOf('dropMultipliers', dropMultipliers, bin);
  checkNumbers('dropMultipliers', { [String(bin)]: keptShare }, 0);
  const last = inOrder(finalStep === undefined ? funnelEvents : named(funnelEvents, finalStep)).at(-1)?.event;
  if (!last || stream().chance(keptShare)) return { bin, droppedFinal: false };
  // Either list may be a copy that the hook made, and the mark reaches the event in the real one.
  last._drop = true;
  for (const list of [funnelEvents, events ?? []]) dropEventsWhere(list, (event) => event === last);
  return { bin, droppedFinal: true };
}
