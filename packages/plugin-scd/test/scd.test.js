import { computed, definePlugin, generate, Stage } from '@eventloom/core';
import { funnels } from '@eventloom/plugin-funnels';
import { groups } from '@eventloom/plugin-groups';
import { scd } from '@eventloom/plugin-scd';
import { describe, expect, test } from 'vitest';
import { DAY, expectShare, failureOf, groupsOf, settled, START } from '../../../test/measure.js';

const PLANS = ['free', 'free', 'free', 'pro', 'pro', 'team'];
const iso = (day) => new Date(START + day * DAY).toISOString();
const startOf = (row) => Date.parse(row.startTime);

const run = (plan, { plugins = [], ...keys } = {}) =>
  generate(
    settled({
      plugins: [scd(), plugins],
      numUsers: 150,
      avgEventsPerUserPerDay: 0.3,
      userProps: { plan: PLANS },
      superProps: { plan: PLANS },
      scdProps: plan && { plan },
      ...keys,
    }),
  );
const tapping = (hook, tap) =>
  definePlugin({
    name: 'test',
    apiVersion: 1,
    apply: (run) => run.hooks[hook].tap({ name: 'test', stage: Stage.Custom }, tap),
  });
const historiesOf = ({ scdTableData }, key = 'distinct_id') => groupsOf(scdTableData[0], key);
const changesOf = (result) =>
  historiesOf(result).flatMap((rows) => rows.slice(1).map((row, i) => ({ ...row, before: rows[i] })));

/** A type 2 dimension of real changes, which ends on the profiles' values and holds those of the events. */
function expectOneWorld(
  result,
  { key = 'distinct_id', eventKey = 'user_id', profiles = result.userProfilesData } = {},
) {
  const histories = new Map(historiesOf(result, key).map((rows) => [rows[0][key], rows]));
  const isChained = (row, i, rows) =>
    row.endTime === (rows[i + 1]?.startTime ?? null) &&
    (row.endTime === null || (row.startTime < row.endTime && row.plan !== rows[i + 1].plan));
  expect([...histories.values()].filter((rows) => !rows.every(isChained))).toEqual([]);
  expect(result.scdTableData[0].every((row) => row.time === row.startTime && row.insertTime >= row.startTime)).toBe(
    true,
  );
  expect(profiles.map((profile) => histories.get(profile[key]).at(-1).plan)).toEqual(
    profiles.map((profile) => profile.plan),
  );
  const inForce = (event) =>
    histories
      .get(event[eventKey])
      .find((row) => row.startTime <= event.time && (row.endTime === null || event.time < row.endTime));
  expect(result.eventData.length).toBeGreaterThan(100);
  expect(result.eventData.filter((event) => event.plan !== inForce(event).plan)).toEqual([]);
}

describe("a user's history", () => {
  const BOUNDARIES = {
    day: /T00:00:00.000Z/,
    week: /T00:00:00.000Z/,
    month: /-01T00:00:00.000Z/,
    year: /-01-01T00:00:00.000Z/,
  };
  const cases = Object.entries({ day: 1, week: 7, month: 30, year: 365 }).flatMap(([frequency, days]) =>
    ['fixed', 'fuzzy'].map((timing) => [timing, frequency, days]),
  );

  test.each(cases)('changes at %s times, once a %s at most', async (timing, frequency, days) => {
    const numDays = 6 * days;
    const result = await run(
      { values: PLANS, frequency, timing, max: 4 },
      { numDays, avgEventsPerUserPerDay: 6 / numDays, percentUsersBornInDataset: 30 },
    );
    const changes = changesOf(result);
    expectOneWorld(result);
    expect(historiesOf(result).map(([first]) => first.startTime)).toEqual(
      result.userProfilesData.map((row) => row.created),
    );
    expect(Math.max(...historiesOf(result).map((rows) => rows.length))).toBe(4);
    expect(changes.every((row) => row.startTime >= iso(0) && row.insertTime < iso(numDays))).toBe(true);
    expect(new Set(changes.map((row) => BOUNDARIES[frequency].test(row.startTime)))).toEqual(
      new Set([timing === 'fixed']),
    );
    if (timing === 'fixed' && frequency === 'week')
      expect(changes.every((row) => new Date(row.startTime).getUTCDay() === 1)).toBe(true);
    const gaps = changes
      .filter((row) => changes.some((other) => other.startTime === row.before.startTime))
      .map((row) => startOf(row) - startOf(row.before));
    expect(Math.min(...gaps)).toBeGreaterThanOrEqual((days * DAY) / 2);
  });

  test('changes before a window that holds no boundary, and says so', async () => {
    const result = await run({ values: PLANS, frequency: 'year', timing: 'fixed' });
    expect(new Set(changesOf(result).map((row) => row.startTime))).toEqual(new Set(['2026-01-01T00:00:00.000Z']));
    expect(result.warnings.join()).toMatch(/none starts inside the window/);
  });

  test('keeps the declared shares at every moment, and leaves the profiles alone', async () => {
    const keys = { numUsers: 2000, avgEventsPerUserPerDay: 0.01 };
    const result = await run(PLANS, keys);
    expectShare(historiesOf(result), ([first]) => first.plan === 'free', 1 / 2);
    expectShare(historiesOf(result), (rows) => rows.findLast((row) => row.startTime <= iso(14)).plan === 'team', 1 / 6);
    expect(result.userProfilesData).toEqual((await run(undefined, keys)).userProfilesData);
  });

  test.each([[PLANS], [() => PLANS], [{ values: computed(({ random }) => random.pick(PLANS)) }]])(
    'gives the profile a column that it lacks (%#)',
    async (plan) => {
      const result = await run(plan, { userProps: {} });
      expectOneWorld(result);
      expectShare(result.userProfilesData, (row) => row.plan === 'free', 0.5);
      expect(changesOf(result).length).toBeGreaterThan(100);
    },
  );

  test("takes the profile's values if it has none, and starts at a declared `created`", async () => {
    const result = await run({ max: 3 }, { userProps: { plan: PLANS, created: '2019-07-01' } });
    expectOneWorld(result);
    expect(new Set(historiesOf(result).map(([first]) => `${first.plan} ${first.startTime.slice(0, 10)}`))).toEqual(
      new Set(PLANS.map((plan) => `${plan} 2019-07-01`)),
    );
  });

  test('compares nested values by content', async () => {
    const result = await run({ values: { seats: () => [1, 2] } }, { userProps: {} });
    expect(new Set(changesOf(result).map((row) => row.plan.seats + row.before.plan.seats))).toEqual(new Set([3]));
  });

  test("wins over an event's own values and a funnel's, and adds the column to no other event", async () => {
    const result = await run(PLANS, {
      plugins: [funnels()],
      superProps: {},
      events: [{ event: 'a', properties: { plan: ['basic'] } }, { event: 'b' }, { event: 'c' }, { event: 'd' }],
      funnels: [{ sequence: ['b', 'c'], props: { plan: PLANS } }],
    });
    expectOneWorld({ ...result, eventData: result.eventData.filter((row) => row.event !== 'd') });
    expect(result.eventData.some((row) => row.event === 'd' && 'plan' in row)).toBe(false);
    expect(result.warnings.join()).toMatch(/scdProps.plan wins over the values of events\[0\].properties.plan/);
  });
});

describe('transitions', () => {
  const transitions = [['free', 'pro', 6], { from: 'pro', to: 'team', weight: 3 }, ['pro', 'free']];
  const keys = { numUsers: 3000, avgEventsPerUserPerDay: 0.01 };

  test.each([
    ['a list', PLANS],
    ['a function', () => PLANS],
  ])('occur by their weights, and end on the shares of %s', async (_, plan) => {
    const result = await run({ transitions }, { ...keys, userProps: { plan } });
    const moves = changesOf(result).map((row) => `${row.before.plan} ${row.plan}`);
    expectOneWorld(result);
    expect(new Set(moves)).toEqual(new Set(['free pro', 'pro team', 'pro free']));
    expectShare(moves, (move) => move === 'free pro', 0.6);
    expectShare(moves, (move) => move === 'pro free', 0.1);
    expectShare(result.userProfilesData, (row) => row.plan === 'free', 0.5);
    expect(historiesOf(result).some((rows) => rows.map((row) => row.plan).join() === 'free,pro,team')).toBe(true);
  });

  test('pass through a value that no profile ends on', async () => {
    const result = await run(
      {
        values: ['lead', 'trial', 'paid'],
        transitions: [
          ['lead', 'trial'],
          ['trial', 'paid'],
        ],
      },
      { userProps: { plan: 'paid' } },
    );
    expect(new Set(historiesOf(result).map((rows) => rows.map((row) => row.plan).join()))).toEqual(
      new Set(['paid', 'trial,paid', 'lead,trial,paid']),
    );
  });

  test('warn if the shares depend on the user', async () => {
    const result = await run({ transitions }, { userProps: { plan: computed(({ user }) => PLANS[user.index % 6]) } });
    expectOneWorld(result);
    expect(changesOf(result).length).toBeGreaterThan(20);
    expect(result.warnings.join()).toMatch(/hold only roughly/);
  });
});

describe('after hooks', () => {
  test('entries of their own making are put in order, completed, and followed by profile and events', async () => {
    const entries = () => [
      { plan: 'gold', startTime: new Date(iso(10)), reason: 'promo' },
      { plan: 'basic', time: (START - 400 * DAY) / 1000 },
      { plan: 'gold', startTime: iso(12) },
      { plan: 'late', startTime: iso(40) },
    ];
    const result = await run(PLANS, { plugins: [tapping('history', (user) => void (user.history.plan = entries()))] });
    expectOneWorld(result);
    expect(historiesOf(result)[0]).toMatchObject([
      { plan: 'basic', startTime: iso(-400) },
      { plan: 'gold', startTime: iso(10), reason: 'promo' },
    ]);
  });

  test('one that changes nothing changes no byte', async () => {
    const { scdTableData } = await run(PLANS, { plugins: [tapping('history', () => undefined)] });
    expect(JSON.stringify(scdTableData)).toBe(JSON.stringify((await run(PLANS)).scdTableData));
  });

  test("an emptied history leaves the profile's value on events", async () => {
    const result = await run(PLANS, {
      userProps: { plan: 'pro' },
      plugins: [tapping('history', (user) => void (user.history.plan = []))],
    });
    expect(result.scdTableData).toEqual([[]]);
    expect(new Set(result.eventData.map((row) => row.plan))).toEqual(new Set(['pro']));
  });

  test.each(['user', 'history', 'timeline'])(
    'a profile changed in `%s` is still where the history ends',
    async (hook) => {
      const result = await run(PLANS, { plugins: [tapping(hook, (user) => void (user.profile.plan = 'vip'))] });
      expectOneWorld(result);
      expect(result.userProfilesData.every((row) => row.plan === 'vip')).toBe(true);
    },
  );

  test('a copy at another time has the value of that time, and a value set on purpose stays', async () => {
    const copy = (user) =>
      user.events.push(...user.events.map((row) => ({ ...row, time: Date.parse(row.time) + 5 * DAY })));
    expectOneWorld(await run(PLANS, { plugins: [tapping('timeline', copy)] }));
    const { eventData } = await run(PLANS, { plugins: [tapping('event', (row) => ({ ...row, plan: 'team' }))] });
    expect(eventData.every((row) => row.plan === 'team')).toBe(true);
  });

  test.each([[{ plan: 'a', startTime: 'soon' }], [{ startTime: iso(1) }], [null]])(
    'the entry %j is an error',
    async (entry) => {
      const error = await failureOf(
        run(PLANS, { plugins: [tapping('history', (user) => user.history.plan.push(entry))] }),
      );
      expect(error).toMatchObject({ code: 'HISTORY_INVALID', place: { user: expect.any(String) } });
    },
  );
});

describe("a group's history", () => {
  const ofGroups = (keys, ...plugins) =>
    run(
      { values: PLANS, type: 'org', frequency: 'week' },
      { plugins: [groups(), plugins], userProps: {}, groupKeys: [['org', 30]], ...keys },
    );
  const expectAgreement = (result) =>
    expectOneWorld(result, { key: 'org', eventKey: 'org', profiles: result.groupProfilesData[0] });

  test.each([[{}], [{ org: { plan: ['pro', 'team'] } }]])(
    'ends on its profile and is on the events of members, with groupProps %j',
    async (groupProps) => {
      const result = await ofGroups({ groupProps });
      expectAgreement(result);
      expect(result.scdTableData[0].length).toBeGreaterThan(45);
      expect(result.userProfilesData.some((row) => 'plan' in row)).toBe(false);
    },
  );

  test('ends on the value that a hook gave the group', async () => {
    const result = await ofGroups(
      {},
      tapping('rows', (rows, { kind }) => (kind === 'groups' ? rows.map((row) => ({ ...row, plan: 'vip' })) : rows)),
    );
    expectAgreement(result);
    expect(result.groupProfilesData[0][0].plan).toBe('vip');
  });

  test("leaves events to the users' own property of that name", async () => {
    expect(new Set((await ofGroups({ userProps: { plan: 'mine' } })).eventData.map((row) => row.plan))).toEqual(
      new Set(['mine']),
    );
  });
});

test.each([
  [{ plan: { type: 'company_id' } }, 'scdProps.plan.type'],
  [{ plan: { frequency: 'hour' } }, 'scdProps.plan.frequency'],
  [{ plan: { max: 0 } }, 'scdProps.plan.max'],
  [{ plan: { transitions: [['free', 'por']] } }, 'scdProps.plan.transitions[0].to'],
  [{ plan: { transitions: [['free', 'free']] } }, 'scdProps.plan.transitions[0]'],
  [{ plan: { transitions: [[['free'], 'pro']] } }, 'scdProps.plan.transitions[0][0]'],
  [{ tier: { max: 3 } }, 'scdProps.tier.values'],
  [{ tier: [] }, 'scdProps.tier.values'],
  [{ startTime: PLANS }, 'scdProps.startTime'],
  [{ plan: PLANS, Plan: PLANS }, 'scdProps.Plan'],
])('%j is refused at %s', async (scdProps, path) => {
  expect((await failureOf(run(PLANS, { scdProps }))).mistakes.map((mistake) => mistake.path)).toEqual([path]);
});
