import { availableParallelism } from 'node:os';
import type { Batch, PreparedRun, Result } from '@eventloom/core';
import { digestOf } from './protocol.js';
import { Thread } from './thread.js';

export interface WorkerOptions {
  /** A module that calls `serveBatches`. */
  readonly entry: URL;
  /** What that module rebuilds the run from. With functions or class instances in it, the run stays on one thread. */
  readonly job: unknown;
  /** Whether to use every core for a large run when the scenario has no `concurrency`. */
  readonly isAutomatic?: boolean;
}

/** About what one thread makes in the time that a worker takes to start and warm up. */
const EVENTS_PER_WORKER = 500_000;
/** Enough to keep each worker busy while the main thread writes, and few enough to keep memory flat. */
const BATCHES_AHEAD_PER_WORKER = 4;

function isPlainData(value: unknown, seen = new Set<unknown>()): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'function' && typeof value !== 'symbol';
  if (seen.has(value) || value instanceof Date || value instanceof RegExp) return true;
  const isPlain =
    Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value) as object | null);
  return isPlain && Object.values(value).every((inner) => isPlainData(inner, seen.add(value)));
}

function workerCount({ run, batchCount, needsRows }: PreparedRun, { job, isAutomatic }: WorkerOptions): number {
  const asked = typeof run.scenario.concurrency === 'number' ? run.scenario.concurrency : undefined;
  // Copying rows between threads costs more than making them.
  const worthwhile =
    isAutomatic && !needsRows ? Math.floor(run.model.expectedEvents / (run.shard?.count ?? 1) / EVENTS_PER_WORKER) : 1;
  const count = asked ?? Math.min(availableParallelism(), worthwhile);
  if (count <= 1 || isPlainData(job)) return Math.min(count, batchCount);
  if (asked)
    run.warn(
      `Functions and plugins in an object cannot cross threads, so the run uses one, not ${asked}. Pass the path of a scenario file instead.`,
    );
  return 1;
}

async function* batchesFrom(threads: readonly Thread[], from: number, to: number): AsyncGenerator<Batch> {
  const queue: ReturnType<Thread['request']>[] = [];
  for (let next = from; next < to || queue.length > 0;) {
    while (next < to && queue.length < threads.length * BATCHES_AHEAD_PER_WORKER) {
      queue.push(threads.reduce((idlest, thread) => (thread.load < idlest.load ? thread : idlest)).request(next++));
    }
    const answer = await queue.shift();
    if (answer && 'batch' in answer) yield answer.batch;
  }
}

/** Executes a run with its batches made on worker threads, as many as `concurrency` says. The output is the same. */
export async function executeOnWorkers(prepared: PreparedRun, options: WorkerOptions): Promise<Result> {
  const count = workerCount(prepared, options);
  if (count <= 1) return prepared.execute();
  const { run, memo } = prepared;
  const threads = Array.from(
    { length: count },
    () => new Thread(options.entry, { job: options.job, memo, shard: run.shard }),
  );
  const stop = () => Promise.all(threads.map((thread) => thread.stop()));
  try {
    const digest = digestOf(prepared);
    const answers = await Promise.all(threads.map((thread) => thread.ready));
    if (answers.some((answer) => !('digest' in answer) || answer.digest !== digest)) {
      run.warn(
        'The scenario comes out differently each time it is loaded, so the run uses one thread. Look for Math.random or the clock.',
      );
      await stop();
      return await prepared.execute();
    }
    return await prepared.execute(async function* (from, to) {
      yield* batchesFrom(threads, from, to);
      // Closing a sink may take long and need the memory.
      await stop();
    });
  } finally {
    await stop();
  }
}
