import { sample } from '@eventloom/plugin-schema';
import { scope, type } from 'arktype';
import * as v from 'valibot';
import { expect, test } from 'vitest';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';
import { expectShare } from '../../../test/measure.js';
import { errorOf, samples } from './sampling-judge.js';

const ZodTree = z.object({
  get children() {
    return z.array(ZodTree);
  },
});
const ValibotTree = v.object({ children: v.array(v.lazy(() => ValibotTree)) });
const ArkTree = scope({ tree: { children: 'tree[]' } }).export().tree;
const FUTURE = new Date('2040-01-01');

test.each(
  Object.entries({
    'Zod formats': z.tuple([z.email(), z.uuidv7(), z.iso.datetime({ precision: 0 }), z.ulid(), z.jwt(), z.cidrv4()]),
    'a Zod URL': z.url({ protocol: /^wss$/, hostname: /^acme\.test$/ }),
    'Zod texts': z.string().startsWith('a').endsWith('z').includes('mid').length(12),
    'Zod bounds': z.tuple([z.int().negative(), z.bigint().min(10n ** 30n), z.date().min(FUTURE)]),
    'Zod unions': z.discriminatedUnion('k', [z.object({ k: z.literal(1n) }), z.object({ k: z.literal('b') })]),
    'Zod records': z.record(z.enum(['a', 'b']), z.templateLiteral(['x-', z.int()])),
    'a Zod intersection': z.object({ a: z.instanceof(URL) }).and(z.object({ b: z.instanceof(Date) })),
    'a Zod pipe': z.string().pipe(z.email()),
    'a refined number': z.number().refine((n) => n % 7 === 0),
    'two refined dates': z.object({ from: z.date(), to: z.date() }).refine(({ from, to }) => from < to),
    'a repeated password': z
      .object({ password: z.string(), confirm: z.string() })
      .refine((o) => o.password === o.confirm),
    'Zod Mini': mini.object({ a: mini.optional(mini.int()), b: mini.email() }),
    'Zod 3': z3.object({ a: z3.string().email(), b: z3.set(z3.date()).size(2), c: z3.bigint().positive().nullable() }),
    'Valibot pipes': v.tuple([v.pipe(v.string(), v.isoDateTime()), v.pipe(v.date(), v.minValue(FUTURE))]),
    'a Valibot check': v.pipe(
      v.array(v.string()),
      v.includes('x'),
      v.check(({ length }) => length > 1),
    ),
    'a Valibot transform that throws': v.pipe(v.string(), v.transform(JSON.parse)),
    ArkType: type({ a: 'string.email', b: '18 <= number.integer < 30', 'c?': "Date > d'2040-01-01'", d: 'bigint[]' }),
    'narrowed ArkType fields': type({
      a: type('number').narrow((n) => n % 9 === 0),
      b: type('number').narrow((n) => n < 0),
    }),
  }),
)('the library accepts the samples of %s', (_, schema) => {
  expect(samples(schema, 15).flatMap((value) => schema['~standard'].validate(value).issues ?? [])).toEqual([]);
});

test.each([
  ['Zod', z.tuple([z.date(), z.bigint(), z.set(z.int()).min(2), z.map(z.string(), z.date()).min(1)])],
  [
    'Valibot',
    v.tuple([
      v.date(),
      v.bigint(),
      v.pipe(v.set(v.number()), v.minSize(2)),
      v.pipe(v.map(v.string(), v.date()), v.minSize(1)),
    ]),
  ],
])('%s gives real dates, bigints, sets and maps', (_, schema) => {
  const [date, big, set, map] = sample(schema, { seed: 1 });
  expect([date.getUTCFullYear(), typeof big, set.size > 1]).toEqual([2025, 'bigint', true]);
  expect([...map.values()][0]).toBeInstanceOf(Date);
});

test.each([
  ['Zod', ZodTree],
  ['Valibot', ValibotTree],
  ['ArkType', ArkTree],
])('%s recurses to maxDepth', (_, schema) => {
  const depthOf = ({ children }) => Math.max(0, ...children.map((child) => 1 + depthOf(child)));
  expect(Math.max(...samples(schema, 20, { maxDepth: 2 }).map(depthOf))).toBe(2);
});

test('names, metadata and the options work as for JSON Schema', () => {
  const schema = z.object({
    email: z.string(),
    dice: z.int().meta({ faker: ['number.int', { min: 4, max: 4 }] }),
    note: z.string().optional(),
    at: z.date(),
  });
  const values = samples(schema, 500, { optionalProbability: 0.3, overrides: { at: FUTURE } });
  expect(values[0]).toMatchObject({ email: expect.stringContaining('@'), dice: 4, at: FUTURE });
  expectShare(values, (value) => 'note' in value, 0.3);
});

test('a refinement that luck cannot meet is refused at its path, until a value is supplied', () => {
  const code = z.string().refine((text) => text === 'open sesame');
  const schema = z.object({ doors: z.array(z.object({ code })).length(1), at: z.date() });
  const path = '#/properties/doors/items/properties/code';
  expect(errorOf(() => sample(schema))).toMatchObject({ code: 'SCHEMA_UNSATISFIED', place: { path } });
  for (const key of [code, path]) {
    const supply = new Map([[key, 'open sesame'], ['date', FUTURE]]); // prettier-ignore
    expect(sample(schema, { supply })).toEqual({ doors: [{ code: 'open sesame' }], at: FUTURE });
  }
  expect(errorOf(() => sample(schema, { supply: [[code, 'wrong']] })).code).toBe('SCHEMA_UNSATISFIED');
});

test('any library that describes itself is sampled, and has the last word', () => {
  const validate = (value) => (value % 2 ? { issues: [{ message: 'odd' }] } : { value });
  const standard = { vendor: 'other', validate, jsonSchema: { input: () => ({ type: 'integer' }) } };
  expect(samples({ '~standard': standard }, 30).filter((n) => n % 2 !== 0)).toEqual([]);
  expect(errorOf(() => sample({ '~standard': { vendor: 'other', validate } })).code).toBe('SCHEMA_UNSUPPORTED');
});

test('an asynchronous schema is refused', () => {
  expect(errorOf(() => sample(z.string().refine(async () => true))).code).toBe('SCHEMA_UNSUPPORTED');
});
