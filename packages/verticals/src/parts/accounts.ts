import type { Bundle } from '@eventloom/core';
import { event } from '../authoring/events.js';
import type { Keys } from '../authoring/keys.js';
import { withDefaults } from '../authoring/options.js';
import { chance, copy, perUser, weighted } from '../authoring/values.js';

export interface AccountsOptions {
  /** A newcomer's first event, while they are anonymous. */
  readonly arrival?: string;
  /** The events of onboarding that follow `Signed Up`. Declare them yourself to give them properties. */
  readonly steps?: readonly string[];
  /** The percent of newcomers who take every step. */
  readonly conversionRate?: number;
  /** Mean hours from arrival to the last step. */
  readonly timeToConvert?: number;
  /** Ways to sign in, with their weights. The first is the one with a password. */
  readonly methods?: Readonly<Record<string, number>>;
}

/** The first funnel `Onboarding`, logins, password resets and the profile's `signup_method`. */
export function accounts(options: AccountsOptions = {}): Bundle {
  const { arrival, steps, conversionRate, timeToConvert, methods } = withDefaults('accounts', options, {
    arrival: 'Sign-Up Started',
    steps: [],
    conversionRate: 60,
    timeToConvert: 0.2,
    methods: { email: 50, google: 32, apple: 18 },
  });
  const method = copy('user.signup_method');
  return {
    hasSessionIds: true,
    avgDevicePerUser: 1.4,
    userProps: { signup_method: weighted(methods) },
    events: [
      { event: arrival, isFirstEvent: true, isAttributionEvent: true },
      { event: 'Signed Up', isAuthEvent: true, properties: { method, marketing_opt_in: chance(42) } },
      ...steps.map((name) => ({ event: name })),
      event('Logged In', 1.5, { method, used_two_factor: perUser(chance(30)) }),
      { event: 'Password Reset Requested' },
      { event: 'Password Changed' },
    ],
    funnels: [
      {
        name: 'Onboarding',
        isFirstFunnel: true,
        sequence: [arrival, 'Signed Up', ...steps],
        conversionRate,
        timeToConvert,
      },
      {
        name: 'Password Reset',
        sequence: ['Password Reset Requested', 'Password Changed'],
        weight: 0.25,
        conversionRate: 78,
        timeToConvert: 0.08,
        conditions: { signup_method: Object.keys(methods)[0] },
      },
    ],
  } satisfies Keys;
}

export default accounts();
