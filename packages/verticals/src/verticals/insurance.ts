import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import { amount, around, bell, by, copy, daysAhead, formula, id, perUser, weighted } from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { paidAcquisition } from '../parts/paid-acquisition.js';
import { support } from '../parts/support.js';
import { surveys } from '../parts/surveys.js';
import { website } from '../parts/website.js';

const line = copy('user.main_line');
const policy = { policy_id: copy('user.policy_id'), line };

export default vertical('insurance', {
  extends: [
    accounts({
      steps: ['Address Confirmed', 'Paperless Chosen'],
      conversionRate: 50,
      timeToConvert: 0.15,
      methods: { email: 74, google: 18, apple: 8 },
    }),
    website({
      pages: {
        '/account': 36,
        '/policies': 24,
        '/billing': 18,
        '/claims': 10,
        '/coverage-explained': 8,
        '/discounts': 4,
      },
    }),
    support({
      topics: {
        billing: 'autopay',
        claims: 'claim photos',
        documents: 'policy documents',
        coverage: 'coverage details',
      },
      weight: 2,
    }),
    surveys({ features: ['claim tracker', 'quote form', 'digital ID cards'] }),
    paidAcquisition({
      campaigns: [
        ['car_insurance_quotes', 'Google', 900, 14],
        ['home_and_car_bundle', 'Bing', 260, 9],
        ['new_pet_owners', 'Facebook', 180, 4.5],
      ],
    }),
  ],
  datasetStart: '2026-03-02',
  numUsers: 14_000,
  avgEventsPerUserPerDay: 0.18,
  avgEventsPerSession: 5,
  activitySkew: 0.45,
  singleCountry: 'US',
  macro: { preset: 'steady', percentUsersBornInDataset: 20 },
  soup: rhythm('daytime', [48, 118, 110, 104, 100, 96, 58]),
  retentionCurve: { day1: 0.14, day7: 0.05, day30: 0.025 },
  userProps: {
    age: bell(44, 14, 18, 88),
    main_line: weighted({ auto: 52, home: 24, renters: 14, pet: 10 }),
    policy_id: id('pol'),
    monthly_premium: by('main_line', {
      auto: amount(148, 0.35),
      home: amount(165, 0.4),
      renters: amount(17, 0.3),
      pet: amount(44, 0.35),
    }),
    risk_tier: weighted({ preferred: 38, standard: 47, high: 15 }),
  },
  scdProps: {
    risk_tier: {
      frequency: 'month',
      timing: 'fixed',
      max: 2,
      transitions: [
        ['standard', 'preferred', 3],
        ['standard', 'high', 1],
        ['preferred', 'standard', 1],
      ],
    },
  },
  events: [
    step('Address Confirmed'),
    step('Paperless Chosen'),
    event('Policy Viewed', 22, policy),
    event('Document Downloaded', 8, {
      ...policy,
      document: by(
        'line',
        { auto: weighted({ id_card: 7, declarations: 3 }) },
        weighted({ declarations: 6, full_policy: 4 }),
      ),
    }),
    event('Bill Viewed', 12, { ...policy, amount_due: copy('user.monthly_premium'), due_on: daysAhead(1, 28) }),
    event('Premium Paid', 4, {
      ...policy,
      amount: copy('user.monthly_premium'),
      method: perUser(weighted({ card: 56, bank_account: 44 })),
    }),
    event('Payment Failed', 0.4, {
      ...policy,
      amount: copy('user.monthly_premium'),
      reason: weighted({ insufficient_funds: 6, expired_card: 4 }),
    }),
    event('Coverage Changed', 1.2, { ...policy, change: weighted({ deductible: 40, limit: 32, add_on: 28 }) }),
    event('Agent Call Requested', 2, { line, wait_minutes: around(6) }),
    step('Bundle Discount Viewed', { discount_percent: [8, 12, 15] }),
    step('Quote Started'),
    step('Quote Viewed', { monthly_premium: formula('base_rate * risk_factor * (1.1 - deductible / 10000)') }),
    step('Policy Purchased', {
      monthly_premium: formula('base_rate * risk_factor * (1.1 - deductible / 10000)'),
      starts_on: daysAhead(1, 21),
    }),
    step('Claim Filed'),
    step('Claim Assessed', { assessment: weighted({ photos: 58, adjuster_visit: 42 }) }),
    step('Claim Paid', { payout: formula('max(0, estimated_loss - deductible)') }),
    step('Renewal Viewed'),
    step('Policy Renewed'),
  ],
  funnels: [
    {
      name: 'Quote',
      sequence: ['Quote Started', 'Quote Viewed', 'Policy Purchased'],
      weight: 10,
      conversionRate: 9,
      timeToConvert: 0.5,
      props: {
        quote_id: id('qte'),
        line: weighted({ auto: 48, home: 22, renters: 18, pet: 12 }),
        deductible: by('line', { auto: [500, 500, 1000], home: [1000, 2000] }, [250, 500]),
        base_rate: by('line', {
          auto: around(140, 0.3),
          home: around(165, 0.35),
          renters: around(17, 0.25),
          pet: around(42, 0.3),
        }),
        risk_factor: by('user.risk_tier', { preferred: 0.85, standard: 1, high: 1.45 }),
      },
    },
    {
      name: 'Claim',
      sequence: ['Claim Filed', 'Claim Assessed', 'Claim Paid'],
      weight: 0.7,
      conversionRate: 76,
      timeToConvert: 110,
      props: {
        claim_id: id('clm'),
        ...policy,
        cause: by(
          'line',
          { auto: weighted({ collision: 6, glass: 2, weather: 2 }), pet: weighted({ illness: 7, accident: 3 }) },
          weighted({ weather: 4, water: 4, theft: 2 }),
        ),
        deductible: by('line', { auto: 500, home: 1000 }, 250),
        estimated_loss: by('line', { auto: around(3400, 0.6), home: around(8500) }, around(1100, 0.5)),
      },
    },
    {
      name: 'Renewal',
      sequence: ['Renewal Viewed', 'Policy Renewed'],
      weight: 1.5,
      conversionRate: 74,
      timeToConvert: 20,
      props: { ...policy, increase_percent: bell(6, 4, -5, 22, 1) },
    },
  ],
  stories: [
    {
      id: 'hailstorm',
      says: 'A hailstorm brings four times as many claims from day 45 to day 51',
      when: { fromDay: 45, toDay: 52 },
      effect: { volume: { event: 'Claim Filed', times: 4 } },
    },
    {
      id: 'storm-jams-the-phones',
      says: 'After the storm, callers wait three times as long for two weeks',
      when: { fromDay: 45, toDay: 59 },
      effect: { property: { event: 'Agent Call Requested', name: 'wait_minutes', times: 3 } },
    },
    {
      id: 'small-claims-settle-fast',
      says: 'Pet and renters claims are paid in 30% of the time',
      who: { profile: { main_line: ['pet', 'renters'] } },
      effect: { timeToConvert: { funnel: 'Claim', times: 0.3 } },
    },
    {
      id: 'high-risk-shops-around',
      says: 'High-risk customers renew half as often',
      who: { profile: { risk_tier: 'high' } },
      effect: { conversion: { funnel: 'Renewal', times: 0.5 } },
    },
    {
      id: 'shorter-quote-form',
      says: 'A shorter form, from day 56, turns 2.2 times as many quotes into policies',
      when: { fromDay: 56 },
      effect: { conversion: { funnel: 'Quote', times: 2.2 } },
    },
    {
      id: 'older-customers-call',
      says: 'Customers of 60 and over ask for a call three times as often',
      who: { profile: { age: { min: 60 } } },
      effect: { volume: { event: 'Agent Call Requested', times: 3 } },
    },
    {
      id: 'homeowners-see-bundles',
      says: 'Homeowners open the bundle discount after 40% of quotes',
      who: { profile: { main_line: 'home' } },
      effect: { inject: { after: 'Quote Viewed', event: 'Bundle Discount Viewed', share: 0.4, withinMinutes: 2 } },
    },
  ],
});
