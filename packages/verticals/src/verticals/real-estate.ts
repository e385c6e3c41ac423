import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import {
  around,
  bell,
  between,
  by,
  chance,
  daysAhead,
  evenEntry,
  formula,
  id,
  numbers,
  perUser,
  weighted,
} from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { paidAcquisition } from '../parts/paid-acquisition.js';
import { website } from '../parts/website.js';

const homes = {
  key: 'listing_id',
  entries: 3000,
  attributes: {
    home_type: weighted({ house: 58, condo: 26, townhouse: 16 }),
    bedrooms: by('home_type', { house: [3, 3, 4, 4, 5], condo: [1, 2, 2], townhouse: [2, 3, 3] }),
    square_feet: by('bedrooms', {
      1: around(720, 0.12),
      2: around(1100, 0.14),
      3: around(1700, 0.15),
      4: around(2400, 0.15),
      5: around(3200, 0.15),
    }),
    price_per_square_foot: around(245, 0.3),
    list_price: formula('round(square_feet * price_per_square_foot / 1000) * 1000', 0),
    year_built: between(1935, 2025),
  },
};

const home = evenEntry(homes, 'home_type', 'bedrooms', 'list_price');
const buyers = { intent: ['first_home', 'moving', 'investing'] };

export default vertical('real-estate', {
  extends: [
    accounts({ steps: ['Budget Set'], conversionRate: 50, timeToConvert: 0.1 }),
    website({ pages: { '/': 30, '/map': 36, '/saved': 18, '/market-trends': 9, '/guides': 7 } }),
    paidAcquisition({
      campaigns: [
        ['homes_for_sale', 'Google', 260, 1.9],
        ['first_home_guide', 'Facebook', 120, 1.3],
        ['home_tours', 'YouTube', 70, 1.1],
      ],
    }),
  ],
  datasetStart: '2026-02-16',
  numUsers: 6500,
  avgEventsPerUserPerDay: 0.65,
  avgEventsPerSession: 9,
  activitySkew: 1,
  singleCountry: 'US',
  macro: 'growth',
  soup: rhythm('lunchAndEvening', [126, 100, 94, 94, 98, 96, 116]),
  retentionCurve: { day1: 0.28, day7: 0.15, day30: 0.09 },
  userProps: {
    intent: weighted({ browsing: 40, first_home: 28, moving: 23, investing: 9 }),
    has_agent: by('intent', { browsing: false }, chance(40)),
  },
  lookupTables: [homes],
  events: [
    step('Budget Set', { max_price: numbers({ 300_000: 24, 450_000: 34, 600_000: 24, 900_000: 18 }) }),
    event('Homes Searched', 22, {
      view: weighted({ map: 64, list: 36 }),
      min_bedrooms: numbers({ 1: 20, 2: 30, 3: 38, 4: 12 }),
      results: around(85, 0.9),
    }),
    event('Home Saved', 5, home),
    event('Home Shared', 2, { ...home, destination: weighted({ message: 6, email: 3, copy_link: 1 }) }),
    event('Search Alert Created', 1, { frequency: weighted({ instant: 46, daily: 42, weekly: 12 }) }),
    event('Home Value Checked', 2.5, { estimate: perUser(around(410_000, 0.45)) }),
    event('Payment Calculated', 4, {
      ...evenEntry(homes, 'list_price'),
      down_percent: numbers({ 5: 24, 10: 28, 20: 48 }),
      rate: between(6.1, 6.9, 2),
      monthly_payment: formula(
        'list_price * (1 - down_percent / 100) * rate / 1200 / (1 - pow(1 + rate / 1200, -360))',
        0,
      ),
    }),
    step('Virtual Tour Played', { seconds: around(110) }),
    step('Listing Viewed', { source: weighted({ search: 58, alert: 18, similar_homes: 16, shared_link: 8 }) }),
    step('Gallery Opened', { photos_seen: around(12, 0.5) }),
    step('Agent Contacted', { channel: weighted({ form: 66, phone: 22, chat: 12 }) }),
    step('Tour Requested'),
    step('Tour Completed', { interest: weighted({ not_for_me: 52, maybe: 31, keen: 17 }) }),
    step('Pre-Approval Started'),
    step('Documents Uploaded'),
    step('Pre-Approval Granted', { approved_amount: perUser([300_000, 375_000, 450_000, 550_000, 700_000]) }),
    step('Offer Submitted'),
    step('Offer Accepted', { commission: formula('offer_price * 0.025', 0), closes_on: daysAhead(28, 50) }),
  ],
  funnels: [
    {
      name: 'Lead',
      sequence: ['Listing Viewed', 'Gallery Opened', 'Agent Contacted'],
      weight: 42,
      conversionRate: 4,
      timeToConvert: 0.06,
      props: home,
    },
    {
      name: 'Tour',
      sequence: ['Tour Requested', 'Tour Completed'],
      weight: 2.2,
      conversionRate: 64,
      timeToConvert: 62,
      conditions: buyers,
      props: { tour_id: id('tour'), ...home },
    },
    {
      name: 'Pre-Approval',
      sequence: ['Pre-Approval Started', 'Documents Uploaded', 'Pre-Approval Granted'],
      weight: 1,
      conversionRate: 30,
      timeToConvert: 30,
      conditions: buyers,
      props: { application_id: id('app') },
    },
    {
      name: 'Offer',
      sequence: ['Offer Submitted', 'Offer Accepted'],
      weight: 0.4,
      conversionRate: 32,
      timeToConvert: 36,
      conditions: buyers,
      props: {
        offer_id: id('off'),
        ...home,
        percent_of_list: bell(99, 3, 88, 110),
        offer_price: formula('list_price * percent_of_list / 100', 0),
      },
    },
  ],
  stories: [
    {
      id: 'rate-cut',
      says: 'A cut in mortgage rates on day 45 brings 2.5 times as many pre-approvals for three weeks',
      when: { fromDay: 45, toDay: 66 },
      effect: { volume: { event: 'Pre-Approval Started', times: 2.5 } },
    },
    {
      id: 'pre-approved-buyers-shortlist',
      says: 'Once pre-approved, a buyer saves 2.5 times as many homes',
      who: { did: { event: 'Pre-Approval Granted' } },
      effect: { volume: { event: 'Home Saved', times: 2.5 } },
    },
    {
      id: 'browsers-rarely-call',
      says: 'People who only browse contact an agent about a quarter as many listings',
      who: { profile: { intent: 'browsing' } },
      effect: { conversion: { funnel: 'Lead', times: 0.25 } },
    },
    {
      id: 'agents-get-in-sooner',
      says: 'Buyers with an agent get their tour in half the time',
      who: { profile: { has_agent: true } },
      effect: { timeToConvert: { funnel: 'Tour', times: 0.5 } },
    },
    {
      id: 'first-buyers-do-the-sums',
      says: 'First-time buyers work out three times as many payments',
      who: { profile: { intent: 'first_home' } },
      effect: { volume: { event: 'Payment Calculated', times: 3 } },
    },
    {
      id: 'virtual-tours-launch',
      says: 'From day 30, 25% of galleries lead on to a virtual tour',
      when: { fromDay: 30 },
      effect: { inject: { after: 'Gallery Opened', event: 'Virtual Tour Played', share: 0.25, withinMinutes: 2 } },
    },
    {
      id: 'buyers-stop-looking',
      says: '80% of buyers leave once an offer is accepted',
      who: { did: { event: 'Offer Accepted' } },
      effect: { churn: { share: 0.8 } },
    },
  ],
});
