import { EventloomError } from '../kernel/errors.js';
import type { Scale } from './types.js';

function factorAt({ fromMs, toMs, factor, endFactor }: Scale, timeMs: number): number {
  if (timeMs < fromMs || timeMs >= toMs) return 1;
  return endFactor === undefined ? factor : factor + ((endFactor - factor) * (timeMs - fromMs)) / (toMs - fromMs);
}

/** The changes of volume in one user's plan. Where they overlap, they multiply. */
export class Scales {
  /** Those that act on whole visits. */
  readonly ofVisits: Scale[] = [];
  /** Those that name events. */
  readonly ofEvents: Scale[] = [];

  add(scale: Scale): void {
    const { fromMs, toMs, factor, endFactor } = scale;
    const areFactorsValid = [factor, endFactor ?? 1].every((value) => value >= 0 && Number.isFinite(value));
    if (
      !areFactorsValid ||
      Number.isNaN(toMs - fromMs) ||
      (endFactor !== undefined && !Number.isFinite(toMs - fromMs))
    ) {
      const remedy = 'Give finite factors from 0, and two finite ends for a ramp.';
      throw new EventloomError('SCALE_INVALID', `The scale ${JSON.stringify(scale)} is not valid.`, { remedy });
    }
    (scale.events ? this.ofEvents : this.ofVisits).push(scale);
  }

  visitsAt(timeMs: number): number {
    let product = 1;
    for (const scale of this.ofVisits) product *= factorAt(scale, timeMs);
    return product;
  }

  /** A bound that `visitsAt` stays under between two times. */
  mostVisits(fromMs: number, toMs: number): number {
    let product = 1;
    for (const scale of this.ofVisits) {
      if (scale.fromMs < toMs && scale.toMs > fromMs) product *= Math.max(1, scale.factor, scale.endFactor ?? 1);
    }
    return product;
  }

  /** The factor for an activity that holds `events`. */
  eventsAt(events: readonly string[], timeMs: number): number {
    let product = 1;
    for (const scale of this.ofEvents) {
      if (scale.events?.some((name) => events.includes(name))) product *= factorAt(scale, timeMs);
    }
    return product;
  }

  /** Whether the same scales are in force at both times. */
  isSameAt(aMs: number, bMs: number): boolean {
    const agrees = ({ fromMs, toMs }: Scale) => (aMs >= fromMs && aMs < toMs) === (bMs >= fromMs && bMs < toMs);
    return this.ofVisits.every(agrees) && this.ofEvents.every(agrees);
  }

  /** If a passing fall in visits begins between two times and would have thinned `share` out at the later: its end. */
  outageEnd(fromMs: number, timeMs: number, share: number): number | undefined {
    const isHit = (scale: Scale) => scale.fromMs > fromMs && scale.toMs < Infinity && share >= factorAt(scale, timeMs);
    return this.ofVisits.find(isHit)?.toMs;
  }
}
