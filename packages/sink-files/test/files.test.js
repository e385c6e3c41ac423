import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { generate, prepare } from '@eventloom/core';
import { readManifest } from '@eventloom/sink-files';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { changing, entityTable, lateColumns, scenario, SMALL } from './scenario.js';
import { inChild, partsOf, scratch, snapshot, write } from './support.js';

const LATE = { 30: { b: 1, a: 'x' }, 59: { a: 'y', last: [1] } };
const lines = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join('');

describe('parts', () => {
  test.each([false, true])('NDJSON holds the rows in full, numbered parts (gzip: %s)', async (gzip) => {
    const { folder, result } = await write({ format: 'NDJSON', gzip, batchSize: 3000, keepRows: true });
    const expected = [0, 1, 2, 3].map((part) => lines(result.eventData.slice(part * 3000, (part + 1) * 3000)));
    expect(await partsOf(folder)).toEqual(expected);
    const data = ['EVENTS-001', 'EVENTS-002', 'EVENTS-003', 'EVENTS-004', 'USERS'].map(
      (name) => `shop-${name}.json${gzip ? '.gz' : ''}`,
    );
    expect(result.files).toEqual([...data, 'shop-MANIFEST.json'].map((name) => join(folder, name)));
    expect(readdirSync(folder)).toHaveLength(6);
  });

  test.each([false, true])('CSV parts share one header that has the late columns (gzip: %s)', async (gzip) => {
    const { folder, result } = await write({ gzip, batchSize: 3000, keepRows: true, plugins: [lateColumns(LATE)] });
    const parts = (await partsOf(folder)).map((part) => parse(part));
    const header = ['event', 'time', 'insert_id', 'user_id', 'note', 'price', 'count', 'b', 'a', 'last'];
    expect(parts.map((part) => part[0])).toEqual([header, header, header, header]);
    const cell = (value = '') => (typeof value === 'object' ? JSON.stringify(value) : String(value));
    expect(lines(parts.flatMap((part) => part.slice(1)))).toBe(
      lines(result.eventData.map((row) => header.map((name) => cell(row[name])))),
    );
  });

  test('a table of exactly batchSize rows has no number, and over 999 parts still sort', async () => {
    const { result } = await write({ ...SMALL, batchSize: 10 });
    expect(result.files.map((file) => basename(file))).toContain('shop-USERS.csv');
    const many = await write({ numUsers: 1, numEvents: 1001, strictEventCount: true, batchSize: 1 });
    expect([0, 1000].map((i) => basename(many.result.files[i]))).toEqual([
      'shop-EVENTS-0001.csv',
      'shop-EVENTS-1001.csv',
    ]);
  });

  test.each([
    ['csv', 'id\n'],
    ['json', ''],
  ])('an empty table has a %s file', async (format, text) => {
    const { folder } = await write({ ...SMALL, format, gzip: true, plugins: [entityTable('NONE', 0)] });
    expect(await partsOf(folder, 'NONE')).toEqual([text]);
  });

  test.each([{ gzip: true }, { sort: 'time' }])(
    'the bytes do not depend on which thread made a batch (%o)',
    async (settings) => {
      const given = {
        ...settings,
        batchSize: 7000,
        plugins: [lateColumns({ 0: { a: 1 }, 30: { c: 1, b: 2, a: 3 }, 59: { b: 1, c: 2 } })],
      };
      const writeToDisk = scratch();
      const [main, ...threads] = await Promise.all([0, 1, 2].map(() => prepare(scenario({ ...given, writeToDisk }))));
      expect(main.needsRows).toBe(false);
      expect(main.batchCount).toBeGreaterThan(2);
      const backwards = [...main.tasks.keys()].reverse();
      const batches = backwards.map((index) => threads[Math.min(index, 1)].produce(index)).reverse();
      for (const chunk of batches.flatMap((batch) => batch.chunks)) delete chunk.rows;
      await main.execute(() => structuredClone(batches));
      expect(snapshot(writeToDisk)).toEqual(snapshot((await write(given)).folder));
    },
  );
});

describe('the manifest', () => {
  test('describes the run, and is the same twice', async () => {
    const { folder, result } = await write({ ...SMALL, seed: 0, format: 'json' });
    const manifest = await readManifest(folder);
    expect(manifest).toMatchObject({
      ...{ formatVersion: 1, name: 'shop', seed: 0, format: 'json', gzip: false },
      window: { start: '2026-01-01T00:00:00.000Z', end: '2026-01-21T00:00:00.000Z', days: 20 },
      tables: [
        { name: 'EVENTS', kind: 'events', timeColumn: 'time', rows: result.eventCount },
        { name: 'USERS', rows: 10 },
      ],
    });
    expect(Object.keys(manifest.versions)).toEqual(['@eventloom/core', '@eventloom/sink-files']);
    expect(manifest.tables[0].columns.map(({ type }) => type).join()).toBe(
      'string,timestamp,string,string,string,number,integer',
    );
    expect(snapshot((await write({ ...SMALL, seed: 0, format: 'json' })).folder)).toEqual(snapshot(folder));
  });

  test('has a digest that follows the rows, and not the output', async () => {
    const digest = async (settings) =>
      (await readManifest((await write({ ...SMALL, ...settings })).folder)).scenarioDigest;
    expect(await digest({ format: 'json', gzip: true, batchSize: 50 })).toBe(await digest({}));
    expect(await digest({ numUsers: 11 })).not.toBe(await digest({}));
  });

  test('is not looked for in a file or at a URL', async () => {
    const { folder } = await write(SMALL);
    await expect(readManifest(join(folder, 'shop-MANIFEST.json'))).rejects.toThrow(`Give the folder, ${folder}.`);
    await expect(readManifest('s3://bucket/shop')).rejects.toThrow('Download its files first.');
  });

  test('is found by name, and its absence or damage is explained', async () => {
    const { folder } = await write(SMALL);
    await write({ ...SMALL, name: 'a:b', writeToDisk: folder });
    expect((await readManifest(folder, 'a:b')).name).toBe('a:b');
    await expect(readManifest(folder)).rejects.toMatchObject({ code: 'MANIFEST_AMBIGUOUS' });
    await expect(readManifest(join(folder, 'none'))).rejects.toMatchObject({ code: 'MANIFEST_MISSING' });
    const path = join(folder, 'shop-MANIFEST.json');
    const text = readFileSync(path, 'utf8');
    writeFileSync(path, `\ufeff${text}`, 'utf16le');
    expect(await readManifest(folder, 'shop')).toEqual(JSON.parse(text));
    for (const damaged of [
      '',
      'null',
      text.replace('"formatVersion": 1', '"formatVersion": 2'),
      text.replace('"shop-USERS', '"../shop-USERS'),
    ]) {
      writeFileSync(path, damaged);
      await expect(readManifest(folder, 'shop')).rejects.toMatchObject({ code: 'MANIFEST_INVALID' });
    }
  });
});

describe('the folder', () => {
  test('loses the stale parts of an earlier run, and nothing else', async () => {
    const { folder } = await write({ ...SMALL, format: 'json', batchSize: 50, plugins: [entityTable('OLD', 1)] });
    const others = ['notes.txt', 'shop-EVENTS-2025.csv', 'shop-EVENTS-notes.csv'];
    for (const name of others) writeFileSync(join(folder, name), 'mine');
    const { result } = await write({ ...SMALL, writeToDisk: folder });
    expect(readdirSync(folder).sort()).toEqual(
      [...others, 'shop-EVENTS.csv', 'shop-MANIFEST.json', 'shop-USERS.csv'].sort(),
    );
    expect(result.warnings).toEqual([expect.stringMatching(/left alone.*: shop-EVENTS-2025.csv.$/)]);
  });

  test('cleanup removes what the run wrote, once the other plugins are done', async () => {
    const folder = scratch();
    writeFileSync(join(folder, 'notes.txt'), 'mine');
    let seen;
    const reader = {
      name: 'reader',
      apiVersion: 1,
      apply: (run) => run.hooks.done.tap('reader', () => void (seen = readdirSync(folder))),
    };
    const { result } = await write({ ...SMALL, cleanup: true, writeToDisk: folder, plugins: [reader] });
    expect([seen.length, readdirSync(folder), result.files]).toEqual([4, ['notes.txt'], []]);
  });

  test('a slash in the name of a table stays inside it', async () => {
    const folder = scratch();
    await write({
      ...SMALL,
      writeToDisk: pathToFileURL(join(folder, 'out')).href,
      plugins: [entityTable('../../x', 1)],
    });
    expect(readdirSync(folder)).toEqual(['out']);
    expect(readdirSync(join(folder, 'out'))).toContain('shop-..%2F..%2Fx.csv');
  });

  test('is ./data for `true`, and the name is dataset', async () => {
    const cwd = scratch();
    await inChild({ ...SMALL, name: null, writeToDisk: 'true' }, { cwd });
    expect(readdirSync(join(cwd, 'data'))).toContain('dataset-MANIFEST.json');
  });

  test('is not touched by prepare', async () => {
    const folder = scratch();
    (await prepare(scenario({ ...SMALL, writeToDisk: join(folder, 'out') }))).produce(0);
    expect(readdirSync(folder)).toEqual([]);
  });
});

describe('settings', () => {
  test('rows are kept if nothing is written, unless they are too many and nobody asked', async () => {
    const result = await generate(scenario(SMALL));
    expect([result.eventData.length, result.files]).toEqual([result.eventCount, []]);
    const large = (settings) => prepare(scenario({ numUsers: 50_000, numEvents: 2_100_000, ...settings }));
    const unsaid = await large({});
    expect([unsaid.needsRows, ...unsaid.run.warnings]).toEqual([false, expect.stringContaining('./data')]);
    for (const said of [{ keepRows: true }, { writeToDisk: false }])
      expect((await large(said)).run.hooks.write.taps).toEqual([]);
  });

  test('formulas and numbers that JSON lacks are reported', async () => {
    const plugins = [changing((user) => void Object.assign(user.profile, { bio: '=1+1', ratio: NaN }))];
    const escaped = await write({ ...SMALL, plugins });
    expect(escaped.result.warnings).toEqual([
      expect.stringContaining('"ratio" of USERS holds NaN'),
      expect.stringContaining('10 cells of USERS'),
    ]);
    const { folder } = await write({ ...SMALL, plugins, csv: { escapeFormulas: false } });
    expect((await partsOf(folder, 'USERS'))[0]).toContain(',=1+1,\n');
  });

  test.each([
    [{ name: '../x' }, 'name', /slash/],
    [{ name: 'x'.repeat(250) }, 'name', /too long/],
    [{ format: 'jsn' }, 'format', /Did you mean "json"/],
    [{ format: 'parquet' }, 'format', /@eventloom\/sink-parquet/],
    [{ writeToDisk: 's3://bucket' }, 'writeToDisk', /@eventloom\/store-cloud/],
    [{ writeToDisk: 's3:/bucket' }, 'writeToDisk', /two slashes/],
    [{ writeToDisk: 'ftp://host' }, 'writeToDisk', /gs:\/\/, s3:\/\//],
    [{ writeToDisk: '-', resume: true }, 'resume', /cannot be resumed/],
    [{ resume: true, keepRows: true }, 'resume', /keepRows/],
    [{ batchSize: 0 }, 'batchSize', /from 1/],
    [{ sort: 'user' }, 'sort', /"time"/],
  ])('%o is refused', async (settings, path, message) => {
    const error = await prepare(scenario({ ...SMALL, writeToDisk: 'out', ...settings })).catch((thrown) => thrown);
    expect(error.mistakes.map((mistake) => mistake.path)).toEqual([path]);
    expect(error.message).toMatch(message);
  });

  test('a plugin can add a format', async () => {
    const convert = async ({ from, to, columns }) =>
      writeFileSync(to, `${columns[0].type} ${readFileSync(from, 'utf8')}`);
    const apply = (run) =>
      run.hooks.configure.tap('typed', () => run.find('files').registerFormat('typed', { extension: 'txt', convert }));
    const { folder } = await write({
      ...SMALL,
      format: 'typed',
      plugins: [{ name: 'typed', apiVersion: 1, apply }, entityTable('IDS', 2)],
    });
    expect(await partsOf(folder, 'IDS')).toEqual(['integer id\n0\n1\n']);
    expect(readdirSync(folder)).toContain('shop-IDS.txt');
  });
});
