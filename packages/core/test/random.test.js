import { isoTime, parseTime, Random, WeightedTable } from '@eventloom/core';
import dayjs from 'dayjs';
import fc from 'fast-check';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { describe, expect, test } from 'vitest';
import { expectNear, expectShare, mean } from '../../../test/measure.js';

const many = (length, draw) => Array.from({ length }, (_, index) => draw(index));
const variance = (values) => mean(values.map((value) => value ** 2)) - mean(values) ** 2;

describe('Random', () => {
  test("a stream is pure-rand's generator on the key", () => {
    const random = Random.fromSeed('a').fork(3);
    const reference = xoroshiro128plusFromState([random.a, random.b, random.c, random.d | 1]);
    expect(many(5, () => random.float())).toEqual(many(5, () => (reference.next() >>> 0) / 2 ** 32));
  });

  test('a fork depends on the key and the label alone', () => {
    const [used, fresh] = [Random.fromSeed(0), Random.fromSeed('0')];
    used.float();
    expect(used.fork('x').float()).toBe(fresh.fork('x').float());
    expect(new Set(['x', 'y', 1, '1', 2 ** 32 + 1, -1].map((label) => fresh.fork(label).id())).size).toBe(6);
  });

  test.each([
    ['first draws of adjacent seeds', (index) => Random.fromSeed(index).float()],
    ['first draws of adjacent forks', (index) => Random.fromSeed(1).fork(index).float()],
    ['adjacent slots', (index) => Random.fromSeed(1).at(index)],
    ['one slot of adjacent forks', (index) => Random.fromSeed(1).fork(index).fork(1).at(1)],
  ])('%s are even and unrelated', (_, draw) => {
    const cells = Array(100).fill(0);
    for (let index = 0; index < 40_000; index += 2)
      cells[Math.floor(draw(index) * 10) * 10 + Math.floor(draw(index + 1) * 10)]++;
    // Chi-square with 99 degrees of freedom passes 160 once in ten thousand.
    expect(cells.reduce((chi, count) => chi + (count - 200) ** 2 / 200, 0)).toBeLessThan(160);
  });

  test('ids are version 4 UUIDs in which every free digit varies, and do not collide', () => {
    const root = Random.fromSeed('ids');
    const ids = many(300_000, (index) =>
      root
        .fork(index % 1000)
        .fork(Math.floor(index / 1000))
        .id(),
    );
    expect(ids[0]).toMatch(/^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
    // If either half of an id is already unique here, 122 bits leave room for billions.
    expect(new Set(ids.map((id) => id.slice(0, 18))).size).toBe(ids.length);
    expect(new Set(ids.map((id) => id.slice(19))).size).toBe(ids.length);
  });

  test.each([
    ['normal', (random) => random.normal(5, 2), 5, 4],
    ['exponential', (random) => random.exponential(3), 3, 9],
    ['gamma', (random) => random.gamma(2.5), 2.5, 2.5],
    ['gamma under 1', (random) => random.gamma(0.5), 0.5, 0.5],
    ['Poisson', (random) => random.poisson(4), 4, 4],
    ['large Poisson', (random) => random.poisson(5000), 5000, 5000],
    ['integer', (random) => random.integer(1, 6), 3.5, 35 / 12],
    ['wide integer', (random) => random.integer(0, 2 ** 40), 2 ** 39, 2 ** 80 / 12],
  ])('%s has its mean and variance', (name, draw, wantedMean, wantedVariance) => {
    const random = Random.fromSeed(name);
    const values = many(40_000, () => draw(random));
    expect(Math.abs(mean(values) - wantedMean)).toBeLessThan(4 * Math.sqrt(wantedVariance / 40_000));
    expectNear(variance(values), wantedVariance, 0.08);
  });

  test('a shuffle is even', () => {
    const random = Random.fromSeed('shuffle');
    expectShare(
      many(6000, () => random.shuffle([1, 2, 3]).join()),
      (order) => order === '2,3,1',
      1 / 6,
    );
  });

  test('each 256 stratified items cover the range exactly', () => {
    const random = Random.fromSeed('strata');
    expect(new Set(many(256, (index) => Math.floor(random.stratified(512 + index) * 256))).size).toBe(256);
  });
});

test('a weighted table gives each item its exact share, and none to weight 0', () => {
  const weights = fc.array(fc.nat(9), { minLength: 1, maxLength: 12 }).filter((list) => list.some(Boolean));
  fc.assert(
    fc.property(weights, (list) => {
      const table = new WeightedTable([...list.keys()], (index) => list[index]);
      const counts = list.map(() => 0);
      for (let unit = 0; unit < table.totalWeight; unit++) counts[table.pick((unit + 0.5) / table.totalWeight)]++;
      expect(counts).toEqual(list);
    }),
    { seed: 1 },
  );
});

describe('times', () => {
  test('isoTime agrees with Date', () => {
    const times = fc.oneof(fc.integer({ min: -1e13, max: 3e14 }), fc.integer({ min: 1.7e12, max: 1.8e12 }));
    fc.assert(
      fc.property(times, (ms) => isoTime(ms) === new Date(ms).toISOString()),
      { seed: 1, numRuns: 3000 },
    );
  });

  const NEW_YEAR = Date.UTC(2026, 0, 1);
  test.each([
    ...[
      '2026-01-01',
      '2026/01/01',
      '2026.1.1',
      '20260101',
      'Jan 1, 2026',
      'january 1st 2026',
      '1 Jan 2026',
      '01/01/2026',
    ],
    ...[
      '2026-01-01 00:00',
      '2026-01-01T00:00:00',
      '2026-01-01T05:30:00+05:30',
      '2025-12-31 7:00 pm -0500',
      ' 2026-01-01 ',
    ],
    ...[NEW_YEAR, NEW_YEAR / 1000, String(NEW_YEAR / 1000), new Date(NEW_YEAR), dayjs(NEW_YEAR)],
  ])('%s is the start of 2026 in UTC', (time) => expect(parseTime(time)).toBe(NEW_YEAR));

  test('a day over 12 tells which number is the month', () => {
    expect([parseTime('25/03/2026'), parseTime('03/25/2026')]).toEqual([Date.UTC(2026, 2, 25), Date.UTC(2026, 2, 25)]);
  });

  test.each([
    '03/04/2026',
    '2026-02-30',
    '2026-02-30T00:00:00.000Z',
    '2026-13-01',
    '2026-01-01 25:00',
    'soon',
    '',
    null,
    1e18,
  ])('%s is no time', (time) => expect(parseTime(time)).toBeNaN());
});
