import { generate, Stage } from '@eventloom/core';
import { schema as schemaPlugin } from '@eventloom/plugin-schema';
import { expect, test } from 'vitest';
import { z } from 'zod';

const priced = {
  properties: { price: { type: 'number', minimum: 1 } },
  required: ['price'],
  additionalProperties: false,
};

const changing = (stage, change) => ({
  name: 'changer',
  apiVersion: 1,
  apply: (run) => run.hooks.timeline.tap({ name: 'changer', stage }, (user) => void change(user.events)),
});

const run = (buy, ...plugins) =>
  generate({
    plugins: [schemaPlugin(), ...plugins],
    ...{ seed: 'checks', datasetEnd: '2026-01-01', numUsers: 5, numEvents: 100, hasSessionIds: true },
    events: [
      { event: 'view', properties: { price: -1 } },
      { event: 'buy', properties: { price: [5, 9] }, ...buy },
    ],
  });

test.each([priced, z.strictObject({ price: z.number().min(1) })])(
  'valid rows pass unchanged, whatever columns the model gives them: %#',
  async (schema) => {
    expect((await run({ schema })).eventData).toEqual((await run({})).eventData);
  },
);

test.each([priced, z.object({ price: z.number().min(1) })])('a row that a hook adds is checked: %#', async (schema) => {
  const adder = changing(Stage.Custom, (events) => events.push({ event: 'buy', time: events[0].time, price: 0 }));
  await expect(run({ schema }, adder)).rejects.toMatchObject({
    code: 'SCHEMA_VIOLATED',
    message: expect.stringContaining('/price (0)'),
    place: { path: 'events[1].schema', seed: 'checks', user: expect.any(String) },
  });
});

test('a hook may mend a row, and rows that are spoiled on purpose pass', async () => {
  const setPrice = (price) => (events) => events.forEach((row) => (row.price = price));
  const mended = await run({ schema: priced, properties: {} }, changing(Stage.Custom, setPrice(3)));
  const spoiled = await run({ schema: priced }, changing(Stage.Distort, setPrice(null)));
  expect([mended.eventData[0].price, spoiled.eventData[0].price]).toEqual([3, null]);
});

test('a missing and an extra property are both named', async () => {
  await expect(run({ schema: priced, properties: { cost: 1 } })).rejects.toThrow(/\/price: must have.*\/cost \(1\)/);
});

test("the model's columns are checked where the schema names them", async () => {
  const schema = (type) => ({ properties: { time: { type } }, required: ['time', 'session_id'] });
  expect((await run({ schema: schema('string') })).eventCount).toBeGreaterThan(0);
  await expect(run({ schema: schema('integer') })).rejects.toThrow('/time');
  const aliased = await run({ schema: schema('integer'), properties: { property_time: 5 } });
  expect(aliased.eventData.find(({ event }) => event === 'buy').property_time).toBe(5);
});

test('a bad schema is a mistake of the scenario', async () => {
  await expect(run({ schema: { properties: { price: { type: 'numbr' } } } })).rejects.toMatchObject({
    code: 'SCENARIO_INVALID',
    mistakes: [{ path: 'events[1].schema', problem: expect.stringContaining('#/properties/price/type') }],
  });
});

test('$field gives the columns of a row one object', async () => {
  const of = { $schema: { enum: [1, 2, 3].map((n) => ({ low: n, high: n * 10 })) } };
  const { eventData } = await run({
    properties: { low: { $field: { name: 'low', of } }, high: { $field: { name: 'high', of } } },
  });
  const pairs = eventData.filter(({ event }) => event === 'buy').map(({ low, high }) => `${low} ${high}`);
  expect([...new Set(pairs)].sort()).toEqual(['1 10', '2 20', '3 30']);
});
