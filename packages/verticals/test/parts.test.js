import { generate } from '@eventloom/core';
import { accounts } from '@eventloom/verticals/parts/accounts';
import { cancellation } from '@eventloom/verticals/parts/cancellation';
import { checkout } from '@eventloom/verticals/parts/checkout';
import { mobileApp } from '@eventloom/verticals/parts/mobile-app';
import { paidAcquisition } from '@eventloom/verticals/parts/paid-acquisition';
import { referrals } from '@eventloom/verticals/parts/referrals';
import { reviews } from '@eventloom/verticals/parts/reviews';
import { search } from '@eventloom/verticals/parts/search';
import { subscriptions } from '@eventloom/verticals/parts/subscriptions';
import { support } from '@eventloom/verticals/parts/support';
import { surveys } from '@eventloom/verticals/parts/surveys';
import { website } from '@eventloom/verticals/parts/website';
import { workspaces } from '@eventloom/verticals/parts/workspaces';
import { describe, expect, test } from 'vitest';
import { parts, allPlugins } from './bundles.js';

const SMALL = { seed: 'parts', numUsers: 220, numEvents: 2200, datasetStart: '2026-01-05', numDays: 60 };
const OWN_EVENT = { events: [{ event: 'other' }] };

async function run(bundles, keys) {
  const result = await generate({ extends: [bundles].flat(), plugins: allPlugins(), ...SMALL, ...keys });
  const rowsOf = (name) => result.eventData.filter(({ event }) => event === name);
  const valuesOf = (name, column) => [...new Set(rowsOf(name).map((row) => row[column]))].sort();
  return { ...result, rowsOf, valuesOf };
}

test.each(parts)('$name runs alone, and gives every event that it declares', async ({ bundle, flat }) => {
  const { eventData, warnings } = await run(bundle, flat.events ? {} : OWN_EVENT);
  expect(warnings).toEqual([]);
  const declared = (flat.events ?? []).map(({ event }) => event);
  expect([...new Set(eventData.map(({ event }) => event))]).toEqual(expect.arrayContaining(declared));
});

test('all parts compose, and none takes over the events or funnels of another', async () => {
  const { warnings, validatedConfig } = await run(parts.map(({ bundle }) => bundle));
  expect(warnings).toEqual([]);
  for (const key of ['events', 'funnels'])
    expect(validatedConfig[key]).toHaveLength(parts.flatMap(({ flat }) => flat[key] ?? []).length);
});

describe('options', () => {
  test.each([
    ['methods', accounts({ methods: { passkey: 1 } }), 'Logged In', 'method', 'passkey'],
    ['notifications', mobileApp({ notifications: { tip: 1 } }), 'Notification Opened', 'notification_type', 'tip'],
    ['pages', website({ pages: { '/a': 1 } }), 'Page Viewed', 'path', '/a'],
    ['queries', search({ queries: ['tea'] }), 'Search Result Clicked', 'query', 'tea'],
    ['triggers', subscriptions({ triggers: { export: 1 } }), 'Trial Started', 'trigger', 'export'],
    ['reasons', cancellation({ reasons: { moved: 1 } }), 'Subscription Cancelled', 'reason', 'moved'],
    ['subject', reviews({ name: 'Rated', subject: { shop: 'north' } }), 'Rated', 'shop', 'north'],
    ['reward', referrals({ reward: 3 }), 'Referral Rewarded', 'reward', 3],
  ])('%s gives the values of a column', async (_, bundle, event, column, value) => {
    expect((await run(bundle)).valuesOf(event, column)).toEqual([value]);
  });

  test.each([
    [search, 'Search Performed'],
    [checkout, 'Product Viewed'],
    [subscriptions, 'Paywall Viewed'],
    [reviews, 'Review Submitted'],
    [support, 'Ticket Opened'],
  ])('a weight of 0 turns off part %#', async (part, event) => {
    const { rowsOf } = await run(part({ weight: 0 }), OWN_EVENT);
    expect(rowsOf(event)).toEqual([]);
  });

  test('accounts takes newcomers through the given steps, at the given rate and speed', async () => {
    const options = { arrival: 'Arrived', steps: ['Done'], conversionRate: 100, timeToConvert: 0.001 };
    const { rowsOf } = await run(accounts(options));
    const [arrived, done] = [rowsOf('Arrived'), rowsOf('Done')];
    expect(arrived.length).toBeGreaterThan(15);
    expect(done).toHaveLength(arrived.length);
    // By default it takes 12 minutes.
    done.forEach(({ time }, index) => expect(Date.parse(time) - Date.parse(arrived[index].time)).toBeLessThan(60_000));
  });

  test('a website may have no phones', async () => {
    expect((await run(website())).valuesOf('Page Viewed', 'os')).toContain('Android');
    expect((await run(website({ hasPhones: false }))).valuesOf('Page Viewed', 'os')).not.toContain('Android');
  });

  test("an order's sums follow from its product's price", async () => {
    const products = [
      ['Tea', 'drinks', 4.5],
      ['Pot', 'ware', 30],
    ];
    const { rowsOf } = await run(checkout({ products, conversionRate: 100 }));
    const orders = rowsOf('Order Completed');
    expect(orders.length / rowsOf('Product Viewed').length).toBeGreaterThan(0.95);
    for (const { product_name, category, price, quantity, subtotal, discount, shipping, tax, total } of orders) {
      expect(products).toContainEqual([product_name, category, price]);
      expect(subtotal).toBeCloseTo(price * quantity, 2);
      expect(total).toBeCloseTo(subtotal - discount + shipping + tax, 2);
    }
  });

  test('only users of a free plan see the paywall, which offers a paid plan at its price', async () => {
    const plans = [
      ['basic', 0, 1],
      ['gold', 7, 1],
    ];
    const { valuesOf } = await run(subscriptions({ plans }));
    const columns = ['plan', 'offered_plan', 'monthly_price'];
    expect(columns.map((column) => valuesOf('Paywall Viewed', column))).toEqual([['basic'], ['gold'], [7]]);
    expect(subscriptions({ plans: [['silver', 3, 1], plans[1]] })).not.toHaveProperty('funnels');
    expect((await run(subscriptions({ plans: [plans[1]] }), OWN_EVENT)).warnings).toEqual([]);
  });

  test('workspaces has the given key, number and industries', async () => {
    const { tables } = await run(workspaces({ key: 'team', count: 5, industries: { mining: 1 } }));
    expect(tables['team-GROUPS'].rows.map(({ industry }) => industry)).toEqual(Array(5).fill('mining'));
  });

  test('a comment agrees with its rating, and braces in it stay text', async () => {
    const { eventData } = await run(reviews({ praise: ['Good {x}.'], complaints: ['Bad.'] }));
    const openings = (...ratings) =>
      new Set(eventData.flatMap(({ rating, comment }) => (ratings.includes(rating) && comment?.split('.')[0]) || []));
    expect([openings(1, 2), openings(4, 5)]).toEqual([new Set(['Bad']), new Set(['Good {x}'])]);
  });

  test("a ticket writes about its topic's feature, and a survey's comment about the given ones", async () => {
    const { rowsOf } = await run([support({ topics: { a: 'zither', b: 'quokka' } }), surveys({ features: ['yurt'] })]);
    const names = ({ topic, message }, wanted) => topic === wanted && /zither/i.test(message);
    expect(rowsOf('Ticket Opened').some((row) => names(row, 'a'))).toBe(true);
    expect(rowsOf('Ticket Opened').some((row) => names(row, 'b'))).toBe(false);
    expect(rowsOf('Survey Answered').some(({ comment }) => /yurt/i.test(comment))).toBe(true);
  });

  test('a campaign spends its daily budget at its cost a click', async () => {
    const { adSpendData } = await run(paidAcquisition({ campaigns: [['spring', 'Bing', 100, 2]] }));
    const sum = (column) => adSpendData.reduce((total, row) => total + row[column], 0);
    expect(adSpendData[0]).toMatchObject({ utm_campaign: 'spring', utm_source: 'bing', utm_medium: 'cpc' });
    expect(sum('cost')).toBeCloseTo(100 * SMALL.numDays, 0);
    expect(sum('cost') / sum('clicks')).toBeCloseTo(2, 0);
  });

  test('an undefined option is left out', () => {
    expect(search({ weight: undefined })).toEqual(search());
  });

  test.each([
    [() => checkout({ prodcts: [] }), /checkout\(\)\.prodcts.*Did you mean "products"/s],
    [() => checkout({ products: [] }), /checkout\(\)\.products.*empty/s],
    [() => checkout({ products: [['Tea', 4]] }), /checkout\(\)\.products\[0\].*Logo T-Shirt/s],
    [() => subscriptions({ plans: ['free', 'pro'] }), /plans\[0\].*plans\[1\]/s],
    [() => search({ queries: [7] }), /search\(\)\.queries\[0\]/],
    [() => accounts({ steps: 'Done' }), /accounts\(\)\.steps.*Give a list/s],
    [() => support(null), /support\(\).*Give an object/s],
    [() => workspaces({ count: 2.5 }), /workspaces\(\)\.count.*whole number/s],
  ])('mistake %# is refused with its place', (make, message) => {
    expect(make).toThrow(
      expect.objectContaining({ code: 'SCENARIO_INVALID', message: expect.stringMatching(message) }),
    );
  });
});
