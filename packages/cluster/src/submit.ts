import { randomUUID } from 'node:crypto';
import { EventloomError, type PreparedRun } from '@eventloom/core';
import { Queue, QueueEvents } from 'bullmq';
import { connect } from './connect.js';
import { DEFAULT_QUEUE, identityOf, type ShardCounts, type ShardJob } from './shard-job.js';

export interface ClusterProgress extends ShardCounts {
  readonly finishedShards: number;
}

export interface SubmitOptions {
  readonly redisUrl: string;
  readonly queue?: string | undefined;
  readonly shards: number;
  /** JSON from which a worker rebuilds the run, with its seed and window fixed. It is stored in Redis. */
  readonly job: unknown;
  readonly signal?: AbortSignal | undefined;
  readonly onProgress?: ((progress: ClusterProgress) => void) | undefined;
}

/** A job that one worker refuses or fails goes back to the queue, where another may take it. */
const RETRIES = { attempts: 4, backoff: { type: 'fixed', delay: 500 } };

function allFinished(
  events: QueueEvents,
  ids: readonly string[],
  { signal, onProgress }: SubmitOptions,
): Promise<ClusterProgress> {
  const counts = new Map<string, ShardCounts>(ids.map((id) => [id, { users: 0, events: 0 }]));
  const finished = new Set<string>();
  return new Promise((resolve, reject) => {
    const update = (id: string, reported: unknown) => {
      if (!counts.has(id)) return;
      counts.set(id, reported as ShardCounts); // As `shardProcessor` reports it.
      const total = (key: keyof ShardCounts) => [...counts.values()].reduce((sum, shard) => sum + shard[key], 0);
      const progress = { users: total('users'), events: total('events'), finishedShards: finished.size };
      onProgress?.(progress);
      if (finished.size === ids.length) resolve(progress);
    };
    events.on('progress', ({ jobId, data }) => finished.has(jobId) || update(jobId, data));
    events.on('completed', ({ jobId, returnvalue }) => {
      if (counts.has(jobId)) finished.add(jobId);
      update(jobId, returnvalue);
    });
    events.on('failed', ({ jobId, failedReason }) => {
      const problem = `Shard ${ids.indexOf(jobId) + 1} of ${ids.length} failed: ${failedReason}`;
      if (counts.has(jobId)) reject(new EventloomError('SHARD_FAILED', problem));
    });
    const stop = () => reject(new EventloomError('ABORTED', 'The run was stopped.'));
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop, { once: true });
  });
}

/** Queues one job for each shard of a run, and waits until workers have done them all. Merging is left to the caller. */
export async function submitShards(prepared: PreparedRun, options: SubmitOptions): Promise<ClusterProgress> {
  const { shards: count, queue: name = DEFAULT_QUEUE, job } = options;
  if (!Number.isInteger(count) || count < 1) {
    throw new EventloomError('SHARD_INVALID', `A run cannot have ${count} shards.`, {
      remedy: 'Give a whole number from 1.',
    });
  }
  const connection = await connect(options.redisUrl);
  const [queue, events] = [
    new Queue<ShardJob>(name, { connection }),
    new QueueEvents(name, { connection, lastEventId: '0' }),
  ];
  // A lost connection is retried, and must not end the process meanwhile.
  for (const client of [queue, events] as NodeJS.EventEmitter[]) client.on('error', () => undefined);
  const [runId, identity] = [randomUUID(), identityOf(prepared)];
  const ids = Array.from({ length: count }, (_, i) => `${runId}-${i + 1}`);
  const jobs = ids.map((jobId, i) => ({
    name: 'shard',
    data: { ...identity, job, shard: { index: i + 1, count } },
    opts: { ...RETRIES, jobId, removeOnComplete: true, removeOnFail: true },
  }));
  try {
    const [progress] = await Promise.all([allFinished(events, ids, options), queue.addBulk(jobs)]);
    return progress;
  } catch (error) {
    // Nobody will merge them. A job that a worker holds cannot be removed, and ends by itself.
    if (connection.status === 'ready') await Promise.allSettled(ids.map((id) => queue.remove(id)));
    throw error;
  } finally {
    await Promise.allSettled([events.close(), queue.close()]);
    connection.disconnect();
  }
}
