import { shardProcessor, submitShards } from '@eventloom/cluster';
import { prepare } from '@eventloom/core';
import { expect, test } from 'vitest';
import { failureOf, settled } from '../../../test/measure.js';
import { identityOf } from '../dist/shard-job.js';

const prepared = (keys, shard) => prepare(settled({ numUsers: 20, ...keys }), { shard });

const processor = shardProcessor(async (keys, shard, accept) => {
  const run = await prepared(keys, shard);
  accept(run);
  return run.execute();
});

async function processJob(keys, changes) {
  const progress = [];
  const data = { ...identityOf(await prepared()), job: keys, shard: { index: 2, count: 4 }, ...changes };
  return { progress, counts: await processor({ data, updateProgress: async (update) => void progress.push(update) }) };
}

test('a job makes its shard and reports progress', async () => {
  const { counts, progress } = await processJob({});
  expect([counts.users, progress.at(-1)]).toEqual([5, counts]);
});

test.each([
  [{ numUsers: 21 }, {}, /another digest/],
  [{}, { versions: { '@eventloom/core': '0.0.1' } }, /@eventloom\/core .* the job has 0\.0\.1/],
])('JOB_REFUSED: a worker with %j refuses a job with %j', async (keys, changes, message) => {
  expect(await failureOf(processJob(keys, changes))).toMatchObject({
    code: 'JOB_REFUSED',
    message: expect.stringMatching(message),
  });
});

test.each([
  [{ shards: 0 }, 'SHARD_INVALID'],
  [{ shards: 2, redisUrl: 'localhost' }, 'REDIS_URL_INVALID'],
])('%j is refused before any connection', async (options, code) => {
  expect((await failureOf(submitShards(await prepared(), options))).code).toBe(code);
});
