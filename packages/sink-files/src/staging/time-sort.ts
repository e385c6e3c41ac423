import { EventloomError } from '@eventloom/core';
import { createReadStream } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { Block } from '../columns.js';
import { rowBlocks, rowEnds, type Syntax } from '../encoding/lines.js';
import { checkSignal } from '../failures.js';

// Encoded rows never hold these bytes bare in JSON, and seldom in CSV, where a row that does travels as base64.
const SEPARATOR = '\x1f';
// eslint-disable-next-line no-control-regex -- Control characters are what it looks for.
const NEEDS_BASE64 = /[\0\x1f\r\n]/;
const [PLAIN, NEWLINE] = Buffer.from('t\n');
const MEMORY_LIMIT = '256MB';
const LONGEST_ROW_BYTES = 8 << 20;
/** Room for a record's time and place. */
const KEY_BYTES = 64;

export const loadDuckdb = () => import('@duckdb/node-api');

/** One line for each row: its time, its place in the table, and its bytes after `t` (as they are) or `b` (in base64). */
export function sortRecords(bytes: Uint8Array, syntax: Syntax, timesMs: Float64Array, firstRow: number): Buffer {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let start = 0;
  const records = rowEnds(bytes, syntax).map((end, i) => {
    const row = buffer.toString('latin1', start, end - 1);
    const isCoded = syntax === 'csv' && NEEDS_BASE64.test(row);
    const time = Number.isNaN(timesMs[i]) ? '' : timesMs[i];
    const text = isCoded ? `b${buffer.toString('base64', start, end - 1)}` : `t${row}`;
    if (text.length > LONGEST_ROW_BYTES - KEY_BYTES) {
      throw new EventloomError('WRITE_FAILED', 'A row is too long to sort.', {
        remedy: 'Keep rows under 6 MB, or leave out `sort`.',
      });
    }
    start = end;
    return `${time}${SEPARATOR}${firstRow + i}${SEPARATOR}${text}\n`;
  });
  return Buffer.from(records.join(''), 'latin1');
}

const literal = (text: string) => `'${text.replaceAll("'", "''")}'`;
const withoutGlob = (path: string) => path.replace(/[*?[]/g, '[$&]');

async function sortFile(from: string, to: string, signal: AbortSignal | undefined): Promise<void> {
  const { DuckDBInstance } = await loadDuckdb();
  const instance = await DuckDBInstance.create(':memory:', {
    memory_limit: MEMORY_LIMIT,
    threads: '1',
    temp_directory: `${to}.spill`,
    autoinstall_known_extensions: 'false',
  });
  const connection = await instance.connect();
  const interrupt = () => connection.interrupt();
  signal?.addEventListener('abort', interrupt);
  const separator = literal(SEPARATOR);
  try {
    checkSignal(signal);
    await connection.run(`
      COPY (
        SELECT line FROM read_csv(${literal(withoutGlob(from))}, delim = ${separator}, quote = '', escape = '',
          header = false,
          auto_detect = false, hive_partitioning = false, max_line_size = ${LONGEST_ROW_BYTES},
          buffer_size = ${2 * LONGEST_ROW_BYTES}, columns = { ms: 'DOUBLE', place: 'BIGINT', line: 'VARCHAR' })
        ORDER BY ms NULLS LAST, place
      ) TO ${literal(to)} (format csv, delim ${separator}, quote '', escape '', header false)`);
  } finally {
    signal?.removeEventListener('abort', interrupt);
    connection.closeSync();
    instance.closeSync();
  }
}

/** The rows of a file of sort records, by time. Rows of one time keep their order. */
export async function* sortedBlocks(path: string, signal: AbortSignal | undefined): AsyncGenerator<Block> {
  const sorted = `${path}.sorted`;
  await sortFile(path, sorted, signal);
  for await (const block of rowBlocks(createReadStream(sorted, { highWaterMark: 1 << 20 }), 'json')) {
    checkSignal(signal);
    const ends = rowEnds(block, 'json');
    const bytes = Buffer.allocUnsafe(block.length);
    let [start, length] = [0, 0];
    for (const end of ends) {
      if (block[start] === PLAIN) length += block.copy(bytes, length, start + 1, end - 1);
      else length += bytes.write(block.toString('latin1', start + 1, end - 1), length, 'base64');
      bytes[length++] = NEWLINE;
      start = end;
    }
    yield { bytes: bytes.subarray(0, length), isGzipped: false, rowCount: ends.length };
  }
  await rm(sorted);
}
