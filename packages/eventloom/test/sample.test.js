import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import eventloom, { fixture, value } from 'eventloom';
import { sample } from 'eventloom/schema';
import { expect, test } from 'vitest';
import { command, scratchFolder, start, textOf } from '../../../test/command.js';
import { looksLikeSchema } from '../dist/samples/source.js';

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const linesOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
const FILES = {
  'order.yaml': 'id: {$increment: []}\nplan: [free, pro]\nsku: {$schema: sku.json}\nnote: {$text: chat}\n',
  'sku.json': '{"const": "A-1"}',
  'api.json': JSON.stringify({
    openapi: '3.0.0',
    components: { schemas: { Line: { required: ['sku'], properties: { sku: { $ref: 'sku.json' }, n: {}, m: {} } } } },
  }),
};

test('a template gives its records, one a line, counted across batches', async () => {
  const file = join(folderWith(FILES), 'order.yaml');
  const { stdout } = await command(['sample', file, '-n', '2100', '--seed', 'a', '--overrides', '{"note": null}']);
  const plans = fixture({ plan: ['free', 'pro'] }, { seed: 'a' }).many(2100);
  expect(linesOf(stdout)).toEqual(plans.map(({ plan }, index) => ({ id: index + 1, plan, sku: 'A-1', note: null })));
});

test('a part of a schema takes the options of schemas', async () => {
  const cwd = folderWith(FILES);
  const run = async (flags) =>
    JSON.parse((await command(['sample', 'api.json#/components/schemas/Line', '--json', ...flags], { cwd })).stdout);
  const [least, most] = await Promise.all([run(['--minimal', '-n', '2001']), run(['--optional', '1'])]);
  expect(least).toEqual(Array(2001).fill({ sku: 'A-1' }));
  expect(most.map(Object.keys)).toEqual(Array(10).fill(['sku', 'n', 'm']));
});

test("a module's export may be a schema, and what it logs stays out of the records", async () => {
  const cwd = folderWith({ 'a.ts': "console.log('hi'); export const n: number = 1, Tags = { const: new Set([2n]) };" });
  const { stdout, stderr } = await command(['sample', 'a.ts#Tags', '-n', '1'], { cwd });
  expect([stdout, stderr]).toEqual(['["2"]\n', 'hi\n']);
});

test('it stops when its reader leaves', async () => {
  const { child, ended } = start(['sample', 'sku.json', '-n', '999999999'], { cwd: folderWith(FILES) });
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await ended).toMatchObject({ code: 0, stderr: '' });
});

test.each([
  ['api.json', /api\.json#\/components\/schemas\/Line/],
  ['sku.json --as template --minimal', /are for schemas/],
  ['sku.json --draft 5', /no draft "5"/],
])('sample %s is refused', async (args, message) => {
  const result = await command(['sample', ...args.split(' ')], { cwd: folderWith(FILES) });
  expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('schemas are told from templates', () => {
  const schemas = [
    true,
    { type: 'string' },
    { oneOf: [{}] },
    { type: 'Object', properties: { a: { $ref: '#' } } },
    { properties: { a: { type: 'null' } } },
    { $schema: 'https://x.test', a: 1 },
  ];
  const templates = [
    { type: ['a', 'b'], items: 1 },
    { title: 'a' },
    { event: 'a', properties: { b: [1], c: true } },
    { $schema: {} },
    [1],
    null,
  ];
  expect([...schemas, ...templates].filter(looksLikeSchema)).toEqual(schemas);
});

test("a scenario's schema files are named from its own folder", async () => {
  const folder = folderWith({
    ...FILES,
    'shop.json': '{"numUsers": 1, "numEvents": 5, "userProps": {"sku": {"$schema": "sku.json"}}}',
  });
  expect((await eventloom(join(folder, 'shop.json'))).userProfilesData[0].sku).toBe(
    sample('sku.json', { baseDir: folder }),
  );
});

test('sequences and unique values hold across workers and shards', async () => {
  const properties = { n: value.increment(), seat: value.unique({ max: 9000 }) };
  const scenario = {
    seed: 1,
    datasetEnd: '2026-01-01',
    numUsers: 1200,
    numEvents: 5000,
    events: [{ event: 'a', properties }],
  };
  const cwd = folderWith({ 's.json': JSON.stringify(scenario) });
  const run = (shard) =>
    command(['run', 's.json', '-f', 'json', '--out', '.', '--workers', '2', '--shard', shard], { cwd });
  await Promise.all([run('1/2'), run('2/2')]);
  const rows = linesOf(textOf(cwd, /^s-EVENTS/));
  expect(rows.map(({ n }) => n).sort((a, b) => a - b)).toEqual(rows.map((_, index) => index + 1));
  expect([new Set(rows.map(({ seat }) => seat)).size, rows.length > 4000]).toEqual([rows.length, true]);
});
