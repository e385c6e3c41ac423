import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { readPlan } from '@eventloom/plugin-schema';
import { describe, expect, onTestFinished, test } from 'vitest';

const SEGMENT = join(import.meta.dirname, 'fixtures/segment-plan.json');
const fields = {
  type: 'object',
  properties: { price: { type: 'number' } },
  required: ['price'],
  additionalProperties: false,
};
const message = { type: 'object', properties: { context: {}, traits: {}, properties: fields } };
const withIds = {
  id: 'same',
  definitions: { money: { id: 'same', type: 'number' } },
  properties: {
    id: 'same',
    properties: { ...fields, id: '/p', properties: { id: 'x1', price: { id: 'x', $ref: '#/definitions/money' } } },
  },
};
const faults = ({ errors }) => errors.map(({ path, keyword }) => `${path} ${keyword}`);

function folderOf(files) {
  const folder = mkdtempSync(join(tmpdir(), 'eventloom-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), JSON.stringify(data));
  }
  return folder;
}

describe.each([
  ['segment', (jsonSchema) => ({ rules: [{ key: 'Buy', type: 'TRACK', jsonSchema }] })],
  ['segment', (jsonSchema) => ({ data: { rules: [{ key: 'Buy', type: 'track', jsonSchema }] } })],
  ['rudderstack', (rules) => ({ rules: { events: [{ id: 7, name: 'Buy', rules }] } })],
  ['avo', (rules) => ({ events: [{ id: 'a1', name: 'Buy', rules }] })],
  ['lexicon', (schemaJson) => ({ results: [{ entityType: 'event', name: 'Buy', schemaJson }] })],
  ['lexicon', (schema) => ({ entries: [{ entityType: 'event', name: 'Buy', schemaJson: JSON.stringify(schema) }] })],
  ['schemas', (schema) => [{ name: 'Buy', schema }]],
  ['schemas', (schema) => folderOf({ 'events/Buy.schema.json': schema })],
  ['schema', (schema) => ({ title: 'Buy', ...schema })],
])('a plan of the format %s (%#)', (format, planWith) => {
  test.each([
    ['on their own', fields],
    ['in a message', message],
    ['right under properties.properties', { properties: { properties: fields.properties } }],
    ['among stray ids', withIds],
    ['with blank keywords', { required: null, properties: { price: { type: 'number', enum: [], format: null } } }],
  ])('has its fields %s', async (_, schema) => {
    const plan = await readPlan(planWith(schema));
    expect(plan).toMatchObject({ format, events: ['Buy'], warnings: [] });
    expect(plan.check({ event: 'Buy', time: 'now', user_id: 'u', price: 5 }).status).toBe('valid');
    expect(faults(plan.check({ event: 'Buy', price: '5' }))).toEqual(['/price type']);
    expect(Object.keys(plan.toScenario().scenario.events[0].properties)).toEqual(['price']);
  });
});

describe('rows', () => {
  const viewed = { product_name: 'Hat', price: 5, platform: 'web' };

  test.each([
    [{ event: 'Product Viewed', insert_id: 'i', session_id: 's', ...viewed }, 'valid', 'Product Viewed'],
    [{ type: 'track', event: 'Product Viewed', userId: 'u', properties: viewed }, 'valid', 'Product Viewed'],
    [
      { event: 'Product Viewed', properties: { ...viewed, distinct_id: 'u', time: 1, $os: 'iOS' } },
      'valid',
      'Product Viewed',
    ],
    [{ event_type: 'Product Viewed', insert_id: 'i', event_properties: viewed }, 'valid', 'Product Viewed'],
    [{ event: 'Product Viewed', ...viewed, colour: 'red' }, 'invalid', 'Product Viewed'],
    [{ event: 'Product Viewed', ...viewed, platform: 'tv' }, 'invalid', 'Product Viewed'],
    [{ type: 'track', event: 'Product Viewed', userId: 'u', ...viewed }, 'invalid', 'Product Viewed'],
    [{ event: 'Order Completed', sum: 1, platform: 'web' }, 'valid', 'Order Completed'],
    [{ type: 'identify', userId: 'u', traits: { email: 'a@example.com', plan: 'pro' } }, 'valid', '(user)'],
    [{ distinct_id: 'u', created: 'then', name: 'A', email: 'a@example.com', plan: 'pro' }, 'valid', '(user)'],
    [{ $distinct_id: 'u', $properties: { plan: 'pro' } }, 'invalid', '(user)'],
    [{ type: 'group', userId: 'u', traits: { seats: 0 } }, 'invalid', '(group)'],
    [{ group_id: '1', seats: 2 }, 'valid', '(group)'],
    [{ event: 'product viewed', ...viewed }, 'unplanned', 'product viewed'],
    [{ event: 'constructor' }, 'unplanned', 'constructor'],
    [{ type: 'page', userId: 'u' }, 'unplanned', 'page'],
    [viewed, 'unnamed', undefined],
    [null, 'unnamed', undefined],
  ])('%j is %s', async (row, status, name) => {
    expect((await readPlan(SEGMENT)).check(row)).toMatchObject({ status, name });
  });

  test('errors are those of the newest version, with their values', async () => {
    const { errors } = (await readPlan(SEGMENT)).check({
      event: 'Order Completed',
      platform: 'web',
      total: 1,
      items: [{ sku: 'x', quantity: 1 }],
    });
    expect(errors).toMatchObject([
      { path: '/items/0/sku', schemaPath: '#/definitions/item/properties/sku/pattern', value: 'x' },
    ]);
  });

  test("a message's context is checked, and a flat row needs none", async () => {
    const context = { properties: { locale: { type: 'string' } } };
    const jsonSchema = { properties: { context, properties: fields }, required: ['context', 'properties'] };
    const plan = await readPlan({ rules: [{ type: 'PAGE', jsonSchema }] });
    expect(faults(plan.check({ type: 'page', name: 'Home', properties: {}, context: { locale: 1 } }))).toEqual([
      '/price required',
      'message/context/locale type',
    ]);
    expect(plan.check({ event: 'page', price: 1 }).status).toBe('valid');
    expect(plan.toScenario().warnings).toEqual([expect.stringContaining('`context`')]);
  });

  test('common properties are allowed by an event that is closed behind a reference', async () => {
    const closed = { $ref: '#/definitions/closed', definitions: { closed: fields } };
    const plan = await readPlan({ rules: { events: [{ name: 'Buy', rules: closed }], global: { required: ['app'] } } });
    expect(plan.check({ event: 'Buy', price: 1, app: 'a' }).status).toBe('valid');
    expect(faults(plan.check({ event: 'Buy', price: 1, tip: 1 }))).toEqual([
      '/tip additionalProperties',
      '/app required',
    ]);
  });

  test('one schema on its own judges every row, even one with a field named properties', async () => {
    const plan = await readPlan({
      properties: { geometry: {}, properties: { type: 'object' } },
      required: ['geometry'],
    });
    expect(
      [{ geometry: 1, properties: {} }, { properties: { geometry: 1 } }].map((row) => plan.check(row).status),
    ).toEqual(['valid', 'invalid']);
  });

  test('formats, language and messages apply', async () => {
    const schema = { properties: { sku: { format: 'sku' }, n: { type: 'number' } } };
    const plan = await readPlan(schema, {
      formats: { sku: /^A/ },
      messages: { format: 'no {format}' },
      language: 'de',
    });
    expect(plan.check({ sku: 'B', n: '' }).errors.map((error) => error.message)).toEqual([
      'no sku',
      'muss sein: number',
    ]);
  });
});

describe('a folder', () => {
  const self = (vendor, name, version) => ({ self: { vendor, name, format: 'jsonschema', version } });

  test('of self-describing schemas has versions, vendors and references', async () => {
    const plan = await readPlan(
      folderOf({
        'com.a/buy/jsonschema/1-0-0': { ...self('com.a', 'buy', '1-0-0'), required: ['old'] },
        'com.a/buy/jsonschema/1-0-10': {
          ...self('com.a', 'buy', '1-0-10'),
          properties: { tags: { $ref: 'iglu:com.a/tags/jsonschema/1-0-0' } },
          required: ['tags'],
        },
        'com.a/buy/jsonschema/1-0-2': { required: ['middle'] },
        'tags.json': { ...self('com.a', 'tags', '1-0-0'), type: 'array' },
        'com.a/open/jsonschema/1-0-0': fields,
        'com.b/open/jsonschema/1-0-0': fields,
      }),
    );
    expect(plan.events).toEqual(['buy', 'com.a/open', 'com.b/open', 'tags']);
    expect(faults(plan.check({ event: 'buy', tags: 1 }))).toEqual(['/tags type']);
    expect(faults(plan.check({ schema: 'iglu:com.a/buy/jsonschema/1-0-0', data: { tags: [] } }))).toEqual([
      '/old required',
    ]);
    expect(plan.check({ schema: 'iglu:com.a/tags/jsonschema/1-0-0', data: [] }).status).toBe('valid');
    expect(plan.check({ schema: 'iglu:com.a/buy/jsonschema/2-0-0', data: {} }).status).toBe('unplanned');
  });

  test('tells events from their parts, from traits and from other files', async () => {
    const plan = await readPlan(
      folderOf({
        'buy #1.json': {
          title: 'Bought',
          allOf: [{ $ref: 'base.json' }],
          properties: { item: { $ref: 'parts/item.json' }, sum: { $ref: 'money.json#/$defs/sum' } },
        },
        'refund.json': { allOf: [{ $ref: 'buy%20%231.json' }] },
        'seen.json': { description: 'It has no properties.' },
        'base.json': { required: ['app'] },
        'parts/item.json': fields,
        'money.json': { $defs: { sum: { type: 'number' } } },
        'identify.json': { required: ['plan'] },
        'package.json': { name: 'plan', version: '1.0.0', type: 'module' },
        'node_modules/a/b.json': fields,
        'notes.txt': 'text',
      }),
    );
    expect(plan.events).toEqual(['Bought', 'refund', 'seen']);
    expect(plan.warnings).toEqual([
      expect.stringContaining('package.json'),
      expect.stringContaining('base.json, money.json, parts/item.json'),
    ]);
    expect(faults(plan.check({ event: 'buy #1', item: {}, sum: '' })).sort()).toEqual([
      '/app required',
      '/item/price required',
      '/sum type',
    ]);
    expect(faults(plan.check({ distinct_id: 'u' }))).toEqual(['/plan required']);
  });

  test('keeps apart files that were copied with their id and title', async () => {
    const copy = (type) => ({
      $id: 'https://example.com/e',
      title: 'Event',
      properties: { a: { $ref: '#/$defs/a' } },
      $defs: { a: { type } },
    });
    const plan = await readPlan(folderOf({ 'one.json': copy('string'), 'two.json': copy('number') }));
    expect(['one', 'two'].map((event) => plan.check({ event, a: 1 }).status)).toEqual(['invalid', 'valid']);
  });
});

test('what a plan holds and cannot be used is told', async () => {
  const lexicon = await readPlan({
    results: [
      { entityType: 'event', name: 'a' },
      { entityType: 'lookup', name: 'b' },
    ],
  });
  expect(lexicon).toMatchObject({ events: ['a'], warnings: [expect.stringContaining('results[1]')] });
  const twice = await readPlan({ rules: [{ key: 'a' }, { key: 'a' }] });
  expect(twice.warnings).toEqual([expect.stringContaining('rules[1] repeats')]);
  const paged = await readPlan({ data: { rules: [{ key: 'a' }], pagination: { next: 'MQ==' } } });
  expect(paged.warnings).toEqual([expect.stringContaining('one page')]);
});

test.each([
  [{ events: [{ event: 'view' }] }, 'PLAN_UNKNOWN', /not a tracking plan/],
  [null, 'PLAN_UNKNOWN', /not a tracking plan/],
  ['no/such/plan.json', 'PLAN_UNREADABLE', /no such file/],
  [{ rules: [] }, 'PLAN_INVALID', /no events/],
  [{ rules: [{ type: 'TRACK' }] }, 'PLAN_INVALID', /no name.*rules\[0\]/],
  [JSON.parse('{"properties": {"__proto__": {}}}'), 'PLAN_INVALID', /__proto__/],
  [{ rules: [7] }, 'PLAN_INVALID', /rules\[0\]/],
  [{ rules: [{ key: 'a', jsonSchema: 'a.json' }] }, 'PLAN_INVALID', /rules\[0\]\.jsonSchema/],
  [{ rules: [{ key: 'a', jsonSchema: { $ref: '#' } }] }, 'PLAN_INVALID', /"a".*without end/],
  [
    {
      events: [
        { name: 'a', rules: { properties: { x: { type: 'text' } } } },
        { name: 'b', rules: { $ref: 'https://example.com/b' } },
      ],
    },
    'PLAN_INVALID',
    /2 mistakes:\n.*"a".*#\/properties\/x\/type.*\n.*"b".*network/,
  ],
])('%j is refused', async (source, code, text) => {
  await expect(readPlan(source)).rejects.toMatchObject({ code, message: expect.stringMatching(text) });
});
