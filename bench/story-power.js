// How often `verify` confirms a story that is in the data, and one that is not. It exits with 1 if a story is confirmed
// for under 95% of the seeds with it, or for over 5% without it.
// Usage: node bench/story-power.js [seeds]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { verify } from '@eventloom/verify';
import eventloom from 'eventloom';

const seedCount = Number(process.argv[2] ?? 40);
const pro = { profile: { plan: 'pro' } };
const eu = { profile: { region: 'eu' } };
const story = (id, who, when, effect) => ({ id, who, when, effect });

const SHOP = {
  numUsers: 1500,
  avgEventsPerUserPerDay: 1,
  datasetStart: '2026-01-05',
  numDays: 42,
  macro: 'growth',
  userProps: { plan: ['free', 'pro'], region: ['eu', 'us'] },
  events: [
    { event: 'view', weight: 5, properties: { theme: ['light', 'dark'] } },
    { event: 'search', weight: 3 },
    { event: 'share' },
    { event: 'review' },
    { event: 'cart', weight: 3 },
    { event: 'buy', properties: { amount: [10, 20, 35, 80] } },
  ],
  funnels: [{ name: 'checkout', sequence: ['cart', 'buy'], conversionRate: 30, timeToConvert: 0.25 }],
};

/** The stories of each list share one dataset. The first has every effect, the second the other comparisons. */
const WORLDS = [
  {
    hasCampaigns: true,
    stories: [
      story('volume', pro, { fromDay: 14, toDay: 35 }, { volume: { event: 'share', times: 2 } }),
      story('property', eu, {}, { property: { event: 'buy', name: 'amount', times: 1.5 } }),
      story('conversion', pro, {}, { conversion: { funnel: 'checkout', times: 1.5 } }),
      story('timeToConvert', eu, {}, { timeToConvert: { funnel: 'checkout', times: 0.5 } }),
      story('churn', { share: 0.3 }, { fromDay: 21 }, { churn: { share: 0.4 } }),
      story('inject', eu, {}, { inject: { after: 'search', event: 'review', share: 0.3 } }),
      story('attribution', pro, {}, { attribution: { source: 'google', times: 1.5 } }),
    ],
  },
  {
    stories: [
      story('volume of visits, everyone', {}, { fromDay: 14, toDay: 28 }, { volume: { times: 1.5 } }),
      story('property set, hidden share', { share: 0.2 }, {}, { property: { name: 'theme', set: 'dark' } }),
      story(
        'volume, by behaviour',
        { did: { event: 'search', atLeast: 3 } },
        {},
        { volume: { event: 'share', times: 2 } },
      ),
      story(
        'conversion, by age',
        {},
        { since: 'birth', toDay: 10 },
        { conversion: { funnel: 'checkout', times: 1.5 } },
      ),
      story('property, always', {}, {}, { property: { event: 'buy', name: 'amount', times: 1.2 } }),
    ],
  },
];

async function answersOf(world, seed, without) {
  const folder = mkdtempSync(join(tmpdir(), 'eventloom-power-'));
  try {
    await eventloom({ ...SHOP, ...world, seed, without, writeToDisk: folder, keepRows: false, verbose: false });
    const { stories, checks } = await verify(folder);
    for (const { name, detail } of checks.filter(({ status }) => status === 'failed')) {
      console.error(`Seed ${seed} fails the check of ${name}: ${detail}`);
      process.exitCode = 1;
    }
    return stories;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

const countOf = (answers, test) => answers.filter(test).length;
const isConfirmed = ({ verdict }) => verdict === 'confirmed';
const isCovered = ({ declared, interval }) => interval?.[0] <= declared && declared <= interval?.[1];

console.log('| Story | Declared | Mean observed | Interval holds it | Confirmed with it | Confirmed without it |');
console.log('| --- | --- | --- | --- | --- | --- |');
for (const world of WORLDS) {
  const [planted, leftOut] = [[], []];
  for (let seed = 1; seed <= seedCount; seed++) {
    planted.push(...(await answersOf(world, seed, [])));
    leftOut.push(...(await answersOf(world, seed, 'all')));
  }
  for (const { id } of world.stories) {
    const [own, nulls] = [planted, leftOut].map((answers) => answers.filter((answer) => answer.id === id));
    const mean = own.reduce((sum, { observed }) => sum + observed, 0) / seedCount;
    const counts = [countOf(own, isCovered), countOf(own, isConfirmed), countOf(nulls, isConfirmed)];
    const cells = [id, own[0].declared, mean.toFixed(2), ...counts.map((count) => `${count} of ${seedCount}`)];
    console.log(`| ${cells.join(' | ')} |`);
    if (counts[1] < 0.95 * seedCount || counts[2] > 0.05 * seedCount) process.exitCode = 1;
  }
}
