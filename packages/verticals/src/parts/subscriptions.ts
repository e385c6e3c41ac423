import type { Bundle } from '@eventloom/core';
import { step } from '../authoring/events.js';
import type { Keys } from '../authoring/keys.js';
import { withDefaults } from '../authoring/options.js';
import { by, weighted } from '../authoring/values.js';

export interface SubscriptionsOptions {
  /** The plans from the cheapest up, each with its weight among users. If the first costs 0, it has a paywall. */
  readonly plans?: readonly (readonly [name: string, monthlyPrice: number, weight: number])[];
  /** What brings up the paywall, with weights. */
  readonly triggers?: Readonly<Record<string, number>>;
  /** The weight of the paywall's funnel. */
  readonly weight?: number;
}

/** `plan` on profiles and events, with its history. Users of a free plan have the funnel `Upgrade`, to a trial. */
export function subscriptions(options: SubscriptionsOptions = {}): Bundle {
  const { plans, triggers, weight } = withDefaults('subscriptions', options, {
    plans: [
      ['free', 0, 70],
      ['plus', 9, 22],
      ['pro', 19, 8],
    ],
    triggers: { locked_feature: 5, usage_limit: 3, settings: 1 },
    weight: 3,
  });
  const shares = (some: typeof plans) => weighted(Object.fromEntries(some.map(([name, , share]) => [name, share])));
  const [[cheapest, leastPrice], ...dearer] = plans;
  const transitions = dearer.flatMap(([name, , share], below) => [
    { from: plans[below][0], to: name, weight: 3 * share },
    // Whoever ends on a free plan sees the paywall all along, so they must never have paid.
    ...(plans[below][1] > 0 ? [{ from: name, to: plans[below][0], weight: share }] : []),
  ]);
  const offer = {
    offered_plan: shares(dearer),
    monthly_price: by('offered_plan', Object.fromEntries(dearer.map(([name, price]) => [name, price]))),
  };
  const paywall = {
    events: [step('Paywall Viewed'), step('Plan Selected'), step('Trial Started', { trial_days: 14 })],
    funnels: [
      {
        name: 'Upgrade',
        sequence: ['Paywall Viewed', 'Plan Selected', 'Trial Started'],
        weight,
        conversionRate: 8,
        timeToConvert: 0.06,
        conditions: { plan: cheapest },
        props: { trigger: weighted(triggers), ...offer },
      },
    ],
  } satisfies Keys;
  return {
    userProps: { plan: shares(plans) },
    superProps: { plan: shares(plans) },
    ...(dearer.length > 0 && { scdProps: { plan: { frequency: 'month', max: 2, transitions } } }),
    ...(dearer.length > 0 && leastPrice === 0 && paywall),
  } satisfies Keys;
}

export default subscriptions();
