import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { verify } from '@eventloom/verify';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../../../test/command.js';
import { failureOf } from '../../../test/measure.js';
import { checksOf, edit, editManifest, PRO, storyOf, verdictsOf, written } from './datasets.js';

const SMALL = { numUsers: 120, stories: [storyOf('property', PRO)] };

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
