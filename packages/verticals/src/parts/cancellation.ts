import type { Bundle } from '@eventloom/core';
import { step } from '../authoring/events.js';
import type { Keys } from '../authoring/keys.js';
import { withDefaults } from '../authoring/options.js';
import { by, daysAhead, weighted } from '../authoring/values.js';

export interface CancellationOptions {
  /** Why people cancel, with weights. `too_expensive` is offered a discount, and the others a pause. */
  readonly reasons?: Readonly<Record<string, number>>;
}

/** The funnel `Cancellation`. Its last step silences the user, and a quarter of them come back. */
export function cancellation(options: CancellationOptions = {}): Bundle {
  const { reasons } = withDefaults('cancellation', options, {
    reasons: { too_expensive: 38, not_using_it: 34, switching: 16, technical_problems: 12 },
  });
  return {
    events: [
      step('Cancellation Started'),
      step('Retention Offer Viewed', {
        offer: by('reason', { too_expensive: 'half_price_3_months' }, 'pause_1_month'),
      }),
      {
        ...step('Subscription Cancelled', { paid_until: daysAhead(1, 30) }),
        isChurnEvent: true,
        returnLikelihood: 0.25,
      },
    ],
    funnels: [
      {
        name: 'Cancellation',
        sequence: ['Cancellation Started', 'Retention Offer Viewed', 'Subscription Cancelled'],
        weight: 0.3,
        conversionRate: 55,
        timeToConvert: 0.05,
        props: { reason: weighted(reasons) },
      },
    ],
  } satisfies Keys;
}

export default cancellation();
