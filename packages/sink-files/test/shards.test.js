import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { mergeShards, readManifest } from '@eventloom/sink-files';
import { expect, test } from 'vitest';
import { entityTable, lateColumns, SMALL } from './scenario.js';
import { partsOf, scratch, snapshot, write } from './support.js';

const plugins = [
  entityTable('IDS', 3),
  lateColumns({ 0: { a: 1, gap: null }, 5: { c: 'x,\n', gap: 2 }, 9: { b: true, a: 1.5, c: '' } }),
];

const writeShards = (writeToDisk, count, settings = {}, indexes = Array.from({ length: count }, (_, i) => i + 1)) =>
  Promise.all(
    indexes.map((index) => write({ ...SMALL, plugins, ...settings, writeToDisk }, { shard: { index, count } })),
  );

test.each([
  [3, { format: 'json', batchSize: 40 }],
  [3, { gzip: true, batchSize: 40 }],
  [12, {}],
])('%i merged shards hold the rows and columns of one run (%o)', async (count, settings) => {
  const [folder, whole] = [scratch(), (await write({ ...SMALL, plugins, ...settings })).folder];
  await writeShards(folder, count, settings);
  await expect(readManifest(folder)).rejects.toThrow(/merge them/);
  const [merged, expected] = [await mergeShards(folder), await readManifest(whole)];
  expect(merged).toEqual(await readManifest(folder));
  const withoutFiles = (manifest) => ({ ...manifest, tables: manifest.tables.map(({ files, ...table }) => table) });
  expect(withoutFiles(merged)).toEqual({ ...withoutFiles(expected), shardCount: count });

  for (const { name, files } of merged.tables) {
    const parts = [await partsOf(folder, name), await partsOf(whole, name)];
    const header = merged.format === 'csv' ? parts[1][0].slice(0, parts[1][0].indexOf('\n') + 1) : '';
    expect(parts[0].every((part) => part.startsWith(header))).toBe(true);
    const [rows, expectedRows] = parts.map((all) => all.map((part) => part.slice(header.length)).join(''));
    expect(rows).toBe(expectedRows);
    expect(
      readdirSync(folder)
        .filter((file) => file.startsWith(`shop-${name}`))
        .sort(),
    ).toEqual(files.map(({ path }) => path));
  }
});

test('a shard or a merge run twice does no harm, before the merge or after', async () => {
  const folder = scratch();
  await writeShards(folder, 2);
  const before = snapshot(folder);
  await writeShards(folder, 2);
  expect(snapshot(folder)).toEqual(before);
  await mergeShards(folder, 'shop');
  const merged = snapshot(folder);
  await writeShards(folder, 2);
  expect(snapshot(folder)).toEqual(merged);
  await mergeShards(folder);
  expect(snapshot(folder)).toEqual(merged);
});

test('a merge names what is missing or different', async () => {
  const folder = scratch();
  await expect(mergeShards(folder)).rejects.toMatchObject({ code: 'SHARDS_MISSING' });
  await writeShards(folder, 4, {}, [1, 3]);
  await expect(mergeShards(folder)).rejects.toThrow('Shards 2, 4 of 4 are missing');
  await writeShards(folder, 4, { avgEventsPerSession: 2 }, [2, 4]);
  await expect(mergeShards(folder)).rejects.toThrow('Shard 2 has another scenario');
  await writeShards(folder, 4, { gzip: true }, [2, 4]);
  await expect(mergeShards(folder)).rejects.toThrow('another gzip');
  await writeShards(folder, 4, {}, [2, 4]);
  rmSync(join(folder, 'shop-USERS-s3of4.csv'));
  await expect(mergeShards(folder)).rejects.toThrow(/shop-USERS-s3of4.csv is missing.*\nRun shard 3 of 4 again/);
  await writeShards(folder, 2, {}, [1]);
  await expect(mergeShards(folder)).rejects.toMatchObject({ code: 'SHARDS_DIFFER' });
  expect(readdirSync(folder).filter((file) => /MANIFEST|partial/.test(file))).toEqual([]);
});

test('a merge refuses shards made by another version of a package', async () => {
  const folder = scratch();
  for (const index of [1, 2]) {
    const plugin = { name: 'extra', apiVersion: 1, package: { name: 'extra', version: `${index}.0.0` }, apply() {} };
    await writeShards(folder, 2, { plugins: [plugin] }, [index]);
  }
  await expect(mergeShards(folder)).rejects.toThrow('another version of extra ("2.0.0", not "1.0.0")');
});

test('each finished dataset replaces the one before, sharded or not', async () => {
  const { folder } = await write(SMALL);
  const events = () =>
    readdirSync(folder)
      .filter((file) => /EVENTS|SHARD/.test(file))
      .sort();
  for (const count of [2, 1]) {
    await writeShards(folder, count);
    await mergeShards(folder);
  }
  expect(events()).toEqual(['shop-EVENTS-s1of1.csv', 'shop-SHARD-1of1.json']);
  await writeShards(folder, 1, { seed: 'new' });
  await expect(readManifest(folder)).rejects.toMatchObject({ code: 'MANIFEST_MISSING' });
  await write({ ...SMALL, writeToDisk: folder });
  expect(events()).toEqual(['shop-EVENTS.csv']);
});
