// The six data-type plugins in one scenario: their order never matters, and none moves a cell of another.
import { computed, generate, prepare } from '@eventloom/core';
import { adspend } from '@eventloom/plugin-adspend';
import { groups } from '@eventloom/plugin-groups';
import { lookups, ref } from '@eventloom/plugin-lookups';
import { mirrors } from '@eventloom/plugin-mirrors';
import { scd } from '@eventloom/plugin-scd';
import { text } from '@eventloom/plugin-text';
import { expect, test } from 'vitest';
import { settled } from './measure.js';

const PLUGINS = { adspend, groups, lookups, mirrors, scd, text };
const NAMES = Object.keys(PLUGINS);
const PLANS = ['free', 'pro', 'team'];

/** A scenario with these plugins, in this order, and the keys of each. */
function scenario(names) {
  const only = (name, keys) => (names.includes(name) ? keys : {});
  const properties = {
    ...only('lookups', { price: ref('sku', 'price'), sku: ref('sku') }),
    ...only('text', { review: { $text: { style: 'review' } } }),
    quantity: [1, 2, 3],
    luck: computed(({ random }) => random.float()),
  };
  return settled({
    plugins: names.map((name) => PLUGINS[name]()),
    numUsers: 40,
    avgEventsPerUserPerDay: 0.5,
    percentUsersBornInDataset: 30,
    hasSessionIds: true,
    events: [
      { event: 'read', weight: 3 },
      { event: 'buy', properties },
    ],
    userProps: { plan: PLANS },
    ...only('adspend', { hasCampaigns: true, hasAdSpend: true }),
    ...only('groups', { groupKeys: [['company_id', 6]], groupProps: { company_id: { size: [10, 100] } } }),
    ...only('lookups', { lookupTables: [{ key: 'sku', entries: 12, attributes: { price: [5, 8, 13] } }] }),
    ...only('mirrors', {
      mirrorProps: {
        quantity: { strategy: 'update', events: ['buy'], values: [7, 9] },
        margin: { strategy: 'fill', values: [0.1, 0.2] },
      },
    }),
    ...only('scd', {
      scdProps: {
        plan: PLANS,
        role: ['admin', 'guest'],
        ...only('groups', { tier: { type: 'company_id', values: ['a', 'b'] } }),
      },
    }),
  });
}

async function bytesOf(names) {
  const prepared = await prepare(scenario(names));
  const { tables, warnings } = await prepared.execute();
  return JSON.stringify([[...prepared.run.tables.values()], tables, warnings]);
}

const { tables: whole } = await generate(scenario(NAMES));

test('the scenario fills a table of every kind', () => {
  const filled = Object.keys(whole).filter((name) => whole[name].rowCount > 0);
  expect(filled.sort()).toEqual([
    'ADSPEND',
    'EVENTS',
    'MIRROR',
    'USERS',
    'company_id-GROUPS',
    'plan-SCD',
    'role-SCD',
    'sku-LOOKUP',
    'tier-SCD',
  ]);
  expect(
    whole.EVENTS.rows.some((row) => row.review && row.price && row.utm_source && row.company_id && row.margin),
  ).toBe(true);
});

test('any order of plugins gives the same bytes', async () => {
  const expected = await bytesOf(NAMES);
  // Each plugin comes in each place, and each pair in both orders.
  const rotations = NAMES.map((_, turn) => [...NAMES.slice(turn), ...NAMES.slice(0, turn)]);
  for (const order of [...rotations, ...rotations.map((names) => names.toReversed())]) {
    expect((await bytesOf(order)) === expected, order.join()).toBe(true);
  }
});

test('any order of batches, on a run of its own, gives the same bytes', async () => {
  const large = () => ({ ...scenario(NAMES), numUsers: 700 });
  const first = await prepare(large());
  const second = await prepare(large(), { memo: structuredClone(first.memo) });
  const indexes = Array.from({ length: first.batchCount }, (_, index) => index);
  const forwards = indexes.map((index) => JSON.stringify(first.produce(index)));
  expect(forwards.length).toBeGreaterThan(4);
  expect(indexes.toReversed().filter((index) => JSON.stringify(second.produce(index)) !== forwards[index])).toEqual([]);
});

test.each(NAMES)('adding %s changes no other cell', async (added) => {
  const { tables } = await generate(scenario(NAMES.filter((name) => name !== added)));
  expect(JSON.stringify(tables).length).toBeLessThan(JSON.stringify(whole).length);
  for (const [name, { rows }] of Object.entries(tables)) expect(whole[name].rows, name).toMatchObject(rows);
});
