import { computed, currentDraw, generate, prepare } from '@eventloom/core';
import { expect, test } from 'vitest';
import { expectShare, failureOf, settled } from '../../../test/measure.js';

const scenario = (properties, keys) => settled({ numUsers: 100, events: [{ event: 'e', properties }], ...keys });
const rowsWith = async (properties, keys) => (await generate(scenario(properties, keys))).eventData;

test('a list is drawn evenly, repeats counting, and columns are independent', async () => {
  const rows = await rowsWith({ a: ['x', 'x', 'x', 'y'], b: [0, false], c: [0, false] });
  expectShare(rows, (row) => row.a === 'x', 0.75);
  expectShare(rows, (row) => row.b === row.c, 0.5);
});

test('constants stay as they are, and what is unset is left out', async () => {
  const [row] = await rowsWith({
    zero: 0,
    no: false,
    empty: '',
    nil: null,
    dollar: '$organic',
    none: [],
    gone: () => undefined,
    day: new Date(0),
    raw: { $literal: { $x: [1] } },
  });
  expect(row).toMatchObject({
    zero: 0,
    no: false,
    empty: '',
    nil: null,
    dollar: '$organic',
    day: '1970-01-01T00:00:00.000Z',
    raw: { $x: [1] },
  });
  expect(['none', 'gone'].filter((name) => name in row)).toEqual([]);
});

test('a list of like objects is a constant, copied for each row; unlike objects and lists are choices', async () => {
  const rows = await rowsWith({ cart: [{ sku: 1 }, { sku: 2 }], either: [{ a: 1 }, { b: 2 }], tags: [['a', 'b'], []] });
  expect(rows[0].cart).toEqual([{ sku: 1 }, { sku: 2 }]);
  expect(rows[0].cart[0]).not.toBe(rows[1].cart[0]);
  expectShare(rows, (row) => 'a' in row.either, 0.5);
  expectShare(rows, (row) => row.tags.length === 2, 0.5);
});

test('a function gets no arguments, and its result is resolved again', async () => {
  const rows = await rowsWith({
    count: (...args) => args.length,
    deep: () => () => [() => 1, 2],
    nested: { inner: () => 3, list: [1, 2] },
  });
  expect([rows[0].count, rows[0].nested]).toEqual([0, { inner: 3, list: [1, 2] }]);
  expectShare(rows, (row) => row.deep === 1, 0.5);
});

test("a function finds its row's keyed randomness, and five calls give five draws", async () => {
  const properties = { five: () => [Array.from({ length: 5 }, () => currentDraw().random.float())] };
  const rows = await rowsWith(properties);
  expect(new Set(rows.slice(0, 20).flatMap((row) => row.five)).size).toBe(100);
  expect([await rowsWith(properties), currentDraw()]).toEqual([rows, undefined]);
});

test('a computed value reads later columns, the time and the user', async () => {
  const total = computed(({ row, user, timeMs }) => ({
    sum: row.price * row.count,
    plan: user.profile.plan,
    on: Date.parse(row.time) === timeMs,
    keys: Object.keys({ ...row }),
  }));
  const rows = await rowsWith(
    { total, price: [2, 3], count: computed(({ random }) => random.integer(1, 9)) },
    { userProps: { plan: 'pro' } },
  );
  const keys = ['event', 'time', 'insert_id', 'user_id', 'price', 'count'];
  expect(rows.map((row) => row.total)).toEqual(
    rows.map((row) => ({ sum: row.price * row.count, plan: 'pro', on: true, keys })),
  );
});

test.each([
  ['VALUE_CIRCULAR', { a: computed(({ row }) => row.b), b: computed(({ row }) => row.a) }],
  ['VALUE_FAILED', { b: () => null.x }],
  ['VALUE_FAILED', { b: async () => 1 }],
])('%s names the path and the user', async (code, properties) => {
  expect(await failureOf(rowsWith(properties))).toMatchObject({
    code,
    place: { path: 'events[0].properties.b', user: expect.any(String) },
  });
});

test('a value that holds itself is refused', async () => {
  const loop = {};
  loop.a = loop.b = loop;
  expect((await failureOf(rowsWith({ loop }))).message).toMatch(/nested over 100 deep/);
});

test('awkward names are plain data', async () => {
  const names = ['constructor', 'toString', 'a"b', 'a\\', '\u2028', '}; throw 1; //', '', '0'];
  const properties = Object.fromEntries(names.map((name) => [name, name]));
  const { eventData, userProfilesData } = await generate(
    scenario(properties, { userProps: properties, superProps: { valueOf: 1 } }),
  );
  for (const row of [eventData[0], userProfilesData[0]]) expect(names.map((name) => row[name])).toEqual(names);
  expect(eventData[0].valueOf).toBe(1);
});

test("an event's property wins over a super property, which takes the profile's value of its name", async () => {
  const { eventData, userProfilesData } = await generate(
    scenario({ own: 1 }, { superProps: { own: 2, plan: ['x'] }, userProps: { plan: ['a', 'b'] } }),
  );
  const plans = new Map(userProfilesData.map((profile) => [profile.distinct_id, profile.plan]));
  expect(eventData.every((row) => row.own === 1 && row.plan === plans.get(row.user_id))).toBe(true);
});

test('columns are declared with their types', async () => {
  const { run } = await prepare(scenario({ a: [1, null], b: [5, 12.5], c: [1, 'x'], d: { x: 1 }, e: () => 1 }));
  expect(
    run.tables
      .get('EVENTS')
      .columns.slice(4)
      .map(({ type }) => type),
  ).toEqual(['integer', 'number', undefined, 'json', undefined]);
});

test('numbered rows count across users, for one event and for all', async () => {
  const counts = [];
  const number = {
    compileValue: (scope) => (scope.numberRows((count) => counts.push(count)), { draw: ({ index }) => index }),
  };
  const { eventData } = await generate(
    settled({
      numUsers: 200,
      events: [{ event: 'a', properties: { own: number } }, { event: 'b' }],
      superProps: { all: number },
    }),
  );
  const own = eventData.filter((row) => row.event === 'a').map((row) => row.own);
  expect([own, eventData.map((row) => row.all)]).toEqual([[...own.keys()], [...eventData.keys()]]);
  expect(counts).toEqual([own.length, eventData.length]);
});

test('the columns of a row share `rowRandom`, and `in` passes over the column that is being drawn', async () => {
  const shared = computed(({ rowRandom }) => rowRandom.fork('test').float());
  const rows = await rowsWith({
    a: shared,
    b: shared,
    sees: computed(({ row }) => ['a', 'sees', 'z'].map((name) => name in row)),
    z: 1,
  });
  expect(rows.every((row) => row.a === row.b)).toBe(true);
  expect(new Set(rows.map((row) => row.a)).size).toBe(rows.length);
  expect(rows[0].sees).toEqual([true, false, true]);
});

test('what JSON would write as {} is refused', async () => {
  const { mistakes } = await failureOf(rowsWith({ a: /x+/, b: new Set([1]), c: { inner: new Map() } }));
  expect(mistakes.map(({ path }) => path.replace('events[0].properties.', ''))).toEqual(['a', 'b', 'c.inner']);
});
