import type { Bundle } from '@eventloom/core';
import { VERTICAL_SUMMARIES } from '../catalogue.js';
import type { Keys } from './keys.js';

/** A whole scenario of thirteen weeks, which its name also seeds. */
export function vertical(name: keyof typeof VERTICAL_SUMMARIES, keys: Keys): Bundle {
  return { name, description: VERTICAL_SUMMARIES[name], seed: name, numDays: 91, hasLocation: true, ...keys };
}
