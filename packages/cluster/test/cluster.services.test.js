import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { command, scratchFolder, start, textOf } from '../../../test/command.js';

const SCENARIO = join(import.meta.dirname, '../../eventloom/test/fixtures/every-table.mjs');
let redis, url;

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

beforeAll(async () => {
  const port = await freePort();
  url = `redis://127.0.0.1:${port}`;
  redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', '', '--appendonly', 'no']);
  let log = '';
  redis.stdout.on('data', (text) => (log += text));
  await once(redis, 'spawn');
  await vi.waitFor(() => expect(log).toContain('Ready to accept'), 20_000);
});
afterAll(() => redis.kill());

const worker = (queue, flags = [], env = {}) =>
  start(['cluster', 'worker', '--redis', url, '--queue', queue, '--lock-seconds', '2', ...flags], { env });
const submit = (queue, out, ...flags) =>
  start(['cluster', 'submit', SCENARIO, '--redis', url, '--queue', queue, '--out', out, ...flags]);
const says = (process, text) => vi.waitFor(() => expect(process.output.stderr).toContain(text), 60_000);

test('two workers, one killed in the middle of a job, give the rows of one plain run', async () => {
  const [plain, out] = [scratchFolder(), scratchFolder()];
  const doomed = worker('a', [], { HALT_AT: '120' });
  const submitted = submit('a', out, '--shards', '4');
  await says(doomed, 'halted');
  const survivor = worker('a');
  // The halted shard blocks its thread for longer than the lock lasts, and keeps the job all the same.
  await Promise.all([says(survivor, 'Shard 4/4 finished'), new Promise((resolve) => setTimeout(resolve, 6000))]);
  expect(survivor.output.stderr).not.toContain('Shard 1/4');
  doomed.child.kill('SIGKILL');

  expect(await submitted.ended).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('4 shards merged'),
    stderr: expect.stringContaining('100%'),
  });
  expect(survivor.output.stderr).toContain('Shard 1/4 finished');
  await command(['run', SCENARIO, '--out', plain]);
  const tablesOf = (folder) =>
    JSON.parse(readFileSync(join(folder, 'world-MANIFEST.json'), 'utf8')).tables.map(({ name, rows }) => [
      name,
      rows,
      textOf(folder, new RegExp(`^world-${name}`)),
    ]);
  expect(JSON.stringify(tablesOf(out)) === JSON.stringify(tablesOf(plain))).toBe(true);

  // Every shard once more, over the finished dataset.
  expect((await submit('a', out, '--shards', '4').ended).code).toBe(0);
  expect(JSON.stringify(tablesOf(out)) === JSON.stringify(tablesOf(plain))).toBe(true);
  survivor.child.kill('SIGTERM');
  expect((await survivor.ended).code).toBe(0);
});

test('workers share the seed and window that the submitter chose', async () => {
  const out = scratchFolder();
  worker('b', ['--workers', '2']);
  expect((await submit('b', out, '--shards', '2', '--set', 'seed=null', '--set', 'datasetStart=null').ended).code).toBe(
    0,
  );
});

test('a worker with another scenario refuses the job, and nothing is merged', async () => {
  const out = scratchFolder();
  const other = join(scratchFolder(), 'other.mjs');
  writeFileSync(other, readFileSync(SCENARIO, 'utf8').replace('weight: 3', 'weight: 4'));
  worker('c', ['--scenario', other]);
  expect(await submit('c', out, '--shards', '2').ended).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/refused the job, since its scenario has another digest/),
  });
  expect(existsSync(join(out, 'world-MANIFEST.json'))).toBe(false);
});

test('a server that is not there fails at once, without showing its password', async () => {
  const { code, stderr } = await command([
    'cluster',
    'worker',
    '--redis',
    `redis://:hush@127.0.0.1:${await freePort()}`,
  ]);
  expect([code, stderr, stderr.includes('hush')]).toEqual([1, expect.stringContaining('cannot be used'), false]);
});
