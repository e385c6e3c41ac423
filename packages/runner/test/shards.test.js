import { parseShard } from '@eventloom/runner';
import { expect, test } from 'vitest';

test.each([
  ['2/8', {}, 2, 8],
  ['auto/4', { JOB_COMPLETION_INDEX: '0' }, 1, 4],
  ['auto', { CLOUD_RUN_TASK_INDEX: '2', CLOUD_RUN_TASK_COUNT: '3' }, 3, 3],
  ['auto', { AWS_BATCH_JOB_ARRAY_INDEX: '5', EVENTLOOM_SHARDS: '10' }, 6, 10],
])('%s with %j is shard %s of %s', (text, environment, index, count) => {
  expect(parseShard(text, environment)).toEqual({ index, count });
});

test.each([
  ...['0/4', '5/4', '2', '1/2/3', 'a/b', '1.5/3', ''].map((text) => [text, {}, /is no shard/]),
  ['auto', {}, /No job scheduler/],
  ['auto', { JOB_COMPLETION_INDEX: '1' }, /auto\/N/],
  ['auto/2', { JOB_COMPLETION_INDEX: '2' }, /"3\/2" is no shard/],
])('%j with %j is refused', (text, environment, message) => {
  expect(() => parseShard(text, environment)).toThrow(message);
});
