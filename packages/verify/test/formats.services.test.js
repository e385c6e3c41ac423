import { mkdirSync } from 'node:fs';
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
    numUsers: 200,
    userProps: {
      [column]: [`=SUM(A1) 'x'`, '', 'two\nlines'],
      plan: ['a', 'b'],
      Plan: ['a', 'b'],
      score: [1, 2.5],
      renews: ['2026-03-01T00:00:00.000Z', '2026-04-01T00:00:00.000Z'],
    },
    events: [
      { event, properties: { [column]: [1, 2], value: [3], time_ms: [4], day: ['x'], tags: [['a'], ['b']] } },
      { event: 'view', properties: { size: [1], Size: [2, 4] } },
    ],
    funnels: [],
    stories: [
      { id: "it's", who: { profile: { [column]: `=SUM(A1) 'x'` } }, effect: { volume: { event, times: 2 } } },
      { id: '"', who: { profile: { [column]: '' } }, effect: { property: { event, name: column, times: 3 } } },
      {
        id: 'case',
        who: { profile: { Plan: 'a', renews: '2026-03-01T00:00:00.000Z' } },
        effect: { property: { name: 'Size', times: 2 } },
      },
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

test('a dataset that needs more than the memory limit says so', async () => {
  const folder = await written(SMALL);
  const greedy =
    'SELECT *, 0 AS time_ms, 1 AS base FROM (SELECT user_id FROM people), (SELECT len(list(range)) AS value FROM range(20000000))';
  editManifest(folder, ({ descriptions }) => (descriptions.stories[0].measurement.sql = greedy));
  expect((await failureOf(verify(folder, { memoryLimitMb: 64 }))).code).toBe('MEMORY_LIMIT');
});
