import { hashText } from '../random/hash.js';
import * as field from '../scenario/field.js';
import type { OutputOf } from '../scenario/key-schema.js';
import type { Window } from '../scenario/window.js';
import { DAY_MS, dayOf } from '../time/units.js';
import type { Life } from './types.js';

/** The schema of `engagementDecay`, for plugins that set `life.decay`. */
export const decayField = field.object({
  model: field.optional(field.oneOf(['exponential', 'linear', 'step', 'none']), 'exponential'),
  halfLife: field.optional(field.number({ above: 0 }), 45),
  floor: field.optional(field.share(), 0.1),
  reactivationChance: field.optional(field.share(), 0),
  reactivationMultiplier: field.optional(field.number({ min: 1 }), 2),
});

export type Decay = OutputOf<typeof decayField>;

const CURVES: Record<Decay['model'], (halfLives: number) => number> = {
  exponential: (halfLives) => 0.5 ** halfLives,
  linear: (halfLives) => 1 - halfLives / 2,
  step: (halfLives) => 0.5 ** Math.floor(halfLives),
  none: () => 1,
};

const REACTIVATION = hashText('reactivation');

/** The share of a user's volume that is left on a UTC day. Age counts from the birth, or from the window's start. */
export function decayOn(day: number, { decay, birthMs, random }: Life, window: Window): number {
  if (decay === undefined || decay.model === 'none') return 1;
  const ageDays = Math.max(0, day + 0.5 - Math.max(birthMs, window.startMs) / DAY_MS);
  const left = Math.max(decay.floor, CURVES[decay.model](ageDays / decay.halfLife));
  const isBack = day >= dayOf(window.startMs) && random.at(REACTIVATION + day) < decay.reactivationChance;
  return isBack ? left * decay.reactivationMultiplier : left;
}
