/** The smallest scenario that shows a property, a funnel and a story. The README opens with it. */
export const STARTER = {
  seed: 'demo',
  datasetStart: '2026-01-01',
  numDays: 90,
  numUsers: 3000,
  numEvents: 200_000,
  userProps: { plan: ['free', 'free', 'pro'] },
  events: [
    { event: 'browse', weight: 5 },
    { event: 'add to cart', weight: 2 },
    { event: 'buy', properties: { amount: { $logNormal: [40, 25, 2] } } },
  ],
  funnels: [{ name: 'checkout', sequence: ['add to cart', 'buy'], conversionRate: 30 }],
  stories: [
    {
      id: 'pro-buys-more',
      says: 'Pro users convert twice as often in February',
      who: { profile: { plan: 'pro' } },
      when: { fromDay: 31, toDay: 59 },
      effect: { conversion: { funnel: 'checkout', times: 2 } },
    },
  ],
};
