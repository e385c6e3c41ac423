import { DAY_MS, WeightedTable, type Random, type Run, type User } from '@eventloom/core';
import type { FunnelSettings, Variant } from './keys.js';
import type { Exposure } from './types.js';

export const EXPERIMENT_EVENT = '$experiment_started';

const DEFAULT_VARIANTS: readonly Variant[] = [
  { name: 'Control', weight: 1, conversionMultiplier: 1, ttcMultiplier: 1 },
  { name: 'Variant A', weight: 1, conversionMultiplier: 0.7, ttcMultiplier: 1.5 },
  { name: 'Variant B', weight: 1, conversionMultiplier: 1.3, ttcMultiplier: 0.7 },
];

export interface Experiment {
  /** Each arm, with its share of all attempts in the window. Attempts before the start have no arm. */
  readonly arms: readonly { readonly exposure: Exposure | undefined; readonly share: number }[];
  expose(user: User, timeMs: number, random: Random): Exposure | undefined;
}

const NONE: Experiment = { arms: [{ exposure: undefined, share: 1 }], expose: () => undefined };

export function compileExperiment(funnel: FunnelSettings, path: string, run: Run): Experiment {
  if (!funnel.experiment) return NONE;
  const given = funnel.experiment === true ? undefined : funnel.experiment;
  const name = given?.name ?? `${funnel.name ?? funnel.sequence.join(' > ')} Experiment`;
  const variants = given?.variants ?? DEFAULT_VARIANTS;
  const startMs = given?.startDaysBeforeEnd
    ? run.window.startMs + (run.window.days - given.startDaysBeforeEnd) * DAY_MS
    : undefined;
  const exposures = variants.map(({ name: variantName, conversionMultiplier, ttcMultiplier }, variantIndex) => ({
    name,
    variantName,
    variantIndex,
    conversionMultiplier,
    ttcMultiplier,
    startMs,
  }));
  const table = new WeightedTable(exposures, (_, index) => variants[index].weight);
  if (table.items.length === 0) {
    run.refuse(`${path}.experiment.variants`, 'Every variant has the weight 0.', 'Give at least one above 0.');
    return NONE;
  }
  run.model.addEventType(EXPERIMENT_EVENT);
  run.model.declareColumns(
    'EVENTS',
    ['Experiment name', 'Variant name'].map((column) => ({ name: column, type: 'string' })),
  );
  const running = Math.min(1, (given?.startDaysBeforeEnd || Infinity) / run.window.days);
  const buckets = run.random.fork('experiment').fork(name);
  return {
    arms: [
      { exposure: undefined, share: 1 - running },
      ...table.items.map((exposure) => ({
        exposure,
        share: (running * variants[exposure.variantIndex].weight) / table.totalWeight,
      })),
    ],
    expose(user, timeMs, random) {
      if (startMs !== undefined && timeMs < startMs) return undefined;
      return table.pick(given?.sticky === false ? random.fork('variant').float() : buckets.stratified(user.index));
    },
  };
}
