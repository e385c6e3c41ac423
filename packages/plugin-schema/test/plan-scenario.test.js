import { join } from 'node:path';
import { generate } from '@eventloom/core';
import { readPlan, schema as schemaPlugin } from '@eventloom/plugin-schema';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { describe, expect, test } from 'vitest';

const text = { type: 'string' };
const integer = { type: 'integer' };
const closed = (properties, required = Object.keys(properties)) => ({
  properties,
  required,
  additionalProperties: false,
});
const planOf = (rules, identify) => readPlan({ rules: { events: [{ name: 'act', rules }], identify } });
const scenarioOf = async (names) => (await readPlan({ rules: names.map((key) => ({ key })) })).toScenario().scenario;

/** The rows of a plan's scenario, after both have been through JSON. */
async function rowsOf(plan) {
  const { format, ...scenario } = JSON.parse(JSON.stringify(plan.toScenario().scenario));
  const result = await generate({
    ...scenario,
    numUsers: 8,
    numEvents: 150,
    datasetEnd: '2026-01-01',
    plugins: [schemaPlugin()],
  });
  expect(result.warnings).toEqual([]);
  return JSON.parse(JSON.stringify({ events: result.eventData, users: result.userProfilesData }));
}

describe('rows are valid for Ajv and for the plan', () => {
  const node = { properties: { next: { $ref: '#/$defs/node' }, n: integer }, required: ['n'] };

  test.each([
    ['texts that are operators', closed({ a: { const: '$missing' }, b: { enum: ['$number', 'x'] }, $only: text })],
    [
      'lists and objects as constants',
      closed({ a: { const: [1, 2] }, b: { enum: [{ $uuid: {} }, null] }, c: { const: null } }),
    ],
    ['an enum of which only some fit', closed({ a: { enum: ['a', 'long', 3, null], type: 'string', maxLength: 2 } })],
    ['bad examples', closed({ a: { type: 'string', minLength: 2, examples: ['x', 'yes', 5, 'no'] } })],
    ['recursion', { ...closed({ tree: { $ref: '#/$defs/node' } }), $defs: { node } }],
    ['a reference to the whole', { properties: { parent: { $ref: '#' }, n: integer }, required: ['n'] }],
    [
      'allOf',
      {
        allOf: [
          { properties: { a: { minimum: 5 } }, required: ['a'] },
          { properties: { a: { ...integer, maximum: 6 } } },
        ],
      },
    ],
    ['required without an entry', { required: ['a'], additionalProperties: integer }],
    ['a forbidden field', { properties: { a: false, b: text } }],
    ['dependencies', { properties: { a: text, b: text, c: text }, dependentRequired: { a: ['b'] } }],
    ['not', { properties: { a: text, b: text }, not: { required: ['a', 'b'] } }],
    [
      'closed branches',
      { oneOf: [closed({ kind: { const: 'a' }, x: text }), closed({ kind: { const: 'b' }, y: integer })] },
    ],
    ['few properties', { properties: { a: text, b: text, c: text }, minProperties: 1, maxProperties: 2 }],
    ['many properties', { properties: { a: text, b: text, c: text }, minProperties: 2 }],
    ['only patterns', { patternProperties: { '^cd[1-9]$': text }, minProperties: 1, additionalProperties: false }],
    ['rules for names', { properties: { ok: text, Bad: text }, propertyNames: { pattern: '^[a-z]+$' } }],
    ['unevaluated properties', { allOf: [{ properties: { a: text } }], unevaluatedProperties: false }],
    [
      'the keys of a message',
      closed({ type: { const: 'identify' }, userId: text, properties: { type: 'object' }, sku: text }),
    ],
  ])('with %s', async (_, rules) => {
    const plan = await planOf(rules);
    const isValid = addFormats(new Ajv2020({ strict: false })).compile(rules);
    const { events } = await rowsOf(plan);
    expect(events.length).toBeGreaterThan(50);
    expect(events.filter(({ event, time, insert_id, user_id, ...fields }) => !isValid(fields))).toEqual([]);
    expect(events.filter((row) => plan.check(row).status !== 'valid')).toEqual([]);
  });
});

test('fields that depend on one another take every branch, and the others stay on their own', async () => {
  const plan = await planOf({
    properties: { method: { enum: ['card', 'cash'] }, last4: { pattern: '^\\d{4}$' }, tip: { enum: [1, 2] } },
    required: ['method', 'tip'],
    if: { properties: { method: { const: 'card' } } },
    then: { required: ['last4'] },
    else: { not: { required: ['last4'] } },
  });
  const { events } = await rowsOf(plan);
  expect(new Set(events.map((row) => `${row.method} ${'last4' in row}`))).toEqual(new Set(['card true', 'cash false']));
  expect(plan.toScenario().scenario.events[0].properties.tip).toEqual([1, 2]);
});

describe('a property named like one of our columns', () => {
  test('is that column, where its values fit', async () => {
    const fields = { event: text, time: { format: 'date-time' }, user_id: text, insert_id: { format: 'uuid' } };
    const plan = await planOf(closed({ ...fields, userId: text, timestamp: text }));
    expect(plan.toScenario()).toMatchObject({ warnings: [] });
    const [row] = (await rowsOf(plan)).events;
    expect(Object.keys(row)).toEqual(['event', 'time', 'insert_id', 'user_id', 'userId', 'timestamp']);
    expect(row).toMatchObject({ userId: row.user_id, timestamp: row.time });
    expect(plan.check(row).status).toBe('valid');
  });

  test.each([[true], [false]])('has a column of its own where they do not (required: %s)', async (isRequired) => {
    const names = ['event', 'time', 'insert_id', 'user_id', 'distinct_id', '_drop'];
    const fields = Object.fromEntries(
      [...names, 'property_time', 'session_id', 'device_id'].map((name) => [name, { ...integer, minimum: 1 }]),
    );
    const rules = closed(fields, isRequired ? undefined : []);
    const plan = await planOf(rules, rules);
    expect(plan.toScenario().warnings).toContainEqual(expect.stringContaining('"property_property_time"'));
    const { events, users } = await rowsOf(plan);
    expect(events.length).toBeGreaterThan(50);
    expect(events[0]).toMatchObject({ event: 'act', time: expect.any(String), property_event: expect.any(Number) });
    expect(new Set(events.map((row) => plan.check(row).status))).toEqual(new Set(['valid']));
    expect(users.map((row) => plan.check(row))).toEqual(
      users.map(() => ({ status: 'valid', name: '(user)', errors: [] })),
    );
    expect(new Set(events.map((row) => row.property_user_id)).size).toBeLessThanOrEqual(users.length);
    expect(plan.check({ ...events[0], property_user_id: 0 }).errors).toMatchObject([{ path: '/user_id' }]);
  });
});

test("Mixpanel's names that start with $ get real values", async () => {
  const plan = await planOf(closed({ $current_url: text }), closed({ $email: text }));
  expect((await rowsOf(await planOf(closed({ $current_url: text })))).events[0].$current_url).toMatch(/^https:/);
  expect(plan.toScenario().scenario.userProps).toEqual({ $email: { $copy: 'email' } });
});

test('a schema of a list becomes the column data', async () => {
  const plan = await planOf({ type: 'array', items: integer, minItems: 1 });
  const [row] = (await rowsOf(plan)).events;
  expect(row.data[0]).toEqual(expect.any(Number));
  expect(plan.check(row).status).toBe('valid');
});

test('events agree with the profile, even beside a property named user', async () => {
  const traits = { properties: { plan: { enum: ['free', 'pro', 'team'] } } };
  const { events, users } = await rowsOf(await planOf({ ...traits, required: ['plan'] }, traits));
  const planOfUser = new Map(users.map((user) => [user.distinct_id, user.plan]));
  expect(events.map((row) => row.plan)).toEqual(events.map((row) => planOfUser.get(row.user_id)));
  const beside = await rowsOf(await planOf(closed({ ...traits.properties, user: text }), traits));
  expect(beside.events.filter((row) => row.plan === undefined)).toEqual([]);
});

test('the scenario of a whole plan reads as one written for it', async () => {
  const { scenario, warnings } = (await readPlan(join(import.meta.dirname, 'fixtures/segment-plan.json'))).toScenario();
  expect(warnings).toEqual([]);
  expect(scenario).toMatchObject({
    name: 'segment-plan',
    format: 'json',
    events: [
      {
        event: 'Signed Up',
        description: 'An account was made.',
        isFirstEvent: true,
        properties: { method: ['email', 'google', 'apple'] },
      },
      {
        event: 'Product Viewed',
        properties: {
          price: { $schema: { type: 'number', minimum: 0 } },
          on_sale: { $missing: { percent: 20, of: [true, false] } },
        },
      },
      { event: 'Order Completed', properties: { items: { $schema: { items: { required: ['sku', 'quantity'] } } } } },
      { event: 'Searched', weight: 5, properties: { query: ['boots', 'rain coat', 'socks'] } },
    ],
    funnels: [{ sequence: ['Product Viewed', 'Order Completed'], conversionRate: 12 }],
    superProps: { platform: { $perUser: ['web', 'ios', 'android'] } },
    userProps: { plan: ['free', 'pro'] },
    groupKeys: [['group_id', 50]],
  });
});

test('names suggest roles and weights', async () => {
  const names = [
    'Sign Up Failed',
    'app_installed',
    'userSignedUp',
    'Page Viewed',
    'SESSION_START',
    'Account Deleted',
    'Note Saved',
  ];
  expect((await scenarioOf(names)).events.map(({ event, ...role }) => role)).toEqual([
    { weight: 0.5 },
    { weight: 1 },
    { isFirstEvent: true },
    { weight: 10 },
    { isSessionStartEvent: true },
    { weight: 0.1, isChurnEvent: true },
    { weight: 2 },
  ]);
  expect((await scenarioOf(['Signed Up'])).events).toEqual([{ event: 'Signed Up', weight: 1 }]);
});

test('a field with no valid value is refused, or left out if it is optional', async () => {
  const properties = { n: { ...integer, minimum: 2, maximum: 1 } };
  expect((await planOf({ properties })).toScenario().warnings).toEqual([expect.stringMatching(/"n".*left out/)]);
  for (const rules of [closed(properties), closed({}, ['n']), { oneOf: [{}, {}] }]) {
    const plan = await planOf(rules);
    expect(() => plan.toScenario()).toThrow(
      expect.objectContaining({ code: 'PLAN_INVALID', message: expect.stringContaining('"act"') }),
    );
  }
});
