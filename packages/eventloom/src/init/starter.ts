/** A small scenario with a property, a funnel and a story. The README opens with it. */
export const STARTER = {
  seed: 'demo',
  datasetStart: '2026-01-01',
  numDays: 90,
  numUsers: 3000,
  numEvents: 200_000,
  userProps: { plan: ['free', 'free', 'pro'] },
  events: [
    { event: 'edit note', weight: 8, properties: { words: { $logNormal: [120, 80, 0] } } },
    { event: 'share note', weight: 2 },
    { event: 'browse templates' },
    { event: 'use template' },
  ],
  funnels: [{ sequence: ['browse templates', 'use template'], conversionRate: 30 }],
  stories: [
    {
      id: 'pro-shares-more',
      says: 'Pro users share notes twice as often in February',
      who: { profile: { plan: 'pro' } },
      when: { fromDay: 31, toDay: 59 },
      effect: { volume: { event: 'share note', times: 2 } },
    },
  ],
};
