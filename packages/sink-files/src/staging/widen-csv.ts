import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { csvHeader } from '../encoding/csv.js';
import { gzipMember } from '../encoding/gzip.js';
import { reshapeCsv, rowBlocks, rowEnds } from '../encoding/lines.js';
import { checkSignal } from '../failures.js';
import { Part, type Measure } from './part.js';

interface Widening {
  readonly from: readonly string[];
  readonly to: readonly string[];
  readonly gzip: boolean;
  readonly escapeFormulas: boolean;
  readonly signal: AbortSignal | undefined;
}

/** Writes a CSV file again at `path`, under a header with more columns. */
export async function widenCsv(source: AsyncIterable<Uint8Array>, path: string, widening: Widening): Promise<Measure> {
  const { from, to, gzip, escapeFormulas, signal } = widening;
  const part = await Part.create(path);
  const append = (bytes: Uint8Array) => part.append(gzip ? gzipMember(bytes) : bytes);
  const copy = async (plain: AsyncIterable<Uint8Array>) => {
    await append(csvHeader(to, escapeFormulas));
    let isFirst = true;
    for await (const block of rowBlocks(plain, 'csv')) {
      checkSignal(signal);
      await append(reshapeCsv(isFirst ? block.subarray(rowEnds(block, 'csv')[0]) : block, from, to));
      isFirst = false;
    }
  };
  try {
    await (gzip ? pipeline(source, createGunzip({ chunkSize: 1 << 18 }), copy) : copy(source));
    return await part.measure();
  } finally {
    await part.close();
  }
}
