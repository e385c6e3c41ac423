import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { validator } from '@eventloom/plugin-schema';
import { describe, expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';

const order = {
  type: 'object',
  properties: {
    total: { type: 'number', minimum: 1 },
    email: { type: 'string', format: 'email' },
    items: { type: 'array', items: { $ref: '#/$defs/item' } },
  },
  required: ['total'],
  $defs: { item: { type: 'object', properties: { sku: { type: 'string' } }, required: ['sku'] } },
};
const faults = ({ errors }) => errors.map(({ path, keyword }) => `${path} ${keyword}`);
const withCode = (code, text = '') => expect.objectContaining({ code, message: expect.stringContaining(text) });

describe('checking', () => {
  const bad = { total: 0, email: 'nobody', items: [{ sku: 'a' }, {}] };

  test('gives every error, with its place in the value and in the schema', () => {
    const { isValid, errors } = validator().validate(order, bad);
    expect(isValid).toBe(false);
    expect(errors.map(({ path, schemaPath }) => [path, schemaPath])).toEqual([
      ['/total', '#/properties/total/minimum'],
      ['/email', '#/properties/email/format'],
      ['/items/1/sku', '#/$defs/item/required'],
    ]);
    expect(errors[0]).toMatchObject({ message: 'must be >= 1', params: { limit: 1 } });
    expect(validator().validate(order, { total: 5 })).toEqual({ isValid: true, value: { total: 5 }, errors: [] });
  });

  test('allErrors: false gives the first', () => {
    expect(faults(validator({ allErrors: false }).validate(order, bad))).toEqual(['/total minimum']);
  });

  test('names, fragments and references between named schemas of different drafts', () => {
    const old = { $schema: 'http://json-schema.org/draft-04/schema#', minimum: 0, exclusiveMinimum: true };
    const check = validator({ schemas: { order, old, pair: { prefixItems: [{ $ref: 'order' }, { $ref: 'old' }] } } });
    expect(check.is('order#/$defs/item', { sku: 'a' })).toBe(true);
    expect(check.is('order#/$defs/item', {})).toBe(false);
    expect(faults(check.validate('pair', [{}, 0]))).toEqual(['/0/total required', '/1 exclusiveMinimum']);
  });

  test('draft decides which keywords count', () => {
    const schema = { prefixItems: [{ type: 'string' }] };
    expect([validator({ draft: '7' }).is(schema, [1]), validator().is(schema, [1])]).toEqual([true, false]);
  });

  test('files are found from baseDir', () => {
    const baseDir = mkdtempSync(join(tmpdir(), 'eventloom-'));
    onTestFinished(() => rmSync(baseDir, { recursive: true }));
    writeFileSync(join(baseDir, 'order.json'), JSON.stringify(order));
    expect(faults(validator({ baseDir }).validate('order.json', {}))).toEqual(['/total required']);
  });

  test('a schema given in place cannot take the id of a named one', () => {
    const check = validator({ schemas: [{ $id: 'urn:shop:price', type: 'number' }] });
    expect(check.is({ $id: 'urn:shop:price', type: 'string' }, 'a')).toBe(true);
    expect(check.is('urn:shop:price', 'a')).toBe(false);
  });

  test('takes Standard Schemas, by name too, and gives their output', () => {
    const check = validator({ schemas: { name: z.object({ name: z.string().trim() }) } });
    expect(check.validate('name', { name: ' a ' }).value).toEqual({ name: 'a' });
    expect(faults(check.validate('name', { name: 1 }))).toEqual(['/name standard']);
    expect(check.is(z.number(), 'a')).toBe(false);
  });

  test.each([{}, { useDefaults: true }])('a value that holds itself is invalid, with %j', (options) => {
    const loop = {};
    loop.next = loop;
    expect(faults(validator(options).validate({ properties: { next: { $ref: '#' } } }, loop))).toEqual([' depth']);
  });

  test('a pattern that backtracks without end does not stall', () => {
    expect(validator().is({ pattern: '^(a+)+$' }, `${'a'.repeat(80)}!`)).toBe(false);
  });

  test('$data reads a bound from the value', () => {
    const schema = { properties: { end: { minimum: { $data: '1/start' } }, top: { const: { $data: '/start' } } } };
    const check = validator({ $data: true });
    expect(check.is(schema, { start: 2, end: 3, top: 2 })).toBe(true);
    expect(faults(check.validate(schema, { start: 2, end: 1, top: 3 }))).toEqual(['/end minimum', '/top const']);
    expect(() => validator().is(schema, {})).toThrow(withCode('SCHEMA_INVALID'));
  });

  test('partial lets properties be missing, and keeps conditions as they are', () => {
    const check = validator({ partial: true });
    expect(check.is(order, { items: [{}] })).toBe(true);
    expect(check.is(order, { total: 0 })).toBe(false);
    expect(check.is({ not: { required: ['secret'] }, if: { required: ['gift'] }, then: false }, {})).toBe(true);
  });
});

describe('rules of your own', () => {
  test.each([/^[A-Z]+$/g, '^[A-Z]+$', (text) => text === text.toUpperCase()])('a format as %s', (upper) => {
    const check = validator({ formats: { upper } });
    const schema = { format: 'upper' };
    expect(['AB', 'AB', 'ab'].map((text) => check.is(schema, text))).toEqual([true, true, false]);
  });

  test('a keyword gets the value and its argument, and may word the message', () => {
    const keywords = { length: (value, n) => value.length === n, even: (value) => value % 2 === 0 || 'must be even' };
    const schema = { properties: { code: { length: 2 }, count: { even: true } } };
    const check = validator({ keywords, language: 'de' });
    expect(check.is(schema, { code: 'ab', count: 2 })).toBe(true);
    expect(check.validate(schema, { code: 'a', count: 1 }).errors).toMatchObject([
      { path: '/code', schemaPath: '#/properties/code/length', message: 'must pass "length"' },
      { path: '/count', message: 'must be even' },
    ]);
  });
});

describe('changes', () => {
  test('defaults and coercion go into a copy', () => {
    const schema = { properties: { count: { type: 'integer' }, on: { type: 'boolean' }, plan: { default: 'free' } } };
    const given = Object.freeze({ count: '5', on: 'false' });
    expect(validator({ useDefaults: true, coerce: true }).validate(schema, given)).toEqual({
      isValid: true,
      value: { count: 5, on: false, plan: 'free' },
      errors: [],
    });
    expect(validator().is(schema, given)).toBe(false);
    expect(validator({ coerce: true }).validate({ type: 'number' }, '1.5').value).toBe(1.5);
    expect(validator({ coerce: true }).is({ type: 'number' }, 'many')).toBe(false);
  });

  test('removeExtra keeps what any part declares, to any depth', () => {
    const schema = {
      allOf: [order, { properties: { free: { type: 'object' } }, patternProperties: { '^x-': true } }],
      oneOf: [{ properties: { card: true }, required: ['card'] }, { required: ['iban'] }],
      $defs: order.$defs,
    };
    const kept = { total: 2, iban: 'a', 'x-1': 1, free: { any: 1 } };
    const given = { ...kept, stray: 1, items: [{ sku: 'a', stray: 1 }] };
    const { isValid, value } = validator({ removeExtra: true }).validate(schema, given);
    expect({ isValid, value }).toEqual({ isValid: true, value: { ...kept, items: [{ sku: 'a' }] } });
    expect(given.stray).toBe(1);
  });
});

describe('messages', () => {
  const messageOf = (options) => validator(options).validate(order, {}).errors[0].message;

  test.each(['de', 'DE_at'])('in the language %s', (language) => {
    expect(messageOf({ language })).toBe('muss das erforderliche Attribut total enthalten');
  });

  test('of your own win over the language', () => {
    expect(messageOf({ language: 'de', messages: { required: '{missingProperty} {x}?' } })).toBe('total {x}?');
    expect(messageOf({ messages: { required: ({ path }) => `no ${path}` } })).toBe('no /total');
  });
});

test('a value is matched to the first or all schemas that it fits', () => {
  const check = validator({ schemas: { small: { maximum: 9 }, even: { multipleOf: 2 }, text: z.string() } });
  expect([4, 12, 13].map((value) => check.first(value))).toEqual(['small', 'even', undefined]);
  expect(check.all(4)).toEqual(['small', 'even']);
  expect(check.first(4, ['text', 'even', 'small'])).toBe('even');
  expect(validator({ schemas: [{ $id: 'urn:a', type: 'string' }, { $id: 'urn:b' }] }).all(1)).toEqual(['urn:b']);
});

test.each([
  [() => validator({ coerse: true }), 'OPTION_INVALID', 'coerce'],
  [() => validator({ language: 'xx' }), 'OPTION_INVALID', 'xx'],
  [() => validator({ formats: { a: '(' } }), 'OPTION_INVALID', 'formats.a'],
  [() => validator({ keywords: { minimum: () => true } }), 'OPTION_INVALID', 'minimum'],
  [() => validator().first(1), 'OPTION_INVALID', 'no schemas'],
  [() => validator({ schemas: { any: {} } }).first(1, ['any', 'ordr']), 'SCHEMA_REF_UNKNOWN', 'ordr'],
  [() => validator().is({ type: 'strng' }, 1), 'SCHEMA_INVALID', 'string'],
  [() => validator().is(undefined, 1), 'SCHEMA_INVALID', 'undefined'],
  [() => validator().is({ $ref: '#' }, 1), 'SCHEMA_ENDLESS', ''],
])('a mistake is refused: %#', (action, code, text) => {
  expect(action).toThrow(withCode(code, text));
});
