import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import { by, chance, copy, entry, id, weighted } from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { checkout } from '../parts/checkout.js';
import { paidAcquisition } from '../parts/paid-acquisition.js';
import { reviews } from '../parts/reviews.js';
import { search } from '../parts/search.js';
import { support } from '../parts/support.js';
import { website } from '../parts/website.js';

const product = entry('product_id', 'product_name', 'category', 'price');

export default vertical('ecommerce', {
  extends: [
    accounts({ steps: ['Preferences Saved'], conversionRate: 52, timeToConvert: 0.1 }),
    website({ pages: { '/': 30, '/new': 14, '/sale': 16, '/cart': 12, '/gift-guide': 7, '/account/orders': 6 } }),
    search({
      queries: ['sweater', 'boots', 'gifts', 'candle', 'jeans', 'rain jacket', 'blanket', 'socks', 'backpack'],
      weight: 9,
    }),
    checkout({
      products: [
        ['Merino Crew Sweater', 'clothing', 78],
        ['Cedar Candle', 'home', 26],
        ['Organic Cotton Tee', 'clothing', 28],
        ['Leather Chelsea Boots', 'shoes', 165],
        ['Wool Socks, 3 Pairs', 'accessories', 22],
        ['Straight-Leg Jeans', 'clothing', 88],
        ['Canvas Sneakers', 'shoes', 64],
        ['Knitted Throw Blanket', 'home', 95],
        ['Packable Rain Jacket', 'clothing', 120],
        ['Roll-Top Backpack', 'accessories', 110],
        ['Stoneware Mug Set', 'home', 38],
        ['Ribbed Beanie', 'accessories', 24],
        ['Felt Slippers', 'shoes', 46],
        ['Linen Duvet Cover', 'home', 180],
        ['Flannel Overshirt', 'clothing', 72],
        ['Leather Card Wallet', 'accessories', 42],
      ],
      conversionRate: 5,
    }),
    reviews({
      name: 'Product Reviewed',
      weight: 0.4,
      subject: product,
      praise: [
        'Looks just like the photos.',
        'Well made, and it arrived early.',
        'Bought it as a gift and ordered another for myself.',
        'Lovely quality for the price.',
      ],
      complaints: [
        'The colour is nothing like the photos.',
        'It arrived damaged.',
        'Feels cheap for the price.',
        'Smaller than the description says.',
      ],
    }),
    support({ topics: { delivery: 'order tracking', returns: 'return labels', payment: 'saved cards' }, weight: 0.4 }),
    paidAcquisition({
      campaigns: [
        ['shopping_feed', 'Google', 240, 0.8],
        ['cart_retargeting', 'Facebook', 150, 0.9],
        ['gift_guide', 'Pinterest', 60, 0.6],
        ['creator_hauls', 'TikTok', 70, 0.5],
      ],
    }),
  ],
  datasetStart: '2025-09-22',
  numUsers: 8000,
  avgEventsPerUserPerDay: 0.55,
  avgEventsPerSession: 8,
  singleCountry: 'US',
  macro: 'steady',
  soup: rhythm('lunchAndEvening', [112, 106, 100, 98, 96, 88, 94]),
  retentionCurve: { day1: 0.16, day7: 0.07, day30: 0.04 },
  userProps: { loyalty_tier: weighted({ none: 62, silver: 26, gold: 12 }), is_newsletter_subscriber: chance(44) },
  scdProps: {
    loyalty_tier: {
      frequency: 'month',
      timing: 'fixed',
      max: 3,
      transitions: [
        ['none', 'silver', 5],
        ['silver', 'gold', 2],
        ['gold', 'silver', 1],
      ],
    },
  },
  events: [
    step('Preferences Saved', {
      interests: {
        $distinct: [
          ['clothing', 'shoes', 'home', 'accessories'],
          [1, 3],
        ],
      },
    }),
    event('Product List Viewed', 20, {
      category: weighted({ clothing: 42, home: 24, shoes: 18, accessories: 16 }),
      sort: weighted({ featured: 68, price_low: 17, newest: 10, rating: 5 }),
    }),
    event('Product Added to Wishlist', 2.5, product),
    event('Promotion Clicked', 3, {
      promotion: weighted({ new_arrivals: 5, welcome_offer: 3, gift_guide: 2 }),
      slot: weighted({ hero: 6, banner: 3, popup: 1 }),
    }),
    event('Order Tracked', 2, {
      status: weighted({ preparing: 22, in_transit: 56, out_for_delivery: 14, delayed: 8 }),
    }),
    step('Bundle Offer Viewed', { discount_percent: [10, 15] }),
    step('Return Requested'),
    step('Refund Issued', { refund: copy('price') }),
  ],
  funnels: [
    {
      name: 'Return',
      sequence: ['Return Requested', 'Refund Issued'],
      weight: 0.35,
      conversionRate: 86,
      timeToConvert: 130,
      props: {
        return_id: id('rma'),
        ...product,
        reason: by(
          'category',
          {
            clothing: weighted({ wrong_size: 6, changed_mind: 3, damaged: 1 }),
            shoes: weighted({ wrong_size: 7, changed_mind: 3 }),
          },
          weighted({ changed_mind: 6, damaged: 4 }),
        ),
      },
    },
  ],
  worldEvents: [
    {
      name: 'Black Friday',
      type: 'sale',
      startDay: 67,
      duration: 4,
      volumeMultiplier: 2.6,
      aftermath: { duration: 4, volumeMultiplier: 0.85 },
    },
  ],
  stories: [
    {
      id: 'black-friday-converts',
      says: 'From Black Friday to Cyber Monday, a product view is twice as likely to end in an order',
      when: { from: '2025-11-28', to: '2025-12-02' },
      effect: { conversion: { funnel: 'Purchase', times: 2 } },
    },
    {
      id: 'members-check-out-faster',
      says: 'Loyalty members, whose details are saved, go from product to order in 40% of the time',
      who: { profile: { loyalty_tier: ['silver', 'gold'] } },
      effect: { timeToConvert: { funnel: 'Purchase', times: 0.4 } },
    },
    {
      id: 'subscribers-click-promotions',
      says: 'Newsletter subscribers click 2.5 times as many promotions',
      who: { profile: { is_newsletter_subscriber: true } },
      effect: { volume: { event: 'Promotion Clicked', times: 2.5 } },
    },
    {
      id: 'serial-returners',
      says: 'A hidden 8% of customers return six times as much',
      who: { share: 0.08 },
      effect: { volume: { event: 'Return Requested', times: 6 } },
    },
    {
      id: 'bundle-offer-launch',
      says: 'From day 30, a bundle offer follows 35% of additions to the cart',
      when: { fromDay: 30 },
      effect: { inject: { after: 'Product Added', event: 'Bundle Offer Viewed', share: 0.35, withinMinutes: 0.3 } },
    },
    {
      id: 'gift-guides-take-off',
      says: "Pinterest's share of campaign touches doubles in the gift season",
      when: { from: '2025-11-15' },
      effect: { attribution: { source: 'pinterest', times: 2 } },
    },
    {
      id: 'heavy-images-slow-the-site',
      says: 'Uncompressed images make pages load 2.2 times as slowly for a week in October',
      when: { fromDay: 21, toDay: 28 },
      effect: { property: { event: 'Page Viewed', name: 'load_ms', times: 2.2 } },
    },
  ],
});
