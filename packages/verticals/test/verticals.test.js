import { readFileSync } from 'node:fs';
import { generate, packageOf } from '@eventloom/core';
import { describe, expect, test } from 'vitest';
import { parts, allPlugins, verticals } from './bundles.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

/** What a story changes, whom it picks and how it counts time. */
const kindOf = ({ effect, who = {}, when }) =>
  [...Object.keys(effect), ...Object.keys(who), when ? (when.since ?? 'dated') : 'always'].join(' ');

test('the catalogue and the subpaths list the same bundles', () => {
  const subpaths = Object.keys(JSON.parse(read('../package.json')).exports);
  const listed = [...verticals.map(({ name }) => `./${name}`), ...parts.map(({ name }) => `./parts/${name}`)];
  expect(subpaths.sort()).toEqual(['.', './package.json', ...listed].sort());
  expect(verticals).toHaveLength(20);
});

describe.each([...verticals, ...parts])('$name', ({ name, bundle, flat }) => {
  test('is plain JSON', () => {
    expect(JSON.parse(JSON.stringify(bundle))).toStrictEqual(bundle);
  });

  test('has the plugins that it needs in the manual', () => {
    const forms = JSON.stringify(flat).match(/(?<=")\$\w+(?=":)/g) ?? [];
    const needed = new Set(
      [...Object.keys(flat), ...forms].flatMap((key) => packageOf(key)?.split('plugin-')[1] ?? []),
    );
    const row = read('../../../docs/verticals.md').match(new RegExp(`^\\| \`${name}\` .*\\|(.+)\\|$`, 'm'));
    const implied = flat.stories ? ['funnels', 'people', 'stories'] : [];
    expect([...implied, ...(row[1].match(/\w+/g) ?? [])].sort()).toEqual([...needed].sort());
  });
});

test.each(verticals)('$name is a whole tracking plan, with a fixed seed and window', ({ name, flat }) => {
  expect(flat).toMatchObject({ name, seed: name, datasetStart: expect.any(String), numDays: 91 });
  expect(flat.events.length).toBeGreaterThanOrEqual(15);
  expect(flat.funnels.filter(({ isFirstFunnel }) => isFirstFunnel)).toHaveLength(1);
  expect(flat.funnels.length).toBeGreaterThanOrEqual(4);
  expect(flat.stories.length).toBeGreaterThanOrEqual(6);
  expect(new Set(flat.stories.flatMap(({ effect }) => Object.keys(effect))).size).toBeGreaterThanOrEqual(4);
  // A step that no vertical declares would be made up without properties, so a misspelt one would go unseen.
  const declared = flat.events.map(({ event }) => event);
  expect(flat.funnels.flatMap(({ sequence }) => sequence).filter((step) => !declared.includes(step))).toEqual([]);
});

test.each([
  ['rhythm', ({ soup }) => soup],
  ['retention', ({ retentionCurve }) => retentionCurve],
  ['mix of stories', ({ stories }) => stories.map(kindOf).sort()],
])('no two verticals have the same %s', (_, read) => {
  expect(new Set(verticals.map(({ flat }) => JSON.stringify(read(flat)))).size).toBe(verticals.length);
});

describe('properties agree', () => {
  const sample = (name) =>
    generate({
      extends: [verticals.find((vertical) => vertical.name === name).bundle],
      plugins: allPlugins(),
      numUsers: 120,
      stories: null,
    });

  test('an order keeps its id and its restaurant, and its total is the sum of its parts', async () => {
    const { eventData, lookupTableData } = await sample('food-delivery');
    const placed = new Map(eventData.filter(({ event }) => event === 'Order Placed').map((row) => [row.order_id, row]));
    const delivered = eventData.filter((row) => row.event === 'Order Delivered' && row.time > '2026-01-06');
    expect(delivered.length).toBeGreaterThan(100);
    for (const row of delivered) {
      const { user_id, restaurant_id, total } = row;
      expect(placed.get(row.order_id)).toMatchObject({ user_id, restaurant_id, total });
      expect(row.subtotal).toBeCloseTo(row.items * lookupTableData[0][restaurant_id - 1].mean_item_price, 2);
      expect(total).toBeCloseTo(row.subtotal + row.delivery_fee + row.service_fee, 2);
    }
  });

  test("a completion costs its tokens at its model's prices", async () => {
    const { eventData, lookupTableData } = await sample('ai-platform');
    const models = new Map(lookupTableData[0].map((model) => [model.model_id, model]));
    const completions = eventData.filter(({ event }) => event === 'Completion Served').slice(0, 300);
    expect(completions).toHaveLength(300);
    for (const { model_id, input_tokens, output_tokens, cost_usd } of completions) {
      const { input_price_per_million: input, output_price_per_million: output } = models.get(model_id);
      expect(cost_usd).toBeCloseTo((input_tokens * input + output_tokens * output) / 1e6, 5);
    }
  });
});
