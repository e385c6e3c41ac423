import { describe, expect, test } from 'vitest';
import { DAY, expectShare, groupsOf, named, START, timeOf } from '../../../test/measure.js';
import { generateShop, idsOf, PRO } from './shop.js';

/** A story that marks the rows for which it holds, in a column of its own. */
const marking = (name, story) => ({ id: name, effect: { property: { name, set: true } }, ...story });

/** One world for many cases, each of which is a story. */
async function markedWorld(cases, keys) {
  const world = await generateShop(
    cases.map(([name, story]) => marking(name, story)),
    keys,
  );
  const profiles = new Map(world.userProfilesData.map((profile) => [profile.distinct_id, profile]));
  const expectMarked = (name, isMarked) => {
    const wanted = world.eventData.filter((row) => isMarked(row, profiles.get(row.user_id)));
    expect(wanted.length).toBeGreaterThan(20);
    expect(wanted.length).toBeLessThan(world.eventCount);
    const idOf = (row) => row.insert_id;
    expect(world.eventData.filter((row) => row[name]).map(idOf)).toEqual(wanted.map(idOf));
  };
  return { ...world, expectMarked };
}

const GROUPS = {
  groupKeys: [
    ['company_id', 12],
    ['team_id', 12],
  ],
  groupProps: { company_id: { tier: ['gold', 'basic'], seats: [5, 50] }, team_id: { seats: [5, 50] } },
};

describe('who', async () => {
  const byProfile = [
    ['a value', PRO, (user) => user.plan === 'pro'],
    ['a boolean', { profile: { isAdmin: false } }, (user) => !user.isAdmin],
    ['one of several', { profile: { plan: ['pro', 'team'] } }, (user) => user.plan !== 'free'],
    ['a range with both ends', { profile: { age: { min: 25, max: 30 } } }, (user) => [25, 30].includes(user.age)],
    ['an open range', { profile: { age: { min: 31 } } }, (user) => user.age >= 31],
    ['a number given as text', { profile: { age: '18' } }, (user) => user.age === 18],
    ['no value', { profile: { referrer: null } }, (user) => user.referrer === null],
    ['two properties', { profile: { plan: 'pro', isAdmin: true } }, (user) => user.plan === 'pro' && user.isAdmin],
    ['a group value', { group: { tier: 'gold' } }, (user) => groupOf(user, 'company_id').tier === 'gold'],
    [
      'a range by group key',
      { group: { team_id: { seats: { max: 5 } } } },
      (user) => groupOf(user, 'team_id').seats === 5,
    ],
  ];
  const byBehaviour = [
    ['once', { event: 'buy' }],
    ['three times', { event: 'share', atLeast: 3 }],
    ['twice in five days', { event: 'share', atLeast: 2, withinDays: 5 }],
  ];
  const world = await markedWorld(
    [
      ...byProfile.map(([name, who]) => [name, { who }]),
      ...byBehaviour.map(([name, did]) => [name, { who: { did } }]),
      ['hidden', { who: { share: 0.3 } }],
      ['also hidden', { who: { share: 0.5 } }],
      ['hidden pro', { who: { ...PRO, share: 0.5 } }],
    ],
    { ...GROUPS, numUsers: 400, avgEventsPerUserPerDay: 0.5, percentUsersBornInDataset: 30 },
  );
  const groupOf = (user, key) => world.tables[`${key}-GROUPS`].rows.find((row) => row[key] === user[key]);
  const timelines = groupsOf(world.eventData, 'user_id');

  test.each(byProfile)('takes %s', (name, _, holds) => world.expectMarked(name, (_row, user) => holds(user)));

  test.each(byBehaviour)('takes users from when they did something %s', (name, did) => {
    const joinings = new Map(
      timelines.map((rows) => [rows[0].user_id, named(rows, did.event).map(timeOf)[(did.atLeast ?? 1) - 1]]),
    );
    world.expectMarked(name, (row, user) => {
      const deadline = Math.max(START, Date.parse(user.created)) + (did.withinDays ?? Infinity) * DAY;
      return joinings.get(row.user_id) < Math.min(deadline, timeOf(row));
    });
  });

  test('takes a hidden share of whole users, apart from that of any other story', () => {
    expect(timelines.every((rows) => rows.every((row) => row.hidden === rows[0].hidden))).toBe(true);
    const firsts = timelines.map(([first]) => first);
    expectShare(firsts, (row) => row.hidden, 0.3);
    expectShare(firsts, (row) => row.hidden && row['also hidden'], 0.15);
    const pros = idsOf(world, (user) => user.plan === 'pro');
    expect(firsts.filter((row) => row['hidden pro'] && !pros.has(row.user_id))).toEqual([]);
    expectShare(firsts, (row) => row['hidden pro'], pros.size / 400 / 2);
  });

  test('counts what another story by behaviour made the user do, in whichever order they are listed', async () => {
    const { eventData } = await generateShop([
      marking('reviewer', { who: { did: { event: 'review' } } }),
      { who: { did: { event: 'buy' } }, effect: { inject: { after: 'share', event: 'review', share: 0.2 } } },
    ]);
    expect(eventData.some((row) => row.reviewer)).toBe(true);
    for (const rows of groupsOf(eventData, 'user_id')) {
      const [joinedMs = Infinity] = named(rows, 'review').map(timeOf);
      expect(rows.map((row) => row.reviewer === true)).toEqual(rows.map((row) => timeOf(row) > joinedMs));
    }
  });
});

describe('when', async () => {
  const cases = [
    ['days, without the last', { fromDay: 7, toDay: 14 }, (day) => day >= 7 && day < 14],
    ['a start alone', { fromDay: 20.5 }, (day) => day >= 20.5],
    ['an end alone', { toDay: 3 }, (day) => day < 3],
    ['an end past the window', { fromDay: 20, toDay: 99 }, (day) => day >= 20],
    ['dates', { from: '2026-02-04', to: '2026-02-06T12:00:00Z' }, (day) => day >= 2 && day < 4.5],
    ['a date and a day', { from: '2026-02-04', toDay: 6 }, (day) => day >= 2 && day < 6],
    ['ages', { since: 'birth', fromDay: 1, toDay: 5 }, (_, age) => age >= 1 && age < 5],
  ];
  const world = await markedWorld(
    [...cases.map(([name, when]) => [name, { when }]), ['ramp', { when: { fromDay: 7, rampDays: 14 } }]],
    { percentUsersBornInDataset: 30 },
  );
  const daysOf = (row) => (timeOf(row) - START) / DAY;

  test.each(cases)('takes %s', (name, _, holds) =>
    world.expectMarked(name, (row, user) => holds(daysOf(row), (timeOf(row) - Date.parse(user.created)) / DAY)),
  );

  test('ramps up evenly, and then holds', () => {
    expect(world.eventData.filter((row) => (row.ramp ? daysOf(row) < 7 : daysOf(row) >= 21))).toEqual([]);
    for (const fromDay of [7, 14]) {
      const rows = world.eventData.filter((row) => daysOf(row) >= fromDay && daysOf(row) < fromDay + 7);
      const strength = rows.reduce((sum, row) => sum + (daysOf(row) - 7) / 14, 0) / rows.length;
      expectShare(rows, (row) => row.ramp, strength);
    }
  });
});
