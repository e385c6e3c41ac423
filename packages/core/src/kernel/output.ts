import type { Batch, Output } from './batch.js';
import { EventloomError } from './errors.js';
import type { Hooks } from './hooks.js';
import type { Kernel } from './kernel.js';

/** Makes batches `from` (included) up to `to` (excluded), in order. */
export type BatchSource = (from: number, to: number) => AsyncIterable<Batch> | Iterable<Batch>;

const BREATH_MS = 100;

function checkSignal(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new EventloomError('ABORTED', 'The run was stopped.', { cause: signal.reason });
}

/** A series hook stops at the first tap that throws, and each sink must get its chance to clean up. */
async function abortAll(kernel: Kernel, error: unknown): Promise<void> {
  for (const tap of kernel.hooks.abort.taps) {
    try {
      await (tap.fn as (error: unknown) => unknown)(error); // Tapable types it as Function.
    } catch (failure) {
      kernel.warn(`Cleaning up failed: ${failure instanceof Error ? failure.message : String(failure)}`);
    }
  }
}

/** Whether some sink needs the rows themselves, and not only what it encoded. */
export function sinksNeedRows(hooks: Hooks): boolean {
  return hooks.write.taps.some((sink) => !hooks.encode.taps.some((encoder) => encoder.name === sink.name));
}

/** Hands every batch to the sinks in order, and ends with `close` or with `abort`. */
export async function writeAll(
  kernel: Kernel,
  batchCount: number,
  source: BatchSource,
  onBatch: (batch: Batch, output: Output) => void,
  signal: AbortSignal | undefined,
): Promise<Output> {
  const { hooks } = kernel;
  const output: Output = { batchCount, firstBatch: 0, rowCounts: new Map(), files: [], importResults: {} };
  try {
    checkSignal(signal);
    await hooks.open.promise(output);
    let breathedAt = performance.now();
    for await (const batch of source(output.firstBatch, batchCount)) {
      for (const warning of batch.warnings) kernel.warn(warning);
      for (const chunk of batch.chunks) {
        await hooks.write.promise(chunk);
        output.rowCounts.set(chunk.table, (output.rowCounts.get(chunk.table) ?? 0) + chunk.rowCount);
      }
      await hooks.written.promise(batch);
      onBatch(batch, output);
      // Settled promises never yield to the event loop, and signals and timers arrive only through it.
      if (performance.now() - breathedAt > BREATH_MS) {
        await new Promise((resolve) => setTimeout(resolve, 0));
        breathedAt = performance.now();
      }
      checkSignal(signal);
    }
    await hooks.close.promise(output);
    return output;
  } catch (error) {
    await abortAll(kernel, error);
    throw error;
  }
}
