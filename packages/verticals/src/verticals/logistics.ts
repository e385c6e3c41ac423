import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import {
  amount,
  around,
  between,
  by,
  chance,
  daysAhead,
  entry,
  formula,
  id,
  perUser,
  table,
  weighted,
} from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { support } from '../parts/support.js';
import { website } from '../parts/website.js';
import { workspaces } from '../parts/workspaces.js';

const lanes = table(
  'lane_id',
  ['origin', 'destination', 'miles'],
  [
    ['Los Angeles', 'Phoenix', 370],
    ['Dallas', 'Houston', 240],
    ['Chicago', 'Atlanta', 720],
    ['Newark', 'Boston', 225],
    ['Atlanta', 'Miami', 660],
    ['Chicago', 'Dallas', 930],
    ['Seattle', 'Portland', 175],
    ['Memphis', 'Columbus', 590],
    ['Denver', 'Salt Lake City', 520],
    ['Savannah', 'Charlotte', 250],
  ],
);

const lane = entry('lane_id', 'origin', 'destination');

const load = {
  ...entry('lane_id', 'origin', 'destination', 'miles'),
  equipment: weighted({ dry_van: 64, refrigerated: 23, flatbed: 13 }),
  pallets: between(4, 26),
  rate_per_mile: by('equipment', {
    dry_van: between(2, 2.7, 2),
    refrigerated: between(2.5, 3.3, 2),
    flatbed: between(2.6, 3.4, 2),
  }),
  fuel_surcharge: formula('miles * 0.42'),
  total: formula('miles * rate_per_mile + fuel_surcharge'),
};

export default vertical('logistics', {
  extends: [
    accounts({
      steps: ['Facility Added', 'Credit Approved'],
      conversionRate: 46,
      timeToConvert: 5,
      methods: { email: 68, sso: 32 },
    }),
    website({
      pages: { '/shipments': 46, '/dashboard': 24, '/quotes': 14, '/invoices': 10, '/reports': 6 },
      hasPhones: false,
    }),
    workspaces({
      key: 'shipper_id',
      count: 500,
      industries: { manufacturing: 30, food: 26, retail: 24, building_materials: 12, chemicals: 8 },
    }),
    support({
      topics: { tracking: 'tracking updates', documents: 'delivery receipts', billing: 'invoices' },
      weight: 1,
    }),
  ],
  datasetStart: '2026-01-05',
  numUsers: 4000,
  avgEventsPerUserPerDay: 0.8,
  avgEventsPerSession: 6,
  activitySkew: 0.8,
  singleCountry: 'US',
  macro: { preset: 'flat', percentUsersBornInDataset: 20 },
  soup: rhythm('depot', [10, 108, 106, 102, 102, 96, 22]),
  retentionCurve: { day1: 0.46, day7: 0.34, day30: 0.28 },
  groupProps: {
    shipper_id: { pricing: by('segment', { enterprise: 'contract', mid_market: ['contract', 'spot'], small: 'spot' }) },
  },
  lookupTables: [lanes],
  events: [
    step('Facility Added', { docks: around(6) }),
    step('Credit Approved', { credit_limit: [25_000, 50_000, 50_000, 100_000] }),
    event('Shipment Tracked', 28, {
      ...lane,
      status: weighted({ on_time: 82, at_risk: 11, late: 7 }),
      minutes_since_ping: around(14),
    }),
    event('Dock Appointment Set', 7, { ...lane, stop: ['pickup', 'delivery'], appointment_on: daysAhead(1, 5) }),
    event('Document Downloaded', 7, {
      document: weighted({ bill_of_lading: 48, proof_of_delivery: 38, rate_confirmation: 14 }),
    }),
    event('Exception Raised', 2.2, {
      ...lane,
      exception: weighted({ late_pickup: 36, detention: 28, road_delay: 24, breakdown: 12 }),
      delay_hours: amount(3.5),
    }),
    event('Carrier Messaged', 4, { recipient: weighted({ dispatcher: 7, driver: 3 }) }),
    event('Damage Claim Filed', 0.25, { ...lane, claimed: around(1900, 0.9) }),
    step('Quote Requested'),
    step('Quote Accepted'),
    step('Shipment Dispatched'),
    step('Shipment Picked Up', { dwell_minutes: around(75, 0.5) }),
    step('Shipment Delivered', { is_on_time: chance(91) }),
    step('Invoice Opened'),
    step('Invoice Paid', { method: perUser(weighted({ ach: 72, check: 18, card: 10 })) }),
  ],
  funnels: [
    {
      name: 'Quote',
      sequence: ['Quote Requested', 'Quote Accepted'],
      weight: 20,
      conversionRate: 28,
      timeToConvert: 0.4,
      props: { quote_id: id('qte'), ...load },
    },
    {
      name: 'Shipment',
      sequence: ['Shipment Dispatched', 'Shipment Picked Up', 'Shipment Delivered'],
      weight: 7.5,
      conversionRate: 97,
      timeToConvert: 30,
      props: { shipment_id: id('shp'), ...load },
    },
    {
      name: 'Invoice',
      sequence: ['Invoice Opened', 'Invoice Paid'],
      weight: 5,
      conversionRate: 90,
      timeToConvert: 48,
      props: { invoice_id: id('inv'), amount: amount(1900, 0.6) },
    },
  ],
  stories: [
    {
      id: 'ice-storm-delays',
      says: 'Shipments dispatched in the ice storm of days 21 to 27 take twice as long',
      when: { fromDay: 21, toDay: 28 },
      effect: { timeToConvert: { funnel: 'Shipment', times: 2 } },
    },
    {
      id: 'ice-storm-exceptions',
      says: 'The storm brings four times as many exceptions',
      when: { fromDay: 21, toDay: 28 },
      effect: { volume: { event: 'Exception Raised', times: 4 } },
    },
    {
      id: 'contracts-win-quotes',
      says: 'Shippers on contract pricing accept 1.9 times as many quotes',
      who: { group: { pricing: 'contract' } },
      effect: { conversion: { funnel: 'Quote', times: 1.9 } },
    },
    {
      id: 'large-shippers-pay-late',
      says: 'Mid-market and enterprise shippers take 1.8 times as long to pay an invoice',
      who: { group: { segment: ['mid_market', 'enterprise'] } },
      effect: { timeToConvert: { funnel: 'Invoice', times: 1.8 } },
    },
    {
      id: 'food-docks-are-slow',
      says: "Trucks wait 1.7 times as long at food shippers' docks",
      who: { group: { industry: 'food' } },
      effect: { property: { event: 'Shipment Picked Up', name: 'dwell_minutes', times: 1.7 } },
    },
    {
      id: 'exceptions-start-conversations',
      says: 'Half of all exceptions are followed by a message to the carrier',
      effect: { inject: { after: 'Exception Raised', event: 'Carrier Messaged', share: 0.5, withinMinutes: 10 } },
    },
    {
      id: 'live-tracking',
      says: 'As trucks get trackers over three weeks from day 45, positions become 70% fresher',
      when: { fromDay: 45, rampDays: 21 },
      effect: { property: { event: 'Shipment Tracked', name: 'minutes_since_ping', times: 0.3 } },
    },
  ],
});
