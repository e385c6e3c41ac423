import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import { around, between, by, daysAhead, entry, formula, id, numbers, table, weighted } from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { paidAcquisition } from '../parts/paid-acquisition.js';
import { reviews } from '../parts/reviews.js';
import { support } from '../parts/support.js';
import { website } from '../parts/website.js';

const destinations = table(
  'destination',
  ['destination', 'destination_country', 'typical_fare', 'typical_night'],
  [
    ['Orlando', 'US', 240, 150],
    ['Cancun', 'MX', 410, 210],
    ['Las Vegas', 'US', 260, 135],
    ['London', 'GB', 720, 230],
    ['Paris', 'FR', 760, 240],
    ['Honolulu', 'US', 620, 310],
    ['Rome', 'IT', 820, 190],
    ['Tokyo', 'JP', 1180, 170],
    ['Lisbon', 'PT', 690, 145],
    ['Reykjavik', 'IS', 560, 220],
  ],
);

const destination = entry('destination', 'destination_country');
const travellers = by('user.traveller_type', { business: 1, couple: 2, family: [3, 4, 4, 5], solo: 1 });
const fare = by('cabin', {
  economy: formula('typical_fare * price_index', 0),
  business: formula('3.2 * typical_fare * price_index', 0),
});
const nightlyRate = formula('typical_night * price_index * stars / 3.5', 0);
const priceIndex = between(0.75, 1.4, 2);

export default vertical('travel', {
  extends: [
    accounts({ steps: ['Home Airport Set'], conversionRate: 48, timeToConvert: 0.1 }),
    website({ pages: { '/': 34, '/flights': 22, '/hotels': 18, '/deals': 14, '/trips': 12 } }),
    reviews({
      name: 'Stay Reviewed',
      subject: destination,
      praise: [
        'Spotless room in a great location.',
        'The staff could not have been kinder.',
        'Quiet, with a very good breakfast.',
      ],
      complaints: ['The room was nothing like the photos.', 'Noisy all night.', 'There were extra fees at check-out.'],
    }),
    support({
      topics: { changes: 'flight changes', refunds: 'refund requests', baggage: 'baggage options' },
      weight: 1,
    }),
    paidAcquisition({
      campaigns: [
        ['cheap_flights', 'Google', 420, 1.6],
        ['hotel_deals', 'Bing', 110, 1.3],
        ['summer_ideas', 'Instagram', 140, 1.1],
      ],
    }),
  ],
  datasetStart: '2026-04-06',
  numUsers: 9000,
  avgEventsPerUserPerDay: 0.5,
  avgEventsPerSession: 8,
  activitySkew: 0.9,
  singleCountry: 'US',
  macro: 'growth',
  soup: rhythm('lunchAndEvening', [116, 114, 112, 102, 94, 80, 82]),
  retentionCurve: { day1: 0.22, day7: 0.08, day30: 0.03 },
  userProps: {
    traveller_type: weighted({ couple: 34, family: 26, solo: 22, business: 18 }),
    loyalty_tier: weighted({ member: 70, silver: 21, gold: 9 }),
  },
  scdProps: {
    loyalty_tier: {
      frequency: 'month',
      timing: 'fixed',
      max: 2,
      transitions: [
        ['member', 'silver', 3],
        ['silver', 'gold', 1],
      ],
    },
  },
  lookupTables: [destinations],
  events: [
    step('Home Airport Set'),
    event('Destination Explored', 14, destination),
    event('Filter Applied', 12, { filter: weighted({ price: 34, nonstop: 26, free_cancellation: 22, rating: 18 }) }),
    event('Price Alert Created', 2.5, destination),
    event('Itinerary Viewed', 6, { days_to_departure: around(12, 1) }),
    event('Booking Changed', 0.8, {
      change: weighted({ dates: 58, seat: 26, name: 16 }),
      fee: by('change', { dates: [0, 75, 150], seat: [0, 25], name: 50 }),
    }),
    event('Booking Cancelled', 0.5, {
      reason: weighted({ plans_changed: 60, found_cheaper: 24, illness: 16 }),
      refund_percent: [0, 50, 100, 100],
    }),
    step('Insurance Added', {
      cover: weighted({ basic: 7, full: 3 }),
      price_per_traveller: by('cover', { basic: 24, full: 59 }),
    }),
    step('Flights Searched', { results: around(70, 0.4), latency_ms: around(2100, 0.35) }),
    step('Flight Selected', { fare }),
    step('Travellers Entered'),
    step('Flight Booked', { booking_id: id('flt'), fare, total: formula('fare * travellers') }),
    step('Hotels Searched'),
    step('Hotel Viewed', { nightly_rate: nightlyRate }),
    step('Hotel Booked', {
      booking_id: id('htl'),
      nightly_rate: nightlyRate,
      total: formula('nightly_rate * nights'),
      commission: formula('total * 0.15'),
    }),
  ],
  funnels: [
    {
      name: 'Flight',
      sequence: ['Flights Searched', 'Flight Selected', 'Travellers Entered', 'Flight Booked'],
      weight: 26,
      conversionRate: 5,
      timeToConvert: 0.35,
      props: {
        search_id: id('srch'),
        ...entry('destination', 'destination_country', 'typical_fare'),
        departs_on: daysAhead(7, 120),
        travellers,
        cabin: by(
          'user.traveller_type',
          { business: weighted({ economy: 7, business: 3 }) },
          weighted({ economy: 24, business: 1 }),
        ),
        price_index: priceIndex,
      },
    },
    {
      name: 'Hotel',
      sequence: ['Hotels Searched', 'Hotel Viewed', 'Hotel Booked'],
      weight: 18,
      conversionRate: 7,
      timeToConvert: 0.15,
      props: {
        search_id: id('srch'),
        ...entry('destination', 'destination_country', 'typical_night'),
        check_in: daysAhead(3, 100),
        nights: by('user.traveller_type', { business: [1, 2, 2, 3] }, [2, 3, 4, 5, 7]),
        travellers,
        stars: numbers({ 2: 10, 3: 42, 4: 38, 5: 10 }),
        price_index: priceIndex,
      },
    },
  ],
  stories: [
    {
      id: 'business-travellers-book',
      says: 'Business travellers book 2.5 times as many of the flights they search for',
      who: { profile: { traveller_type: 'business' } },
      effect: { conversion: { funnel: 'Flight', times: 2.5 } },
    },
    {
      id: 'families-deliberate',
      says: 'Families take three times as long to book a hotel',
      who: { profile: { traveller_type: 'family' } },
      effect: { timeToConvert: { funnel: 'Hotel', times: 3 } },
    },
    {
      id: 'controllers-strike',
      says: 'A strike from day 52 to day 55 brings six times as many changes to bookings',
      when: { fromDay: 52, toDay: 56 },
      effect: { volume: { event: 'Booking Changed', times: 6 } },
    },
    {
      id: 'strike-swamps-support',
      says: 'In the ten days from the strike, only half as many tickets get resolved',
      when: { fromDay: 52, toDay: 62 },
      effect: { conversion: { funnel: 'Support', times: 0.5 } },
    },
    {
      id: 'strike-sells-insurance',
      says: 'Insurance, first offered after the strike, is added to 35% of flights',
      when: { fromDay: 56 },
      effect: { inject: { after: 'Flight Booked', event: 'Insurance Added', share: 0.35, withinMinutes: 2 } },
    },
    {
      id: 'member-rates',
      says: 'Silver and gold members book twice as many of the hotels they search for',
      who: { profile: { loyalty_tier: ['silver', 'gold'] } },
      effect: { conversion: { funnel: 'Hotel', times: 2 } },
    },
    {
      id: 'couples-come-from-instagram',
      says: "Instagram's share of campaign touches is 1.8 times as high among couples",
      who: { profile: { traveller_type: 'couple' } },
      effect: { attribution: { source: 'instagram', times: 1.8 } },
    },
  ],
});
