import { createReadStream } from 'node:fs';
import { plainBytes, type Block, type Columns } from '../columns.js';
import { csvHeader } from '../encoding/csv.js';
import { gzipMember } from '../encoding/gzip.js';
import { reshapeCsv, rowEnds } from '../encoding/lines.js';
import type { Encoding, Piece } from '../encoding/piece.js';
import { giveBack } from '../encoding/shelf.js';
import { Part, type Measure } from './part.js';
import { sortedBlocks, sortRecords } from './time-sort.js';
import { widenCsv } from './widen-csv.js';

/** A finished file in the staging folder. */
export interface StagedFile extends Measure {
  readonly path: string;
  readonly rows: number;
}

interface PartState extends Measure {
  rows: number;
  /** How many columns the table had when the part began. */
  readonly width: number;
}

/** What the journal keeps of a spool. */
export interface SpoolState {
  readonly kinds: [string, number][];
  readonly formulaCount: number;
  readonly parts: PartState[];
}

/** The parts of one table, while they are written. Rows that are to be sorted wait in a single part of sort records. */
export class Spool {
  #parts: PartState[] = [];
  #open: Part | undefined;
  #isWaiting: boolean;

  constructor(
    private readonly stem: string,
    readonly columns: Columns,
    private readonly encoding: Encoding,
    private readonly rowsPerPart: number,
  ) {
    this.#isWaiting = encoding.sortBy !== undefined;
  }

  get rowCount(): number {
    return this.#parts.reduce((total, { rows }) => total + rows, 0);
  }

  async add(piece: Piece): Promise<void> {
    const block = this.columns.absorb(piece);
    if (piece.timesMs) {
      const records = sortRecords(block.bytes, this.encoding.syntax, piece.timesMs, this.rowCount);
      await (this.#open ?? (await this.#begin())).append(records);
      this.#parts[0].rows += block.rowCount;
    } else await this.#distribute(block);
    this.#open?.whenWritten(() => giveBack(piece.bytes));
  }

  async save(): Promise<SpoolState> {
    if (this.#open) Object.assign(this.#parts[this.#parts.length - 1], await this.#open.measure());
    return { kinds: [...this.columns.kinds], formulaCount: this.columns.formulaCount, parts: this.#parts };
  }

  /** Continues from a saved state. It is false if the files no longer hold what was saved. */
  async restore({ kinds, formulaCount, parts }: SpoolState): Promise<boolean> {
    Object.assign(this.columns, { kinds: new Map(kinds), formulaCount });
    this.#parts = parts;
    for (const [index, part] of parts.entries()) {
      await this.#open?.close();
      this.#open = await Part.reopen(this.#pathOf(index), part);
      if (!this.#open) return false;
    }
    return true;
  }

  /** The table's files: at least one, and in CSV all under one header. The saved state stays valid. */
  async finish(signal: AbortSignal | undefined): Promise<StagedFile[]> {
    await this.#end();
    if (this.#isWaiting) await this.#sort(signal);
    if (this.#parts.length === 0) await this.#begin();
    await this.#end();
    const { names } = this.columns;
    const files: StagedFile[] = [];
    for (const [index, { width, ...part }] of this.#parts.entries()) {
      const path = this.#pathOf(index);
      if (this.encoding.syntax === 'csv' && width < names.length) {
        // Columns are only ever appended, so a short row lacks only its last cells.
        const widening = { ...this.encoding, from: names, to: names, signal };
        const wide = await widenCsv(createReadStream(path, { highWaterMark: 1 << 20 }), `${path}.wide`, widening);
        files.push({ path: `${path}.wide`, rows: part.rows, ...wide });
      } else files.push({ path, ...part });
    }
    return files;
  }

  async abandon(): Promise<void> {
    await this.#end().catch(() => undefined);
  }

  #pathOf(index: number): string {
    return this.#isWaiting ? `${this.stem}.unsorted` : `${this.stem}.${index}`;
  }

  async #sort(signal: AbortSignal | undefined): Promise<void> {
    const [waiting, path] = [this.#parts.at(0), this.#pathOf(0)];
    const { names } = this.columns;
    this.#isWaiting = false;
    this.#parts = [];
    if (!waiting) return;
    const isNarrow = this.encoding.syntax === 'csv' && waiting.width < names.length;
    for await (const block of sortedBlocks(path, signal)) {
      await this.#distribute(isNarrow ? { ...block, bytes: reshapeCsv(block.bytes, names, names) } : block);
    }
  }

  /** Appends rows, and splits them where a part is full. A part begins only when it has a row to hold. */
  async #distribute(block: Block): Promise<void> {
    let plain: { bytes: Uint8Array; ends: number[] } | undefined;
    for (let done = 0; done < block.rowCount;) {
      if (this.#parts.at(-1)?.rows === this.rowsPerPart) await this.#end();
      const part = this.#open ?? (await this.#begin());
      const state = this.#parts[this.#parts.length - 1];
      const count = Math.min(block.rowCount - done, this.rowsPerPart - state.rows);
      if (count === block.rowCount) await part.append(block.isGzipped ? block.bytes : this.#packed(block.bytes));
      else {
        const bytes = plain?.bytes ?? plainBytes(block);
        plain ??= { bytes, ends: [0, ...rowEnds(bytes, this.encoding.syntax)] };
        await part.append(this.#packed(bytes.subarray(plain.ends[done], plain.ends[done + count])));
      }
      state.rows += count;
      done += count;
    }
  }

  #packed(bytes: Uint8Array): Uint8Array {
    return this.encoding.gzip ? gzipMember(bytes) : bytes;
  }

  async #begin(): Promise<Part> {
    const { syntax, escapeFormulas } = this.encoding;
    const { names } = this.columns;
    const part = (this.#open = await Part.create(this.#pathOf(this.#parts.length)));
    this.#parts.push({ rows: 0, width: names.length, bytes: 0, sha256: '' });
    if (syntax === 'csv' && !this.#isWaiting) await part.append(this.#packed(csvHeader(names, escapeFormulas)));
    return part;
  }

  async #end(): Promise<void> {
    const part = this.#open;
    if (!part) return;
    this.#open = undefined;
    const state = this.#parts[this.#parts.length - 1];
    // A file of no bytes is not gzip.
    if (state.rows === 0 && this.encoding.syntax === 'json') await part.append(this.#packed(Buffer.alloc(0)));
    Object.assign(state, await part.close());
  }
}
