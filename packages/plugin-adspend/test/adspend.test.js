import { computed, definePlugin, generate } from '@eventloom/core';
import { adspend } from '@eventloom/plugin-adspend';
import { funnels } from '@eventloom/plugin-funnels';
import { describe, expect, test } from 'vitest';
import {
  DAY,
  dayOf,
  expectNear,
  expectShare,
  failureOf,
  groupsOf,
  mean,
  named,
  settled,
  START,
  sum,
} from '../../../test/measure.js';

const UTM = ['utm_source', 'utm_medium', 'utm_campaign', 'utm_content', 'utm_term'];
const BIG = { name: 'big', network: 'Google', dailyBudget: 300 };
const SMALL = { name: 'small', network: 'Reddit', dailyBudget: 100 };

const run = ({ plugins = [], ...keys } = {}) =>
  generate(
    settled({
      plugins: [adspend(), plugins],
      numUsers: 300,
      hasSessionIds: true,
      hasCampaigns: true,
      hasAdSpend: true,
      ...keys,
    }),
  );
const uncapped = (keys) => run({ maxTouchpointsPerUser: Infinity, ...keys });
const touchesOf = (rows) => rows.filter((row) => row.utm_source);
/** One touch a session, since those of a session are not independent. */
const visitsOf = (rows) => groupsOf(touchesOf(rows), 'session_id').map(([first]) => first);
const total = (rows, column) => sum(rows.map((row) => row[column]));
const scaling = (source, times) =>
  definePlugin({
    name: 'scaler',
    apiVersion: 1,
    apply: (run) =>
      run.hooks.configure.tap('scaler', () =>
        run.find('adspend').hooks.touch.tap('scaler', (choice) => choice.scale(source, times)),
      ),
  });

describe('touches', () => {
  test('are a quarter of the events, each with five columns that join a spend row of its day', async () => {
    const { eventData, adSpendData } = await uncapped();
    const keyOf = (row) => JSON.stringify([row.time.slice(0, 10), UTM.map((name) => row[name])]);
    const bought = new Set(adSpendData.map(keyOf));
    expectShare(eventData, (row) => row.utm_source, 0.25);
    expect(touchesOf(eventData).filter((row) => !bought.has(keyOf(row)))).toEqual([]);
    expect(
      groupsOf(touchesOf(eventData), 'session_id').every((rows) => groupsOf(rows, 'utm_campaign').length === 1),
    ).toBe(true);
  });

  test('stop at the cap, and are spread over the life of those who reach it', async () => {
    const { eventData } = await run({ maxTouchpointsPerUser: 3, soup: { dayOfWeekWeights: null } });
    const full = groupsOf(touchesOf(eventData), 'user_id').filter((rows) => rows.length >= 3);
    expect(new Set(full.map((rows) => rows.length))).toEqual(new Set([3]));
    expectShare(full.flat(), (row) => dayOf(row) < 14, 0.5);
    expect(
      touchesOf((await run({ maxTouchpointsPerUser: 0, numUsers: 30, percentUsersBornInDataset: 50 })).eventData),
    ).toEqual([]);
  });

  test("fall on attribution events only, and always on a new user's first", async () => {
    const events = [{ event: 'land', isAttributionEvent: true }, { event: 'read' }];
    const { eventData } = await run({ events, percentUsersBornInDataset: 100, maxTouchpointsPerUser: 2 });
    expect(touchesOf(named(eventData, 'read'))).toEqual([]);
    const firsts = groupsOf(named(eventData, 'land'), 'user_id').map(([first]) => first);
    expect(firsts.length).toBeGreaterThan(200);
    expect(touchesOf(firsts)).toHaveLength(firsts.length);
  });

  test('follow the clicks, between campaigns and between days', async () => {
    const campaigns = [BIG, { ...SMALL, costPerClick: 1 / 3, startDay: 14 }];
    const { eventData } = await uncapped({ campaigns });
    const [early, late] = [eventData.filter((row) => dayOf(row) < 14), eventData.filter((row) => dayOf(row) >= 14)];
    expect(early.filter((row) => row.utm_campaign === 'small')).toEqual([]);
    expectShare(visitsOf(late), (row) => row.utm_campaign === 'small', 0.5);
    // Four standard errors, and the daily noise of two weeks.
    expectNear(touchesOf(late).length / late.length / (touchesOf(early).length / early.length), 2, 0.2);
  });

  test('are organic for a new user while no campaign is on, and absent for anyone else', async () => {
    const { eventData } = await run({ campaigns: [{ ...BIG, duration: 7 }], percentUsersBornInDataset: 50 });
    const late = touchesOf(eventData).filter((row) => dayOf(row) >= 7);
    const firsts = new Set(groupsOf(eventData, 'user_id').map(([first]) => first));
    expect(late.length).toBeGreaterThan(50);
    expect(late.every((row) => firsts.has(row) && UTM.every((name) => row[name] === '$organic'))).toBe(true);
  });

  test('do not depend on the number of users, or on hasAdSpend', async () => {
    const few = await run({ numUsers: 40, hasAdSpend: false });
    expect((await run({ numUsers: 80 })).eventData.slice(0, few.eventCount)).toEqual(few.eventData);
    expect(few.adSpendData).toEqual([]);
  });

  test('move only to a campaign that is added', async () => {
    const before = visitsOf((await uncapped({ campaigns: [BIG, SMALL] })).eventData);
    const after = (await uncapped({ campaigns: [{ ...SMALL, name: 'new' }, BIG, SMALL] })).eventData;
    const now = new Map(after.map((row) => [row.insert_id, row.utm_campaign]));
    expect(before.filter((row) => ![row.utm_campaign, 'new', undefined].includes(now.get(row.insert_id)))).toEqual([]);
    expectShare(before, (row) => now.get(row.insert_id) === 'new', 0.2);
  });

  test("yield to the scenario's own columns, keep a funnel's props, and can be read by values", async () => {
    const { eventData, warnings } = await uncapped({
      plugins: [funnels()],
      numUsers: 50,
      events: [
        { event: 'a', properties: { utm_term: 'mine' } },
        { event: 'b', properties: { paid: computed(({ row }) => 'utm_source' in row) } },
      ],
      funnels: [{ sequence: ['a', 'b'], props: { flow: 'x' } }],
    });
    expect(new Set(touchesOf(named(eventData, 'a')).map((row) => row.utm_term))).toEqual(new Set(['mine']));
    expect(eventData.every((row) => row.flow === 'x')).toBe(true);
    expect(named(eventData, 'b').filter((row) => row.paid)).toEqual(touchesOf(named(eventData, 'b')));
    expect(warnings.join()).toMatch(/own utm_term wins/);
  });

  test("have a source's share multiplied by the touch hook", async () => {
    const campaigns = [BIG, SMALL];
    const { eventData } = await uncapped({ campaigns, plugins: [scaling('reddit', 2.4)] });
    expectShare(visitsOf(eventData), (row) => row.utm_source === 'reddit', 0.6);
    expect((await run({ campaigns, numUsers: 20, plugins: [scaling('reddit', 9)] })).warnings.join()).toMatch(
      /over 100%/,
    );
    expect(await failureOf(run({ campaigns, plugins: [scaling('redit', 2)] }))).toMatchObject({
      code: 'TOUCH_SCALE_INVALID',
      remedy: 'Did you mean "reddit"?',
    });
  });
});

describe('spend', () => {
  test('has a row for each campaign and day, with its own insert_id and figures that nest', async () => {
    const { adSpendData, eventData } = await run({ hasCampaigns: false, numUsers: 5 });
    expect(adSpendData).toHaveLength(10 * 28);
    expect(groupsOf(adSpendData, 'insert_id')).toHaveLength(10 * 28);
    expect(groupsOf(adSpendData, 'campaign_id')).toHaveLength(10);
    expect(
      adSpendData.every(
        (row) => row.cost > 0 && row.clicks >= 1 && row.clicks <= row.views && row.views <= row.impressions,
      ),
    ).toBe(true);
    expect(adSpendData[0]).toMatchObject({ event: '$ad_spend', time: '2026-02-02T00:00:00.000Z', date: '2026-02-02' });
    expect(touchesOf(eventData)).toEqual([]);
  });

  test.each([100, 4000])('of the default campaigns suits %i users', async (numUsers) => {
    const { adSpendData, eventData, userProfilesData } = await run({
      numUsers,
      avgEventsPerUserPerDay: 0.2,
      percentUsersBornInDataset: 20,
    });
    const newUsers = userProfilesData.filter(({ created }) => Date.parse(created) >= START);
    expectNear(total(adSpendData, 'cost') / newUsers.length, 40, 0.05);
    expect(total(adSpendData, 'clicks')).toBeGreaterThan(touchesOf(eventData).length);
  });

  test('is what a campaign declares, and its keys turn both tables on', async () => {
    const tags = { source: 'g', medium: 'display', content: 'banner', term: 'boots' };
    const flight = { name: 'flight', network: 'X', budget: 5000, startDate: '2026-02-10', endDate: '2026-02-19' };
    const halfOutside = { name: 'half', network: 'X', budget: 2000, startDay: -10, duration: 20 };
    const campaigns = [{ ...BIG, ...tags, costPerClick: 0.5, clickRate: '4%' }, flight, halfOutside];
    const { adSpendData, eventData } = await run({
      campaigns,
      numUsers: 20,
      hasCampaigns: undefined,
      hasAdSpend: undefined,
    });
    const rowsOf = (name) => adSpendData.filter((row) => row.utm_campaign === name);
    expect(mean(rowsOf('big').map((row) => row.cost))).toBeCloseTo(300, 2);
    expectNear(total(rowsOf('big'), 'clicks'), 28 * 600, 0.001);
    expectNear(total(rowsOf('big'), 'clicks') / total(rowsOf('big'), 'impressions'), 0.04, (4 * 0.1) / Math.sqrt(28));
    expect(rowsOf('big')[0]).toMatchObject({
      network: 'Google',
      utm_source: 'g',
      utm_medium: 'display',
      utm_content: 'banner',
      utm_term: 'boots',
    });
    expect(rowsOf('flight').map(dayOf)).toEqual([8, 9, 10, 11, 12, 13, 14, 15, 16, 17]);
    expect(total(rowsOf('flight'), 'cost')).toBeCloseTo(5000, 1);
    expect(total(rowsOf('half'), 'cost')).toBeCloseTo(1000, 1);
    expect(touchesOf(eventData)).not.toEqual([]);
  });

  test('stays inside a window that starts at noon', async () => {
    const { adSpendData } = await run({ campaigns: [BIG], numUsers: 5, datasetStart: START + DAY / 2, numDays: 2 });
    expect(adSpendData.map((row) => row.time.slice(8, 13))).toEqual(['02T12', '03T00', '04T00']);
    expect(total(adSpendData, 'cost')).toBeCloseTo(600, 1);
  });
});

test.each([
  [{ campaigns: [{ ...BIG, dailyBudget: 1e6 }] }, /for about 10 new users, or 2,800,000 each/],
  [{ campaigns: [{ ...BIG, dailyBudget: 0.01 }] }, /multiply the budgets by 1,430/],
  [{ campaigns: [BIG, { ...SMALL, startDate: '2030-01-01' }] }, /campaigns\[1\] \("small"\) is off/],
  [
    {
      campaigns: [
        { ...SMALL, dailyBudget: 1 },
        { ...BIG, duration: 1 },
      ],
    },
    /more touches than there are events/,
  ],
  [{ campaigns: [BIG], hasCampaigns: false, hasAdSpend: false }, /no effect/],
])('%j gets a warning', async (keys, warning) => {
  expect((await run({ numUsers: 20, percentUsersBornInDataset: 50, ...keys })).warnings.join()).toMatch(warning);
});

test.each([
  [{ campaigns: [{ name: 'a', network: 'b' }] }, 'campaigns[0]'],
  [{ campaigns: [{ ...BIG, budget: 5 }] }, 'campaigns[0].budget'],
  [{ campaigns: [{ ...BIG, startDay: 1, startDate: START }] }, 'campaigns[0].startDay'],
  [{ campaigns: [{ ...BIG, duration: 1, endDate: START }] }, 'campaigns[0].duration'],
  [{ campaigns: [{ ...BIG, startDate: '2026-02-10', endDate: '2026-02-09' }] }, 'campaigns[0].endDate'],
  [{ campaigns: [{ ...BIG, clickRate: 0 }] }, 'campaigns[0].clickRate'],
  [{ campaigns: [{ ...BIG, costPerClick: 0 }] }, 'campaigns[0].costPerClick'],
  [{ campaigns: [BIG, BIG] }, 'campaigns[1].name'],
  [{ maxTouchpointsPerUser: 1.5 }, 'maxTouchpointsPerUser'],
])('%j is refused at %s', async (keys, path) => {
  expect((await failureOf(run(keys))).mistakes.map((mistake) => mistake.path)).toEqual([path]);
});
