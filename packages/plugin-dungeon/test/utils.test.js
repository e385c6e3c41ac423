import { computed, prepare } from '@eventloom/core';
import { restartLoadStream } from '@eventloom/plugin-dungeon';
import * as u from '@eventloom/plugin-dungeon/utils';
import { beforeEach, describe, expect, test } from 'vitest';
import { DAY, END, on, run, scenario, shareOf, START, sum, tolerance } from './support.js';

const COUNT = 4000;
const times = (draw, length = COUNT) => Array.from({ length }, () => draw());
const profiles = (userProps, rest) => run({ numUsers: 2000, avgEventsPerUserPerDay: 0.04, userProps, ...rest });
const column = async (value, rest) => (await profiles({ value }, rest)).userProfilesData.map((row) => row.value);

function expectShares(values, shares) {
  for (const [value, share] of Object.entries(shares))
    expect(Math.abs(shareOf(values, (drawn) => drawn === value) - share)).toBeLessThanOrEqual(
      tolerance(share, values.length),
    );
}

beforeEach(() => restartLoadStream());

describe('streams', () => {
  const load = (seed) => [u.initChance(seed).guid(), u.integer(1, 1e9), u.companyName()];

  test('a second load draws what the first did, by the seed', () => {
    const first = load('a');
    expect(load(0)).not.toEqual(first);
    expect(load('a')).toEqual(first);
  });

  test('a run leaves the stream of loading alone', async () => {
    const expected = (u.initChance('a'), u.integer(1, 1e9));
    u.initChance('a');
    await run({ hook: on('user', () => void u.initChance('other').guid()) });
    expect(u.integer(1, 1e9)).toBe(expected);
  });

  test('bound Chance methods are values that follow the seed of the run, and not the clock', async () => {
    const chance = u.initChance('a');
    const names = ['guid', 'timestamp', 'year', 'avatar'];
    const userProps = Object.fromEntries(names.map((name) => [name, chance[name].bind(chance)]));
    const rows = async (seed) => (await run({ userProps, seed, datasetStart: '2001-01-01' })).userProfilesData;
    const first = await rows('x');
    expect(await rows('x')).toEqual(first);
    expect(new Set([...first, ...(await rows('y'))].map((row) => row.guid)).size).toBe(80);
    expect(Math.max(...first.map((row) => row.timestamp))).toBeLessThan(Date.UTC(2001, 1) / 1000);
    expect(Math.min(...first.map((row) => row.year))).toBeLessThan(2020);
    expect(chance.md5('a')).toBe('0cc175b9c0f1b6a831c399e269772661');
  });

  test('pools and winners depend on their own arguments alone', () => {
    const make = () => [u.weighNumRange(1, 500, 0.5), u.weighArray(['a', 'b', 'c'])];
    const first = make();
    u.initChance('other').guid();
    expect(make()).toEqual(first);
  });
});

describe('numbers', () => {
  test('weighNumRange is a bell around the middle', () => {
    const pool = u.weighNumRange(0, 1000);
    expect(pool).toHaveLength(50);
    expect(pool.every((value) => Number.isInteger(value) && value >= 0 && value <= 1000)).toBe(true);
    // A normal cut at two deviations has 0.88 of its deviation. The pool stands for 4,096 draws.
    expect(Math.abs(sum(pool) / 50 - 500)).toBeLessThan((4 * 220) / 64);
    expect(Math.abs(Math.sqrt(sum(pool.map((value) => (value - 500) ** 2)) / 50) - 220)).toBeLessThan(14);
  });

  test('weighNumRange raises the standard score to its skew', () => {
    // |z|^0.5 < 0.5 is |z| < 0.25, which holds 19.7% of a normal.
    const share = shareOf(u.weighNumRange(0, 4000, 0.5, COUNT), (value) => Math.abs(value - 2000) < 500);
    expect(Math.abs(share - 0.197)).toBeLessThan(tolerance(0.197, COUNT));
  });

  test('weighNumRange takes narrow and odd ranges, and draws afresh inside a value', async () => {
    expect(u.weighNumRange(5, 5, 1, 2)).toEqual([5, 5]);
    expect(u.weighNumRange(1, 9, 1, 0)).toEqual([]);
    expect(new Set(u.weighNumRange(2.5, 0.5))).toEqual(new Set([1, 2]));
    expect(u.weighNumRange(0.1, 0.9).every((value) => value >= 0.1 && value <= 0.9)).toBe(true);
    expect(new Set(await column(() => u.weighNumRange(1, 99, 1, 1), { numUsers: 100 })).size).toBeGreaterThan(30);
  });

  test('integer and decimal reach both bounds and nothing else', () => {
    expect(new Set(times(() => u.integer(3, 1)))).toEqual(new Set([1, 2, 3]));
    expect(new Set(times(() => u.decimal(0.28, 0.3)))).toEqual(new Set([0.28, 0.29, 0.3]));
    expect(new Set(times(() => u.decimal(1, 1.2, 1)))).toEqual(new Set([1, 1.1, 1.2]));
  });

  test('range includes its end', () => {
    expect([u.range(1, 3), u.range(0, 0.3, 0.1), u.range(5, 1, -2), u.range(2, 1)]).toEqual([
      [1, 2, 3],
      [0, 0.1, 0.2, 0.3],
      [5, 3, 1],
      [],
    ]);
  });
});

describe('choices', () => {
  test('pickAWinner has the same shares as a property and when called', async () => {
    const value = u.pickAWinner(['a', 'b', 'c', 'd', 'e'], 3);
    for (const values of [times(value), await column(value)])
      expectShares(values, { d: 0.45, e: 0.25, a: 0.15, b: 0.075, c: 0.075 });
    expectShares(times(u.pickAWinner(['a', 'b'], 0)), { a: 45 / 70 });
    expectShares(times(u.pickAWinner(['a', 'b'], 9)), { b: 45 / 70 });
  });

  test('pickAWinner keeps one winner without an index, even if it is made for each row', () => {
    const values = times(() => u.pickAWinner(['a', 'b', 'c', 'd'], true)());
    const most = Math.max(...['a', 'b', 'c', 'd'].map((item) => shareOf(values, (value) => value === item)));
    expect(Math.abs(most - 0.45)).toBeLessThan(tolerance(0.45, COUNT));
  });

  test('weighChoices follows weights, or repeats', async () => {
    const value = u.weighChoices([
      { value: 'a', weight: 3 },
      { value: 'b', weight: 1 },
      { value: 'c', weight: 0 },
    ]);
    for (const values of [times(value), await column(value)]) expectShares(values, { a: 0.75, b: 0.25, c: 0 });
    expectShares(times(u.weighChoices(['a', 'a', 'a', 'b'])), { a: 0.75 });
  });

  test('weighChoices and weighArray weigh plain items alike, and unevenly', () => {
    const pool = u.weighArray(['a', 'b', 'c']);
    const counts = ['a', 'b', 'c'].map((item) => pool.filter((other) => other === item).length);
    expect(counts.toSorted()).toEqual([3, 4, 5]);
    expectShares(times(u.weighChoices(['a', 'b', 'c'])), { a: counts[0] / 12, b: counts[1] / 12 });
  });

  test('pick and choose draw at once', () => {
    expectShares(
      times(() => u.pick(['a', 'b'])),
      { a: 0.5 },
    );
    const cart = [{ sku: 1 }, { sku: 2 }];
    const values = [0, () => [() => 7], [[1, 2]], cart, u.listOf(['x']), []];
    expect(values.map(u.choose)).toEqual([0, 7, [1, 2], cart, ['x'], undefined]);
    expect(u.pick(() => ['a'])).toBe('a');
  });

  test('exhaust gives each row its own item in any order of batches, and warns when it runs out', async () => {
    const userProps = { value: u.exhaust(u.range(1, 400)) };
    const prepared = await prepare(scenario({ numUsers: 400, userProps }));
    const last = prepared.produce(prepared.batchCount - 1).chunks.find(({ table }) => table === 'USERS');
    expect([prepared.batchCount > 1, last.rows.at(-1).value]).toEqual([true, 400]);
    const { userProfilesData, warnings } = await profiles({ value: u.exhaust(['a', 'b']) }, { numUsers: 3 });
    expect(userProfilesData.map((row) => row.value)).toEqual(['a', 'b', 'a']);
    expect(warnings.join()).toContain('2 items for 3 rows');
    expect(times(u.exhaust([1, 2]), 3)).toEqual([1, 2, 1]);
  });

  test('companyName has as many words as it is asked for', () => {
    expect(u.companyName()).toMatch(/^[A-Z]\w+ [A-Z]\w+$/);
    expect(u.companyName(3, '-').split('-')).toHaveLength(3);
  });
});

describe('lists and dates', () => {
  test('listOf gives different items', async () => {
    const value = u.listOf(['a', 'b', 'b', 'c', 'd'], { min: 2, max: 3 });
    for (const lists of [times(value, 200), await column(value, { numUsers: 200 })]) {
      expect(new Set(lists.map((list) => `${list.length} ${new Set(list).size}`))).toEqual(new Set(['2 2', '3 3']));
      expect(new Set(lists.flat()).size).toBe(4);
    }
    expect((await profiles({ value: u.listOf(['a'], { min: 2 }) }, { numUsers: 1 })).warnings.join()).toContain(
      'listOf',
    );
  });

  test('objectList draws each field for each object', async () => {
    const value = u.objectList({ kind: 'item', sku: () => u.integer(1, 1e12), size: ['s', 'm'] }, { min: 2, max: 2 });
    for (const lists of [times(value, 50), await column(value, { numUsers: 50 })]) {
      expect(new Set(lists.flat().map((item) => item.sku)).size).toBe(100);
      expect(new Set(lists.flat().map((item) => item.kind + item.size))).toEqual(new Set(['items', 'itemm']));
    }
  });

  test('dates count from the window', async () => {
    const { userProfilesData } = await profiles(
      {
        past: u.date(2),
        future: u.date(1, false, 'D MMM YYYY'),
        called: () => u.date(1)(),
        inWindow: u.dateRange(),
        between: u.dateRange('2020-05-01', Date.UTC(2020, 4, 2) / 1000, null),
      },
      { numUsers: 200 },
    );
    const values = (name) => [...new Set(userProfilesData.map((row) => row[name]))].sort();
    expect(['past', 'future', 'called'].map(values)).toEqual([
      ['2026-01-27', '2026-01-28'],
      ['29 Jan 2026'],
      ['2026-01-28'],
    ]);
    const inWindow = values('inWindow').map((time) => Date.parse(`${time}Z`));
    expect([inWindow[0] - START, END - inWindow.at(-1)].every((gap) => gap >= 0 && gap < 2 * DAY)).toBe(true);
    expect(values('between').every((time) => /^2020-05-01T.{12}Z$/.test(time))).toBe(true);
  });
});

test('function utilities give their column type and their JSON form', async () => {
  const userProps = { a: u.pickAWinner([1, 2.5]), b: u.listOf(['x']), c: u.date(9), d: u.exhaust([true]) };
  const { columns } = (await prepare(scenario({ userProps }))).run.tables.get('USERS');
  expect(columns.slice(-4).map(({ type }) => type)).toEqual(['number', 'json', 'string', 'boolean']);
  expect(JSON.stringify(userProps.a)).toBe('{"functionName":"pickAWinner","args":[[1,2.5]]}');
});

test.each([
  [() => u.weighNumRange(1), /max cannot be undefined/],
  [() => u.range(0, 1, 0), /step/],
  [() => u.range(0, 1e9), /10 million/],
  [() => u.pickAWinner('a'), /list/],
  [() => u.weighChoices([{ value: 'a', weight: 0 }]), /weight is 0/],
  [() => u.weighChoices([{ value: 'a', weight: -1 }]), /weight cannot be -1/],
  [() => u.listOf([1], { min: 3, max: 2 }), /max cannot be 2/],
  [() => u.objectList([]), /template/],
  [() => u.dateRange('soon'), /not a date/],
  [() => u.choose(computed(() => 1)), /builder/],
])('refuses %s', (call, problem) => {
  expect(call).toThrow(expect.objectContaining({ code: 'ARGUMENT_INVALID', message: expect.stringMatching(problem) }));
});
