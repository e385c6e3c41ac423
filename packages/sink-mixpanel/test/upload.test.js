import { generate, prepare } from '@eventloom/core';
import { sendTables } from '@eventloom/sink-mixpanel';
import { afterEach, expect, test, vi } from 'vitest';
import { failureOf, START } from '../../../test/measure.js';
import { sending, tables } from './scenario.js';
import { ACCOUNT, startMixpanel, TOKEN } from './server.js';

afterEach(() => vi.unstubAllEnvs());

const time = new Date(START).toISOString();
const history = (property, type, key, values) => ({
  name: `${property}-SCD`,
  kind: 'scd',
  details: { property, type, key },
  rows: values.map((value, i) => ({ [key]: String(i), startTime: time, insertTime: time, [property]: value })),
});
const OTHER_TABLES = [
  {
    name: 'company-GROUPS',
    kind: 'groups',
    details: { key: 'company' },
    rows: [{ company: '1', name: 'Acme', seats: 0 }],
  },
  {
    name: 'sku-LOOKUP',
    kind: 'lookup',
    details: { key: 'sku' },
    rows: [
      { id: 1, sku: 7, title: 'a, "b"\nc' },
      { id: 2, sku: 8, tags: ['x'] },
    ],
  },
  { name: 'ADSPEND', kind: 'adspend', rows: [{ event: '$ad_spend', time, insert_id: 'day 1/ads', cost: 12.5 }] },
  { name: 'MIRROR', kind: 'mirror', rows: [{ event: 'read', time }] },
  history(
    'score',
    'user',
    'distinct_id',
    Array.from({ length: 2001 }, (_, i) => i),
  ),
  history('active', 'company', 'company', [false, true]),
];
const dropFirstUser = {
  name: 'drop',
  apiVersion: 1,
  apply: (run) => run.hooks.user.tap('drop', (user) => void (user.index === 0 && (user.profile._drop = true))),
};

test('every kind of table arrives through the given URL, and the counts agree with the server', async () => {
  const server = await startMixpanel({ prefix: '/proxy' });
  const updates = [];
  const handlers = process.listenerCount('SIGINT') + process.listenerCount('uncaughtException');
  const result = await generate(
    sending(server, {
      ...ACCOUNT,
      plugins: [tables(...OTHER_TABLES), dropFirstUser],
      numUsers: 110,
      avgEventsPerUserPerDay: undefined,
      numEvents: 4500,
      strictEventCount: true,
      region: 'in',
      keepRows: true,
      avgDevicePerUser: 1,
      userProps: { email: 'a@example.com', plan: 'free' },
      mixpanel: { lookupTableIds: { sku: 'abc-1' } },
      onProgress: (update) => updates.push(update),
    }),
  );
  const { eventData, userProfilesData, importResults } = result;
  expect(eventData.length).toBeGreaterThan(4000);
  expect(eventData.map(({ insert_id }) => server.events.get(insert_id))).toEqual(
    eventData.map(({ event, time, insert_id, user_id, device_id, ...rest }) => ({
      event,
      properties: {
        ...rest,
        time: Date.parse(time),
        $insert_id: insert_id,
        $user_id: user_id,
        $device_id: device_id,
        distinct_id: user_id,
      },
    })),
  );
  expect([...server.users.keys()]).toEqual(userProfilesData.slice(1).map((row) => row.distinct_id));
  expect([...server.users.values()][0]).toMatchObject({ $email: 'a@example.com', plan: 'free' });
  expect(server.groups.get('company 1')).toEqual({ $name: 'Acme', seats: 0 });
  expect(server.lookups).toEqual({
    'abc-1': [
      ['sku', 'id', 'title', 'tags'],
      ['7', '1', 'a, "b"\nc', ''],
      ['8', '2', '', '["x"]'],
    ],
  });

  const named = (name) =>
    [...server.events.values()].filter(({ event }) => event === name).map((record) => record.properties);
  expect(named('$ad_spend')).toMatchObject([{ cost: 12.5, distinct_id: '', time: START }]);
  expect(named('score-scd')).toHaveLength(2001);
  expect(named('score-scd')).toContainEqual(expect.objectContaining({ score: 0, distinct_id: '0' }));
  expect(named('active-scd')).toMatchObject([
    { active: false, company: '0' },
    { active: true, company: '1' },
  ]);
  expect(server.definitions).toHaveLength(4);
  expect(server.definitions).toContainEqual(expect.objectContaining({ name: '$scd:score', type: 'number' }));
  expect(server.definitions).toContainEqual(
    expect.objectContaining({ name: '$scd:active', type: 'boolean', dataGroupId: '77' }),
  );

  const counts = Object.entries(importResults).map(([name, r]) => [
    name,
    [r.generated, r.accepted, r.rejected, r.skipped],
  ]);
  expect(Object.fromEntries(counts)).toEqual({
    EVENTS: [eventData.length, eventData.length, 0, 0],
    USERS: [110, 109, 0, 1],
    'company-GROUPS': [1, 1, 0, 0],
    'sku-LOOKUP': [2, 2, 0, 0],
    ADSPEND: [1, 1, 0, 0],
    MIRROR: [1, 0, 0, 1],
    'score-SCD': [2001, 2001, 0, 0],
    'active-SCD': [2, 2, 0, 0],
  });
  expect(updates).toContainEqual({ phase: 'import', table: 'EVENTS', processed: eventData.length });
  expect(result.warnings).toEqual([expect.stringMatching(/^MIRROR is not sent/)]);
  for (const secret of [TOKEN, ACCOUNT.serviceAccount, ACCOUNT.serviceSecret])
    expect(JSON.stringify(result)).not.toContain(secret);
  expect(process.listenerCount('SIGINT') + process.listenerCount('uncaughtException')).toBe(handlers);
});

test('rows past the limits are reported and held back, and large ones are spread over requests', async () => {
  const server = await startMixpanel();
  const event = (properties) => ({ event: 'e', time, ...properties });
  const many = (count) => Array.from({ length: count }, (_, i) => i);
  const good = [
    event({ list: many(254), deep: [[[1]]], big: 2n ** 70n }),
    ...many(12).map((i) => event({ i, essay: 'é'.repeat(450_000) })),
  ];
  const bad = [
    event({ list: many(255) }),
    event({ deep: [[[[1]]]] }),
    event({ essay: 'é'.repeat(500_000) }),
    event(Object.fromEntries(many(252).map((i) => [`p${i}`, i]))),
    event({ time: '1970-06-01T00:00:00Z' }),
    event({ time: '2999-01-01T00:00:00Z' }),
    event({ event: '' }),
  ];
  const warnings = [];
  const onWarning = (message) => warnings.push([message, server.requests.length]);
  const sources = [
    { name: 'EVENTS', kind: 'events', read: () => [[...bad, ...good]] },
    { name: 'USERS', kind: 'users', read: () => [[{ plan: 'no id' }]] },
  ];
  const error = await failureOf(sendTables(sources, { token: TOKEN, mixpanel: { url: server.url }, onWarning }));
  expect(error.code).toBe('MIXPANEL_REJECTED');
  expect(error.importResults).toMatchObject({
    EVENTS: { accepted: 13, rejected: 7, requests: 2 },
    USERS: { rejected: 1 },
  });
  expect(Object.keys(error.importResults.EVENTS.reasons)).toHaveLength(7);
  expect(server.events.size).toBe(13);
  expect(warnings).toContainEqual([expect.stringContaining('"list" has 255 items'), 0]);
  expect(warnings).toContainEqual([expect.stringMatching(/cuts text at 255 bytes.*"essay"/), 0]);
});

test('a dry run needs no token, sends nothing, and shows the same records every time', async () => {
  const server = await startMixpanel();
  const run = () =>
    generate(sending(server, { token: '', plugins: [tables(...OTHER_TABLES)], mixpanel: { dryRun: true } }));
  const { importResults, eventCount, eventData, warnings } = await run();
  expect(importResults.EVENTS).toMatchObject({ accepted: 0, skipped: eventCount, requests: 1 });
  expect(importResults.EVENTS.dryRun).toMatchObject({ url: `${server.url}/import`, rows: eventCount });
  expect(importResults.ADSPEND.dryRun.sample.properties.$insert_id).toMatch(/^[\da-f-]{36}$/);
  expect((await run()).importResults).toEqual(importResults);
  expect(warnings).toContain('score-SCD is not sent to Mixpanel: it needs serviceAccount, serviceSecret, projectId.');
  expect(warnings).toContainEqual(expect.stringMatching(/^sku-LOOKUP is not sent.*mixpanel\.lookupTableIds\.sku/));
  expect([eventData, server.requests]).toEqual([[], []]);
});

test('batches need no rows on the main thread, and credentials are no part of the digest', async () => {
  const server = await startMixpanel();
  const [a, b] = await Promise.all([prepare(sending(server)), prepare(sending(server, { ...ACCOUNT, region: 'EU' }))]);
  expect(a.needsRows).toBe(false);
  expect(a.run.fingerprint()).toBe(b.run.fingerprint());
  expect(structuredClone(a.produce(0).chunks[0].encoded).mixpanel.lines.length).toBeGreaterThan(0);
});

test.each([
  ['', 'empty'],
  ['YOUR_TOKEN', 'a placeholder'],
])('the token %j skips the upload with a warning', async (token, state) => {
  const server = await startMixpanel();
  const result = await generate(sending(server, { token }));
  expect(result.warnings).toEqual([expect.stringContaining(`token is ${state}, so nothing is sent`)]);
  expect(result.eventData).toHaveLength(result.eventCount);
  expect(server.requests).toEqual([]);
  await expect(sendTables([], { token, mixpanel: { url: server.url } })).rejects.toThrow(/token: It is empty/);
});

test('the environment fills in what the scenario leaves out', async () => {
  const server = await startMixpanel();
  const variables = {
    TOKEN: ` ${TOKEN}\n`,
    URL: server.url,
    SERVICE_ACCOUNT: ACCOUNT.serviceAccount,
    SERVICE_SECRET: ACCOUNT.serviceSecret,
    PROJECT_ID: '4242',
  };
  const urlOf = async (keys) =>
    (
      await sendTables([{ name: 'E', kind: 'events', read: () => [[{ event: 'e', time }]] }], {
        ...keys,
        mixpanel: { dryRun: true },
      })
    ).E.dryRun.url;
  vi.stubEnv('MIXPANEL_REGION', 'eu');
  expect([await urlOf({}), await urlOf({ region: 'IN' })]).toEqual([
    'https://api-eu.mixpanel.com/import',
    'https://api-in.mixpanel.com/import',
  ]);
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(`MIXPANEL_${name}`, value);
  expect(await urlOf({})).toBe(`${server.url}/import`);
  const { run } = await prepare(sending(server, { token: 'YOUR_TOKEN', plugins: [tables(OTHER_TABLES[4])] }));
  expect([...run.warnings]).toEqual([]);
  vi.stubEnv('MIXPANEL_REGION', 'Mars');
  await expect(urlOf({})).rejects.toThrow(/MIXPANEL_REGION: It cannot be "Mars"/);
});

test.each([
  [{ region: 'Asia' }, 'region'],
  [{ token: { value: TOKEN } }, 'token'],
  [{ mixpanel: { lookupTableIds: { sku: 'x' } } }, 'mixpanel.lookupTableIds.sku'],
  [{ mixpanel: { dryrun: true } }, 'mixpanel.dryrun'],
  [{ datasetStart: '2999-01-01' }, 'datasetEnd'],
  [{ datasetStart: '1970-06-01' }, 'datasetStart'],
])('%j is refused', async (keys, path) => {
  const { mistakes } = await failureOf(prepare(sending(await startMixpanel(), keys)));
  expect(mistakes.map((mistake) => mistake.path)).toEqual([path]);
});

test.each(['localhost:8080', 'ftp://127.0.0.1', 'http://me:hunter2@127.0.0.1'])(
  'the URL %s is refused',
  async (url) => {
    const { mistakes, message } = await failureOf(prepare(sending({ url })));
    expect(mistakes[0].path).toBe('mixpanel.url');
    expect(message).not.toContain('hunter2');
  },
);

test('a resumed run is refused, since earlier rows may be missing', async () => {
  const resume = {
    name: 'resume',
    apiVersion: 1,
    apply: (run) => run.hooks.open.tap('resume', (output) => void (output.firstBatch = 1)),
  };
  expect((await failureOf(generate(sending(await startMixpanel(), { plugins: [resume] })))).code).toBe(
    'MIXPANEL_RESUMED',
  );
});

test('a column named __proto__ is sent like any other', async () => {
  const source = { name: 'USERS', kind: 'users', read: () => [[{ distinct_id: 'a', ['__proto__']: 1 }]] };
  const { USERS } = await sendTables([source], { mixpanel: { dryRun: true } });
  expect(Object.entries(USERS.dryRun.sample.$set)).toEqual([['__proto__', 1]]);
});
