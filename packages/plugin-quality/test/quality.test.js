import { generate } from '@eventloom/core';
import { quality } from '@eventloom/plugin-quality';
import { describe, expect, test } from 'vitest';
import { DAY, expectShare, failureOf, groupsOf, HOUR, named, settled, START, timeOf } from '../../../test/measure.js';

const scenario = (dataQuality, keys) =>
  settled({
    plugins: [quality()],
    numUsers: 150,
    hasSessionIds: true,
    superProps: { size: [1, 2.5], cart: { items: 2 } },
    dataQuality,
    ...keys,
  });
async function run(dataQuality, keys) {
  const result = await generate(scenario(dataQuality, keys));
  return { ...result, defects: result.tables.DEFECTS?.rows };
}
const ofKind = (defects, kind) => defects.filter((defect) => defect.kind === kind);
const ALL = {
  nullRate: 0.1,
  duplicateRate: 0.05,
  lateArrivingRate: 0.1,
  timezoneConfusion: 0.1,
  emptyEvents: 0.02,
  botUsers: 2,
  botEventsPerUser: 300,
};

const clean = await run(undefined);
const truthOf = new Map(clean.eventData.map((row) => [row.insert_id, row]));
const shiftOf = (row) => timeOf(row) - timeOf(truthOf.get(row.insert_id));
const isInWindow = (row) => timeOf(row) >= START && timeOf(row) < START + 28 * DAY;

test('with no dirt declared there is no table and no change', async () => {
  const { eventData, defects } = await run({ nullRate: 0 });
  expect([clean.defects, defects]).toEqual([undefined, undefined]);
  expect(eventData).toEqual(clean.eventData);
});

describe('each kind of dirt comes at its rate', () => {
  test('nulls, in every property and in no id', async () => {
    const { eventData } = await run({ nullRate: 0.2 });
    expectShare(eventData, (row) => row.size === null, 0.2);
    expectShare(eventData, (row) => row.size === null && row.cart === null, 0.04);
    expect(eventData.every((row) => row.user_id && row.session_id && row.time && row.event)).toBe(true);
    expect(named(eventData, 'post').some((row) => 'section' in row)).toBe(false);
  });

  test('nulls, in the named columns only', async () => {
    const { eventData } = await run({ nullRate: 0.2, nullProps: ['section', 'user_id', 'section'] });
    expectShare(named(eventData, 'read'), (row) => row.section === null, 0.2);
    expectShare(eventData, (row) => row.user_id === null, 0.2);
    expect(eventData.some((row) => row.size === null)).toBe(false);
  });

  test('duplicates, which share their insert_id', async () => {
    const copies = groupsOf((await run({ duplicateRate: 0.1 })).eventData, 'insert_id');
    expectShare(copies, (rows) => rows.length === 2, 0.1);
    for (const rows of copies.filter(({ length }) => length > 1)) expect(rows).toEqual([rows[0], rows[0]]);
  });

  test('late events, one to seven days back and inside the window', async () => {
    const { eventData } = await run({ lateArrivingRate: 0.3 });
    expectShare(eventData, (row) => shiftOf(row) !== 0, 0.3);
    expect(eventData.map(shiftOf).every((ms) => ms === 0 || (ms <= -DAY && ms >= -7 * DAY))).toBe(true);
    expect(eventData.every(isInWindow)).toBe(true);
  });

  test('confused time zones, by whole hours and inside the window', async () => {
    const { eventData } = await run({ timezoneConfusion: 0.3 });
    expectShare(eventData, (row) => shiftOf(row) !== 0, 0.3);
    expect(new Set(eventData.map((row) => shiftOf(row) / HOUR))).toEqual(
      new Set(Array.from({ length: 25 }, (_, i) => i - 12)),
    );
    expect(eventData.every(isInWindow)).toBe(true);
  });

  test('events with no name', async () => {
    expectShare((await run({ emptyEvents: 0.1 })).eventData, (row) => row.event === '', 0.1);
  });
});

describe('bots', () => {
  test('come on top of the users, whose rows stay as they were', async () => {
    const { eventData, userCount, defects } = await run({ botUsers: 3, botEventsPerUser: 400 });
    expect(userCount).toBe(153);
    expect(eventData.slice(0, clean.eventCount)).toEqual(clean.eventData);
    const bots = groupsOf(eventData.slice(clean.eventCount), 'user_id');
    expect(bots.map((rows) => rows.length)).toEqual([400, 400, 400]);
    expect(defects.map((defect) => defect.insert_id)).toEqual(bots.flat().map((row) => row.insert_id));
    for (const rows of bots) {
      const gaps = rows
        .slice(1)
        .map((row, i) => timeOf(row) - timeOf(rows[i]))
        .sort((a, b) => a - b);
      expect(gaps[200]).toBeLessThan(3100);
      expect(gaps[360] / gaps[40]).toBeLessThan(1.1);
    }
  });

  test('fit into a short window', async () => {
    const keys = { numDays: 0.01, numUsers: 5 };
    const { defects } = await run({ botUsers: 1, botEventsPerUser: 2000 }, keys);
    expect(defects.length).toBe(2000);
  });
});

describe('the table of defects', () => {
  test('is enough to restore the clean dataset', async () => {
    const { eventData, defects } = await run(ALL);
    const rows = new Map(eventData.map((row) => [row.insert_id, { ...row }]));
    expect(ofKind(defects, 'duplicate').length).toBe(eventData.length - rows.size);
    for (const { insert_id, column, true_value } of defects.filter((defect) => defect.column))
      rows.get(insert_id)[column] = ['size', 'cart'].includes(column) ? JSON.parse(true_value) : true_value;
    for (const { insert_id } of ofKind(defects, 'bot')) rows.delete(insert_id);
    expect([...rows.values()]).toEqual(clean.eventData);
  });

  test('holds the same defects of a kind, whatever the other rates are', async () => {
    const all = (await run({ ...ALL, botUsers: 0 })).defects;
    for (const [kind, key] of Object.entries({
      null: 'nullRate',
      duplicate: 'duplicateRate',
      late: 'lateArrivingRate',
      timezone: 'timezoneConfusion',
      empty: 'emptyEvents',
    }))
      expect((await run({ [key]: ALL[key] })).defects).toEqual(ofKind(all, kind));
  });

  test('lists only what a strict count has left', async () => {
    const keys = { strictEventCount: true, numEvents: 3000, avgEventsPerUserPerDay: undefined };
    const { eventData, defects, warnings } = await run({ ...ALL, duplicateRate: 0.5, nullRate: 0.5 }, keys);
    const rows = groupsOf(eventData, 'insert_id');
    expect(eventData.length).toBe(3000);
    expect(ofKind(defects, 'duplicate').length).toBe(3000 - rows.length);
    expect(ofKind(defects, 'null').length).toBe(
      rows.flatMap(([row]) => Object.values(row)).filter((cell) => cell === null).length,
    );
    expect(warnings.join()).toContain('strictEventCount wins over dataQuality');
  });
});

test.each([
  [{ nullRate: 0.1, nullProps: 'sectoin' }, {}, 'Did you mean "section"?'],
  [{ nullProps: ['section'] }, {}, 'no effect without a nullRate'],
  [{ lateArrivingRate: 0.1 }, { numDays: 1 }, 'The window wins over dataQuality.lateArrivingRate'],
  [{ timezoneConfusion: 0.1 }, { numDays: 0.05 }, 'The window wins over dataQuality.timezoneConfusion'],
])('%j warns', async (dataQuality, keys, message) => {
  expect((await run(dataQuality, { numUsers: 5, ...keys })).warnings.join()).toContain(message);
});

test.each([
  [{ nullRate: 10 }, {}, 'dataQuality.nullRate'],
  [{ nullRate: 0.1, nullProps: ['time'] }, {}, 'dataQuality.nullProps[0]'],
  [{ duplicateRat: 0.1 }, {}, 'Did you mean duplicateRate?'],
  [{ botUsers: 1 }, { events: [{ event: 'join', isFirstEvent: true }] }, 'no event for bots'],
])('%j is refused', async (dataQuality, keys, message) => {
  expect((await failureOf(run(dataQuality, keys))).message).toContain(message);
});
