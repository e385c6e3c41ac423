import { ByteWriter, withSlack } from './byte-writer.js';

export type Syntax = 'csv' | 'json';

const [QUOTE, COMMA, NEWLINE] = Buffer.from('",\n');
const BLOCK_BYTES = 1 << 20;

/** Where each whole row ends. In CSV a line break between quotes ends none. */
export function rowEnds(bytes: Uint8Array, syntax: Syntax): number[] {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const ends: number[] = [];
  let quote = syntax === 'csv' ? buffer.indexOf(QUOTE) : -1;
  let isQuoted = false;
  for (let at = buffer.indexOf(NEWLINE); at >= 0; at = buffer.indexOf(NEWLINE, at + 1)) {
    for (; quote >= 0 && quote < at; quote = buffer.indexOf(QUOTE, quote + 1)) isQuoted = !isQuoted;
    if (!isQuoted) ends.push(at + 1);
  }
  return ends;
}

/** Cuts a stream into blocks of whole rows, at places that depend on its bytes and not on how they arrive. */
export async function* rowBlocks(source: AsyncIterable<Uint8Array>, syntax: Syntax): AsyncGenerator<Buffer> {
  let held: Uint8Array[] = [];
  let heldBytes = 0;
  let wanted = BLOCK_BYTES;
  for await (const bytes of source) {
    held.push(bytes);
    heldBytes += bytes.length;
    while (heldBytes >= wanted) {
      const all = Buffer.concat(held);
      const end = rowEnds(all.subarray(0, wanted), syntax).at(-1) ?? 0;
      held = [all.subarray(end)];
      heldBytes -= end;
      wanted = end === 0 ? wanted * 2 : BLOCK_BYTES;
      if (end > 0) yield all.subarray(0, end);
    }
  }
  if (heldBytes > 0) yield Buffer.concat(held);
}

export const isSameList = (a: readonly string[], b: readonly string[]) =>
  a.length === b.length && a.every((name, i) => name === b[i]);

/** Moves the cells of whole CSV rows from the columns `from` to the columns `to`. A missing cell is left empty. */
export function reshapeCsv(bytes: Uint8Array, from: readonly string[], to: readonly string[]): Buffer {
  const indexOf = new Map(from.map((name, index) => [name, index]));
  const sources = to.map((name) => indexOf.get(name) ?? from.length);
  const source = withSlack(bytes);
  const out = new ByteWriter(2 * bytes.length);
  const starts = new Uint32Array(from.length + 2);
  let cellCount = 0;
  let isQuoted = false;
  for (let at = 0; at < bytes.length; at++) {
    const code = bytes[at];
    if (code > COMMA) continue;
    if (code === QUOTE) isQuoted = !isQuoted;
    if (isQuoted || (code !== COMMA && code !== NEWLINE)) continue;
    starts[++cellCount] = at + 1;
    if (code === COMMA) continue;
    for (let i = 0; i < sources.length; i++) {
      const cell = sources[i];
      if (i > 0) out.byte(COMMA);
      if (cell < cellCount) out.copy(source, starts[cell], starts[cell + 1] - starts[cell] - 1);
    }
    out.byte(NEWLINE);
    starts[0] = at + 1;
    cellCount = 0;
  }
  return out.take();
}
