import { workerData } from 'node:worker_threads';
import { EventloomError, type PreparedRun, type Result, type Shard } from '@eventloom/core';
import type { SandboxedJob } from 'bullmq';
import { differenceBetween, identityOf, type ShardCounts, type ShardJob } from './shard-job.js';

/**
 * Generates one shard of `job`. It calls `accept` with the prepared run before any output, which throws if that is not
 * the run that was submitted. `settings` are those given to `startShardWorker`.
 */
export type RunShard<Job, Settings> = (
  job: Job,
  shard: Shard,
  accept: (prepared: PreparedRun) => void,
  settings: Settings,
) => Promise<Result>;

/** Makes the default export of a worker's `processor` module. */
export function shardProcessor<Job, Settings>(
  runShard: RunShard<Job, Settings>,
): (queued: unknown) => Promise<ShardCounts> {
  return async (given) => {
    const queued = given as SandboxedJob<ShardJob<Job>>; // As `submitShards` queued it.
    const accept = (prepared: PreparedRun) => {
      const difference = differenceBetween(queued.data, identityOf(prepared));
      if (difference) {
        throw new EventloomError('JOB_REFUSED', `A worker refused the job, since ${difference}.`, {
          remedy: 'Give every worker the same scenario file and package versions.',
        });
      }
      prepared.run.hooks.progress.tap('cluster', (update) => {
        if (update.phase === 'generation')
          queued.updateProgress({ users: update.users, events: update.events }).catch(() => undefined);
      });
    };
    const result = await runShard(queued.data.job, queued.data.shard, accept, workerData as Settings); // As passed.
    return { users: result.userCount, events: result.eventCount };
  };
}
