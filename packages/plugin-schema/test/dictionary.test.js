import { describeSchema, formatDictionary, markdown } from '@eventloom/plugin-schema';
import { expect, test } from 'vitest';
import { z } from 'zod';

const entriesOf = (schema, options) => describeSchema(schema, options).sections[0].entries;
const order = {
  title: 'Order',
  description: 'One purchase.',
  properties: {
    total: { type: 'number', exclusiveMinimum: 0, description: 'With tax', examples: [9.5] },
    items: { type: 'array', minItems: 1, items: { properties: { sku: { type: 'string' } }, required: ['sku'] } },
  },
  required: ['total'],
  additionalProperties: false,
};

test('a schema becomes a Markdown table', () => {
  expect(formatDictionary(describeSchema(order))).toBe(`# Order

One purchase.

Rules: no other properties.

| Name | Type | Required | Rules | Example | Description |
| --- | --- | --- | --- | --- | --- |
| \`total\` | number | yes | above 0 | \`9.5\` | With tax |
| \`items\` | array of object | no | at least 1 item |  |  |
| \`items[].sku\` | string | yes |  |  |  |
`);
});

test.each([
  [{}, 'any', ''],
  [
    { type: ['string', 'null'], minLength: 2, maxLength: 5, format: 'email' },
    'string or null',
    'format email; 2 to 5 characters',
  ],
  [
    { enum: ['a', 1], default: 'a', deprecated: true },
    'string or integer',
    'one of "a", 1; by default "a"; deprecated',
  ],
  [{ const: false }, 'boolean', 'always false'],
  [
    {
      allOf: [
        { type: 'number', minimum: 0 },
        { type: 'integer', multipleOf: 5 },
      ],
    },
    'integer',
    'at least 0; a multiple of 5',
  ],
  [{ minimum: 1, exclusiveMinimum: true, maximum: 2 }, 'any', 'above 1; at most 2'],
  [{ anyOf: [{ type: 'string' }, { type: 'null' }] }, 'string or null', ''],
  [
    { oneOf: [{ type: 'integer', minimum: 1 }, { const: 'none' }] },
    'integer or string',
    'exactly one of (integer, at least 1), ("none")',
  ],
  [{ not: { pattern: '^a' } }, 'any', 'not (matches /^a/)'],
  [{ if: { properties: { a: { const: 1 } } }, then: { required: ['b'] } }, 'any', 'if (a is 1) then (has b)'],
  [{ dependencies: { a: ['b', 'c'] }, maxProperties: 3 }, 'any', 'at most 3 properties; a needs b and c'],
  [{ items: { type: ['string', 'null'] }, uniqueItems: true }, 'array of (string or null)', 'no repeats'],
  [{ type: 'array', contains: { const: 1 } }, 'array', 'holds at least 1 item like (1)'],
])('%j is described', (schema, type, rules) => {
  const [entry] = entriesOf({ properties: { x: schema } });
  expect([entry.type, entry.rules.join('; ')]).toEqual([type, rules]);
});

test('fields are listed through references, branches, tuples and maps', () => {
  const schema = {
    properties: { at: { $ref: 'point' }, tags: { additionalProperties: { type: 'string' } } },
    oneOf: [
      { properties: { card: { type: 'string' } }, required: ['card'] },
      { properties: { card: { type: 'null' } } },
    ],
  };
  const schemas = { point: { description: 'A place', items: [{ type: 'number' }] } };
  expect(entriesOf(schema, { schemas })).toMatchObject([
    { name: 'at', description: 'A place' },
    { name: 'at[0]', type: 'number' },
    { name: 'tags' },
    { name: 'tags.*', type: 'string' },
    { name: 'card', type: 'string or null', isRequired: false },
  ]);
});

test('recursion is named, and references that multiply stay small', () => {
  expect(entriesOf({ properties: { children: { items: { $ref: '#' } } } })).toMatchObject([
    { name: 'children' },
    { name: 'children[]', rules: ['the same as the whole'] },
  ]);
  const next = (level) => ({ $ref: `#/$defs/${level + 1}` });
  const levels = Array.from({ length: 40 }, (_, level) => [level, { properties: { a: next(level), b: next(level) } }]);
  expect(entriesOf({ ...next(-1), $defs: { ...Object.fromEntries(levels), 40: {} } }).length).toBeLessThan(1000);
});

test('a Zod schema is described', () => {
  expect(entriesOf(z.object({ at: z.date(), note: z.string().max(9).optional() }))).toMatchObject([
    { name: 'at', type: 'date', isRequired: true },
    { name: 'note', type: 'string', isRequired: false, rules: ['at most 9 characters'] },
  ]);
});

test("a user's text stays text", () => {
  const properties = { 'a|`b`': { description: '<b>[x](y)</b>\n| *z* snake_case _x_' } };
  const lines = formatDictionary(describeSchema({ title: '# <i>', description: '- 1', properties })).split('\n');
  expect(lines[0]).toBe(String.raw`# \# \<i\>`);
  expect(lines[2]).toBe(String.raw`\- 1`);
  expect(lines[6]).toBe(
    '| `` a\\|`b` `` | any | no |  |  | \\<b\\>\\[x\\](y)\\</b\\> \\| \\*z\\* snake_case \\_x\\_ |',
  );
});

test('a formatter replaces any of the three parts', () => {
  const dictionary = describeSchema(order);
  const own = {
    entry: ({ name }, { title }) => `${title}.${name}`,
    section: (_, entries) => entries.join(),
    document: ({ title }, sections) => `${title}: ${sections}`,
  };
  expect(formatDictionary(dictionary, own)).toBe('Order: Order.total,Order.items,Order.items[].sku');
  const entry = (one) => markdown.entry({ ...one, name: one.name.toUpperCase() });
  expect(formatDictionary(dictionary, { entry })).toContain('| --- |\n| `TOTAL` | number |');
  expect(() => formatDictionary(dictionary, { entry() {} })).toThrow('entry gave undefined');
  expect(() => formatDictionary(dictionary, { entri: own.entry })).toThrow('entry');
  expect(() => formatDictionary(order)).toThrow('not a dictionary');
});
