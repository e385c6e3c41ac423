import { composeScenario, definePlugin, field, generate, prepare } from '@eventloom/core';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { DAY, failureOf, settled } from '../../../test/measure.js';

const read = async (keys) => (await prepare(settled({ numUsers: 5, ...keys }))).run;
const mistakesOf = async (keys) =>
  (await failureOf(read(keys))).mistakes.map(({ path, problem, remedy }) => `${path}: ${problem} ${remedy}`);

describe('mistakes', () => {
  test('come all at once, each with its path', async () => {
    const error = await failureOf(
      read({
        numUser: 5,
        sessionTimeout: 'long',
        macro: 'groth',
        datasetEnd: '2020-01-01',
        events: [
          { event: 'a', wieght: 1, properties: { time: 1, n: { $nomal: 1 } } },
          { event: 'b', weight: -1 },
        ],
      }),
    );
    expect(error.code).toBe('SCENARIO_INVALID');
    expect(error.mistakes.map(({ path }) => path).sort()).toEqual([
      ...['datasetEnd', 'events[0].properties.n', 'events[0].properties.time', 'events[0].wieght'],
      ...['events[1].weight', 'macro', 'numUser', 'sessionTimeout'],
    ]);
  });

  test.each([
    [{ num_users: 5 }, /num_users: .* Did you mean numUsers\?/],
    [{ numUsers: 1.5 }, /whole number/],
    [{ numUsers: '1,5' }, /whole number/],
    [{ numUsers: NaN }, /cannot be NaN/],
    [{ soup: 'lumpy' }, /"steady", "growth", "spiky"/],
    [{ soup: { dayOfWeekWeights: [1, 2] } }, /soup.dayOfWeekWeights: It has 2 items/],
    [{ soup: { hourOfDayWeights: Array(24).fill(0) } }, /Every weight is 0/],
    [{ numDays: 1, soup: { dayOfWeekWeights: [1, 0, 1, 1, 1, 1, 1] } }, /Every hour of the window/],
    [{ datasetStart: '03/04/2026' }, /ambiguous/],
    [{ events: [{ weight: 1 }] }, /events\[0\].event: It is missing/],
    [{ events: ['a'] }, /events\[0\]: .* an object with `event`/],
    [{ events: { event: 'a' } }, /events: .* Give a list/],
    [{ retentionCurve: { day1: 40 } }, /retentionCurve.day1: .* up to 1/],
    [{ scdProps: { plan: ['a'] } }, /Install @eventloom\/plugin-scd/],
    [{ switches: { hasLocation: true } }, /Install @eventloom\/plugin-people/],
    [{ events: [{ event: 'a', schema: { type: 'object' } }] }, /Install @eventloom\/plugin-schema/],
    [{ userProps: { n: { $faker: 'x' } } }, /Install @eventloom\/plugin-schema/],
    [{ userProps: JSON.parse('{"__proto__": 1}') }, /userProps.__proto__: .* reserved/],
    [{ superProps: { id: 2 ** 62 } }, /superProps.id: .* Put it in quotes/],
    [{ avgEventsPerUserPerDay: 1e7 }, /busiest user/],
    [{ switches: 5 }, /switches: It is not an object/],
  ])('%j is refused', async (keys, message) => expect((await mistakesOf(keys)).join('\n')).toMatch(message));

  test('a scenario must be an object', async () => {
    expect((await failureOf(generate('x'))).message).toMatch(/Give a scenario object/);
  });

  test('any other unknown key is a warning, and an unused key of a missing plugin is nothing', async () => {
    const run = await read({
      flavour: 1,
      hasAdSpend: false,
      scdProps: {},
      token: '',
      events: [{ event: 'a', colour: 'red' }],
    });
    expect([...run.warnings]).toEqual([
      'events[0].colour is not a known key, and has no effect.',
      'flavour is not a known key, and has no effect.',
    ]);
  });
});

test('values are read as people write them, and the given object is left alone', async () => {
  const given = Object.freeze({
    numUsers: '1,200',
    hasSessionIds: 'TRUE',
    macro: 'Growth',
    percentUsersBornInDataset: '35%',
    name: 7,
    seed: 0,
    soup: '',
  });
  expect((await read(given)).scenario).toMatchObject({
    numUsers: 1200,
    hasSessionIds: true,
    macro: 'growth',
    percentUsersBornInDataset: 35,
    name: '7',
    seed: 0,
    soup: 'growth',
  });
});

test('grouped keys count, and the top level wins', async () => {
  const { scenario } = await read({
    identity: { avgDevicePerUser: 3, sessionTimeout: 10 },
    sessionTimeout: 20,
    credentials: {},
  });
  expect([scenario.avgDevicePerUser, scenario.sessionTimeout]).toEqual([3, 20]);
});

test('a plugin may own keys with any Standard Schema, on events too', async () => {
  const keys = { mood: v.optional(v.picklist(['calm'])), 'events[].team': field.optional(field.integer()) };
  const plugins = [definePlugin({ name: 'a', apiVersion: 1, keys, apply() {} })];
  const { scenario } = await read({ plugins, mood: 'calm', events: [{ event: 'a', team: '4' }] });
  expect([scenario.mood, scenario.events[0].team]).toEqual(['calm', 4]);
  expect(await mistakesOf({ plugins, mood: 'x', events: [{ event: 'a', team: 'x' }] })).toHaveLength(2);
});

describe('the window', () => {
  const windowOf = async (keys) => {
    const { window } = await read({ datasetStart: undefined, numDays: undefined, ...keys });
    return [
      new Date(window.startMs).toISOString().slice(0, 19),
      new Date(window.endMs).toISOString().slice(0, 19),
      window.days,
    ];
  };

  test.each([
    [{ datasetStart: '2026-01-01', numDays: 10 }, ['2026-01-01T00:00:00', '2026-01-11T00:00:00', 10]],
    [{ datasetEnd: '2026-01-10T23:59:59Z', numDays: 10 }, ['2026-01-01T00:00:00', '2026-01-10T23:59:59', 10]],
    [{ epochStart: 1767225600, epochEnd: 1767312000 }, ['2026-01-01T00:00:00', '2026-01-02T00:00:00', 1]],
    [{ datasetStart: '2026-01-01' }, ['2026-01-01T00:00:00', '2026-01-31T00:00:00', 30]],
  ])('%j', async (keys, wanted) => expect(await windowOf(keys)).toEqual(wanted));

  test("numDays alone ends at today's start", async () => {
    const { window } = await read({ datasetStart: undefined, numDays: 3 });
    expect([window.endMs % DAY, window.endMs - window.startMs, Date.now() - window.endMs < DAY + 60_000]).toEqual([
      0,
      3 * DAY,
      true,
    ]);
  });

  test('two dates win over numDays, and say so', async () => {
    expect([...(await read({ datasetEnd: '2026-02-04' })).warnings].join()).toMatch(/2 days, not 28/);
  });
});

describe('extends', () => {
  const base = {
    numUsers: 1,
    soup: { peaks: 2 },
    userProps: { a: [1, 2], b: { $literal: 1 } },
    events: [{ event: 'x', weight: 2, properties: { p: 1 } }, { event: 'y' }],
  };

  test('merges events by name and objects by key, and the later wins', () => {
    const middle = { extends: base, numUsers: 2, userProps: { a: [3], b: { $other: 2 } } };
    expect(
      composeScenario({
        extends: [middle, { soup: { mean: 1 } }],
        events: [{ event: 'z' }, { event: 'x', properties: { q: 2 } }],
      }),
    ).toEqual({
      plugins: [],
      numUsers: 2,
      soup: { peaks: 2, mean: 1 },
      userProps: { a: [3], b: { $other: 2 } },
      events: [{ event: 'x', weight: 2, properties: { p: 1, q: 2 } }, { event: 'y' }, { event: 'z' }],
    });
    expect(base.events[0].properties).toEqual({ p: 1 });
  });

  test('bundles may each list a plugin, and share an unnamed funnel', () => {
    const common = { funnels: [{ sequence: ['x'] }] };
    const bundle = () => ({ extends: common, plugins: [{ name: 'a', apiVersion: 1, apply() {} }] });
    const { plugins, funnels } = composeScenario({ extends: [bundle(), bundle()] });
    expect([plugins.length, funnels.length]).toEqual([1, 1]);
  });

  test('null takes an inherited key away', async () => {
    expect((await read({ extends: base, userProps: null })).scenario.userProps).toEqual({});
  });

  test('a circle is refused', async () => {
    const bundle = {};
    bundle.extends = [bundle];
    expect(await mistakesOf({ extends: bundle })).toEqual([expect.stringMatching(/extends itself/)]);
  });
});

test('without a seed, one is chosen that repeats the run', async () => {
  const first = await generate(settled({ numUsers: 10, seed: undefined }));
  expect((await generate(settled({ numUsers: 10, seed: first.seed }))).eventData).toEqual(first.eventData);
  expect((await generate(settled({ numUsers: 10, seed: undefined }))).seed).not.toBe(first.seed);
});

test('labels reach the validated config', async () => {
  const labels = { name: 'n', version: '2', appName: 'App', description: 'Text' };
  expect((await generate(settled({ numUsers: 1, ...labels }))).validatedConfig).toMatchObject(labels);
});
