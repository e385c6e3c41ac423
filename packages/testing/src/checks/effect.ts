import type { Run } from '@eventloom/core';
import { difference } from '../difference.js';
import type { Finding } from '../failure.js';
import type { Trial } from '../trial.js';

const OUTPUT_HOOKS = ['open', 'written', 'close', 'done', 'progress'] as const;

/** Core's own description lists who tapped the hooks, even those who then did nothing. */
const withoutCore = (trial: Trial): Trial => ({
  ...trial,
  descriptions: new Map([...trial.descriptions].filter(([name]) => name !== 'model')),
});

/** Whether `run` has an observer that `without` lacks. Such a plugin has an effect, though none on the rows. */
export const observesOutput = (run: Run, without: Run): boolean =>
  OUTPUT_HOOKS.some((hook) => run.hooks[hook].taps.length > without.hooks[hook].taps.length);

/** A plugin that does nothing would pass every other check, and prove nothing. */
export function checkEffect(baseline: Trial, reference: Trial): Finding[] {
  if (reference.output) {
    const { value } = reference.output;
    const isContainer = typeof value === 'object' && value !== null;
    const size = value instanceof Map || value instanceof Set ? value.size : isContainer && Object.keys(value).length;
    if (isContainer ? size : value) return [];
    return [{ problem: '`readOutput` gives nothing to compare.', remedy: 'Return what the sink wrote.' }];
  }
  if (difference(withoutCore(baseline), withoutCore(reference))) return [];
  return [{ problem: 'The run is the same with and without it.', remedy: 'Give `settings` that turn it on.' }];
}
