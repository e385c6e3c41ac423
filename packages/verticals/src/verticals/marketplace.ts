import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import { amount, around, between, by, evenEntry, formula, id, numbers, weighted } from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { mobileApp } from '../parts/mobile-app.js';
import { referrals } from '../parts/referrals.js';
import { reviews } from '../parts/reviews.js';
import { search } from '../parts/search.js';
import { support } from '../parts/support.js';

const category = weighted({ fashion: 38, home: 20, electronics: 16, collectibles: 14, sports: 12 });
const condition = weighted({ like_new: 30, good: 48, fair: 14, new_with_tags: 8 });
const price = by(
  'category',
  { fashion: around(28), electronics: around(140), collectibles: around(55, 0.9) },
  around(45),
);
const listings = {
  key: 'listing_id',
  entries: 30_000,
  attributes: { category, condition, price, photos: between(2, 9) },
};
const listing = evenEntry(listings, 'category', 'condition', 'price');
const sellers = { account_type: ['casual_seller', 'pro_seller'] };

export default vertical('marketplace', {
  extends: [
    accounts({
      arrival: 'Welcome Screen Viewed',
      steps: ['Phone Verified', 'Interests Chosen'],
      conversionRate: 50,
      timeToConvert: 0.1,
    }),
    mobileApp({ notifications: { price_drop: 40, new_message: 30, saved_search: 22, offer: 8 } }),
    search({
      queries: [
        'vintage denim',
        'road bike',
        'record player',
        'film camera',
        'desk lamp',
        'trading cards',
        'winter coat',
        'headphones',
      ],
      weight: 14,
    }),
    reviews({
      name: 'Seller Rated',
      praise: ['Posted the same day.', 'Exactly as pictured.', 'Carefully packed, and a friendly seller.'],
      complaints: [
        'It had marks that the photos did not show.',
        'Took two weeks to post.',
        'The seller never answered.',
      ],
    }),
    support({ topics: { shipping: 'shipping labels', payouts: 'payouts', listings: 'photo uploads' }, weight: 0.4 }),
    referrals({ reward: 5 }),
  ],
  datasetStart: '2026-02-02',
  numUsers: 4500,
  avgEventsPerUserPerDay: 0.9,
  avgEventsPerSession: 8,
  activitySkew: 1,
  singleCountry: 'US',
  macro: 'growth',
  soup: rhythm('lunchAndEvening', [128, 100, 94, 92, 92, 90, 112]),
  retentionCurve: { day1: 0.3, day7: 0.14, day30: 0.08 },
  personas: [
    { name: 'buyer', weight: 68, properties: { account_type: 'buyer' } },
    { name: 'casual seller', weight: 25, eventMultiplier: 1.3, properties: { account_type: 'casual_seller' } },
    { name: 'professional seller', weight: 7, eventMultiplier: 3, properties: { account_type: 'pro_seller' } },
  ],
  lookupTables: [listings],
  events: [
    step('Phone Verified'),
    step('Interests Chosen', { categories_chosen: between(1, 5) }),
    event('Listing Viewed', 44, {
      ...listing,
      source: weighted({ feed: 46, search: 38, seller_page: 10, favourites: 6 }),
    }),
    event('Listing Favourited', 8, listing),
    event('Seller Messaged', 4, {
      ...listing,
      subject: weighted({ condition: 35, shipping: 25, measurements: 22, bundle: 18 }),
    }),
    event('Search Saved', 1, { category }),
    event('Listing Reported', 0.3, {
      ...evenEntry(listings),
      reason: weighted({ counterfeit: 4, scam: 3, wrong_category: 3 }),
    }),
    step('Offer Made'),
    step('Offer Accepted'),
    step('Item Purchased', {
      buyer_fee: formula('0.7 + offer * 0.05'),
      shipping: [4.49, 6.99, 9.99],
      total: formula('offer + buyer_fee + shipping'),
    }),
    step('Listing Started'),
    step('Photos Added', { photos: between(2, 9) }),
    step('Listing Published', { condition, price }),
    step('Listing Promoted', { days: [3, 7], cost: by('days', { 3: 1.95, 7: 3.95 }) }),
    step('Payout Requested'),
    step('Payout Sent', { fee: by('speed', { instant: 1.5, standard: 0 }) }),
  ],
  funnels: [
    {
      name: 'Offer',
      sequence: ['Offer Made', 'Offer Accepted', 'Item Purchased'],
      weight: 5,
      conversionRate: 32,
      timeToConvert: 7,
      props: {
        offer_id: id('off'),
        ...listing,
        percent_off: numbers({ 5: 18, 10: 34, 15: 22, 20: 18, 30: 8 }),
        offer: formula('price * (100 - percent_off) / 100'),
      },
    },
    {
      name: 'Listing',
      sequence: ['Listing Started', 'Photos Added', 'Listing Published'],
      weight: 8,
      conversionRate: 46,
      timeToConvert: 0.15,
      conditions: sellers,
      props: { draft_id: id('dft'), category },
    },
    {
      name: 'Payout',
      sequence: ['Payout Requested', 'Payout Sent'],
      weight: 1.2,
      conversionRate: 97,
      timeToConvert: 30,
      conditions: sellers,
      props: {
        payout_id: id('pay'),
        amount: by('user.account_type', { pro_seller: amount(240) }, amount(55)),
        speed: weighted({ standard: 8, instant: 2 }),
      },
    },
  ],
  stories: [
    {
      id: 'professionals-finish-listings',
      says: 'Professional sellers publish 1.8 times as many of the listings they start',
      who: { profile: { account_type: 'pro_seller' } },
      effect: { conversion: { funnel: 'Listing', times: 1.8 } },
    },
    {
      id: 'autofill-speeds-up-listing',
      says: 'Filling in details from the photos halves the time to list, from day 45',
      when: { fromDay: 45 },
      effect: { timeToConvert: { funnel: 'Listing', times: 0.5 } },
    },
    {
      id: 'saved-searches-lead-to-offers',
      says: 'Once someone has saved a search, they make twice as many offers',
      who: { did: { event: 'Search Saved' } },
      effect: { volume: { event: 'Offer Made', times: 2 } },
    },
    {
      id: 'push-closes-deals-sooner',
      says: 'With push notifications on, an offer becomes a purchase in half the time',
      who: { profile: { push_enabled: true } },
      effect: { timeToConvert: { funnel: 'Offer', times: 0.5 } },
    },
    {
      id: 'scam-wave',
      says: 'A wave of scams brings six times as many reports from day 58 to day 66',
      when: { fromDay: 58, toDay: 66 },
      effect: { volume: { event: 'Listing Reported', times: 6 } },
    },
    {
      id: 'professionals-promote',
      says: 'Professional sellers pay to promote 30% of the listings they publish',
      who: { profile: { account_type: 'pro_seller' } },
      effect: { inject: { after: 'Listing Published', event: 'Listing Promoted', share: 0.3 } },
    },
    {
      id: 'fee-rise-loses-casual-sellers',
      says: 'After a rise in fees on day 50, 35% of casual sellers leave within two weeks',
      who: { profile: { account_type: 'casual_seller' } },
      when: { fromDay: 50, rampDays: 14 },
      effect: { churn: { share: 0.35 } },
    },
  ],
});
