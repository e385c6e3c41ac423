import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { generate, prepare } from '@eventloom/core';
import { files, mergeShards } from '@eventloom/sink-files';
import { parquet } from '@eventloom/sink-parquet';
import { cloud } from '@eventloom/store-cloud';
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest';
import { startGcs, startS3 } from './servers.js';

// No SDK may look for credentials at a metadata address.
vi.stubEnv('AWS_EC2_METADATA_DISABLED', 'true');
vi.stubEnv('METADATA_SERVER_DETECTION', 'none');
const clients = {
  s3: { credentials: { accessKeyId: 'S3RVER', secretAccessKey: 'S3RVER', sessionToken: 'hunter2' } },
  gs: { projectId: 'test' },
};

const servers = { s3: await startS3(), gs: await startGcs() };
const temporary = mkdtempSync(join(tmpdir(), 'eventloom-cloud-'));
vi.stubEnv('TMPDIR', temporary);
afterEach(() => {
  for (const server of Object.values(servers))
    Object.assign(server, { refused: undefined, corrupts: false, faults: [], uploads: [] });
  expect(readdirSync(temporary)).toEqual([]);
});
afterAll(async () => {
  await Promise.all(Object.values(servers).map((server) => server.close()));
  rmSync(temporary, { recursive: true });
  vi.unstubAllEnvs();
});

const late = {
  name: 'late',
  apiVersion: 1,
  apply: (run) => run.hooks.user.tap('late', (user) => void (user.index === 9 && (user.profile.late = 1))),
};
const plugins = [files(), parquet(), cloud(clients), late];
const scenario = (settings) => ({
  plugins,
  name: 'shop',
  seed: 1,
  numUsers: 10,
  numEvents: 200,
  datasetStart: '2026-01-01',
  ...settings,
});
const hashes = (entries) =>
  Object.fromEntries([...entries].map(([name, bytes]) => [name, createHash('sha256').update(bytes).digest('hex')]));

/** The hashes of what `write` puts in a local folder. */
async function locally(write) {
  const folder = mkdtempSync(join(temporary, 'local-'));
  await write(folder);
  const found = hashes(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
  rmSync(folder, { recursive: true });
  return found;
}

describe.each(['s3', 'gs'])('%s://', (scheme) => {
  const server = servers[scheme];
  const bundle = { plugins, cloud: { endpoint: server.endpoint } };
  const run = (writeToDisk, settings, options) => generate(scenario({ ...bundle, writeToDisk, ...settings }), options);
  const upload = (folder, settings) => run(`${scheme}://bucket/${folder}`, settings);
  const stored = async (folder) => hashes(await server.objects(`${folder}/`));

  test.each([{ format: 'csv' }, { format: 'json', gzip: true, batchSize: 60 }, { format: 'parquet' }])(
    'gets the bytes that a folder gets, the manifest last (%o)',
    async (settings) => {
      const folder = `a b/${settings.format}`;
      const updates = [];
      const result = await upload(`${folder}/`, { ...settings, onProgress: (update) => updates.push(update) });
      expect(updates).toContainEqual({ phase: 'step', step: 'upload', status: 'start' });
      expect(await stored(folder)).toEqual(await locally((local) => run(local, settings)));
      expect(server.uploads.at(-1)).toBe(`${folder}/shop-MANIFEST.json`);
      expect(result.files.toSorted()).toEqual(server.uploads.map((name) => `${scheme}://bucket/${name}`).sort());
    },
  );

  test('a second run leaves no stale part, and cleanup removes only its own files', async () => {
    await upload('again', { name: 'other' });
    const others = await stored('again');
    await upload('again', { batchSize: 50 });
    await upload('again');
    expect(await stored('again')).toEqual({ ...others, ...(await locally(run)) });
    await upload('again', { cleanup: true });
    expect(await stored('again')).toEqual(others);
  });

  test('a failed upload fails the run, and leaves no manifest for half a dataset', async () => {
    await upload('failed');
    const earlier = await stored('failed');
    server.refused = /USERS/;
    await expect(upload('failed', { format: 'json' })).rejects.toThrow(
      new RegExp(`Uploading ${scheme}://bucket/failed/shop-USERS.json failed: .*Access Denied`, 's'),
    );
    expect(await stored('failed')).toEqual(earlier);
    const error = await upload('failed', { seed: 2 }).catch((thrown) => thrown);
    expect(error.code).toBe('CLOUD_FAILED');
    expect(inspect(error, { depth: 9 })).not.toContain('hunter2');
    expect(await stored('failed')).not.toHaveProperty(['shop-MANIFEST.json']);
  });

  test('a busy server and a dropped connection are tried again', async () => {
    server.faults = [503, 'drop'];
    await upload('retried');
    expect([server.faults, await stored('retried')]).toEqual([[], await locally(run)]);
  });

  test('a missing bucket fails before any row is made', async () => {
    const phases = [];
    const missing = run(`${scheme}://missing`, { onProgress: ({ phase }) => phases.push(phase) });
    await expect(missing).rejects.toThrow(/Listing .*missing\/ failed: The specified bucket does not exist/);
    expect(phases).not.toContain('generation');
  });

  test('shards are merged in place', async () => {
    const shardAndMerge = async (place) => {
      for (const index of [1, 2]) await run(place, { gzip: true }, { shard: { index, count: 2 } });
      await mergeShards(place, undefined, bundle);
    };
    await shardAndMerge(`${scheme}://bucket/shards`);
    expect(await stored('shards')).toEqual(await locally(shardAndMerge));
    expect(server.uploads.at(-1)).toBe('shards/shop-MANIFEST.json');
  });
});

test('a large file goes to S3 in parts', async () => {
  const settings = { cloud: { endpoint: servers.s3.endpoint }, userProps: { bio: 'x'.repeat(1_000_000) } };
  await generate(scenario({ ...settings, writeToDisk: 's3://bucket/large' }));
  expect(servers.s3.partCount).toBe(2);
  expect(hashes(await servers.s3.objects('large/'))).toEqual(
    await locally((writeToDisk) => generate(scenario({ ...settings, writeToDisk }))),
  );
});

test('cloud.region and cloud.forcePathStyle reach the S3 client', async () => {
  const requests = [];
  const handle = async (request) => {
    requests.push([request.hostname, request.path, /\/([\w-]+)\/s3\//.exec(request.headers.authorization)[1]]);
    throw new Error('not sent');
  };
  const offline = [files(), cloud({ s3: { ...clients.s3, requestHandler: { handle } } })];
  for (const forcePathStyle of [true, false]) {
    const settings = { endpoint: 'http://localhost:1', region: 'eu-west-2', forcePathStyle };
    await expect(generate(scenario({ plugins: offline, cloud: settings, writeToDisk: 's3://bucket' }))).rejects.toThrow(
      'not sent',
    );
  }
  expect(requests).toEqual([
    ['localhost', '/bucket/', 'eu-west-2'],
    ['bucket.localhost', '/', 'eu-west-2'],
  ]);
});

test('bytes damaged on the way to Cloud Storage fail the run', async () => {
  servers.gs.corrupts = true;
  const damaged = generate(scenario({ cloud: { endpoint: servers.gs.endpoint }, writeToDisk: 'gs://bucket/damaged' }));
  await expect(damaged).rejects.toMatchObject({ code: 'CLOUD_FAILED' });
  expect([...(await servers.gs.objects('damaged/')).keys()]).toEqual([]);
});

test.each([
  [{ writeToDisk: 's3://' }, /names no bucket/],
  [{ writeToDisk: 'gs://bucket/a/../b' }, /folders/],
  [{ writeToDisk: 's3://key:hunter2@bucket' }, /credentials/],
  [{ writeToDisk: 's3://key:hunter2/x@bucket' }, /credentials/],
  [{ cloud: { endpoint: 'http://key:hunter2@localhost' } }, /cloud.endpoint.*credentials/],
  [{ cloud: { endpoint: 'localhost:9000' } }, /cloud.endpoint.*no HTTP URL/],
])('%o is refused, and no secret is repeated', async (settings, message) => {
  const error = await prepare(scenario(settings)).catch((thrown) => thrown);
  expect(error.message).toMatch(message);
  expect(error.message).not.toContain('hunter2');
});
