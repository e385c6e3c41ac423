import { computed, definePlugin, generate, prepare, Stage } from '@eventloom/core';
import { groups } from '@eventloom/plugin-groups';
import { expect, test } from 'vitest';
import { expectShare, failureOf, groupsOf, named, settled } from '../../../test/measure.js';

const scenario = ({ plugins = [], ...keys } = {}) =>
  settled({
    plugins: [groups(), plugins],
    numUsers: 200,
    avgEventsPerUserPerDay: 0.2,
    groupKeys: [['company_id', 20]],
    groupProps: {
      company_id: { tier: ['gold', 'silver', 'silver', 'silver'], address: { city: () => ['Oslo', 'Lima'] } },
    },
    ...keys,
  });
const run = (keys) => generate(scenario(keys));
const plugin = (apply) => definePlugin({ name: 'test', apiVersion: 1, apply });
const byId = (rows, column) => new Map(rows.map((row) => [row[column], row]));

test('each key has a table, and a user has one group of each on the profile and the listed events', async () => {
  const { groupProfilesData, userProfilesData, eventData, tables, warnings } = await run({
    groupKeys: [
      ['company_id', 20, []],
      ['team_id', '3', ['post']],
    ],
  });
  expect(groupProfilesData[0].map((row) => row.company_id)).toEqual(Array.from({ length: 20 }, (_, i) => `${i + 1}`));
  expect(tables['team_id-GROUPS'].rows).toEqual([{ team_id: '1' }, { team_id: '2' }, { team_id: '3' }]);
  const profiles = byId(userProfilesData, 'distinct_id');
  expect(eventData.every((row) => row.company_id === profiles.get(row.user_id).company_id)).toBe(true);
  expect(new Set(named(eventData, 'post').map((row) => row.team_id === profiles.get(row.user_id).team_id))).toEqual(
    new Set([true]),
  );
  expect(named(eventData, 'read').some((row) => 'team_id' in row)).toBe(false);
  expect(warnings).toEqual([]);
});

test('sizes are skewed, and no group is empty once there is a user for each', async () => {
  const { userProfilesData } = await run({ numUsers: 3000, avgEventsPerUserPerDay: 0.01 });
  expect(groupsOf(userProfilesData.slice(0, 20), 'company_id')).toHaveLength(20);
  for (const id of [1, 5, 20])
    expectShare(
      userProfilesData.slice(20),
      (row) => row.company_id === `${id}`,
      Math.log((id + 2) / (id + 1)) / Math.log(11),
    );
});

test('declared shares hold, in a table of several batches', async () => {
  const { groupProfilesData, warnings } = await run({ numUsers: 10, groupKeys: [['company_id', 4500]] });
  expect(groupsOf(groupProfilesData[0], 'company_id')).toHaveLength(4500);
  expectShare(groupProfilesData[0], (row) => row.tier === 'gold', 0.25);
  expect(warnings.join()).toMatch(/4500 groups of company_id for 10 users/);
});

test("values read the row of the user's group", async () => {
  const tier = computed(({ user }) => user.groups.company_id.tier);
  const { groupProfilesData, userProfilesData, eventData } = await run({
    userProps: { tier },
    superProps: { seen: tier },
  });
  const companies = byId(groupProfilesData[0], 'company_id');
  expect(userProfilesData.map((row) => row.tier)).toEqual(
    userProfilesData.map((row) => companies.get(row.company_id).tier),
  );
  expect(eventData.map((row) => row.seen)).toEqual(eventData.map((row) => companies.get(row.company_id).tier));
});

test('more users, another key or another property change no cell', async () => {
  const before = await run({ numUsers: 50 });
  const { groupProps } = scenario();
  const after = await run({
    groupKeys: [
      ['team_id', 5],
      ['company_id', 20],
    ],
    groupProps: { company_id: { size: [1, 2], ...groupProps.company_id } },
  });
  expect(after.userProfilesData.slice(0, 50)).toMatchObject(before.userProfilesData);
  expect(after.groupProfilesData[1]).toMatchObject(before.groupProfilesData[0]);
});

test('members cannot change the row that they share, and a change to the table does not reach them', async () => {
  const writer = plugin((run) =>
    run.hooks.user.tap('test', (user) => void (user.groups.company_id.address.city = 'Rome')),
  );
  expect((await failureOf(run({ plugins: [writer] }))).message).toMatch(/read only/);
  const editor = plugin((run) =>
    run.hooks.rows.tap('test', (rows, { kind }) =>
      rows.map((row) => (kind === 'groups' && (row.address.city = 'Rome'), row)),
    ),
  );
  const { groupProfilesData, userProfilesData } = await run({
    plugins: [editor],
    userProps: { city: computed(({ user }) => user.groups.company_id.address.city) },
  });
  expect(groupProfilesData[0][0].address.city).toBe('Rome');
  expect(new Set(userProfilesData.map((row) => row.city))).toEqual(new Set(['Oslo', 'Lima']));
});

test('a hook moves a user by changing the profile', async () => {
  const mover = plugin((run) =>
    run.hooks.user.tap({ name: 'test', stage: Stage.Custom }, (user) => void (user.profile.company_id = '7')),
  );
  const { eventData } = await run({
    plugins: [mover],
    superProps: { home: computed(({ user }) => user.groups.company_id.company_id) },
  });
  expect(new Set(eventData.flatMap((row) => [row.company_id, row.home]))).toEqual(new Set(['7']));
});

test('the id wins over a property of its name, with a warning', async () => {
  const { eventData, userProfilesData, groupProfilesData, warnings } = await run({
    events: [{ event: 'read', properties: { company_id: 'x' } }],
    userProps: { company_id: 'x' },
    groupProps: { company_id: { company_id: 'x' } },
  });
  expect([...eventData, ...userProfilesData, ...groupProfilesData[0]].some((row) => row.company_id === 'x')).toBe(
    false,
  );
  expect(warnings).toHaveLength(3);
});

test('the service gives rows, and a creation before every member or as declared', async () => {
  const kindOf = async (keys) => (await prepare(scenario(keys))).run.find('groups').kinds.get('company_id');
  const [kind, { groupProfilesData, userProfilesData }] = [await kindOf(), await run()];
  expect(kind.rowOf('3')).toEqual(groupProfilesData[0][2]);
  expect(userProfilesData.every((row) => kind.createdMsOf(row.company_id) < Date.parse(row.created))).toBe(true);
  expect((await kindOf({ groupProps: { company_id: { created: '2020-05-01' } } })).createdMsOf('1')).toBe(
    Date.UTC(2020, 4, 1),
  );
});

test.each([
  [{ groupKeys: [['company_id', 5, ['post', 'gone']]] }, /groupKeys\[0\]\[2\]\[1\] has no effect/],
  [{ groupKeys: [] }, /groupProps.company_id has no effect/],
])('%j gets a warning', async (keys, warning) => {
  expect((await run({ numUsers: 10, ...keys })).warnings.join()).toMatch(warning);
});

test.each([
  [{ groupKeys: [['company_id', 0]] }, 'groupKeys[0][1]'],
  [{ groupKeys: ['company_id'] }, 'groupKeys[0]'],
  [{ groupKeys: [['company_id', 5, ['psot']]] }, 'groupKeys[0][2][0]'],
  [
    {
      groupKeys: [
        ['company_id', 5],
        ['Company_ID', 5],
      ],
    },
    'groupKeys[1][0]',
  ],
  [
    {
      groupKeys: [
        ['company_id', 5],
        ['user_id', 5],
      ],
    },
    'groupKeys[1][0]',
  ],
  [
    {
      groupKeys: [
        ['company_id', 5],
        ['__proto__', 5],
      ],
    },
    'groupKeys[1][0]',
  ],
  [{ groupProps: { compnay_id: { a: 1 } } }, 'groupProps.compnay_id'],
])('%j is refused at %s', async (keys, path) => {
  expect((await failureOf(run(keys))).mistakes.map((mistake) => mistake.path)).toEqual([path]);
});

test('a key named like a member of Object is plain data', async () => {
  const { eventData, groupProfilesData } = await run({ numUsers: 5, groupKeys: [['constructor', 1]], groupProps: {} });
  expect([eventData[0].constructor, groupProfilesData[0][0].constructor]).toEqual(['1', '1']);
});
