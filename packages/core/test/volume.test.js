import { definePlugin, generate, prepare } from '@eventloom/core';
import { describe, expect, test } from 'vitest';
import {
  countInDays,
  DAY,
  dayOf,
  expectNear,
  expectShare,
  failureOf,
  groupsOf,
  mean,
  named,
  settled,
  share,
  START,
  sum,
  timeOf,
} from '../../../test/measure.js';

// Events come in sessions of six, so a count of n has a relative error near sqrt(8 / n). Tolerances are four of those.
const tolerance = (...counts) => 4 * Math.sqrt(sum(counts.map((count) => 8 / count)));
const expectRatio = (count, other, target) => expectNear(count / other, target, tolerance(count, other));
const eventsOf = async (keys) => (await generate(settled(keys))).eventData;
const scaling = (scale) => [
  definePlugin({
    name: 'scale',
    apiVersion: 1,
    apply: ({ hooks }) => hooks.plan.tap('scale', (plan) => plan.scale(scale)),
  }),
];
const WEEK_TWO = { fromMs: START + 7 * DAY, toMs: START + 14 * DAY };

describe('volume', () => {
  test.each([0.15, 1, 5])('%s events a user a day, with an event for every user', async (rate) => {
    const rows = await eventsOf({ numUsers: 1000, avgEventsPerUserPerDay: rate });
    expectNear(rows.length, 28_000 * rate, tolerance(rows.length) + 0.02);
    expect(groupsOf(rows, 'user_id')).toHaveLength(1000);
  });

  test.each([
    { macro: 'viral' },
    { macro: 'decline' },
    { macro: 'growth', retentionCurve: { day1: 0.4, day7: 0.2 } },
    { avgActiveDaysPerUser: 5 },
    {
      soup: 'spiky',
      events: [{ event: 'open', isSessionStartEvent: true }, { event: 'join', isFirstEvent: true }, { event: 'a' }],
    },
  ])('numEvents holds with %j', async (keys) => {
    const rows = await eventsOf({
      numUsers: 1500,
      numEvents: 60_000,
      avgEventsPerUserPerDay: undefined,
      percentUsersBornInDataset: undefined,
      ...keys,
    });
    expectNear(rows.length, 60_000, tolerance(60_000));
  });

  test('weights hold, 0 included', async () => {
    const rows = await eventsOf({
      events: [
        { event: 'a', weight: 0.5 },
        { event: 'b', weight: 1.5 },
        { event: 'c', weight: 0 },
      ],
    });
    expectShare(rows, (row) => row.event === 'a', 0.25);
    expect(named(rows, 'c')).toEqual([]);
  });

  test.each([
    [0, 0.1, 0.17],
    [undefined, 0.38, 0.5],
    [2, 0.6, 0.85],
  ])('activitySkew %s gives the top tenth its share', async (activitySkew, low, high) => {
    const counts = groupsOf(await eventsOf({ activitySkew, avgEventsPerUserPerDay: 4 }), 'user_id')
      .map((rows) => rows.length)
      .sort((a, b) => b - a);
    expect(sum(counts.slice(0, 50)) / sum(counts)).toSatisfy((top) => top > low && top < high);
  });

  test.each([
    [{ numEvents: 5 }, /avgEventsPerUserPerDay wins over numEvents/],
    [{ avgEventsPerUserPerDay: 0.001 }, /too low .* Expect about 500 events/],
    [{ macro: 'viral' }, /percentUsersBornInDataset wins over macro "viral"/],
    [{ avgActiveDaysPerUser: 40 }, /The window wins/],
    [
      { avgActiveDaysPerUser: 4, retentionCurve: { day1: 0.5 }, percentUsersBornInDataset: 50 },
      /retentionCurve wins over avgActiveDaysPerUser/,
    ],
    [{ engagementDecay: { halfLife: 5 }, retentionCurve: { day1: 0.5 } }, /retentionCurve wins over engagementDecay/],
    [{ events: [{ event: 'a', isFirstEvent: true }] }, /No event can occur/],
    [{ events: [{ event: 'a' }, { event: 'b', isStrictEvent: true }] }, /"b"\) is strict and in no funnel/],
    [{ events: [] }, /three plain ones/],
  ])('%j says what wins', async (keys, note) =>
    expect((await generate(settled({ keepRows: false, ...keys }))).warnings.join('\n')).toMatch(note),
  );
});

describe('strictEventCount', () => {
  const strict = (numEvents, keys) =>
    generate(settled({ numUsers: 200, numEvents, strictEventCount: true, hasSessionIds: true, ...keys }));
  const tapping = (tap) => [
    definePlugin({ name: 'a', apiVersion: 1, apply: ({ hooks }) => hooks.timeline.tap('a', tap) }),
  ];

  test.each([50, 200, 201, 777, 9001])('gives exactly %s rows, and all users', async (numEvents) => {
    const { eventData, userCount } = await strict(numEvents);
    expect([eventData.length, userCount, groupsOf(eventData, 'user_id').length]).toEqual([
      numEvents,
      200,
      Math.min(200, numEvents),
    ]);
  });

  test('counts what hooks drop', async () => {
    const { eventData } = await strict(5000, {
      plugins: tapping((user) => void (user.events = named(user.events, 'post'))),
    });
    expect(named(eventData, 'post')).toHaveLength(5000);
  });

  test('holds under a hook that is not repeatable, and says so', async () => {
    let calls = 0;
    const { eventData, warnings } = await strict(5000, {
      plugins: tapping((user) => void user.events.splice(1, Math.floor(calls++ / 200))),
    });
    expect([new Set(eventData.map((row) => row.insert_id)).size, warnings.join()]).toEqual([
      5000,
      expect.stringMatching(/not repeatable/),
    ]);
  });

  test('is refused when the scenario cannot give so many', async () => {
    expect((await failureOf(strict(5000, { events: [{ event: 'a', isFirstEvent: true }] }))).message).toMatch(
      /strictEventCount: .* not 5000/,
    );
  });
});

describe('macro', () => {
  const quarter = { numUsers: 3000, numDays: 91, avgEventsPerUserPerDay: 0.5, percentUsersBornInDataset: undefined };

  test.each([
    ['flat', 1],
    ['steady', 1.15],
    ['growth', 1.6],
    ['viral', 3],
    ['decline', 0.6],
    ['growth', 1.6, { retentionCurve: { day1: 0.4, day7: 0.2, day30: 0.1 } }],
  ])('%s has the trend %s', async (macro, trend, keys) => {
    const rows = await eventsOf({ ...quarter, macro, ...keys });
    expectRatio(countInDays(rows, 77, 91), countInDays(rows, 0, 14), trend);
  });

  const birthsOf = async (keys) =>
    (await generate(settled({ numUsers: 2000, avgEventsPerUserPerDay: 0.1, ...keys }))).userProfilesData.map(
      (profile) => (Date.parse(profile.created) - START) / DAY,
    );

  test('explicit births are never clamped, on the preset or beside it', async () => {
    expectShare(await birthsOf({ macro: 'decline', percentUsersBornInDataset: 90 }), (day) => day >= 0, 0.9);
    expectShare(
      await birthsOf({ macro: { preset: 'viral', percentUsersBornInDataset: 3 }, percentUsersBornInDataset: null }),
      (day) => day >= 0,
      0.03,
    );
  });

  test.each([
    [-0.5, 0.269],
    [0, 0.5],
    [0.5, 0.731],
  ])('bornRecentBias %s puts %s of births in the second half', async (bornRecentBias, late) => {
    expectShare(await birthsOf({ percentUsersBornInDataset: 100, bornRecentBias }), (day) => day >= 14, late);
  });

  test('earlier users are spread over a year, or pinned to the last day', async () => {
    expectNear(mean(await birthsOf({})) * -1, 182.5, 0.03);
    expect(Math.min(...(await birthsOf({ preExistingSpread: 'pinned' })))).toBeGreaterThan(-1.001);
  });
});

describe('soup', () => {
  const busy = { numUsers: 2000, avgEventsPerUserPerDay: 2, activitySkew: 0 };
  const dailyOf = (rows, days) => rows.reduce((counts, row) => (counts[dayOf(row)]++, counts), Array(days).fill(0));

  test('weekday and hour weights hold', async () => {
    const soup = {
      dayOfWeekWeights: [3, 1, 1, 1, 1, 1, 1],
      hourOfDayWeights: [...Array(12).fill(1), ...Array(12).fill(4)],
    };
    const times = (await eventsOf({ ...busy, soup })).map((row) => new Date(row.time));
    const count = (test) => times.filter(test).length;
    expectRatio(
      count((time) => time.getUTCDay() === 0),
      count((time) => time.getUTCDay() === 3),
      3,
    );
    expectRatio(
      count((time) => time.getUTCHours() >= 12),
      count((time) => time.getUTCHours() < 12),
      4,
    );
  });

  test.each([
    'global',
    { dayOfWeekWeights: null, hourOfDayWeights: null },
    { preset: 'global', peaks: 28, deviation: 9 },
  ])('%j is level, with no ramp at the start and no pile at the end', async (soup) => {
    for (const count of dailyOf(await eventsOf({ ...busy, soup }), 28)) expectNear(count, 4000, tolerance(4000));
  });

  test.each([
    ['growth', 0.05],
    ['churny', 0.05],
    ['steady', 0.025],
    ['global', 1 / 6],
  ])('%s has %s of its events between 1 and 5 at night', async (soup, night) => {
    const rows = await eventsOf({ soup });
    expectNear(
      share(rows, (row) => /T0[1-4]/.test(row.time)),
      night,
      0.4,
    );
  });

  test.each([
    ['spiky', 4],
    ['seasonal', 4],
  ])('%s has %s waves in 60 days', async (preset, waves) => {
    const daily = dailyOf(
      await eventsOf({ ...busy, numUsers: 1000, numDays: 60, soup: { preset, dayOfWeekWeights: null } }),
      60,
    );
    const strength = (cycles) =>
      Math.hypot(
        ...[Math.cos, Math.sin].map((part) =>
          sum(daily.map((count, day) => count * part((2 * Math.PI * cycles * day) / 60))),
        ),
      );
    expect([2, 3, 4, 5, 6, 7, 8].sort((a, b) => strength(b) - strength(a))[0]).toBe(waves);
  });

  test('chaotic has waves of unlike heights', async () => {
    const daily = dailyOf(
      await eventsOf({ ...busy, numUsers: 500, numDays: 120, soup: { preset: 'chaotic', dayOfWeekWeights: null } }),
      120,
    );
    const waves = [0, 1, 2, 3, 4, 5].map((wave) => daily.slice(20 * wave, 20 * wave + 20));
    expect(waves.every((days) => Math.max(...days) > 3 * Math.min(...days))).toBe(true);
    expect(Math.max(...waves.map(sum)) / Math.min(...waves.map(sum))).toBeGreaterThan(1.5);
  });

  test('deviation tightens a wave, and mean moves it', async () => {
    const daysOf = async (keys) =>
      (await eventsOf({ soup: { preset: 'global', peaks: 1, deviation: 10, ...keys } })).map(
        (row) => (timeOf(row) - START) / DAY,
      );
    const days = await daysOf({ mean: 1 });
    const centre = mean(days);
    expectNear(centre, 16.8, 0.02);
    expectNear(Math.sqrt(mean(days.map((day) => (day - centre) ** 2))), 2.8, 0.07);
  });
});

describe('a scale', () => {
  const ids = (rows) => new Set(rows.map((row) => JSON.stringify(row)));

  test.each([3, 0.2])('of %s on visits measures true', async (factor) => {
    const rows = await eventsOf({ numUsers: 2000, plugins: scaling({ ...WEEK_TWO, factor }) });
    expectRatio(countInDays(rows, 7, 14), countInDays(rows, 14, 28) / 2, factor);
  });

  test.each([2.5, 0.4])('of %s on one event leaves the other as it was', async (factor) => {
    const [before, after] = [
      await eventsOf({ numUsers: 1000 }),
      await eventsOf({ numUsers: 1000, plugins: scaling({ ...WEEK_TWO, factor, events: ['post'] }) }),
    ];
    const posts = (rows) => countInDays(named(rows, 'post'), 7, 14);
    expectNear(posts(after) / posts(before), factor, 4 * Math.sqrt(1 / posts(after)));
    const kept = ids(after);
    expect(named(before, 'read').every((row) => kept.has(JSON.stringify(row)))).toBe(true);
  });

  test('upwards only adds rows, and only in its week', async () => {
    const [before, after] = [await eventsOf(), await eventsOf({ plugins: scaling({ ...WEEK_TWO, factor: 2 }) })];
    const old = ids(before);
    const added = after.filter((row) => !old.has(JSON.stringify(row)));
    expect(after.length - added.length).toBe(before.length);
    expect(added.every((row) => timeOf(row) >= WEEK_TWO.fromMs && timeOf(row) < WEEK_TWO.toMs + DAY / 24)).toBe(true);
  });

  test('can ramp', async () => {
    const rows = await eventsOf({
      numUsers: 2000,
      soup: 'global',
      plugins: scaling({ fromMs: START, toMs: START + 28 * DAY, factor: 0, endFactor: 2 }),
    });
    expectRatio(countInDays(rows, 14, 28), countInDays(rows, 0, 14), 3);
  });
});

test('the description of the model names what acts on top of its figures', async () => {
  const thinner = { name: 'thinner', apiVersion: 1, apply: (run) => run.hooks.timeline.tap('thinner', () => {}) };
  const modelOf = async (keys) => (await prepare(settled(keys))).run.descriptions.get('model');
  expect(await modelOf()).toMatchObject({ hasDecay: false, hasChurnEvents: false, tappedBy: [] });
  const events = [{ event: 'quit', isChurnEvent: true }];
  expect(
    await modelOf({ plugins: [thinner], events, engagementDecay: { model: 'linear', halfLife: 9 } }),
  ).toMatchObject({
    hasDecay: true,
    hasChurnEvents: true,
    tappedBy: ['thinner'],
  });
});
