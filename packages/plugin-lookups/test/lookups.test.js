import { computed, definePlugin, generate } from '@eventloom/core';
import { funnels } from '@eventloom/plugin-funnels';
import { lookups, ref } from '@eventloom/plugin-lookups';
import { describe, expect, test } from 'vitest';
import { expectShare, failureOf, groupsOf, named, settled } from '../../../test/measure.js';

const PRODUCTS = {
  key: 'sku',
  entries: 40,
  attributes: { price: computed(({ row }) => row.id * 10), colour: ['red', 'red', 'red', 'blue'], tags: [['new']] },
};

const run = (properties = {}, { plugins = [], ...keys } = {}) =>
  generate(
    settled({
      plugins: [lookups(), plugins],
      numUsers: 60,
      lookupTables: [PRODUCTS],
      events: [{ event: 'buy', properties }],
      ...keys,
    }),
  );
const eventsOf = async (properties, keys) => (await run(properties, keys)).eventData;
const tapping = (hook, tap) =>
  definePlugin({ name: 'test', apiVersion: 1, apply: (run) => run.hooks[hook].tap('test', tap) });

test('a table has ids from 1, its key and its attributes, and keeps them as it grows', async () => {
  const [small] = (await run({}, { numUsers: 1 })).lookupTableData;
  const [large] = (await run({}, { numUsers: 1, lookupTables: [{ ...PRODUCTS, entries: 4100 }] })).lookupTableData;
  expect(Object.keys(small[0])).toEqual(['id', 'sku', 'price', 'colour', 'tags']);
  expect(large.every((row, index) => row.id === index + 1 && row.sku === row.id)).toBe(true);
  expect(large).toHaveLength(4100);
  expect(large.slice(0, 40)).toEqual(small);
  expectShare(large, (row) => row.colour === 'blue', 0.25);
});

describe('a ref', () => {
  test('draws every key, the low ones most', async () => {
    const { eventData, warnings } = await run({ sku: ref('sku') });
    expect(groupsOf(eventData, 'sku')).toHaveLength(40);
    for (const id of [1, 10, 40])
      expectShare(eventData, (row) => row.sku === id, Math.log((id + 2) / (id + 1)) / Math.log(21));
    expect(warnings).toEqual([]);
  });

  test('reads one entry in a row, in any order and spelling, with or without a key column', async () => {
    const { eventData, lookupTableData } = await run({
      price: ref('sku', 'price'),
      sku: ref('sku'),
      colour: ref('sku', 'colour'),
    });
    expect(
      eventData.every((row) => row.price === row.sku * 10 && row.colour === lookupTableData[0][row.sku - 1].colour),
    ).toBe(true);
    const json = JSON.parse(
      JSON.stringify({ colour: ref('sku', 'colour'), sku: ref('sku'), price: ref('sku', 'price') }),
    );
    expect(json).toMatchObject({ sku: { $ref: 'sku' }, price: { $ref: { key: 'sku', attribute: 'price' } } });
    expect(await eventsOf(json)).toEqual(eventData);
    const keyless = await eventsOf({ item: ref('sku'), price: () => ref('sku', 'price') });
    expect(keyless.map((row) => [row.item, row.price])).toEqual(eventData.map((row) => [row.sku, row.price]));
  });

  test("follows the row's own key, and is null where that joins nothing", async () => {
    const { eventData, warnings } = await run({ price: ref('sku', 'price'), sku: [3, '4', 41, null] });
    expect(new Set(eventData.map((row) => `${row.sku} ${row.price}`))).toEqual(
      new Set(['3 30', '4 40', '41 null', 'null null']),
    );
    expect(warnings).toEqual([
      expect.stringMatching(/"buy" events have a sku outside lookupTables\[0\], whose keys are 1 to 40/),
    ]);
  });

  test('follows the product that a funnel drew for the attempt', async () => {
    const events = [{ event: 'view' }, { event: 'buy', properties: { price: ref('sku', 'price') } }];
    const rows = await eventsOf(
      {},
      { plugins: [funnels()], events, funnels: [{ sequence: ['view', 'buy'], props: { sku: ref('sku') } }] },
    );
    expect(new Set(named(rows, 'buy').map((row) => row.price / row.sku))).toEqual(new Set([10]));
  });

  test('draws entries of its own when independent, and gives several attributes as an object', async () => {
    const item = ref('sku', ['sku', 'price'], { independent: true });
    const rows = await eventsOf({ sku: 1, cart: [[item, item]] });
    expect(rows.every(({ cart }) => cart.every(({ sku, price }) => price === sku * 10))).toBe(true);
    expectShare(rows, ({ cart }) => cart[0].sku === 1 && cart[1].sku === 1, (Math.log(1.5) / Math.log(21)) ** 2);
  });

  test('works in profiles and in other tables', async () => {
    const shelves = {
      key: 'shelf',
      entries: 5,
      attributes: { sku: ref('sku'), price: ref('sku', 'price'), next: ref('shelf', null, { independent: true }) },
    };
    const { userProfilesData, lookupTableData } = await run(
      {},
      { lookupTables: [shelves, PRODUCTS], userProps: { sku: ref('shelf', 'sku'), price: ref('sku', 'price') } },
    );
    expect(new Set([...userProfilesData, ...lookupTableData[0]].map((row) => row.price / row.sku))).toEqual(
      new Set([10]),
    );
    expect(lookupTableData[0].every((row) => row.next >= 1 && row.next <= 5)).toBe(true);
  });

  test('uses the keys that an attribute gives', async () => {
    const lookupTables = [
      { ...PRODUCTS, attributes: { ...PRODUCTS.attributes, sku: computed(({ index }) => `P-${index + 1}`) } },
    ];
    const { eventData, lookupTableData, warnings } = await run(
      { price: ref('sku', 'price'), sku: ref('sku') },
      { lookupTables },
    );
    expect(new Set(eventData.map((row) => row.sku === `P-${row.price / 10}`))).toEqual(new Set([true]));
    expect(Object.entries(lookupTableData[0][0]).slice(0, 2)).toEqual([
      ['id', 1],
      ['sku', 'P-1'],
    ]);
    expect(warnings).toEqual([]);
  });

  test('gives each row a copy of a nested value', async () => {
    const rows = await eventsOf(
      { tags: ref('sku', 'tags') },
      { plugins: [tapping('event', (row) => (row.tags.push('sold'), row))] },
    );
    expect(new Set(rows.map((row) => row.tags.join()))).toEqual(new Set(['new,sold']));
  });
});

test.each([
  [{ sku: () => 99 }, {}, /outside lookupTables\[0\]/],
  [
    {},
    { lookupTables: [{ key: 'sku', entries: 9, attributes: { sku: ['a', 'b'] } }] },
    /only 2 distinct keys in 9 entries/,
  ],
  [
    {},
    { lookupTables: [{ key: 'sku', entries: 9, attributes: { id: 'a' } }] },
    /number wins over lookupTables\[0\].attributes.id/,
  ],
  [
    { price: ref('sku', 'price') },
    { plugins: [tapping('rows', (rows, { kind }) => (kind === 'lookup' && rows[0].price++, rows))] },
    /A hook changes price/,
  ],
])('a disagreement gets a warning (%#)', async (properties, keys, warning) => {
  expect((await run(properties, { numUsers: 2, ...keys })).warnings.join()).toMatch(warning);
});

test.each([
  [ref('skew'), /no lookup table with the key "skew"/],
  [ref('sku', 'prise'), /Did you mean "price"/],
  [ref('sku', []), /`attribute` is no name/],
  [{ $ref: 7 }, /names no table/],
  [{ $ref: null }, /names no table/],
  [{ $ref: { key: 'sku', atribute: 'price' } }, /Did you mean "attribute"/],
  [{ $ref: { key: 'sku', independent: 'no' } }, /no boolean/],
])('the value %j is refused by path', async (a, problem) => {
  const error = await failureOf(run({ a }));
  expect(error.mistakes.map(({ path }) => path)).toEqual(['events[0].properties.a']);
  expect(error.message).toMatch(problem);
});

test.each([
  [[{ key: 'sku', entries: 0 }], 'lookupTables[0].entries'],
  [[{ key: 'time', entries: 1 }], 'lookupTables[0].key'],
  [[{ key: '__proto__', entries: 1 }], 'lookupTables[0].key'],
  [[PRODUCTS, { key: 'SKU', entries: 1 }], 'lookupTables[1].key'],
  [
    [
      { key: 'a', entries: 1, attributes: { x: ref('b', 'y') } },
      { key: 'b', entries: 1, attributes: { y: ref('a', 'x') } },
    ],
    'lookupTables[1].attributes.y',
  ],
])('the tables %j are refused at %s', async (lookupTables, path) => {
  expect((await failureOf(run({}, { lookupTables }))).mistakes.map((mistake) => mistake.path)).toEqual([path]);
});

test('a ref without the plugin names it', async () => {
  expect((await failureOf(generate(settled({ superProps: { sku: ref('sku') } })))).message).toMatch(
    /superProps.sku: A ref needs the lookups plugin/,
  );
});
