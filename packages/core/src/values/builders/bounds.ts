import { Random } from '../../random/random.js';
import * as field from '../../scenario/field.js';
import type { CompiledValue, ValueScope } from '../types.js';

export const decimalsField = field.optional(field.integer({ min: 0, max: 12 }));

export const boundsFields = { min: field.optional(field.number()), max: field.optional(field.number()) };

interface Bounds {
  readonly min?: number | undefined;
  readonly max?: number | undefined;
  readonly decimals?: number | undefined;
}

const TRIAL_DRAWS = 4000;
/** Below this share, a value would take hundreds of draws. */
const LEAST_KEPT = 0.005;
const NOTABLE_CUT = 0.1;

/** Adding 0 turns -0 into 0. */
export const roundTo = (number: number, decimals: number): number =>
  Math.round(number * 10 ** decimals) / 10 ** decimals + 0;

export function refuseOrder(min: number | string, max: number | string, scope: ValueScope): CompiledValue {
  return scope.refuse(`Its min, ${min}, is above its max, ${max}.`, 'Swap them.');
}

/** Rounds a distribution and keeps it inside its bounds by drawing again, so that nothing piles up on them. */
export function bounded(sample: (random: Random) => number, bounds: Bounds, scope: ValueScope): CompiledValue {
  const { min = -Infinity, max = Infinity, decimals } = bounds;
  if (min > max) return refuseOrder(min, max, scope);
  const type = decimals === 0 ? 'integer' : 'number';
  const rounded = decimals === undefined ? sample : (random: Random) => roundTo(sample(random), decimals);
  if (min === -Infinity && max === Infinity) return { type, draw: (_, random) => rounded(random) };

  // The trial is the same under every seed, and so is what it refuses.
  const trial = Random.fromSeed('bounds');
  const kept = Array.from({ length: TRIAL_DRAWS }, () => rounded(trial)).filter((x) => x >= min && x <= max);
  const keptShare = kept.length / TRIAL_DRAWS;
  if (keptShare < LEAST_KEPT)
    return scope.refuse('Its bounds leave almost nothing of the distribution.', 'Widen them, or move its middle.');
  if (keptShare < 1 - NOTABLE_CUT) {
    const mean = +(kept.reduce((sum, x) => sum + x, 0) / kept.length).toPrecision(2);
    const percent = Math.round(100 * (1 - keptShare));
    scope.warn(`The bounds of ${scope.path} cut off about ${percent}% of it, and they win: its mean is near ${mean}.`);
  }
  return {
    type,
    draw(_, random) {
      for (;;) {
        const number = rounded(random);
        if (number >= min && number <= max) return number;
      }
    },
  };
}
