import { describe, expect, test } from 'vitest';
import {
  countInDays,
  dayOf,
  expectNear,
  expectShare,
  groupsOf,
  mean,
  named,
  share,
  timeOf,
} from '../../../test/measure.js';
import { generateShop, idsOf, PRO } from './shop.js';

const KEYS = { hasSessionIds: true, hasCampaigns: true, maxTouchpointsPerUser: Infinity, numUsers: 300 };
const twin = await generateShop([], KEYS);
const usual = twin.eventData;
const pros = idsOf(twin, (user) => user.plan === 'pro');
const ofPros = (rows) => rows.filter((row) => pros.has(row.user_id));
const usualPros = ofPros(usual);
const untouched = (rows) => JSON.stringify(rows.filter((row) => !pros.has(row.user_id)));

/** The rows of the pro users under a story for them. Every other byte must be the twin's. */
async function planted(effect, when) {
  const world = await generateShop([{ who: PRO, when, effect }], KEYS);
  expect(untouched(world.eventData) === untouched(usual)).toBe(true);
  expect(world.userProfilesData).toEqual(twin.userProfilesData);
  expect(world.warnings).toEqual([]);
  return ofPros(world.eventData);
}

const countOf = (rows, name) => named(rows, name).length;
const gainOf = (rows, name) => countOf(rows, name) / countOf(usualPros, name);
const idList = (rows) => rows.map((row) => row.insert_id);
/** Four standard errors of a count of about this many, as a share of it. */
const noiseOf = (count) => 4 / Math.sqrt(count);

describe('volume', () => {
  test('adds fresh events inside the visits that there are, and keeps the others', async () => {
    const rows = await planted({ volume: { event: 'view', times: 2 } });
    expectNear(gainOf(rows, 'view'), 2, noiseOf(countOf(rows, 'view')));
    expect(idList(named(rows, 'share'))).toEqual(idList(named(usualPros, 'share')));
    const known = new Set(idList(usualPros));
    const added = rows.filter((row) => !known.has(row.insert_id));
    expect(new Set(idList(rows)).size).toBe(rows.length);
    expect(new Set(added.map((row) => row.time)).size).toBeGreaterThan(0.99 * added.length);
    expectShare(added, (row) => row.theme === 'dark', 0.5);
    expect(groupsOf(rows, 'session_id').length).toBe(groupsOf(usualPros, 'session_id').length);
  });

  test.each([0.5, 0])('thins an event to %d', async (times) => {
    const kept = new Set(idList(await planted({ volume: { event: 'view', times } })));
    expectShare(named(usualPros, 'view'), (row) => kept.has(row.insert_id), times);
  });

  test('scales the entries of a funnel for one of its steps, and not its conversion', async () => {
    const rows = await planted({ volume: { event: 'buy', times: 3 } });
    expectNear(gainOf(rows, 'cart'), 3, noiseOf(countOf(rows, 'cart')));
    expectNear(countOf(rows, 'buy') / countOf(rows, 'cart'), 0.4, noiseOf(countOf(rows, 'buy')));
  });

  test('scales visits when it names no event, on its days alone', async () => {
    const rows = await planted({ volume: { times: 3 } }, { fromDay: 14 });
    // Events come in visits of about six, of uneven size.
    expectNear(countInDays(rows, 14, 28) / countInDays(usualPros, 14, 28), 3, noiseOf(countInDays(rows, 14, 28) / 12));
    const early = (all) => all.filter((row) => dayOf(row) < 13);
    expect(idList(early(rows))).toEqual(idList(early(usualPros)));
  });

  test('has half of its effect over a ramp', async () => {
    const rows = await planted({ volume: { event: 'view', times: 5 } }, { rampDays: 28 });
    const strength = mean(usualPros.map((row) => (dayOf(row) + 0.5) / 28));
    expectNear(gainOf(rows, 'view'), 1 + 4 * strength, noiseOf(countOf(rows, 'view')));
  });
});

describe('property', () => {
  const cellsOf = (rows, event, name) => named(rows, event).map((row) => row[name]);

  test('multiplies a price, and keeps it in cents', async () => {
    const prices = cellsOf(await planted({ property: { event: 'buy', name: 'price', times: 1.5 } }), 'buy', 'price');
    expect([...new Set(prices)].sort()).toEqual([14.98, 14.99, 36.75]);
  });

  test('keeps whole numbers whole, and their mean right', async () => {
    const seconds = cellsOf(await planted({ property: { name: 'seconds', times: 1.3 } }), 'view', 'seconds');
    expect(seconds.every(Number.isInteger)).toBe(true);
    // Rounding moves a cell by under 1, so the mean of 1,400 by under 0.05.
    expectNear(mean(seconds), 1.3 * mean(cellsOf(usualPros, 'view', 'seconds')), 0.01);
  });

  test('sets a value on the named event alone', async () => {
    const rows = await planted({ property: { event: 'view', name: 'theme', set: 'dark' } });
    expect(new Set(cellsOf(rows, 'view', 'theme'))).toEqual(new Set(['dark']));
    expect(cellsOf(rows, 'buy', 'theme')).toEqual(cellsOf(usualPros, 'buy', 'theme'));
  });

  test('sets one of a list evenly, on every event that has the property', async () => {
    const rows = await planted({ property: { name: 'theme', set: ['red', 'blue'] } });
    expectShare([...named(rows, 'view'), ...named(rows, 'buy')], (row) => row.theme === 'red', 0.5);
    expect(new Set(cellsOf(rows, 'buy', 'theme'))).toEqual(new Set(['red', 'blue']));
    expect(named(rows, 'share').some((row) => 'theme' in row)).toBe(false);
  });
});

describe('a funnel', () => {
  test.each([2, 0.25])('converts %d times as often, from the same entries', async (times) => {
    const rows = await planted({ conversion: { funnel: 'checkout', times } });
    expectNear(gainOf(rows, 'cart'), 1, 0.01);
    expectNear(countOf(rows, 'buy') / countOf(rows, 'cart'), 0.4 * times, noiseOf(countOf(rows, 'buy')));
  });

  test('takes twice as long, and converts as often', async () => {
    const rows = await planted({ timeToConvert: { funnel: 'checkout', times: 2 } });
    const hoursOf = (all) =>
      groupsOf(all, 'session_id')
        .filter((session) => countOf(session, 'cart') === 1 && countOf(session, 'buy') === 1)
        .map((session) => (timeOf(named(session, 'buy')[0]) - timeOf(named(session, 'cart')[0])) / 3_600_000);
    // The same attempts convert in both worlds, so hardly any noise is left.
    expectNear(mean(hoursOf(rows)) / mean(hoursOf(usualPros)), 2, 0.02);
    expectNear(gainOf(rows, 'buy'), 1, 0.01);
  });
});

describe('churn', () => {
  const lastDaysOf = (rows) => groupsOf(rows, 'user_id').map((own) => dayOf(own.at(-1)));

  test('ends a share of the users for good, and leaves their past alone', async () => {
    const { eventData } = await generateShop([{ when: { fromDay: 10 }, effect: { churn: { share: 0.4 } } }], KEYS);
    const usualShare = share(lastDaysOf(usual), (day) => day < 10);
    const known = new Set(usual.filter((row) => dayOf(row) < 10).map((row) => row.user_id));
    const rows = eventData.filter((row) => known.has(row.user_id));
    expectShare(lastDaysOf(rows), (day) => day < 10, 0.4 + 0.6 * usualShare);
    const early = (all) => idList(all.filter((row) => dayOf(row) < 10));
    expect(early(eventData)).toEqual(early(usual));
  });

  test('spreads the departures over a ramp, and leaves everyone a first session', async () => {
    const days = lastDaysOf(await planted({ churn: { share: 1 } }, { rampDays: 20 }));
    expect(days.length).toBe(pros.size);
    expect(days.filter((day) => day < 7).length).toBeGreaterThan(pros.size / 4);
    expect(days.filter((day) => day >= 10).length).toBeGreaterThan(pros.size / 6);
    expect(days.filter((day) => day > 20).length).toBeLessThan(4);
  });
});

test('inject follows a share of an event with another, in the same session and in time', async () => {
  const rows = await planted({ inject: { after: 'share', event: 'review', share: 0.3, withinMinutes: 2 } });
  expectNear(countOf(rows, 'review') / countOf(rows, 'share'), 0.3, noiseOf(countOf(rows, 'review')));
  const isCauseOf = (review) => (row) =>
    row.session_id === review.session_id && row.time < review.time && timeOf(review) - timeOf(row) <= 120_000;
  const shares = named(rows, 'share');
  expect(named(rows, 'review').filter((review) => !shares.some(isCauseOf(review)))).toEqual([]);
});

test("attribution multiplies a source's share of the touches, and adds none", async () => {
  const touchesOf = (rows) =>
    groupsOf(
      rows.filter((row) => row.utm_source),
      'session_id',
    ).map(([first]) => first);
  const touches = touchesOf(await planted({ attribution: { source: 'google', times: 0.25 } }));
  expect(idList(touches)).toEqual(idList(touchesOf(usualPros)));
  const isGoogle = (row) => row.utm_source === 'google';
  expectShare(touches, isGoogle, 0.25 * share(touchesOf(usual), isGoogle));
});

describe('the twin', () => {
  const told = [
    { id: 'more', who: PRO, effect: { volume: { times: 2 } } },
    { id: 'dearer', who: { did: { event: 'share' } }, effect: { property: { name: 'price', times: 2 } } },
  ];
  const bytesOf = async (stories, without) =>
    JSON.stringify((await generateShop(stories, { numUsers: 40, without })).eventData);

  test('is the world in which the story was never told', async () => {
    expect(await bytesOf(told, 'more')).toBe(await bytesOf([told[1]]));
    expect(await bytesOf(told, ['dearer'])).toBe(await bytesOf([told[0]]));
    expect(await bytesOf(told, 'all')).toBe(await bytesOf([]));
    expect(await bytesOf(told)).not.toBe(await bytesOf([]));
  });
});
