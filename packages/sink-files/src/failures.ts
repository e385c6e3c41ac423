import { EventloomError } from '@eventloom/core';

const NOT_ALLOWED = 'Choose a folder that you may write to.';
const NOT_A_FOLDER = 'A file stands where a folder is needed. Choose another folder.';
const FULL = 'Free some space, or write less: `gzip` takes about a tenth.';
const REMEDIES: Readonly<Record<string, string>> = {
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: 'Lower `batchSize`, for smaller files.',
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EROFS: NOT_ALLOWED,
  ENOENT: NOT_ALLOWED,
  ENOTDIR: NOT_A_FOLDER,
  EEXIST: NOT_A_FOLDER,
};

export const codeOf = (error: unknown) => (error instanceof Error && 'code' in error ? String(error.code) : '');

/** For `catch`: a file that is not there gives `undefined`. */
export function ifMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
}

export function checkSignal(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new EventloomError('ABORTED', 'The run was stopped.', { cause: signal.reason });
}

/** Does `work`, and gives an error of the system or of a store a code, the place and a remedy. */
export async function writingTo<Value>(place: string, work: () => Promise<Value>, signal?: AbortSignal) {
  try {
    return await work();
  } catch (cause) {
    if (cause instanceof EventloomError) throw cause;
    checkSignal(signal);
    const reason = cause instanceof Error ? cause.message : String(cause);
    const remedy = REMEDIES[codeOf(cause)] ?? 'Check the destination, and run again.';
    throw new EventloomError('WRITE_FAILED', `Writing to ${place} failed: ${reason}`, { remedy, cause });
  }
}
