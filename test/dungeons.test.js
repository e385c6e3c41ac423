// Runs dungeons through the all-in-one package, from a folder that has no packages of its own.
import { execFile } from 'node:child_process';
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const root = join(import.meta.dirname, '..');
const folder = mkdtempSync(join(tmpdir(), 'eventloom-dungeons-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** Runs `code` in that folder, with the default export as `run`, and gives what it printed as JSON. */
async function inFolder(code) {
  const script = `import run from ${JSON.stringify(new URL('../packages/eventloom/dist/index.js', import.meta.url))};\n${code}`;
  writeFileSync(join(folder, 'main.mjs'), script);
  const env = { ...process.env, MIXPANEL_TOKEN: '' };
  const { stdout } = await promisify(execFile)(process.execPath, ['main.mjs'], { cwd: folder, env });
  return JSON.parse(stdout);
}

const rowsOf = (file) => readFileSync(file, 'utf8').trim().split('\n').map(JSON.parse);
const shareOf = (rows, holds) => rows.filter(holds).length / rows.length;
const expectShare = (rows, holds, share) =>
  expect(Math.abs(shareOf(rows, holds) - share)).toBeLessThan(4 * Math.sqrt((share * (1 - share)) / rows.length));

describe('the campsites dungeon', () => {
  const table = (name) => rowsOf(join(folder, 'on1', `campsites-${name}.json`));
  const dayOf = ({ time }) => Math.floor((Date.parse(time) - Date.UTC(2026, 2, 1)) / 86_400_000);
  let events, profiles, warnings;
  const named = (...names) => events.filter(({ event }) => names.includes(event));

  beforeAll(async () => {
    copyFileSync(join(root, 'examples/dungeons/campsites.js'), join(folder, 'campsites.js'));
    warnings = await inFolder(`
      const on = (concurrency) => run('./campsites.js', { numUsers: 400, concurrency, gzip: false, writeToDisk: 'on' + concurrency });
      await on(1);
      console.log(JSON.stringify((await on(2)).warnings));
    `);
    [events, profiles] = [table('EVENTS'), table('USERS')];
  }, 120_000);

  test('gives the same bytes on one thread and on two, and warns only of its token', () => {
    const files = readdirSync(join(folder, 'on1')).filter((file) => !/manifest/i.test(file));
    expect(files.length).toBeGreaterThanOrEqual(8);
    const differs = (file) => !readFileSync(join(folder, 'on1', file)).equals(readFileSync(join(folder, 'on2', file)));
    expect(files.filter(differs)).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining('placeholder')]);
  });

  test('has its funnel patterns', () => {
    const rateOf = (tier) => {
      const count = (...names) => named(...names).filter((row) => row.tier === tier).length;
      return count('site booked', 'payment failed') / count('site viewed');
    };
    // About 400 and 700 conversions give the ratio a standard error of 0.1.
    expect(Math.abs(rateOf('trailblazer') / rateOf('daytripper') - 1.8)).toBeLessThan(0.4);
    const promoted = named('gear added').filter(({ promo }) => promo === 'SPRING');
    const coupons = new Set(named('coupon applied').map((row) => row.user_id + (Date.parse(row.time) - 1000)));
    expectShare(promoted, (row) => coupons.has(row.user_id + Date.parse(row.time)), 0.4);
  });

  test('has its patterns in time', () => {
    expect(new Set(named('payment failed').map(dayOf))).toEqual(new Set([40, 41, 42, 43]));
    const inOutage = named('site booked', 'payment failed').filter((row) => dayOf(row) >= 40 && dayOf(row) < 44);
    expectShare(inOutage, ({ event }) => event === 'payment failed', 0.7);
    for (const row of named('site booked'))
      expect(dayOf(row) >= 60 ? [5, 10, 15] : [4, 8, 12]).toContain(row.service_fee);
    expect(Math.min(...named('app crashed').map(dayOf))).toBe(70);
  });

  test('has its patterns in users', () => {
    const regulars = profiles.filter((row) => row.is_regular).map((row) => row.distinct_id);
    expect(regulars.length).toBeGreaterThan(50);
    expect(named('badge earned').map((row) => row.user_id)).toEqual(regulars);
    expectShare(profiles, (row) => row.took_break, 0.12);
    expect(new Set(events.map((row) => row.insert_id)).size).toBe(events.length);
  });

  test('has its patterns in the other tables', () => {
    expect(table('skill-SCD').every((row) => row.assessed_by)).toBe(true);
    expect(table('club_id-GROUPS').every((row) => row.is_partner === row.members >= 300)).toBe(true);
    const lakeside = table('site_id-LOOKUP').filter((row) => row.terrain === 'lakeside');
    expect(Math.min(...lakeside.map((row) => row.nightly_rate))).toBeGreaterThanOrEqual(30);
    expect(new Set(table('MIRROR').map((row) => row.source_system))).toEqual(new Set(['warehouse']));
  });
}, 60_000);

test('a first config runs through the default export, and writes to ./data', async () => {
  const { eventCount, userCount, files } = await inFolder(`
    const { eventCount, userCount, files } = await run({
      seed: 'first', numUsers: 1_000, numEvents: 100_000, numDays: 90, format: 'json', writeToDisk: true,
      events: [
        { event: 'page view', weight: 10 },
        { event: 'sign up', weight: 1, isFirstEvent: true },
        { event: 'purchase', weight: 3, properties: { amount: [10, 25, 50, 100, 250] } },
      ],
    });
    console.log(JSON.stringify({ eventCount, userCount, files }));
  `);
  expect(userCount).toBe(1000);
  expect(Math.abs(eventCount / 100_000 - 1)).toBeLessThan(0.05);
  expect(files.join()).toMatch(/data[\\/].*EVENTS\.json/);
  expect(rowsOf(join(folder, 'data/dataset-EVENTS.json'))).toHaveLength(eventCount);
}, 60_000);

test('every key and preset that dungeon-master documents is accepted', async () => {
  const sequence = ['a', 'b', 'c'];
  const orders = [
    'sequential',
    'random',
    'first-fixed',
    'last-fixed',
    'first-and-last-fixed',
    'middle-fixed',
    'interrupted',
  ];
  const settings = [
    ...['flat', 'steady', 'growth', 'viral', 'decline'].map((macro) => ({ macro })),
    { macro: { preset: 'growth', percentUsersBornInDataset: 40, bornRecentBias: 0.5 } },
    { macro: { bornRecentBias: 0, percentUsersBornInDataset: 15, preExistingSpread: 'uniform' } },
    { bornRecentBias: -1, percentUsersBornInDataset: 100, preExistingSpread: 'pinned' },
    ...['steady', 'growth', 'spiky', 'seasonal', 'global', 'churny', 'chaotic'].map((soup) => ({ soup })),
    { soup: { preset: 'spiky', deviation: 5 } },
    {
      soup: {
        peaks: 200,
        deviation: 2,
        mean: 0,
        dayOfWeekWeights: Array(7).fill(1),
        hourOfDayWeights: Array(24).fill(1),
      },
    },
    { funnels: orders.map((order) => ({ sequence, order, conversionRate: 35, timeToConvert: 24 })) },
    { funnels: [{ sequence, isFirstFunnel: true, experiment: true, props: { source: 'organic' }, bindPropsIndex: 1 }] },
    { datasetStart: 1767225600, datasetEnd: '2026-01-31', avgEventsPerUserPerDay: 1, avgActiveDaysPerUser: 3 },
    { token: null, region: 'US', format: 'csv', writeToDisk: false, gzip: true, verbose: false, batchSize: 2_500_000 },
    { strictEventCount: true, concurrency: 1, autoSortAfterEverything: false, hook: '(record) => record' },
    { hasLocation: true, hasCampaigns: true, hasAdSpend: true, maxTouchpointsPerUser: 10 },
    { hasAnonIds: true, hasSessionIds: true, alsoInferFunnels: true, engagementDecay: { model: 'exponential' } },
    { maxTouchpointsPerUser: 10, scdProps: {}, mirrorProps: {}, groupKeys: [], groupProps: {}, lookupTables: [] },
  ];
  const base = {
    seed: 'keys',
    numUsers: 10,
    numEvents: 300,
    numDays: 30,
    events: [...sequence, 'd'].map((event) => ({ event })),
  };
  const outcomes = await inFolder(`
    const outcomes = [];
    for (const keys of ${JSON.stringify(settings)}) outcomes.push(await run({ ...${JSON.stringify(base)}, ...keys }));
    console.log(JSON.stringify(outcomes.map(({ eventCount, warnings }) => ({ eventCount, warnings }))));
  `);
  expect(outcomes.map(({ eventCount }) => eventCount > 0)).toEqual(settings.map(() => true));
  expect(outcomes.flatMap(({ warnings }) => warnings).filter((text) => /not a known key/.test(text))).toEqual([]);
}, 60_000);
