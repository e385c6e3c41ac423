import { definePlugin, generate, Stage } from '@eventloom/core';
import dayjs from 'dayjs';
import { describe, expect, test } from 'vitest';
import {
  countInDays,
  DAY,
  dayOf,
  expectNear,
  expectShare,
  groupsOf,
  HOUR,
  mean,
  named,
  settled,
  share,
  START,
  timeOf,
} from '../../../test/measure.js';

const eventsOf = async (keys) => (await generate(settled(keys))).eventData;
const activeDaysOf = (rows) => groupsOf(rows, 'user_id').map((own) => new Set(own.map(dayOf)));
const obeysTimeout = (rows, minutes) =>
  groupsOf(rows, 'user_id').every((own) =>
    own
      .slice(1)
      .every((row, i) => timeOf(row) - timeOf(own[i]) > minutes * 60_000 === (row.session_id !== own[i].session_id)),
  );

describe('repeatability', () => {
  test("a seed fixes every cell, whatever the host's time zone", async ({ onTestFinished }) => {
    const keys = {
      seed: 0,
      numUsers: 50,
      datasetStart: '2026-03-01 00:00',
      macro: 'growth',
      percentUsersBornInDataset: 50,
    };
    const [first, zone] = [await eventsOf(keys), process.env.TZ];
    onTestFinished(() => void (zone === undefined ? delete process.env.TZ : (process.env.TZ = zone)));
    process.env.TZ = 'America/St_Johns';
    expect(await eventsOf(keys)).toEqual(first);
    expect(await eventsOf({ ...keys, seed: 1 })).not.toEqual(first);
  });

  test('more users, another property and session ids leave every cell as it was', async () => {
    const before = await eventsOf({ numUsers: 50 });
    const after = await eventsOf({
      numUsers: 80,
      hasSessionIds: true,
      avgDevicePerUser: 2,
      superProps: { extra: [1, 2] },
      userProps: { plan: ['a', 'b'] },
    });
    expect(after.slice(0, before.length)).toMatchObject(before);
  });

  test('userSeed keeps the user ids under any seed', async () => {
    const idsOf = async (keys) =>
      (await generate(settled({ numUsers: 20, ...keys }))).userProfilesData.map((profile) => profile.distinct_id);
    expect(await idsOf({ seed: 1, userSeed: 0 })).toEqual(await idsOf({ seed: 2, userSeed: 0 }));
    expect(await idsOf({ seed: 1 })).not.toEqual(await idsOf({ seed: 2 }));
  });
});

describe('sessions', () => {
  test.each([
    [undefined, 6, 30],
    [2, 2, 30],
    [15, 15, 2],
  ])(
    'avgEventsPerSession %s gives %s, at a timeout of %s minutes',
    async (avgEventsPerSession, wanted, sessionTimeout) => {
      const rows = await eventsOf({ hasSessionIds: true, avgEventsPerSession, sessionTimeout, numUsers: 1000 });
      expectNear(rows.length / groupsOf(rows, 'session_id').length, wanted, 0.1);
      expect(obeysTimeout(rows, sessionTimeout)).toBe(true);
    },
  );

  test('a session start event opens each session, and occurs nowhere else', async () => {
    const events = [
      { event: 'open', isSessionStartEvent: true },
      { event: 'join', isFirstEvent: true },
      { event: 'read' },
    ];
    const rows = await eventsOf({ hasSessionIds: true, events, percentUsersBornInDataset: 50 });
    expect(
      groupsOf(rows, 'session_id').every(
        (own) => own[0].event === 'open' && named(own, 'open').length === 1 && own.length > 1,
      ),
    ).toBe(true);
    expect(obeysTimeout(rows, 30)).toBe(true);
  });
});

describe('retention and active days', () => {
  const newcomers = { numUsers: 3000, numDays: 42, avgEventsPerUserPerDay: 0.7, percentUsersBornInDataset: 100 };
  const expectRetention = (rows, age, wanted) => {
    const users = activeDaysOf(rows).map((days) => ({ days, first: Math.min(...days) }));
    expectShare(
      users.filter(({ first }) => first + age < 42),
      ({ days, first }) => days.has(first + age),
      wanted,
    );
  };

  test.each([
    // Day 4 lies ln(5/2) / ln(8/2) of the way on a logarithmic curve, and half of it on a linear one.
    [{}, 0.6 - 0.4 * 0.661],
    [{ type: 'linear' }, 0.4],
  ])('a curve with %j holds at its points and between them', async (keys, dayFour) => {
    const rows = await eventsOf({
      ...newcomers,
      macro: 'growth',
      retentionCurve: { day1: 0.6, day7: 0.2, day21: 0.1, ...keys },
    });
    for (const [age, wanted] of [
      [1, 0.6],
      [4, dayFour],
      [7, 0.2],
      [21, 0.1],
    ])
      expectRetention(rows, age, wanted);
  });

  test.each([{}, { engagementDecay: { halfLife: 7 } }, { percentUsersBornInDataset: 40 }])(
    'avgActiveDaysPerUser holds with %j',
    async (keys) => {
      const rows = await eventsOf({ numUsers: 1500, avgActiveDaysPerUser: 5, ...keys });
      expectNear(mean(activeDaysOf(rows).map((days) => days.size)), 5, 0.05);
    },
  );
});

describe('engagementDecay', () => {
  const level = { numUsers: 2000, activitySkew: 0, soup: 'global', avgEventsPerUserPerDay: 2 };

  test.each([
    // The mean of each curve over days 14 to 21, with a half-life of 7 days.
    [{ model: 'exponential', halfLife: 7 }, 0.18],
    [{ model: 'step', halfLife: 7 }, 0.25],
    [{ model: 'linear', halfLife: 14, floor: 0 }, 0.375],
    [{ halfLife: 1, floor: 0.5 }, 0.5],
    [{ halfLife: 1, floor: 0.2, reactivationChance: 0.5, reactivationMultiplier: 3 }, 0.4],
    [{ model: 'none', halfLife: 1 }, 1],
  ])('%j leaves %s in the third week', async (engagementDecay, left) => {
    expectNear(
      countInDays(await eventsOf({ ...level, engagementDecay }), 14, 21) / 28_000,
      left,
      4 * Math.sqrt(8 / (28_000 * left)),
    );
  });
});

describe('a churn event', () => {
  const churning = (returnLikelihood) =>
    eventsOf({
      numUsers: 1500,
      activitySkew: 0,
      avgEventsPerUserPerDay: 4,
      events: [
        { event: 'read', weight: 40 },
        { event: 'quit', isChurnEvent: true, returnLikelihood },
      ],
    });

  test("is its user's last", async () => {
    const users = groupsOf(await churning(0), 'user_id').filter((own) => named(own, 'quit').length > 0);
    expect([
      users.length > 1000,
      users.every((own) => own.findIndex((row) => row.event === 'quit') === own.length - 1),
    ]).toEqual([true, true]);
  });

  test('is followed by a return at its likelihood, after a day or more', async () => {
    const firsts = groupsOf(await churning(0.3), 'user_id')
      .map((own) => own.slice(own.findIndex((row) => row.event === 'quit')))
      .filter(([row]) => row.event === 'quit' && dayOf(row) < 10);
    expectShare(firsts, (rest) => rest.length > 1, 0.3);
    expect(firsts.every(([quit, next]) => !next || timeOf(next) - timeOf(quit) > DAY)).toBe(true);
  });
});

describe('identity', () => {
  test('first events come once, at birth, and nothing comes before', async () => {
    const events = [{ event: 'install', isFirstEvent: true }, { event: 'join', isFirstEvent: true }, { event: 'read' }];
    const { eventData, userProfilesData } = await generate(settled({ events, percentUsersBornInDataset: 50 }));
    const born = new Map(userProfilesData.map((profile) => [profile.distinct_id, profile.created]));
    for (const own of groupsOf(eventData, 'user_id')) {
      const created = born.get(own[0].user_id);
      const isNew = Date.parse(created) >= START;
      expect(own.filter((row) => row.event !== 'read').map((row) => row.event)).toEqual(
        isNew ? ['install', 'join'] : [],
      );
      expect(own[0].time === created).toBe(isNew);
    }
  });

  test.each([
    [{ hasAnonIds: true }, 1],
    [{ avgDevicePerUser: 2.5 }, 2.5],
  ])('%j gives %s devices a user, and one a session', async (keys, devices) => {
    const rows = await eventsOf({ hasSessionIds: true, avgEventsPerUserPerDay: 4, activitySkew: 0, ...keys });
    expectNear(groupsOf(rows, 'device_id').length / 500, devices, 0.09);
    expect(groupsOf(rows, 'session_id').every((own) => groupsOf(own, 'device_id').length === 1)).toBe(true);
  });

  test('a newcomer is anonymous, on one device, until they authenticate', async () => {
    const events = [
      { event: 'read', weight: 15 },
      { event: 'log in', isAuthEvent: true },
    ];
    const { eventData, userProfilesData } = await generate(
      settled({ events, avgDevicePerUser: 3, percentUsersBornInDataset: 100 }),
    );
    const strangers = groupsOf(eventData, 'device_id').filter((own) => !own[0].user_id);
    for (const own of strangers) {
      const stitch = own.findIndex((row) => row.event === 'log in');
      expect(own.map((row) => 'user_id' in row)).toEqual(own.map((_, i) => stitch >= 0 && i >= stitch));
    }
    const never = strangers.filter((own) => !own.at(-1).user_id).length;
    expect([never > 50, userProfilesData.filter((profile) => profile._drop).length]).toEqual([true, never]);
  });
});

describe('after hooks', () => {
  const edited = (edit, keys) => {
    const apply = ({ hooks, model }) => {
      hooks.prepare.tap('a', () =>
        model.addSessionColumns({
          columns: [{ name: 'room' }],
          values: ({ random }) => ({ room: random.fork('room').integer(1, 1e9) }),
        }),
      );
      hooks.timeline.tap({ name: 'a', stage: Stage.Custom }, (user) => void (user.events = edit(user.events)));
    };
    return eventsOf({
      numUsers: 60,
      hasSessionIds: true,
      avgDevicePerUser: 3,
      plugins: [definePlugin({ name: 'a', apiVersion: 1, apply })],
      ...keys,
    });
  };
  const later = (row, ms) => new Date(timeOf(row) + ms);

  test('rows are in the window and in order, with ids, sessions, devices and session columns that hold', async () => {
    const before = await edited((rows) => rows);
    const rows = await edited((own) => [
      ...own.map((row) => ({ ...row, event: 'clone', time: later(row, 9 * HOUR) })),
      ...own,
      own[0],
      { event: 'bare', time: dayjs(later(own[0], 1)) },
      { event: 'unix', time: (timeOf(own[0]) + 2) / 1000 },
      { ...own[0], event: 'gone', time: later(own[0], 99 * DAY) },
      { ...own[0], event: 'gone', _drop: true },
      null,
    ]);
    expect([named(rows, 'bare').length, named(rows, 'unix').length, named(rows, 'gone').length]).toEqual([60, 60, 0]);
    expect(groupsOf(rows, 'insert_id')).toHaveLength(rows.length);
    const kept = new Map(rows.map((row) => [row.insert_id, row.time]));
    expect(share(before, (row) => kept.get(row.insert_id) === row.time)).toBe(1);
    expect(rows.every((row) => row.user_id && new Date(row.time).toISOString() === row.time && dayOf(row) < 28)).toBe(
      true,
    );
    expect(groupsOf(rows, 'user_id').every((own) => own.slice(1).every((row, i) => own[i].time <= row.time))).toBe(
      true,
    );
    expect(obeysTimeout(rows, 30)).toBe(true);
    expect(
      groupsOf(rows, 'session_id').every(
        (own) => groupsOf(own, 'device_id').length === 1 && groupsOf(own, 'room').length === 1,
      ),
    ).toBe(true);
  });

  test('autoSortAfterEverything: false keeps the order that a hook left', async () => {
    const rows = await edited((own) => own.toReversed(), { autoSortAfterEverything: false });
    expect(groupsOf(rows, 'user_id').every((own) => own.slice(1).every((row, i) => own[i].time >= row.time))).toBe(
      true,
    );
  });
});
