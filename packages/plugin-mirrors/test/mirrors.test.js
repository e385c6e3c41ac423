import { computed, definePlugin, generate, prepare, Stage } from '@eventloom/core';
import { mirrors } from '@eventloom/plugin-mirrors';
import { describe, expect, test } from 'vitest';
import { dayOf, expectShare, failureOf, named, settled } from '../../../test/measure.js';

const events = [
  { event: 'read', properties: { section: ['news', 'sport'], score: [0, 5, null] } },
  { event: 'post', properties: { words: [10, 20], meta: { draft: false } } },
];
const scenario = (mirrorProps, ...plugins) =>
  settled({ plugins: [mirrors(), plugins], numUsers: 60, events, mirrorProps });
const run = (...args) => generate(scenario(...args));
const tapping = (hook, stage, tap) =>
  definePlugin({
    name: `test ${hook}`,
    apiVersion: 1,
    apply: (run) => run.hooks[hook].tap({ name: 'test', stage }, tap),
  });
const { eventData: plain, tables } = await run();

test('without mirrorProps there is no table', () => {
  expect(Object.keys(tables)).toEqual(['EVENTS', 'USERS']);
});

test('create, update and delete change the listed events of the copy, and nothing else', async () => {
  const { eventData, mirrorEventData, warnings } = await run({
    section: { strategy: 'delete', events: 'read' },
    words: { strategy: 'update', events: ['post'], values: computed(({ row }) => row.words * 2) },
    was: { events: ['*'], values: computed(({ row, user }) => `${row.section ?? row.words} ${user.id}`) },
  });
  const expected = plain.map(({ section, ...row }) => ({
    ...row,
    ...(row.words && { words: row.words * 2 }),
    was: `${section ?? row.words} ${row.user_id}`,
  }));
  expect(mirrorEventData).toStrictEqual(expected);
  expect(eventData).toStrictEqual(plain);
  expect(warnings).toEqual([]);
});

test('values keep their shares, and another property moves none', async () => {
  const tag = { values: ['a', 'a', 'a', 'b'] };
  const { mirrorEventData } = await run({ tag });
  expectShare(mirrorEventData, (row) => row.tag === 'b', 0.25);
  expect((await run({ other: tag, tag })).mirrorEventData).toMatchObject(mirrorEventData);
});

describe('fill', () => {
  const score = { strategy: 'fill', values: [100, 200] };

  test('sets what is null or missing, and keeps 0', async () => {
    const { mirrorEventData } = await run({ score });
    expect(mirrorEventData.map((row) => (row.score >= 100 ? 'filled' : row.score))).toEqual(
      plain.map((row) => row.score ?? 'filled'),
    );
  });

  test.each([
    [undefined, 21],
    [0, 28],
    [20, 8],
    [99, 0],
  ])('with daysUnfilled %s, source events before day %i have the same value', async (daysUnfilled, day) => {
    const { eventData, mirrorEventData } = await run({ score: { ...score, daysUnfilled } });
    expect(eventData).toStrictEqual(plain.map((row, index) => (dayOf(row) < day ? mirrorEventData[index] : row)));
  });

  test('leaves events that are not listed, and nulls that were put in on purpose', async () => {
    const spoil = tapping('timeline', Stage.Distort, (user) =>
      named(user.events, 'read').forEach((row) => (row.score = null)),
    );
    const { eventData, mirrorEventData } = await run({ score: { ...score, events: ['read'] } }, spoil);
    expect(new Set(named(eventData, 'read').map((row) => row.score))).toEqual(new Set([null]));
    expect(new Set(named(mirrorEventData, 'read').map((row) => row.score))).toEqual(new Set([100, 200]));
    expect(named([...eventData, ...mirrorEventData], 'post').some((row) => 'score' in row)).toBe(false);
  });
});

test('there is a row for each event after all hooks, in every batch, and duplicates stay alike', async () => {
  const duplicate = tapping(
    'timeline',
    Stage.Distort,
    (user) => void (user.events = user.events.flatMap((row) => [row, { ...row }])),
  );
  const drop = tapping('rows', Stage.Custom, (rows, { kind }) => (kind === 'events' ? named(rows, 'read') : rows));
  const prepared = await prepare({ ...scenario({ tag: { values: [1, 2, 3] } }, duplicate, drop), numUsers: 200 });
  const { eventData, mirrorEventData } = await prepared.execute();
  expect(prepared.batchCount).toBeGreaterThan(1);
  expect(mirrorEventData.map((row) => row.insert_id)).toEqual(eventData.map((row) => row.insert_id));
  expect(mirrorEventData.every((row, index) => row.tag === mirrorEventData[index ^ 1].tag)).toBe(true);
});

test('a change to a nested value of the copy leaves the source alone', async () => {
  const edit = (rows, { kind }) => (
    kind === 'mirror' && named(rows, 'post').forEach((row) => (row.meta.draft = true)),
    rows
  );
  const { eventData, mirrorEventData } = await run({ tag: { values: 1 } }, tapping('rows', Stage.Custom, edit));
  expect(named(mirrorEventData, 'post')[0].meta.draft).toBe(true);
  expect(eventData).toEqual(plain);
});

test('the columns are those of the events, as changed', async () => {
  const mirrorProps = {
    section: { strategy: 'delete' },
    words: { strategy: 'update', values: 'many' },
    paid: { strategy: 'fill', values: true },
  };
  const { tables } = (await prepare(scenario(mirrorProps))).run;
  const columnsOf = (name) =>
    tables
      .get(name)
      .columns.slice(4)
      .map((column) => `${column.name} ${column.type}`);
  expect(columnsOf('MIRROR')).toEqual(['score integer', 'words string', 'meta json', 'paid boolean']);
  expect(columnsOf('EVENTS')).toEqual([
    'section string',
    'score integer',
    'words integer',
    'meta json',
    'paid boolean',
  ]);
});

test.each([
  [{ tag: { values: 1, daysUnfilled: 3 } }, /daysUnfilled has no effect/],
  [{ words: { strategy: 'delete', values: [1] } }, /values has no effect/],
  [{ wrods: { strategy: 'delete' } }, /no event declares/],
  [{ words: { values: 1 } }, /overwrites it/],
])('%j gets a warning', async (mirrorProps, warning) => {
  expect([...(await prepare(scenario(mirrorProps))).run.warnings].join()).toMatch(warning);
});

test.each([
  [{ tag: { values: 1, events: ['read', 'psot'] } }, 'mirrorProps.tag.events[1]'],
  [{ tag: { values: 1, strategy: 'replace' } }, 'mirrorProps.tag.strategy'],
  [{ tag: { strategy: 'fill' } }, 'mirrorProps.tag.values'],
  [{ insert_id: { strategy: 'delete' } }, 'mirrorProps.insert_id'],
])('%j is refused at %s', async (mirrorProps, path) => {
  expect((await failureOf(run(mirrorProps))).mistakes.map((mistake) => mistake.path)).toEqual([path]);
});
