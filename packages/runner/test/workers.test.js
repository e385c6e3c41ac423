import { executeOnWorkers } from '@eventloom/runner';
import { expect, test } from 'vitest';
import { failureOf } from '../../../test/measure.js';
import { rebuild } from './fixtures/threaded.js';

const entry = new URL('fixtures/threaded.js', import.meta.url);
const newLog = () => ({ text: '', threads: new Set(), aborted: false });

async function run(keys, { fault, extra, log = newLog(), isAutomatic } = {}) {
  const job = { keys: { seed: 1, ...keys }, fault, extra };
  const result = await executeOnWorkers(await rebuild(job, {}, log), { entry, job, isAutomatic });
  return { ...log, ...result };
}

test('any number of workers gives the same output and warnings', async () => {
  const [one, three] = [await run({ concurrency: 1 }), await run({ concurrency: 3 })];
  expect([one.threads.size, three.threads.size, three.threads.has(0)]).toEqual([1, 3, false]);
  expect([three.text === one.text, three.warnings]).toEqual([true, ['Seen on a worker.']]);
});

test('workers share a chosen seed and a strict count, and bring rows that are to be kept', async () => {
  const keys = { strictEventCount: true, keepRows: true };
  const two = await run({ ...keys, seed: undefined, concurrency: 2 });
  expect(two.eventData).toHaveLength(30_000);
  expect((await run({ ...keys, seed: two.seed })).text === two.text).toBe(true);
});

test('a small run stays on the main thread unless more are asked for', async () => {
  expect([...(await run({}, { isAutomatic: true })).threads]).toEqual([0]);
});

test.each([
  [{ extra: () => {} }, /cannot cross threads/],
  [{ extra: new (class Generator {})() }, /cannot cross threads/],
  [{ fault: 'unsteady' }, /differently each time it is loaded/],
])('what cannot be rebuilt runs on one thread, with a note: %o', async (options, note) => {
  const { threads, warnings } = await run({ concurrency: 2 }, options);
  expect([[...threads], warnings.join()]).toEqual([[0], expect.stringMatching(note)]);
});

test("WORKER_FAILED: a worker's crash fails the run and aborts the sinks", async () => {
  const log = newLog();
  const error = await failureOf(run({ concurrency: 2 }, { fault: 'exit', log }));
  expect([error.code, error.problem, log.aborted]).toEqual(['WORKER_FAILED', expect.stringMatching(/code 3/), true]);
});

test('an error on a worker reads as it does on the main thread', async () => {
  const [one, two] = [
    await failureOf(run({}, { fault: 'throw' })),
    await failureOf(run({ concurrency: 2 }, { fault: 'throw' })),
  ];
  expect([two.code, two.message, two.cause.stack]).toEqual([
    one.code,
    one.message,
    expect.stringMatching(/threaded\.js/),
  ]);
});
