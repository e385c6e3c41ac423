import { checkList } from '../argument.js';
import { findFirstSequence, scaleFunnelTTC } from '../hook-helpers/timing.js';
import type { HookEvent } from '../types.js';
import { factorOf, type Factors, type Profile } from './factors.js';

export interface Segments {
  /** The profile property that names the user's segment. */
  readonly segmentKey: string;
  readonly factors: Factors;
}

export interface Retiming {
  segmentValue: unknown;
  factor: number;
  /** How many events moved. */
  shifted: number;
}

/** In `funnel-post`: multiplies the attempt's time to convert by the factor of the user's segment. */
export function applyTTCBySegment(funnelEvents: readonly HookEvent[], profile: Profile, options: Segments): Retiming {
  const segmentValue = profile?.[options.segmentKey];
  const factor = factorOf('factors', options.factors, segmentValue);
  return { segmentValue, factor, shifted: factor === 1 ? 0 : scaleFunnelTTC(funnelEvents, factor) };
}

/** In `everything`: does the same to the user's first sequence of `steps`, by default with gaps of up to 30 days. */
export function applyTTCBySegmentV2(
  events: readonly HookEvent[],
  profile: Profile,
  options: Segments & { readonly steps: readonly string[]; readonly maxGapMinutes?: number },
): Retiming {
  const { steps, maxGapMinutes = 30 * 24 * 60 } = options;
  checkList('applyTTCBySegmentV2', steps);
  return applyTTCBySegment(findFirstSequence(events, steps, maxGapMinutes) ?? [], profile, options);
}
