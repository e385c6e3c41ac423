import { computed, generate, prepare } from '@eventloom/core';
import { createTextGenerator, text } from '@eventloom/plugin-text';
import Sentiment from 'sentiment';
import { expect, test } from 'vitest';
import { failureOf, settled, share } from '../../../test/measure.js';

const scenario = (properties, keys) => settled({ numUsers: 20, events: [{ event: 'rate', properties }], ...keys });
const bodies = async (...args) => (await generate(scenario(...args))).eventData.map((row) => row.body);

test('a generator needs no plugin, and its JSON form gives the same texts', async () => {
  const body = createTextGenerator({ style: 'review', tone: ['pos', 'neg'] });
  const direct = await bodies({ body });
  expect(new Set(direct).size).toBeGreaterThan(direct.length * 0.95);
  expect(await bodies(JSON.parse(JSON.stringify({ body })), { plugins: [text()] })).toEqual(direct);
  expect(await bodies({ other: [1, 2], body })).toEqual(direct);
  expect((await bodies({ body }, { seed: 'other' }))[0]).not.toBe(direct[0]);
  expect((await bodies({ body: { $text: 'email' } }, { plugins: [text()] }))[0]).toMatch(/^Subject: /);
});

const toneOf = (row) => (row.stars === 1 ? 'neg' : 'pos');
test.each([
  ['a function', createTextGenerator({ style: 'review', tone: toneOf })],
  ['a value', createTextGenerator({ style: 'review', tone: computed(({ row }) => toneOf(row)) })],
  ['a function, through generateOne', createTextGenerator({ style: 'review', tone: toneOf }).generateOne],
])('the tone follows the row as %s', async (_, body) => {
  const { eventData } = await generate(scenario({ body, stars: [1, 5] }));
  const sentiment = new Sentiment();
  expect(share(eventData, (row) => sentiment.analyze(row.body).score < 0 === (row.stars === 1))).toBeGreaterThan(0.9);
});

test('calls inside a run depend on the row alone, and leave the own series where it was', async () => {
  const options = { style: 'search', enableDeduplication: true };
  const generator = createTextGenerator(options);
  const body = () => [generator.generateOne(), ...generator.generateBatch({ n: 2 })].join('|');
  const run = await prepare(scenario({ body }, { numUsers: 150 }));
  const last = () => run.produce(run.batchCount - 1).chunks;
  const alone = last();
  run.produce(0);
  expect(run.batchCount).toBeGreaterThan(1);
  expect(last()).toEqual(alone);
  const triples = alone.find((chunk) => chunk.table === 'EVENTS').rows.map((row) => row.body.split('|'));
  expect(triples.every(([, a, b]) => a !== b)).toBe(true);
  expect(share(triples, ([a, b]) => a === b)).toBeLessThan(0.05);
  expect(generator.generateOne()).toBe(createTextGenerator(options).generateOne());
});

test("a timestamp is the row's", async () => {
  const { eventData } = await generate(scenario({ body: createTextGenerator({ style: 'chat', timestamps: true }) }));
  expect(eventData.map((row) => row.body.slice(1, 6))).toEqual(eventData.map((row) => row.time.slice(11, 16)));
});

test('mistakes are refused together, by path', async () => {
  const properties = {
    a: createTextGenerator({ style: 'poem' }),
    b: { $text: { tone: ['pos', 'x'] } },
    c: { $text: 5 },
  };
  const { mistakes } = await failureOf(prepare(scenario(properties, { plugins: [text()] })));
  const paths = ['a.style', 'b.tone[1]', 'c'].map((path) => `events[0].properties.${path}`);
  expect(mistakes.map(({ path }) => path)).toEqual(paths);
  expect(mistakes[0].remedy).toContain('"tweet"');
});

test('a function that gives no tone fails with the path of its property', async () => {
  const error = await failureOf(generate(scenario({ body: createTextGenerator({ tone: (row) => row.mood }) })));
  expect(error).toMatchObject({ code: 'TEXT_OPTIONS_INVALID', place: { path: 'events[0].properties.body' } });
});

test('what cannot take effect is warned of', async () => {
  const body = createTextGenerator({ enableDeduplication: true, max: 2, colour: 'red' });
  const { warnings } = await generate(scenario({ body }, { numUsers: 1 }));
  expect(warnings).toEqual(
    [/colour is not a known/, /enableDeduplication has no effect/, /cut short/].map((text) =>
      expect.stringMatching(text),
    ),
  );
});
