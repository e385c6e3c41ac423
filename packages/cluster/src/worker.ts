import { Worker } from 'bullmq';
import { connect } from './connect.js';
import { DEFAULT_QUEUE, type ShardJob } from './shard-job.js';

export interface ShardWorkerOptions {
  readonly redisUrl: string;
  readonly queue?: string | undefined;
  /** A module whose default export is a `shardProcessor`. */
  readonly processor: URL;
  /** Plain data for that module. */
  readonly settings?: unknown;
  /** How long a silent worker keeps its job before another gets it. 30 seconds by default. */
  readonly lockMs?: number | undefined;
  readonly log?: ((line: string) => void) | undefined;
}

/** How often a shard may lose its worker, as when machines are taken away, before it fails. */
const MOST_STALLS = 10;

/** Takes shard jobs, one at a time, until `close`, which waits for the current one. */
export async function startShardWorker(options: ShardWorkerOptions): Promise<{ close(): Promise<void> }> {
  const { queue = DEFAULT_QUEUE, lockMs = 30_000, log = () => undefined } = options;
  const connection = await connect(options.redisUrl);
  // Generation would block this thread, which must keep renewing the job's lock. A thread, unlike a child process,
  // also dies with a killed worker, so it never writes beside the one that takes over.
  const worker = new Worker<ShardJob>(queue, options.processor, {
    connection,
    useWorkerThreads: true,
    workerThreadsOptions: { workerData: options.settings },
    lockDuration: lockMs,
    stalledInterval: lockMs,
    maxStalledCount: MOST_STALLS,
  });
  const label = (job?: { data: ShardJob }) =>
    job ? `Shard ${job.data.shard.index}/${job.data.shard.count}` : 'A shard';
  worker.on('active', (job) => log(`${label(job)} started.`));
  worker.on('completed', (job) => log(`${label(job)} finished.`));
  worker.on('failed', (job, error) => log(`${label(job)} failed: ${error.message}`));
  worker.on('error', (error) => log(`Redis: ${error.message}`));
  await worker.waitUntilReady();
  return {
    async close() {
      await worker.close();
      connection.disconnect();
    },
  };
}
