import { fixture, generate, prepare, value } from '@eventloom/core';
import { chance, faker, fromSchema, lorem, regex, sample, schema } from '@eventloom/plugin-schema';
import { faker as usersFaker } from '@faker-js/faker/locale/en';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { DAY, settled } from '../../../test/measure.js';
import { matcherOf } from '../dist/builders/matcher.js';
import { errorOf, object } from './sampling-judge.js';

const plugins = [schema()];
const draws = (x, count = 50, options = {}) =>
  fixture({ x }, { plugins, ...options })
    .many(count)
    .map((record) => record.x);
const scenarioOf = (properties) =>
  settled({
    plugins,
    numUsers: 5,
    avgEventsPerUserPerDay: undefined,
    numEvents: 60,
    events: [{ event: 'a', properties }],
  });

test.each([
  [faker('person.firstName', { locale: 'de' }), { $faker: { method: 'person.firstName', locale: 'de' } }],
  [faker('number.int', { args: [{ max: 9 }] }), { $faker: ['number.int', { max: 9 }] }],
  [chance('integer', { min: 1, max: 6 }), { $chance: { integer: { min: 1, max: 6 } } }],
  [regex(/[a-f]{3}/i), { $regex: ['[a-f]{3}', 'i'] }],
  [lorem({ words: [2, 4] }), { $lorem: [2, 4] }],
  [fromSchema({ type: 'integer' }), { $schema: { type: 'integer' } }],
  [fromSchema({ type: 'array' }, { maxItems: 9 }), { $schema: [{ type: 'array' }, { maxItems: 9 }] }],
])('%j is seeded, and the same as its JSON forms', (builder, form) => {
  const drawn = draws(builder, 20);
  expect([draws(form, 20), draws(JSON.parse(JSON.stringify(builder)), 20)]).toEqual([drawn, drawn]);
  expect(draws(builder, 20, { seed: 'other' })).not.toEqual(drawn);
});

test('each knows its column type', async () => {
  const types = [
    ['string', regex('a')],
    ['string', lorem()],
    ['timestamp', faker('date.past')],
    ['number', faker('number.float')],
    ['boolean', chance('bool')],
    ['integer', fromSchema({ type: ['integer', 'null'] })],
    ['number', fromSchema({ enum: [1, 2.5] })],
    ['timestamp', fromSchema(z.date().nullable())],
    ['timestamp', fromSchema({ type: 'string', format: 'date-time' })],
    ['integer', fromSchema({ type: 'integer', format: 'date-time' })],
    ['json', fromSchema({ oneOf: [{ type: 'array' }, { type: 'object' }] })],
    [undefined, fromSchema({ type: ['string', 'integer'] })],
  ];
  const { run } = await prepare(
    scenarioOf(Object.fromEntries(types.map(([, builder], index) => [`c${index}`, builder]))),
  );
  const columns = run.tables.get('EVENTS').columns.filter(({ name }) => /^c\d/.test(name));
  expect(columns.map(({ type }) => type)).toEqual(types.map(([type]) => type));
});

test('mistakes are reported together, by path, before the run', async () => {
  const mistakes = [
    [{ $faker: 'person.frstName' }, /person\.firstName/],
    [{ $faker: { method: 'person.firstName', locale: 'xx' } }, /no locale "xx"/],
    [{ $faker: ['number.int', { min: 2, max: 1 }] }, /faker\.number\.int failed/],
    [{ $chance: 'intger' }, /"integer"/],
    [{ $regex: '(' }, /Invalid regular expression/],
    [{ $regex: 'a^' }, /No match/],
    [{ $lorem: { words: 1, sentences: 1 } }, /two units/],
    [{ $schema: object({ a: false }) }, /"a" is needed/],
    [{ $schema: { schema: {}, minmal: true } }, /"minimal"/],
    [{ $schema: 'missing.json' }, /leads nowhere/],
    [z.string(), /fromSchema/],
  ];
  const error = await prepare(scenarioOf(Object.fromEntries(mistakes.map(([form], i) => [`c${i}`, form])))).catch(
    (e) => e,
  );
  expect(error.mistakes.map(({ path, problem, remedy }) => [path, problem + remedy])).toEqual(
    mistakes.map(([, message], i) => [`events[0].properties.c${i}`, expect.stringMatching(message)]),
  );
});

describe('faker and Chance', () => {
  test("follow the locale, and leave the user's faker alone", () => {
    usersFaker.seed(1);
    const expected = usersFaker.number.int();
    usersFaker.seed(1);
    for (const name of draws(faker('person.lastName', { locale: 'ja' }), 5)) expect(name).toMatch(/^\p{Script=Han}/u);
    draws(faker('number.int'));
    expect(usersFaker.number.int()).toBe(expected);
  });

  test.each([faker('date.recent'), chance('birthday'), chance('timestamp')])(
    '%j ignores the clock and the zone',
    (x) => {
      const before = draws(x);
      vi.useFakeTimers({ now: Date.UTC(2050, 0) });
      vi.stubEnv('TZ', 'Asia/Tokyo');
      const after = draws(x);
      vi.unstubAllEnvs().useRealTimers();
      expect(after).toEqual(before);
    },
  );
});

describe('regular expressions', () => {
  test.each([/^[A-Z]{3}-\d{4}$/, /^(ab|c)+\1$/, /^[^\w\s]\p{Lu}$/u, /^(?=.*key)(?!.*x)\w{12}$/, /\bgo\b.?$/])(
    '%s',
    (pattern) => {
      const texts = draws(regex(pattern));
      expect(texts.filter((text) => !pattern.test(text))).toEqual([]);
      expect(new Set(texts).size).toBeGreaterThan(1);
    },
  );

  test('the matcher that cannot backtrack agrees with the engine', () => {
    const patterns = [
      /^(a+b?)+$/,
      /(ab|a)*c$/,
      /^(?:a{1,2}b*){5,6}$/,
      /^(?!(b+a)+$)(\w+\b ?)*$/,
      /^(a*)*(?<=a)b/,
      /^(A|b|c+?)+$/i,
    ];
    const texts = fc.sample(fc.string({ unit: fc.constantFrom(...'aaaabbbc '), minLength: 13, maxLength: 15 }), {
      seed: 1,
      numRuns: 300,
    });
    texts.push('ab'.repeat(7), 'aab'.repeat(5));
    for (const pattern of patterns) {
      const matcher = matcherOf(pattern);
      expect(matcher).not.toBe(pattern);
      expect(texts.filter((text) => matcher.test(text))).toEqual(texts.filter((text) => pattern.test(text)));
    }
  });
});

test.each([
  [{ words: 3 }, /^\w+ \w+ \w+$/],
  [{ sentences: 2 }, /^[A-Z][\w ]+\. [A-Z][\w ]+\.$/],
  [{ paragraphs: 2 }, /^.+\n\n.+$/],
])('lorem with %j', (options, pattern) => {
  for (const text of draws(lorem(options))) expect(text).toMatch(pattern);
});

describe('a schema as a value', () => {
  test("takes its look from the column, and its dates from the row's time", async () => {
    const text = fromSchema({ type: 'string' });
    const { eventData } = await generate(
      scenarioOf({ 'work email': value.nullable(text, 0), urls: value.array(text, 1), seen: fromSchema(z.date()) }),
    );
    expect(eventData.length).toBeGreaterThan(20);
    for (const row of eventData) {
      expect([row['work email'], row.urls[0]]).toEqual([
        expect.stringContaining('@'),
        expect.stringMatching(/^https:/),
      ]);
      expect(Math.abs(Date.parse(row.time) - Date.parse(row.seen) - 45 * DAY)).toBeLessThanOrEqual(45 * DAY);
    }
  });

  test('gives plain cells, frozen if asked', () => {
    const given = z.object({ set: z.set(z.literal(1)).min(1), map: z.map(z.literal('k'), z.literal(2)).min(1) });
    const [cell] = draws(fromSchema(given, { freeze: true }), 1);
    expect([cell, Object.isFrozen(cell.set)]).toEqual([{ set: [1], map: { k: 2 } }, true]);
  });

  test('may hold itself, and the run still has a fingerprint', async () => {
    const chain = { type: 'object', properties: {} };
    chain.properties.next = chain;
    const { run } = await prepare(scenarioOf({ chain: fromSchema(chain) }));
    expect(run.fingerprint()).toContain('"next":"[again]"');
  });

  test('samples on its own, as the function does', () => {
    const given = object({ a: { type: 'integer' }, b: { type: 'string' } });
    const options = { seed: 4, overrides: { a: 1 } };
    expect(fromSchema(given).sample(options)).toEqual(sample(given, options));
    expect(errorOf(() => fromSchema(given).sample({ minimal: true })).code).toBe('OPTION_INVALID');
  });
});
