// Stories in worlds that make them hard to measure. Each is verified with its stories, and without.
import { verify } from '@eventloom/verify';
import { expect, test } from 'vitest';
import { EU, expectConfirmed, expectSqlToAgree, PRO, SHOP, storyOf, written } from './datasets.js';

const MIDDLE = { fromDay: 14, toDay: 28 };
const visits = (who, when) => ({ id: 'visits', who, when, effect: { volume: { times: 2 } } });
const storiesOf = (ids, who, when) => ids.map((id) => storyOf(id, who, when));
const allFor = (who, when) => [
  ...storiesOf(['volume', 'property', 'conversion', 'timeToConvert', 'inject', 'attribution'], who, when),
  visits(who, when),
];
const renamed = (story) => ({ ...story, id: `${story.id} again` });
const [checkout] = SHOP.funnels;
const FUNNEL_STORIES = storiesOf(['conversion', 'timeToConvert'], PRO);

const WORLDS = {
  'everyone, always': { stories: allFor({}) },
  'everyone for a while, in growth': { macro: 'growth', stories: allFor({}, MIDDLE) },
  'everyone for a while, in decline': { macro: 'decline', stories: allFor({}, MIDDLE) },
  'everyone for a while, in waves': { macro: 'viral', soup: 'chaotic', numUsers: 3000, stories: allFor({}, MIDDLE) },
  'a cohort on a ramp': { macro: 'steady', numUsers: 2500, stories: allFor(PRO, { fromDay: 14, rampDays: 10 }) },
  'users of some ages': {
    percentUsersBornInDataset: 60,
    stories: allFor({}, { since: 'birth', fromDay: 1, toDay: 12 }),
  },
  'a cohort by behaviour': { stories: allFor({ did: { event: 'view', atLeast: 3, withinDays: 14 } }) },
  'a group': {
    groupKeys: [['company_id', 40]],
    groupProps: { company_id: { seats: [5, 500] } },
    stories: allFor({ group: { seats: { min: 100 } } }),
  },
  'personas that differ anyway': {
    personas: [
      { name: 'keen', weight: 1, eventMultiplier: 3, conversionModifier: 1.5, properties: { plan: 'pro' } },
      { name: 'casual', weight: 2, properties: { plan: 'free' } },
    ],
    stories: allFor(PRO),
  },
  'dirt and bots': {
    dataQuality: {
      nullRate: 0.3,
      duplicateRate: 0.1,
      lateArrivingRate: 0.2,
      timezoneConfusion: 0.1,
      emptyEvents: 0.1,
      botUsers: 5,
    },
    stories: [
      ...allFor(PRO),
      storyOf('churn', { share: 0.3 }, { fromDay: 21 }),
      { id: 'set', who: EU, effect: { property: { event: 'buy', name: 'amount', set: 20 } } },
    ].filter(({ id }) => id !== 'property'),
  },
  'rival stories and a world event': {
    worldEvents: [{ startDay: 18, duration: 4, volumeMultiplier: 3, conversionModifier: 0.5 }],
    funnels: [{ ...checkout, conversionRate: 20 }],
    stories: [...allFor(PRO, { fromDay: 14 }), ...allFor(EU, { toDay: 28 }).map(renamed)],
  },
  'churn in every form': {
    percentUsersBornInDataset: 40,
    numUsers: 2500,
    avgEventsPerUserPerDay: 0.7,
    stories: [
      storyOf('churn', PRO, { fromDay: 21, rampDays: 7 }),
      renamed(storyOf('churn', { ...EU, did: { event: 'review', atLeast: 2 } })),
      { ...storyOf('churn', { share: 0.3 }, { since: 'birth', fromDay: 3, toDay: 10 }), id: 'early' },
    ],
  },
  'anonymous newcomers and a first funnel': {
    hasAnonIds: true,
    percentUsersBornInDataset: 70,
    events: [
      ...SHOP.events,
      { event: 'land' },
      { event: 'sign up', isFirstEvent: true, isAuthEvent: true },
      { event: 'tour' },
    ],
    funnels: [
      {
        name: 'checkout',
        isFirstFunnel: true,
        sequence: ['land', 'sign up', 'tour'],
        conversionRate: 40,
        timeToConvert: 0.05,
      },
    ],
    stories: [...FUNNEL_STORIES, storyOf('volume', EU)],
  },
  'a funnel that goes on overnight': {
    numUsers: 2500,
    funnels: [{ ...checkout, timeToConvert: 1 }],
    stories: FUNNEL_STORIES,
  },
};

const keysOf = (world) => ({ numUsers: 1500, numDays: 42, avgEventsPerUserPerDay: 1, hasCampaigns: true, ...world });

test.each(Object.entries(WORLDS))('%s', async (name, world) => {
  const answers = await verify(await written(keysOf(world)));
  expectConfirmed(answers);
  await expectSqlToAgree(answers);
  const blurred = answers.stories.filter((answer) => 'expected' in answer && !answer.id.startsWith('attribution'));
  expect(blurred.map(({ id }) => id)).toEqual([]);
  const { stories } = await verify(await written(keysOf({ ...world, without: 'all' })));
  expect(stories.filter(({ verdict }) => verdict === 'confirmed')).toEqual([]);
});

test('leaving out one of two stories on the same outcome fails that one alone', async () => {
  const stories = [storyOf('volume', PRO), renamed(storyOf('volume', { profile: { plan: 'pro', region: 'eu' } }))];
  for (const { id } of stories) {
    const answers = await verify(await written({ stories, without: id }));
    expect(answers.stories.map(({ verdict }) => verdict)).toEqual(
      stories.map((story) => (story.id === id ? 'absent' : 'confirmed')),
    );
  }
});

test('a story on a funnel that shares its last step is held to what the files can show', async () => {
  const world = keysOf({
    funnels: [checkout, { sequence: ['search', 'buy'], timeToConvert: 0.05 }],
    stories: FUNNEL_STORIES,
  });
  const answers = await verify(await written(world));
  expectConfirmed(answers);
  const [conversion] = answers.stories;
  expect(conversion.expected).toBeLessThan(1.9);
  expect(conversion.method).toContain('"buy" also occurs outside the funnel');
  const { stories } = await verify(await written({ ...world, without: 'all' }));
  expect(stories.filter(({ verdict }) => verdict === 'confirmed')).toEqual([]);
});

test('a short story on a slow funnel is held to the part of it that falls inside its days', async () => {
  const when = { fromDay: 14, toDay: 18 };
  const stories = [{ id: 'buys', who: PRO, when, effect: { volume: { event: 'buy', times: 4 } } }];
  const answers = await verify(await written(keysOf({ funnels: [{ ...checkout, timeToConvert: 48 }], stories })));
  expectConfirmed(answers);
  expect(answers.stories[0].expected).toBeLessThan(3.5);
});

test('dirt changes no answer, against the rest or against a baseline', async () => {
  const keys = { numUsers: 100, stories: [storyOf('inject', {}), storyOf('property', PRO)] };
  const dataQuality = {
    nullRate: 0.3,
    duplicateRate: 0.2,
    lateArrivingRate: 0.2,
    emptyEvents: 0.2,
    botUsers: 2,
    botEventsPerUser: 50,
  };
  const figuresOf = async (more) =>
    (await verify(await written({ ...keys, ...more }))).stories.map(({ sql: _, ...figures }) => figures);
  expect(await figuresOf({ dataQuality })).toEqual(await figuresOf({}));
});

test('an interval treats the user as the unit', async () => {
  // With one amount for each user, their many purchases tell no more than one.
  const keys = {
    numUsers: 200,
    activitySkew: 0,
    avgEventsPerUserPerDay: 3,
    userProps: { ...SHOP.userProps, amount: [10, 50] },
    superProps: { amount: [10, 50] },
    events: [{ event: 'buy' }],
    funnels: [],
    stories: [storyOf('property', { share: 0.5 })],
  };
  const [{ interval, cohortSize }] = (await verify(await written(keys))).stories;
  const error = (20 / 30) * Math.sqrt(1 / cohortSize + 1 / (200 - cohortSize));
  const ratio = Math.log(interval[1] / interval[0]) / (4 * error);
  expect(ratio).toBeGreaterThan(0.65);
  expect(ratio).toBeLessThan(1.5);
});
