import { createHash } from 'node:crypto';
import {
  EventloomError,
  type Batch,
  type ErrorPlace,
  type PreparedRun,
  type RunMemo,
  type Shard,
} from '@eventloom/core';

/** What a worker starts with. */
export interface Setup {
  readonly job: unknown;
  readonly memo: RunMemo;
  readonly shard: Shard | undefined;
}

/** An error as plain data, since a class does not cross threads. */
interface Failure {
  readonly code: string;
  readonly problem: string;
  readonly remedy: string | undefined;
  readonly place: ErrorPlace;
  readonly stack: string | undefined;
}

/** A worker is sent the index of a batch, and answers with one of these. It first says what it prepared. */
export type Reply = { readonly digest: string } | { readonly batch: Batch } | { readonly failure: Failure };

export function digestOf({ run }: PreparedRun): string {
  return createHash('sha256').update(run.fingerprint()).digest('hex');
}

export function toFailure(thrown: unknown): Failure {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const { stack } = error.cause instanceof Error ? error.cause : error;
  if (!(error instanceof EventloomError)) {
    return { code: 'WORKER_FAILED', problem: error.message, remedy: 'Try with one worker.', place: {}, stack };
  }
  return { code: error.code, problem: error.problem, remedy: error.remedy, place: error.place, stack };
}

export function fromFailure({ code, problem, remedy, place, stack }: Failure): EventloomError {
  return new EventloomError(code, problem, { ...place, remedy, cause: Object.assign(new Error(problem), { stack }) });
}
