import type { EventType, Run } from '@eventloom/core';
import { shareReaching } from './drop-off.js';
import type { FunnelSettings } from './keys.js';

const MOST_FUNNELS = 5;
/** The most of an event's weight that an inferred funnel takes. */
const MOST_TAKEN = 0.6;

/**
 * Makes up funnels from the standalone events, each running from a common event to a rare one. What a funnel drafts of
 * an event is taken off that event's own weight, so the declared weights still hold.
 */
export function inferFunnels(run: Run, declared: readonly FunnelSettings[]): FunnelSettings[] {
  const random = run.random.fork('inferred funnels');
  const isFree = ({ name, weight, settings }: EventType) =>
    weight > 0 &&
    !settings.isChurnEvent &&
    !declared.some(({ isFirstFunnel, sequence }) => !isFirstFunnel && sequence.includes(name));
  const free = random.shuffle([...run.model.eventTypes.values()].filter(isFree));
  const funnels: FunnelSettings[] = [];
  while (free.length >= 2 && funnels.length < MOST_FUNNELS) {
    const steps = free.splice(0, random.integer(2, 4)).sort((a, b) => b.weight - a.weight);
    const conversionRate = random.integer(25, 70);
    const reaching = steps.map((_, index) => shareReaching(index, steps.length, conversionRate / 100));
    const weight = MOST_TAKEN * Math.min(...steps.map((step, index) => step.weight / reaching[index]));
    steps.forEach((step, index) => (step.weight -= weight * reaching[index]));
    funnels.push({
      name: `Inferred funnel ${funnels.length + 1}`,
      description: undefined,
      sequence: steps.map((step) => step.name),
      weight,
      isFirstFunnel: false,
      order: 'sequential',
      conversionRate,
      timeToConvert: random.pick([0.1, 0.25, 0.5, 1]),
      conversionWindowDays: undefined,
      props: {},
      bindPropsIndex: 0,
      conditions: {},
      requireRepeats: false,
      exclusionEvents: [],
      attempts: undefined,
      experiment: undefined,
      reentry: undefined,
      stepFilters: undefined,
    });
  }
  if (funnels.length === 0) run.warn('alsoInferFunnels found no two standalone events to make a funnel of.');
  return funnels;
}
