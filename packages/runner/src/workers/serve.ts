import { parentPort, workerData } from 'node:worker_threads';
import type { Batch, PreparedRun, RunOptions } from '@eventloom/core';
import { digestOf, toFailure, type Reply, type Setup } from './protocol.js';

/** The buffers that encoded chunks own whole, which can be handed over without a copy. */
function buffersIn(value: unknown, found = new Set<ArrayBuffer>(), depth = 0): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    if (value.buffer instanceof ArrayBuffer && value.byteLength === value.buffer.byteLength) found.add(value.buffer);
  } else if (typeof value === 'object' && value !== null && depth < 4) {
    for (const inner of Object.values(value)) buffersIn(inner, found, depth + 1);
  }
  return found;
}

/**
 * The body of a worker thread's entry module. `rebuild` must prepare the same run as the main thread did, from the
 * `job` that was given to `executeOnWorkers`.
 */
export async function serveBatches<Job>(
  rebuild: (job: Job, options: RunOptions) => Promise<PreparedRun>,
): Promise<void> {
  const reply = (message: Reply, transfer: ArrayBuffer[] = []) => parentPort?.postMessage(message, transfer);
  const { job, memo, shard } = workerData as Setup; // As the pool passed it.
  try {
    const prepared = await rebuild(job as Job, { memo, shard }); // The caller pairs the job with this function.
    parentPort?.on('message', (index: number) => {
      try {
        const batch: Batch = prepared.produce(index);
        if (!prepared.needsRows) for (const chunk of batch.chunks) delete chunk.rows;
        reply({ batch }, [...buffersIn(batch.chunks.map((chunk) => chunk.encoded))]);
      } catch (error) {
        reply({ failure: toFailure(error) });
      }
    });
    reply({ digest: digestOf(prepared) });
  } catch (error) {
    reply({ failure: toFailure(error) });
  }
}
