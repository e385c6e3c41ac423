import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { DuckDBInstance } from '@duckdb/node-api';
import { generate, prepare } from '@eventloom/core';
import { files, mergeShards, readManifest } from '@eventloom/sink-files';
import { parquet } from '@eventloom/sink-parquet';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { describe, expect, onTestFinished, test } from 'vitest';

const duckdb = await (await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })).connect();
const query = async (sql, ...values) => (await duckdb.runAndReadAll(sql, values)).getRowsJS();
const typesOf = async (file) =>
  Object.fromEntries((await query('describe from read_parquet($1)', file)).map(([name, type]) => [name, type]));
const bufferOf = (file) => new Uint8Array(readFileSync(file)).buffer;
const compressors = { GZIP: (bytes) => new Uint8Array(gunzipSync(bytes)) };

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "eventloom it's "));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Sets columns on the profile of some users: `{ userIndex: { column: value } }`. */
const profiles = (byUser) => ({
  name: 'profiles',
  apiVersion: 1,
  apply(run) {
    run.hooks.prepare.tap(
      'profiles',
      () => void run.addTable({ name: 'NONE', kind: 'lookup', columns: [{ name: 'id', type: 'integer' }] }),
    );
    run.hooks.user.tap('profiles', (user) => void (user.profile = { ...user.profile, ...byUser[user.index] }));
  },
});

const scenario = (settings, byUser = {}) => ({
  ...{ seed: 1, numUsers: 6, numEvents: 60, datasetStart: '2026-01-01', format: 'parquet' },
  events: [{ event: 'buy', properties: { price: [5, 12.5], note: ['a', null, '', 'x,"y"\n🙂'] } }],
  plugins: [files(), parquet(), profiles(byUser)],
  ...settings,
});

async function write(settings, byUser, options) {
  const result = await generate(
    scenario({ writeToDisk: settings.writeToDisk ?? scratch(), ...settings }, byUser),
    options,
  );
  return { ...result, of: (table) => result.files.filter((file) => file.includes(`dataset-${table}`)) };
}

const AWKWARD = {
  0: {
    big: 2 ** 40,
    price: 5,
    mixed: 1,
    text: '',
    flag: false,
    gap: null,
    ['__proto__']: 1,
    constructor: 'c',
    'a, "b".c': 0,
  },
  1: {
    big: 2n ** 63n - 1n,
    price: 12.5,
    mixed: { a: 1 },
    text: '=1\r\n"é"\0\ud800',
    when: new Date(-1000),
    nested: [1, 'a\ud800'],
  },
  5: {
    big: -1,
    price: 1e21,
    mixed: 'one',
    text: 'NULL',
    flag: true,
    gap: 7,
    when: '2026-01-01T02:00:00.5+02:00',
    nested: { a: null },
  },
};
const COLUMNS = [
  ['big', 'BIGINT', [2n ** 40n, 2n ** 63n - 1n, -1n]],
  ['price', 'DOUBLE', [5, 12.5, 1e21]],
  ['mixed', 'VARCHAR', ['1', '{"a":1}', 'one']],
  ['text', 'VARCHAR', ['', '=1\r\n"é"\0\ufffd', 'NULL']],
  ['flag', 'BOOLEAN', [false, null, true]],
  ['gap', 'BIGINT', [null, null, 7n]],
  ['__proto__', 'BIGINT', [1n, null, null]],
  ['constructor', 'VARCHAR', ['c', null, null]],
  ['a, "b".c', 'BIGINT', [0n, null, null]],
  ['when', 'TIMESTAMP WITH TIME ZONE', [null, new Date(-1000), new Date('2026-01-01T00:00:00.500Z')]],
  ['nested', 'JSON', [null, '[1,"a\ufffd"]', '{"a":null}']],
];

async function expectAwkward(parts) {
  const types = [
    ['distinct_id', 'VARCHAR'],
    ['created', 'TIMESTAMP WITH TIME ZONE'],
    ...COLUMNS.map(([name, type]) => [name, type]),
  ];
  const rows = [];
  for (const part of parts) {
    expect(Object.entries(await typesOf(part))).toEqual(types);
    rows.push(...(await query('from read_parquet($1)', part)));
  }
  expect(COLUMNS.map((_, column) => [0, 1, 5].map((user) => rows[user][column + 2]))).toEqual(
    COLUMNS.map(([, , values]) => values),
  );
}

describe.each(['parquetjs', 'duckdb'])('the %s engine', (engine) => {
  test('gives every part one type a column, and keeps every value', async () => {
    const result = await write({ parquet: { engine }, batchSize: 2 }, AWKWARD);
    expect(result.of('USERS')).toHaveLength(3);
    await expectAwkward(result.of('USERS'));
    expect(result.warnings).toEqual([expect.stringContaining('"mixed" of USERS holds mixed kinds')]);
    expect(await typesOf(result.of('NONE')[0])).toEqual({ id: 'BIGINT' });

    const [row] = await parquetReadObjects({ file: bufferOf(result.of('USERS')[2]), rowStart: 1 });
    expect(row).toMatchObject({
      big: -1n,
      price: 1e21,
      flag: true,
      when: new Date('2026-01-01T00:00:00.500Z'),
      nested: { a: null },
    });
  });

  test.each([
    [false, 'SNAPPY'],
    [true, 'GZIP'],
  ])('with gzip %s writes row groups in %s, which two readers read', async (gzip, codec) => {
    const settings = {
      parquet: { engine, rowGroupSize: 6144 },
      gzip,
      numEvents: 14_000,
      strictEventCount: true,
      keepRows: true,
    };
    const result = await write(settings);
    const [file] = result.of('EVENTS');
    expect(file).toMatch(/EVENTS\.parquet$/);
    const groups = parquetMetadata(bufferOf(file)).row_groups;
    expect(groups.map((group) => [Number(group.num_rows), group.columns[0].meta_data.codec])).toEqual(
      [6144, 6144, 1712].map((rows) => [rows, codec]),
    );
    const expected = JSON.stringify(result.eventData.map(Object.values));
    expect(JSON.stringify(await query('from read_parquet($1)', file))).toBe(expected);
    expect(JSON.stringify((await parquetReadObjects({ file: bufferOf(file), compressors })).map(Object.values))).toBe(
      expected,
    );
    if (!gzip) expect(readFileSync((await write(settings)).of('EVENTS')[0]).equals(readFileSync(file))).toBe(true);
  });

  test('numbers the columns that readers could not tell apart, and says so', async () => {
    const result = await write({ parquet: { engine } }, { 0: { plan: 1, Plan: 2, plan_1: 3, '': 4 } });
    expect(Object.keys(await typesOf(result.of('USERS')[0])).slice(2)).toEqual(['plan', 'Plan_2', 'plan_1', '_1']);
    expect(result.warnings).toHaveLength(2);
  });

  test.each([0, 2])('writes a table of %i rows and no columns', async (entityCount) => {
    const apply = (run) =>
      run.hooks.prepare.tap('bare', () => {
        run.addTable({ name: 'BARE', kind: 'bare', columns: [], entityCount });
        run.hooks.entities.for('BARE').tap('bare', () => run.emit('BARE', Array(entityCount).fill({})));
      });
    const plugins = [files(), parquet(), { name: 'bare', apiVersion: 1, apply }];
    const [file] = (await write({ parquet: { engine }, plugins })).of('BARE');
    expect(await query('from read_parquet($1)', file)).toEqual(Array(entityCount).fill([null]));
  });

  test('merged shards have one schema', async () => {
    const writeToDisk = scratch();
    for (const index of [1, 2, 3])
      await write({ parquet: { engine }, writeToDisk }, AWKWARD, { shard: { index, count: 3 } });
    await expect(mergeShards(writeToDisk)).rejects.toThrow(/the plugin that writes parquet/);
    await mergeShards(writeToDisk, undefined, { plugins: [parquet()] });
    const { tables } = await readManifest(writeToDisk);
    await expectAwkward(tables[1].files.map(({ path }) => join(writeToDisk, path)));
  });
});

test('a merge writes times and numbers as the text that one run gives them', async () => {
  const writeToDisk = scratch();
  const byUser = { 0: { a: new Date(0), b: 5 }, 1: { b: 2.5 }, 5: { a: 'never', b: 'none' } };
  for (const index of [1, 2]) await write({ writeToDisk }, byUser, { shard: { index, count: 2 } });
  await mergeShards(writeToDisk, undefined, { plugins: [files(), parquet()] });
  const read = (file) => query('from read_parquet($1)', file);
  expect(await read(join(writeToDisk, 'dataset-USERS-*'))).toEqual(
    await read((await write({}, byUser)).of('USERS')[0]),
  );
});

test('a row too long for DuckDB is written all the same', async () => {
  const result = await write({ parquet: { engine: 'duckdb' } }, { 2: { essay: 'x'.repeat(9e6) } });
  const lengths = await query('select length(essay)::int from read_parquet($1)', result.of('USERS')[0]);
  expect(lengths.flat()).toEqual([null, null, 9e6, null, null, null]);
  expect(result.warnings).toEqual([expect.stringContaining('too long for DuckDB')]);
});

test('sorted Parquet is in order of time', async () => {
  const result = await write({ sort: 'time', keepRows: true });
  const times = await query('select time from read_parquet($1)', result.of('EVENTS')[0]);
  expect(times.map(([time]) => time.toISOString())).toEqual(result.eventData.map(({ time }) => time).sort());
});

test.each([
  [{ parquet: { engine: 'arrow' } }, /parquet.engine.*"parquetjs", "duckdb"/],
  [{ parquet: { rowGroupSize: 0 } }, /parquet.rowGroupSize/],
  [{ writeToDisk: '-' }, /cannot be streamed/],
])('%o is refused', async (settings, message) => {
  await expect(prepare(scenario(settings))).rejects.toThrow(message);
});

test.each([
  ['parquetjs', [1000, 1000, 500], []],
  ['duckdb', [2048, 452], [expect.stringContaining('rounds parquet.rowGroupSize up to 2048')]],
])('%s keeps a small row-group size, or says that it cannot', async (engine, sizes, warnings) => {
  const result = await write({ parquet: { engine, rowGroupSize: 1000 }, numEvents: 2500, strictEventCount: true });
  const groups = parquetMetadata(bufferOf(result.of('EVENTS')[0])).row_groups;
  expect([groups.map((group) => Number(group.num_rows)), result.warnings]).toEqual([sizes, warnings]);
});
