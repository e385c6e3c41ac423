import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { generate } from '@eventloom/core';
import { funnels } from '@eventloom/plugin-funnels';
import { stories } from '@eventloom/plugin-stories';
import { files, mergeShards } from '@eventloom/sink-files';
import { verify } from '@eventloom/verify';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../../test/command.js';
import { failureOf } from '../../../test/measure.js';
import {
  checksOf,
  edit,
  editManifest,
  expectConfirmed,
  expectSqlToAgree,
  PRO,
  SHOP,
  storyOf,
  verdictsOf,
  written,
} from './datasets.js';

const figuresOf = (answers) => ({
  stories: answers.stories.map(({ sql: _, ...figures }) => figures),
  checks: answers.checks.slice(1),
});

describe('awkward names', () => {
  const event = `it's "on"; --`;
  const column = `a"b', c\\`;
  const keys = {
    name: `o'brien [1]*`,
    numUsers: 150,
    userProps: { [column]: [`=SUM(A1) 'x'`, '', 'two\nlines'], plan: ['a', 'b'], Plan: ['a', 'b'], score: [1, 2.5] },
    events: [
      { event, properties: { [column]: [1, 2], value: [3], time_ms: [4], day: ['x'], tags: [['a'], ['b']] } },
      { event: 'view', properties: { size: [1], Size: [2, 4] } },
    ],
    funnels: [],
    stories: [
      { id: "it's", who: { profile: { [column]: `=SUM(A1) 'x'` } }, effect: { volume: { event, times: 2 } } },
      { id: '"', who: { profile: { [column]: '' } }, effect: { property: { event, name: column, times: 3 } } },
      { id: 'case', who: { profile: { Plan: 'a' } }, effect: { property: { name: 'Size', times: 2 } } },
      {
        id: 'set',
        who: { profile: { score: '1' }, did: { event } },
        effect: { property: { name: 'day', set: "'); --" } },
      },
    ],
  };
  let first;

  test.each([
    { format: 'csv' },
    { format: 'csv', gzip: true, batchSize: 2000 },
    { format: 'json', gzip: true, batchSize: 2000 },
    { format: 'parquet', batchSize: 2000 },
  ])('stay data, and give the same answers in %j', async (format) => {
    const folder = join(scratchFolder(), "it's [a]=1");
    mkdirSync(folder);
    const answers = await verify(await written({ ...keys, ...format }, folder));
    expectConfirmed(answers);
    await expectSqlToAgree(answers);
    expect(figuresOf(answers)).toEqual((first ??= figuresOf(answers)));
  });
});

const SMALL = { numUsers: 120, stories: [storyOf('property', PRO)] };

test('merged shards give the answers of one run, and unmerged ones are refused', async () => {
  const folder = scratchFolder();
  const scenario = { ...SHOP, ...SMALL, plugins: [stories(), funnels(), files()], writeToDisk: folder };
  for (const index of [1, 2]) await generate(scenario, { shard: { index, count: 2 } });
  expect((await failureOf(verify(folder))).message).toContain('merge them first');
  await mergeShards(folder);
  expect(figuresOf(await verify(folder))).toEqual(figuresOf(await verify(await written(SMALL))));
});

describe('a changed file', () => {
  const lines = (change) => (text) => `${change(text.trimEnd().split('\n')).join('\n')}\n`;
  const dropping = (words) => lines((all) => all.filter((line, index) => !line.includes(words) || index % 4 === 0));

  test.each([
    ['one cell', 'EVENTS', (text) => text.replace(',35.5', ',35.6'), []],
    ['a repeated row', 'EVENTS', lines((all) => [...all, all[1]]), ['unique EVENTS.insert_id']],
    ['a missing user', 'USERS', lines((all) => all.slice(0, -1)), ['EVENTS.user_id joins USERS']],
    ['fewer of one event', 'EVENTS', dropping('search,'), ['weights']],
    ['fewer conversions', 'EVENTS', dropping('buy,'), ['funnel "checkout"']],
    ['fewer rows', 'EVENTS', dropping(','), ['volume']],
  ])('fails its hash, and the check that %s breaks', async (_, table, change, failed) => {
    const folder = await written({ numUsers: 120 });
    edit(folder, `shop-${table}.csv`, change);
    const answers = await verify(folder);
    expect(checksOf(answers, 'failed')).toEqual(['hashes', ...failed]);
    expect(answers.checks[0].detail).toContain(`shop-${table}.csv`);
    expect(answers.isVerified).toBe(false);
  });

  test.each([
    ['gone', (folder) => rmSync(join(folder, 'shop-EVENTS.csv'))],
    ['cut off', (folder) => edit(folder, 'shop-EVENTS.csv', (text) => `${text}view,20`)],
  ])('that is %s replaces the answers that said all was well', async (_, damage) => {
    const folder = await written(SMALL);
    expect((await verify(folder)).isVerified).toBe(true);
    damage(folder);
    const answers = JSON.parse(readFileSync((await verify(folder)).path, 'utf8'));
    expect(checksOf(answers, 'failed')).toEqual(['hashes', 'tables']);
    expect(verdictsOf(answers)).toEqual({ property: 'absent' });
  });
});

test('keys join across groups, lookups, histories and mirrors, and a broken one is named', async () => {
  const folder = await written({
    numUsers: 30,
    superProps: { item_id: ['1', '2'] },
    groupKeys: [['company_id', 3]],
    lookupTables: [{ key: 'item_id', entries: 2, attributes: { colour: ['red'] } }],
    scdProps: { plan: { values: ['free', 'pro'] } },
    mirrorProps: { note: { events: '*', strategy: 'create', values: ['x'] } },
  });
  const joins = (answers, status) => checksOf(answers, status).filter((name) => name.includes(' joins '));
  expect(joins(await verify(folder), 'passed')).toHaveLength(6);
  edit(folder, 'shop-company_id-GROUPS.csv', (text) => text.replace('\n1', '\n9'));
  expect(joins(await verify(folder), 'failed')).toEqual([
    'EVENTS.company_id joins company_id-GROUPS',
    'USERS.company_id joins company_id-GROUPS',
  ]);
});

test('a difference that the scenario asks for is explained, and does not fail', async () => {
  const answers = await verify(await written({ numUsers: 120, worldEvents: [{ startDay: 0, volumeMultiplier: 3 }] }));
  expect(answers.checks.find(({ name }) => name === 'volume')).toMatchObject({
    status: 'explained',
    detail: expect.stringContaining('world events'),
  });
  expect(answers.isVerified).toBe(true);
});

describe('verify refuses', () => {
  test.each([
    ['window', (manifest) => delete manifest.window],
    ['descriptions.stories', (manifest) => (manifest.descriptions.stories = 5)],
    [
      'descriptions.stories.0.measurement.declared',
      ({ descriptions }) => (descriptions.stories[0].measurement.declared = '1)'),
    ],
  ])('a manifest with a wrong %s', async (path, change) => {
    const folder = await written({ ...SMALL, numUsers: 10 });
    editManifest(folder, change);
    expect(await failureOf(verify(folder))).toMatchObject({
      code: 'MANIFEST_INVALID',
      message: expect.stringContaining(`${path} is not`),
    });
  });

  test('a folder with no dataset, or with two and no name', async () => {
    const folder = scratchFolder();
    expect((await failureOf(verify(folder))).code).toBe('MANIFEST_MISSING');
    for (const name of ['a', 'b']) await written({ name, numUsers: 5 }, folder);
    expect((await failureOf(verify(folder))).code).toBe('MANIFEST_AMBIGUOUS');
    expect((await verify(folder, { name: 'b', memoryLimitMb: 64 })).path).toBe(join(folder, 'b-ANSWERS.json'));
    expect((await failureOf(verify(folder, { name: 'b', memoryLimitMb: 1 }))).code).toBe('USAGE');
  });

  test('a slice with stories, an unknown format, and a place where no answers can go', async () => {
    const slice = await written({ ...SMALL, numUsers: 10, slice: { from: '2026-02-10', until: '2026-02-12' } });
    expect((await failureOf(verify(slice))).code).toBe('DATASET_PARTIAL');
    const folder = await written({ numUsers: 5 });
    mkdirSync(join(folder, 'shop-ANSWERS.json'));
    expect((await failureOf(verify(folder))).code).toBe('ANSWERS_UNWRITABLE');
    editManifest(folder, (manifest) => (manifest.format = 'avro'));
    expect((await failureOf(verify(folder))).code).toBe('DATASET_UNREADABLE');
  });
});
