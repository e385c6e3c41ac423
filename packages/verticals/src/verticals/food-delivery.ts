import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import { around, bell, between, by, chance, entry, formula, id, numbers, weighted } from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { mobileApp } from '../parts/mobile-app.js';
import { referrals } from '../parts/referrals.js';
import { reviews } from '../parts/reviews.js';
import { search } from '../parts/search.js';
import { subscriptions } from '../parts/subscriptions.js';
import { support } from '../parts/support.js';

const restaurants = {
  key: 'restaurant_id',
  entries: 400,
  attributes: {
    cuisine: weighted({ pizza: 19, burgers: 17, chinese: 14, mexican: 14, indian: 11, sushi: 10, thai: 8, salads: 7 }),
    restaurant_rating: bell(4.4, 0.25, 3.3, 5, 1),
    mean_item_price: by('cuisine', { sushi: between(14, 22, 1), pizza: between(12, 19, 1) }, between(8, 16, 1)),
  },
};

const restaurant = entry('restaurant_id', 'cuisine', 'restaurant_rating');
const items = numbers({ 1: 22, 2: 38, 3: 22, 4: 12, 6: 6 });

export default vertical('food-delivery', {
  extends: [
    accounts({
      arrival: 'Welcome Screen Viewed',
      steps: ['Address Saved', 'Payment Added'],
      conversionRate: 56,
      timeToConvert: 0.1,
    }),
    mobileApp({ notifications: { order_update: 56, promotion: 32, reorder: 12 } }),
    search({ queries: ['pizza', 'burger', 'sushi', 'tacos', 'wings', 'pad thai', 'vegan', 'ice cream'], weight: 9 }),
    subscriptions({
      plans: [
        ['pay_per_order', 0, 72],
        ['pass', 9.99, 28],
      ],
      triggers: { delivery_fee: 7, home_banner: 3 },
      weight: 2,
    }),
    reviews({
      name: 'Order Rated',
      weight: 1.3,
      subject: entry('restaurant_id', 'cuisine'),
      praise: [
        'Still hot when it arrived.',
        'Generous portions.',
        'Early, and everything was right.',
        'Fresh and well packed.',
      ],
      complaints: [
        'The food was cold.',
        'An item was missing.',
        'It came far later than promised.',
        'It had leaked in the bag.',
      ],
    }),
    support({
      topics: { orders: 'order tracking', refunds: 'refund requests', promotions: 'promo codes' },
      weight: 0.5,
    }),
    referrals({ reward: 15 }),
  ],
  datasetStart: '2026-01-05',
  numUsers: 5500,
  avgEventsPerUserPerDay: 0.7,
  avgEventsPerSession: 6,
  activitySkew: 0.9,
  singleCountry: 'US',
  macro: { preset: 'steady', percentUsersBornInDataset: 28 },
  soup: rhythm('mealtimes', [118, 78, 80, 86, 94, 128, 130]),
  retentionCurve: { day1: 0.16, day7: 0.12, day30: 0.08 },
  userProps: { area: weighted({ city_centre: 46, suburb: 42, outskirts: 12 }) },
  lookupTables: [restaurants],
  events: [
    step('Address Saved', { label: weighted({ home: 84, work: 16 }) }),
    step('Payment Added', { method: weighted({ card: 58, wallet: 42 }) }),
    event('Restaurants Browsed', 24, {
      filter: weighted({ none: 52, offers: 20, under_30_minutes: 16, top_rated: 12 }),
      quoted_minutes: around(30, 0.25),
    }),
    event('Restaurant Favourited', 1.5, restaurant),
    event('Promotion Claimed', 3, { promotion: weighted({ free_delivery: 48, percent_off: 34, two_for_one: 18 }) }),
    step('Order Tracked', { map_seconds: around(35) }),
    step('Menu Viewed'),
    step('Item Added', { has_options: chance(44) }),
    step('Cart Viewed'),
    step('Order Placed'),
    step('Order Picked Up', {
      vehicle: by('user.area', { city_centre: weighted({ bicycle: 5, scooter: 3, car: 2 }) }, 'car'),
    }),
    step('Order Delivered', {
      tip_percent: numbers({ 0: 14, 10: 24, 15: 34, 20: 28 }),
      tip: formula('subtotal * tip_percent / 100'),
    }),
    step('Order Cancelled', {
      cancelled_by: weighted({ customer: 44, restaurant: 36, courier: 20 }),
    }),
  ],
  funnels: [
    {
      name: 'Basket',
      sequence: ['Menu Viewed', 'Item Added', 'Cart Viewed'],
      weight: 28,
      conversionRate: 24,
      timeToConvert: 0.08,
      props: restaurant,
    },
    {
      name: 'Delivery',
      sequence: ['Order Placed', 'Order Picked Up', 'Order Delivered'],
      weight: 5,
      conversionRate: 96,
      timeToConvert: 0.48,
      exclusionEvents: ['Order Cancelled'],
      props: {
        order_id: id('ord'),
        ...entry('restaurant_id', 'cuisine', 'mean_item_price'),
        items,
        subtotal: formula('items * mean_item_price'),
        delivery_fee: by('user.area', { city_centre: [0.99, 1.99], suburb: [2.99, 3.99], outskirts: 5.99 }),
        service_fee: formula('subtotal * 0.12'),
        total: formula('subtotal + delivery_fee + service_fee'),
      },
    },
  ],
  worldEvents: [{ name: 'Snowstorm', type: 'weather', startDay: 24, duration: 4, volumeMultiplier: 1.6 }],
  stories: [
    {
      id: 'snow-slows-couriers',
      says: 'Deliveries take twice as long in the snowstorm of days 24 to 27',
      when: { fromDay: 24, toDay: 28 },
      effect: { timeToConvert: { funnel: 'Delivery', times: 2 } },
    },
    {
      id: 'snow-cancels-orders',
      says: 'In the snowstorm, 25% fewer orders are delivered',
      when: { fromDay: 24, toDay: 28 },
      effect: { conversion: { funnel: 'Delivery', times: 0.75 } },
    },
    {
      id: 'pass-holders-order-more',
      says: 'Holders of the pass place 1.7 times as many orders',
      who: { profile: { plan: 'pass' } },
      effect: { volume: { event: 'Order Placed', times: 1.7 } },
    },
    {
      id: 'outskirts-wait-longer',
      says: 'People in the outskirts are quoted 1.6 times as many minutes',
      who: { profile: { area: 'outskirts' } },
      effect: { property: { event: 'Restaurants Browsed', name: 'quoted_minutes', times: 1.6 } },
    },
    {
      id: 'cancellations-lose-customers',
      says: '35% of customers never come back after a cancelled order',
      who: { did: { event: 'Order Cancelled' } },
      effect: { churn: { share: 0.35 } },
    },
    {
      id: 'people-watch-the-map',
      says: '60% of pick-ups are followed by a look at the map',
      effect: { inject: { after: 'Order Picked Up', event: 'Order Tracked', share: 0.6, withinMinutes: 3 } },
    },
    {
      id: 'newcomers-hunt-for-deals',
      says: 'Customers claim three times as many promotions in their first two weeks',
      when: { since: 'birth', toDay: 14 },
      effect: { volume: { event: 'Promotion Claimed', times: 3 } },
    },
  ],
});
