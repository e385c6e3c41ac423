// A bundle composed from ready-made parts: a tea shop with a members' club.
import { accounts } from '@eventloom/verticals/parts/accounts';
import { checkout } from '@eventloom/verticals/parts/checkout';
import { subscriptions } from '@eventloom/verticals/parts/subscriptions';
import support from '@eventloom/verticals/parts/support';

export default {
  // A part is a bundle as it is, and a function that makes one from options.
  extends: [
    accounts({ steps: ['Taste Quiz Completed'], conversionRate: 55 }),
    subscriptions({
      plans: [
        ['guest', 0, 60],
        ['taster', 12, 28],
        ['collector', 29, 12],
      ],
    }),
    checkout({
      products: [
        ['Sencha', 'green', 11],
        ['Assam', 'black', 8.5],
        ['Tieguanyin', 'oolong', 16],
        ['Glass Teapot', 'teaware', 34],
      ],
    }),
    support,
  ],
  name: 'tea-club',
  seed: 'tea-club',
  numUsers: 1000,
  avgEventsPerUserPerDay: 0.8,
  datasetStart: '2025-09-01',
  numDays: 91,
  events: [
    // Events and funnels merge by name, so this adds a property to the step that `accounts` declared.
    { event: 'Taste Quiz Completed', properties: { favourite: ['green', 'black', 'oolong'] } },
    { event: 'Brew Logged', weight: 20, properties: { minutes: [2, 3, 4, 5] } },
  ],
  funnels: [{ name: 'Purchase', conversionRate: 15 }],
  stories: [
    {
      id: 'cold-weather-brews',
      says: 'From November, people log twice as many brews',
      when: { from: '2025-11-01' },
      effect: { volume: { event: 'Brew Logged', times: 2 } },
    },
  ],
};
