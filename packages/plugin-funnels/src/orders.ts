import type { Random } from '@eventloom/core';
import type { Order } from './keys.js';

/**
 * Puts the steps that a user took in the order they took them. A drop-out never took the funnel's last step, so
 * whatever the order, that step counts conversions and the first counts entries.
 */
export function arrange<Step>(
  steps: readonly Step[],
  order: Order,
  isComplete: boolean,
  random: Random,
): readonly Step[] {
  if (order === 'sequential' || order === 'interrupted' || steps.length < 2) return steps;
  if (order === 'middle-fixed') {
    return isComplete && random.chance(0.5) ? [steps[steps.length - 1], ...steps.slice(1, -1), steps[0]] : steps;
  }
  const from = order === 'first-fixed' || order === 'first-and-last-fixed' ? 1 : 0;
  const to =
    isComplete && (order === 'last-fixed' || order === 'first-and-last-fixed') ? steps.length - 1 : steps.length;
  return [...steps.slice(0, from), ...random.shuffle(steps.slice(from, to)), ...steps.slice(to)];
}
