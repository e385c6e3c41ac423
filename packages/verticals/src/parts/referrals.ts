import type { Bundle } from '@eventloom/core';
import { step } from '../authoring/events.js';
import type { Keys } from '../authoring/keys.js';
import { withDefaults } from '../authoring/options.js';
import { id, weighted } from '../authoring/values.js';

export interface ReferralsOptions {
  /** What a user gets for a friend who joins, in dollars. */
  readonly reward?: number;
}

/** The funnel `Referral`, from an invitation to its reward some days later. */
export function referrals(options: ReferralsOptions = {}): Bundle {
  const { reward } = withDefaults('referrals', options, { reward: 10 });
  return {
    events: [step('Referral Sent'), step('Referral Rewarded', { reward })],
    funnels: [
      {
        name: 'Referral',
        sequence: ['Referral Sent', 'Referral Rewarded'],
        weight: 0.7,
        conversionRate: 18,
        timeToConvert: 52,
        props: { referral_id: id('ref'), channel: weighted({ link: 48, message: 37, email: 15 }) },
      },
    ],
  } satisfies Keys;
}

export default referrals();
