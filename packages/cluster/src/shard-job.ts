import { createHash } from 'node:crypto';
import type { PreparedRun, Shard } from '@eventloom/core';

export const DEFAULT_QUEUE = 'eventloom';

/** What must be the same on every machine for shards to fit together. */
export interface Identity {
  readonly digest: string;
  readonly versions: Readonly<Record<string, string>>;
}

/** The data of one BullMQ job. */
export interface ShardJob<Job = unknown> extends Identity {
  /** What a worker rebuilds the run from. */
  readonly job: Job;
  readonly shard: Shard;
}

/** A job's progress, and at the end its result. */
export interface ShardCounts {
  readonly users: number;
  readonly events: number;
}

export function identityOf({ run }: PreparedRun): Identity {
  return { digest: createHash('sha256').update(run.fingerprint()).digest('hex'), versions: run.versions };
}

/** How a worker's run differs from the submitted one, if it does. */
export function differenceBetween(submitted: Identity, own: Identity): string | undefined {
  const names = Object.keys({ ...submitted.versions, ...own.versions });
  const name = names.find((candidate) => submitted.versions[candidate] !== own.versions[candidate]);
  if (name)
    return `it has ${name} ${own.versions[name] ?? 'missing'}, and the job has ${submitted.versions[name] ?? 'none'}`;
  return submitted.digest === own.digest ? undefined : 'its scenario has another digest';
}
