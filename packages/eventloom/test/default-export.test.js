import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, describe, expect, test, vi } from 'vitest';
import eventloom, { definePlugin } from 'eventloom';
import { scratchFolder } from '../../../test/command.js';

const EVENTS = [{ event: 'view' }, { event: 'buy' }];
const BASE = { seed: 1, numUsers: 10, numEvents: 200, datasetStart: '2026-01-01', numDays: 10, events: EVENTS };

afterEach(() => vi.unstubAllEnvs());

describe('inputs', () => {
  test('an object, a path, a URL, text and a list give the same rows, and write nothing', async () => {
    const path = join(scratchFolder(), 'a.json');
    writeFileSync(path, JSON.stringify(BASE));
    const { eventData, files } = await eventloom(BASE);
    expect(files).toEqual([]);
    const results = await eventloom([path, pathToFileURL(path), JSON.stringify(BASE), { schema: BASE }]);
    expect(results.map((result) => result.eventData)).toEqual(Array(4).fill(eventData));
  });

  test('a vertical goes by its name', async () => {
    const { userCount, validatedConfig } = await eventloom('fintech', { numUsers: 5, stories: [] });
    expect([userCount, validatedConfig.name]).toEqual([5, 'fintech']);
  });

  test.each([[undefined], [7], [''], [[null]]])('%j is refused with a code', async (input) => {
    await expect(eventloom(input)).rejects.toMatchObject({ code: expect.stringMatching(/^SCENARIO_/) });
  });

  test('code in data runs unless `allowCode` is false', async () => {
    const text = JSON.stringify({ ...BASE, hook: '(record, type) => (type === "everything" ? [] : record)' });
    expect((await eventloom(text)).eventCount).toBe(0);
    await expect(eventloom(text, { allowCode: false })).rejects.toMatchObject({ code: 'SCENARIO_HAS_CODE' });
    await expect(eventloom(text, {}, { allowCode: false })).rejects.toMatchObject({ code: 'SCENARIO_HAS_CODE' });
  });
});

describe('an error in a hook names its line', () => {
  const hook = `{ ...${JSON.stringify(BASE)},\n  hook(record) {\n    return record.a.b;\n  } }`;

  test.each([
    ['é a.js', `export default ${hook}`, 'é a.js:3:21'],
    ['a.cjs', `module.exports = ${hook}`.replaceAll('\n', '\r\n'), 'a.cjs:3:21'],
    ['a.ts', `interface A {\n  a: 1;\n}\nexport default ${hook}`, 'a.ts:6:21'],
  ])('in %s', async (file, text, place) => {
    const path = join(scratchFolder(), file);
    writeFileSync(path, text);
    await expect(eventloom(path)).rejects.toThrow(place);
  });

  test('in source text', () => expect(eventloom(`export default ${hook}`)).rejects.toThrow('scenario-text:3:21'));
});

describe('overrides', () => {
  const configOf = async (keys, overrides) => (await eventloom({ ...BASE, ...keys }, overrides)).validatedConfig;

  test('replace whole keys, grouped or not, and `undefined` takes one away', async () => {
    const keys = { userProps: { a: 1 }, switches: { hasSessionIds: true }, userSeed: 5 };
    const config = await configOf(keys, { userProps: { b: 2 }, hasSessionIds: false, userSeed: undefined });
    expect([config.userProps, config.hasSessionIds, config.userSeed]).toEqual([{ b: 2 }, false, undefined]);
    await expect(eventloom(BASE, 'x')).rejects.toMatchObject({ code: 'USAGE' });
  });

  test('win over the keys that would win over them', async () => {
    const keys = { avgEventsPerUserPerDay: 9, datasetEnd: '2026-01-11', strictEventCount: true };
    const { eventCount, validatedConfig, warnings } = await eventloom(
      { ...BASE, ...keys },
      { numEvents: 50, numDays: 2 },
    );
    expect([eventCount, validatedConfig.datasetEnd, warnings]).toEqual([50, '2026-01-03T00:00:00.000Z', []]);
  });

  test("add plugins, and a listed plugin takes a first-party one's place", async () => {
    const people = definePlugin({ name: 'people', apiVersion: 1, apply: (run) => run.warn('mine') });
    const { warnings, userProfilesData } = await eventloom(BASE, { plugins: [people] });
    expect([warnings, userProfilesData[0].email]).toEqual([['mine'], undefined]);
  });
});

test.each(['', 'your-mixpanel-token', '<TOKEN>'])('the token %j skips the upload with a warning', async (token) => {
  vi.stubEnv('MIXPANEL_TOKEN', '');
  const { warnings, importResults } = await eventloom({ ...BASE, credentials: { token, region: 'EU' } });
  expect([warnings, importResults]).toEqual([[expect.stringContaining('nothing is sent')], {}]);
});

describe('a fault that dungeon-master lets pass', () => {
  const withProperty = (properties) => ({ events: [{ event: 'view', properties }] });

  test.each([
    ['batchSize', { batchSize: 0 }],
    ['singleCountry', { singleCountry: false }],
    ['concurrency', { concurrency: 5000 }],
    ['numUsers', { numUsers: 9.5 }],
    ['bornRecentBias', { bornRecentBias: 1.5 }],
    ['lookupTables[0]', { lookupTables: [{ key: 'sku', entries: 0 }] }],
    ['events[0].properties.time', withProperty({ time: ['morning'] })],
    ['superProps.user_id', { superProps: { user_id: 1 } }],
    ['userProps.distinct_id', { userProps: { distinct_id: 1 } }],
    ['groupProps.club', { groupKeys: [['team', 2]], groupProps: { club: { a: 1 } } }],
    ['scdProps.plan', { scdProps: { plan: { values: ['a'], type: 'team' } } }],
    ['funnels[0].bindPropsIndex', { funnels: [{ sequence: ['view', 'buy'], bindPropsIndex: 2, props: { a: 1 } }] }],
    ['groupKeys[0][2][0]', { groupKeys: [['team', 2, ['gone']]] }],
    ['mirrorProps.a.events[0]', { mirrorProps: { a: { events: ['gone'], values: [1] } } }],
    [
      'worldEvents[0].affectsEvents[1]',
      {
        worldEvents: [{ name: 'sale', startDay: 1, duration: 1, volumeMultiplier: 2, affectsEvents: ['buy', 'gone'] }],
      },
    ],
  ])('at %s is a warning in a dungeon, and a mistake elsewhere', async (path, keys) => {
    await expect(eventloom({ ...BASE, ...keys })).rejects.toMatchObject({
      mistakes: [{ path: expect.stringContaining(path) }],
    });
    const { warnings, eventData, userCount } = await eventloom({ ...BASE, ...keys, hook: (record) => record });
    expect(warnings[0].slice(0, path.length)).toBe(path);
    expect(userCount).toBe(10);
    expect(eventData.length).toBeGreaterThan(50);
    expect(eventData.filter(({ event, time, a }) => event === 'gone' || !time.startsWith('2026') || a)).toEqual([]);
  });

  test('does not include a misspelt key, an undeclared step or an impossible rate', async () => {
    const funnels = [{ sequence: ['view', 'gone'], conversionRate: 120 }];
    const dungeon = { ...BASE, switches: { hasLocaton: true }, funnels, groupKeys: [['team', 2, ['buy', 'gone']]] };
    const { mistakes } = await eventloom(dungeon).catch((error) => error);
    expect(mistakes.map(({ path }) => path).sort()).toEqual([
      'funnels[0].conversionRate',
      'funnels[0].sequence[1]',
      'hasLocaton',
    ]);
  });
});
