import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sample } from '@eventloom/plugin-schema';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../../test/command.js';
import { expectShare } from '../../../test/measure.js';
import { randomSchema } from './random-schemas.js';
import { errorOf, judgeOf, object, samples } from './sampling-judge.js';

const [text, integer] = [{ type: 'string' }, { type: 'integer' }];
const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const distinct = (values) => [...new Set(values)].sort();

function expectValid(schema, draft) {
  const isValid = judgeOf(schema, draft);
  for (const options of [{ draft }, { draft, minimal: true }])
    expect(samples(schema, 12, options).filter((value) => !isValid(value))).toEqual([]);
}

describe('Ajv accepts the samples of', () => {
  test.each([
    { type: 'integer', exclusiveMinimum: 4, exclusiveMaximum: 6 },
    { type: 'number', multipleOf: 0.01, minimum: 0.05, maximum: 0.3 },
    { type: 'number', allOf: [{ multipleOf: 4 }, { multipleOf: 6 }], minimum: 1 },
    { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 1e-200 },
    { type: 'integer', format: 'int32', minimum: 2_147_483_000 },
    { type: 'string', pattern: '^[a-z]+\\d*$', minLength: 30, maxLength: 31 },
    { type: 'string', pattern: '^\\p{Script=Greek}{2}[😀-🙏]$', maxLength: 3 },
    { type: 'string', allOf: [{ pattern: 'z$' }, { pattern: 'mid' }, { pattern: '^a' }], minLength: 12 },
    { type: 'string', pattern: '^(?=.*red)(?=.*\\d).{10,20}$' },
    { type: 'string', format: 'email', pattern: '@acme\\.test$' },
    { type: 'string', format: 'date', pattern: '^2019-' },
    { type: 'string', format: 'date-time', maxLength: 20 },
    { type: 'array', items: { type: 'integer', minimum: 1, maximum: 30 }, minItems: 30, uniqueItems: true },
    { type: 'array', prefixItems: [text], contains: { const: 7 }, minContains: 2, maxContains: 2 },
    { type: 'array', allOf: [{ prefixItems: [integer] }], unevaluatedItems: false, minItems: 1 },
    { type: 'object', patternProperties: { '^x-': integer }, additionalProperties: false, minProperties: 4 },
    { type: 'object', propertyNames: { enum: ['a', 'b'] }, minProperties: 2 },
    { type: 'object', properties: { a: text, b: text, c: text }, dependentRequired: { a: ['b'] }, maxProperties: 2 },
    { ...object({ a: text }), dependentSchemas: { a: object({ b: integer }) }, unevaluatedProperties: false },
    { type: 'integer', oneOf: [{ multipleOf: 2 }, { multipleOf: 3 }] },
    { type: 'object', oneOf: [{ required: ['a'] }, { required: ['a', 'b'] }] },
    { type: 'object', not: { patternProperties: { '^a': text } } },
    { enum: [1, 'a', null], not: { type: ['string', 'null'] } },
    { ...object({ n: integer }), if: object({ n: { minimum: 500 } }), then: { required: ['big'] }, else: false },
    { $defs: { a: { $anchor: 'first', const: 1 } }, $ref: '#first' },
    JSON.parse('{"type": "object", "required": ["__proto__", "toString"], "properties": {"toString": {"const": 1}}}'),
  ])('%j', (schema) => expectValid(schema));

  test.each([
    ['4', { type: 'integer', minimum: 1, exclusiveMinimum: true, maximum: 2 }],
    ['4', { id: 'urn:x:root', allOf: [{ $ref: '#n' }], definitions: { n: { id: '#n', type: 'null' } } }],
    ['4', { $ref: 'http://json-schema.org/draft-04/schema#' }],
    ['6', { type: 'array', items: [text, integer], additionalItems: false, minItems: 2 }],
    ['7', { ...object({ a: text }), dependencies: { a: ['b'], b: { required: ['c'] } } }],
    ['7', { $ref: 'http://json-schema.org/draft-07/schema#' }],
    ['2019-09', { $recursiveAnchor: true, ...object({ all: { type: 'array', items: { $recursiveRef: '#' } } }) }],
    ['2020-12', { $ref: 'https://json-schema.org/draft/2020-12/schema' }],
  ])('draft %s: %j', (draft, schema) => expectValid(schema, draft));

  test('every format that it knows', () => {
    const formats = `date time date-time duration uri uri-reference uri-template url email hostname ipv4 ipv6 regex uuid
      json-pointer relative-json-pointer byte`.split(/\s+/);
    expectValid(object(Object.fromEntries(formats.map((format) => [format, { type: 'string', format }]))));
  });

  test('forty conditions on one field, and each of them shows', () => {
    const allOf = range(40, (kind) => ({ if: object({ kind: { const: kind } }), then: { required: [`of${kind}`] } }));
    const schema = { ...object({ kind: { enum: range(40, Number) } }), allOf };
    const values = samples(schema, 30);
    expect(values.every(judgeOf(schema))).toBe(true);
    expect(distinct(values.map(({ kind }) => kind)).length).toBeGreaterThan(12);
  });

  test('random schemas, of which few are refused', () => {
    const verdicts = fc.sample(randomSchema, { seed: 3, numRuns: 80 }).map((schema) => {
      try {
        return judgeOf(schema)(sample(schema, { seed: 1 })) ? 'valid' : JSON.stringify(schema);
      } catch (error) {
        return error.code === 'SCHEMA_UNSATISFIED' && error.place.path.startsWith('#') ? 'refused' : error.message;
      }
    });
    expect(distinct(verdicts)).toEqual(['refused', 'valid']);
    expect(verdicts.filter((verdict) => verdict === 'valid').length).toBeGreaterThan(60);
  });
});

describe('seeds', () => {
  const schema = object({ id: text, price: { type: 'number' } });

  test('fix the value, and a new property leaves the others alone', () => {
    const wider = object({ note: text, ...schema.properties });
    expect(sample(wider, { seed: 'a' })).toMatchObject(sample(schema, { seed: 'a' }));
    expect(distinct(samples(schema, 20).map(({ id }) => id))).toHaveLength(20);
    expect(sample(schema).id).not.toBe(sample(schema).id);
  });

  test('a schema that has changed is read again', () => {
    const changing = { enum: [1] };
    expect(sample(changing)).toBe(1);
    changing.enum[0] = 2;
    expect(sample(changing)).toBe(2);
  });
});

describe('references', () => {
  test('lead to registered schemas, by name or by $id', () => {
    expect(sample({ $ref: 'plan#/$defs/a' }, { schemas: { plan: { $defs: { a: { const: 1 } } } } })).toBe(1);
    expect(sample('https://example.com/a', { schemas: [{ $id: 'https://example.com/a', const: 2 }] })).toBe(2);
  });

  test('lead to JSON and YAML files, each from the one that names it', () => {
    const baseDir = scratchFolder();
    mkdirSync(join(baseDir, 'parts'));
    writeFileSync(join(baseDir, 'parts/order.json'), `\ufeff${JSON.stringify(object({ a: { $ref: 'é b.yaml#/a' } }))}`);
    writeFileSync(join(baseDir, 'parts/é b.yaml'), 'a:\n  const: 3\n');
    writeFileSync(join(baseDir, 'bad.json'), '{');
    expect(sample('parts/order.json', { baseDir })).toEqual({ a: 3 });
    expect(errorOf(() => sample('bad.json', { baseDir })).message).toMatch(/bad\.json is not JSON/);
    expect(sample('bad.json', { baseDir, readFile: () => ({ const: 4 }) })).toBe(4);
  });

  test('follow the dynamic scope', () => {
    const item = { $dynamicAnchor: 'item' };
    const list = { $id: 'urn:x:list', type: 'array', minItems: 1, items: { $dynamicRef: '#item' }, $defs: { item } };
    const fives = { $id: 'urn:x:fives', $ref: 'urn:x:list', $defs: { item: { ...item, const: 5 } } };
    expect(distinct(sample(fives, { schemas: [list] }))).toEqual([5]);
  });
});

describe('options', () => {
  test('the draft comes from $schema, unless it is given', () => {
    const $schema = 'http://json-schema.org/draft-07/schema#';
    const schema = { $schema, type: 'array', minItems: 1, prefixItems: [{ const: 'first' }] };
    expect([sample(schema)[0] === 'first', sample(schema, { draft: '2020-12' })[0]]).toEqual([false, 'first']);
  });

  test.each([
    [{}, 0.8, 0.1],
    [{ optionalProbability: 0.25, nullProbability: 0.5 }, 0.25, 0.5],
  ])('with %j, properties are there and null at their rates', (options, present, blank) => {
    const nullables = {
      b: { type: ['string', 'null'] },
      c: { anyOf: [integer, { type: 'null' }] },
      d: { enum: [1, null] },
    };
    const values = samples({ properties: { a: text, ...nullables }, required: ['b', 'c', 'd'] }, 2000, options);
    expectShare(values, (value) => 'a' in value, present);
    for (const name of 'bcd') expectShare(values, (value) => value[name] === null, blank);
  });

  test('minimal gives required properties only, with defaults or empty values', () => {
    const schema = object({ a: { type: 'integer', minimum: 3 }, b: text, c: { type: 'array' }, d: { default: 9 } });
    schema.properties.e = text;
    expect(sample(schema, { minimal: true })).toEqual({ a: 3, b: '', c: [], d: 9 });
  });

  test('maxItems and maxDepth bound the size', () => {
    const lengths = samples({ type: 'array', minItems: 1 }, 100, { maxItems: 6 }).map(({ length }) => length);
    expect(distinct(lengths)).toEqual([1, 2, 3, 4, 5, 6]);
    const chain = { type: 'object', properties: { next: { $ref: '#' } } };
    expect(sample(chain, { maxDepth: 2, optionalProbability: 1 })).toEqual({ next: { next: {} } });
  });

  test('useExamples draws those that are valid', () => {
    const schema = { type: 'string', examples: ['a', 5], default: 'b' };
    expect(distinct(samples(schema, 30, { useExamples: true }))).toEqual(['a', 'b']);
  });

  test('formats of your own win', () => {
    const formats = { sku: /^S\d{3}$/, email: (random) => random.pick(['me']) };
    const schema = object({ a: { format: 'sku' }, b: { format: 'email' } });
    expect(sample(schema, { formats })).toEqual({ a: expect.stringMatching(/^S\d{3}$/), b: 'me' });
  });

  test('supply takes a sub-schema, a path or a type', () => {
    const a = { type: 'string' };
    const supply = [[a, 'A'], ['#/properties/b', () => 'B'], ['number', 7]]; // prettier-ignore
    expect(sample(object({ a, b: text, c: integer }), { supply })).toEqual({ a: 'A', b: 'B', c: 7 });
  });

  test('dates lead up to refDate, or lie in their limits', () => {
    const date = { type: 'string', format: 'date' };
    for (const day of samples(date, 50, { refDate: '2020-04-01' })) expect(day).toMatch(/^2020-0[1-3]/);
    const limited = { ...date, formatExclusiveMinimum: '2030-01-01', formatMaximum: '2030-01-03' };
    expect(distinct(samples(limited, 50))).toEqual(['2030-01-02', '2030-01-03']);
  });

  test('freeze reaches every level, and leaves the schema alone', () => {
    const schema = object({ a: { const: { b: [1] } } });
    const frozen = [sample(schema, { freeze: true }).a.b, sample(schema).a.b, schema.properties.a.const];
    expect(frozen.map(Object.isFrozen)).toEqual([true, false, false]);
  });

  test('overrides go to any depth, and the rest agrees with them', () => {
    const payment = { oneOf: ['card', 'cash'].map((kind) => object({ kind: { const: kind }, [kind]: integer })) };
    const schema = object({ payment, lines: { type: 'array', items: object({ n: integer, m: integer }) } });
    const number = expect.any(Number);
    for (const value of samples(schema, 10, {
      overrides: { payment: { kind: 'cash' }, lines: [undefined, { n: 2 }] },
    })) {
      expect(value).toEqual({
        payment: { kind: 'cash', cash: number },
        lines: [
          { n: number, m: number },
          { n: 2, m: number },
        ],
      });
    }
    expect(sample(integer, { overrides: () => -4 })).toBe(-4);
  });

  test('the keywords faker and chance name a method, in the old spelling too', () => {
    const schema = object({
      a: { type: 'integer', faker: { 'number.int': { min: 5, max: 5 } } },
      b: { type: 'string', 'x-faker': 'name.findName' },
      c: { type: 'number', faker: { 'finance.amount': [7, 7, 2] } },
      d: { 'x-chance': { pickone: [['only']] } },
      e: { type: 'string', format: 'date', faker: 'date.past' },
    });
    const [b, e] = [/\w \w/, /^2025-\d\d-\d\d$/].map((pattern) => expect.stringMatching(pattern));
    expect(sample(schema, { seed: 1 })).toEqual({ a: 5, b, c: 7, d: 'only', e });
  });
});

describe('a refusal names its code and the schema path', () => {
  const nested = (levels, wrap) => range(levels, Number).reduce(wrap, text);
  const doubling = range(30, (i) => [i, object({ a: { $ref: `#/$defs/${i + 1}` }, b: { $ref: `#/$defs/${i + 1}` } })]);

  test.each([
    ['UNSATISFIED', '#', false],
    ['UNSATISFIED', '#/properties/a', object({ a: { type: 'integer', minimum: 1.2, maximum: 1.8 } })],
    ['UNSATISFIED', '#/items', { type: 'array', minItems: 1, items: { ...text, minLength: 3, maxLength: 2 } }],
    ['UNSATISFIED', '#/uniqueItems', { type: 'array', items: { type: 'boolean' }, minItems: 3, uniqueItems: true }],
    ['UNSATISFIED', '#/oneOf', { oneOf: [text, text] }],
    ['UNSATISFIED', '#', { ...text, allOf: [{ pattern: '^(a+)+$' }, { pattern: '^a{60}b$' }] }],
    ['UNSATISFIED', '#/properties/a/type', object({ a: integer }), { overrides: { a: 'x' } }],
    ['UNSATISFIED', '#/type', integer, { overrides: () => 'x' }],
    ['UNSATISFIED', '#/type', integer, { supply: { '#': 'x' } }],
    ['UNSATISFIED', '#/type', { ...integer, faker: 'person.firstName' }],
    ['ENDLESS', '#', object({ a: { $ref: '#' }, b: { $ref: '#' } })],
    ['ENDLESS', '#', { allOf: [{ $ref: '#' }] }],
    ['TOO_LARGE', '#', { type: 'array', minItems: 1e9 }],
    ['TOO_LARGE', '#', { type: 'string', pattern: '(a{9999}){9999}' }],
    ['TOO_LARGE', '#', { $defs: { ...Object.fromEntries(doubling), 30: text }, $ref: '#/$defs/0' }],
    ['TOO_LARGE', expect.stringContaining('#/not/not'), nested(2000, (not) => ({ not }))],
    ['INVALID', '#/properties/a/type', object({ a: { type: 'strng' } })],
    ['INVALID', '#/pattern', { pattern: '(' }],
    ['INVALID', '#', null],
    ['REF_UNKNOWN', '#/items', { items: { $ref: 'https://example.com/a.json' } }],
  ])('%#: %s at %s', (code, path, schema, options) => {
    expect(errorOf(() => sample(schema, options))).toMatchObject({ code: `SCHEMA_${code}`, place: { path } });
  });

  test.each([
    [{ sed: 1 }, /no option "sed"/],
    [{ draft: '5' }, /no draft "5"/],
    [{ optionalProbability: 80 }, /optionalProbability/],
    [{ seed: {} }, /seed/],
    [{ supply: { '#/properties/none': 1 } }, /no part of this one/],
  ])('the options %j are refused', (options, message) => {
    expect(errorOf(() => sample(text, options))).toMatchObject({
      code: 'OPTION_INVALID',
      message: expect.stringMatching(message),
    });
  });

  test('with a seed that repeats it', () => {
    const { place } = errorOf(() => sample({ not: {} }));
    expect(errorOf(() => sample({ not: {} }, { seed: place.seed })).message).toContain(`seed "${place.seed}"`);
  });
});
