import { EventloomError, type Run, type Table } from '@eventloom/core';
import { createReadStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { Columns } from '../columns.js';
import { csvHeader } from '../encoding/csv.js';
import { gzipMember } from '../encoding/gzip.js';
import type { Encoding, Piece } from '../encoding/piece.js';
import { checkSignal, codeOf } from '../failures.js';
import { Spool } from '../staging/spool.js';

const CLOSED = ['EPIPE', 'ECONNRESET', 'ERR_STREAM_DESTROYED'];

// A failed write also emits `error`, which would end the process if nothing listened.
const ignore = () => undefined;

/** Streams one table to standard output. Sorted rows wait in the temporary folder. */
export class StandardOutput {
  readonly #columns: Columns;
  #header: string[] | undefined;
  #isClosed = false;
  #sorted: { readonly folder: string; readonly spool: Spool } | undefined;

  constructor(
    private readonly run: Run,
    private readonly table: Table,
    private readonly encoding: Encoding,
    /** With no other sink, the run has no purpose once the reader has gone. */
    private readonly isOnlySink: boolean,
  ) {
    this.#columns = new Columns(table);
  }

  async open(): Promise<void> {
    process.stdout.on('error', ignore);
    if (this.encoding.sortBy === undefined) return;
    const folder = await mkdtemp(join(tmpdir(), 'eventloom-'));
    this.#sorted = { folder, spool: new Spool(join(folder, 'events'), this.#columns, this.encoding, Infinity) };
  }

  async write(_table: string, piece: Piece): Promise<void> {
    if (this.#isClosed) return;
    if (this.#sorted) return this.#sorted.spool.add(piece);
    const { bytes, isGzipped } = this.#columns.absorb(piece);
    await this.#head();
    await this.#send(isGzipped ? bytes : this.#packed(bytes));
  }

  async close(): Promise<void> {
    if (!this.#sorted) await this.#head();
    for (const { path } of (await this.#sorted?.spool.finish(this.run.signal)) ?? []) {
      // A stream without an encoding yields buffers.
      for await (const bytes of createReadStream(path) as AsyncIterable<Buffer>) await this.#send(bytes);
    }
    for (const warning of this.#columns.warnings(false)) this.run.warn(warning);
    await this.abort();
  }

  async abort(): Promise<void> {
    setImmediate(() => process.stdout.off('error', ignore));
    await this.#sorted?.spool.abandon();
    if (this.#sorted) await rm(this.#sorted.folder, { recursive: true, force: true });
  }

  async #head(): Promise<void> {
    const { syntax, escapeFormulas } = this.encoding;
    const { names } = this.#columns;
    if (!this.#header) {
      this.#header = names;
      await this.#send(this.#packed(syntax === 'csv' ? csvHeader(names, escapeFormulas) : Buffer.alloc(0)));
    } else if (syntax === 'csv' && names.length > this.#header.length) {
      const column = JSON.stringify(names[this.#header.length]);
      throw new EventloomError('COLUMN_LATE', `The column ${column} of ${this.table.name} came after the CSV header.`, {
        remedy: 'Declare it as a property, use the format json, or write to a folder.',
      });
    }
  }

  #packed(bytes: Uint8Array): Uint8Array {
    return this.encoding.gzip ? gzipMember(bytes) : bytes;
  }

  async #send(bytes: Uint8Array): Promise<void> {
    const { signal } = this.run;
    checkSignal(signal);
    if (this.#isClosed) return;
    // A reader that has stopped reading must not keep the run from being stopped.
    const error = await new Promise<Error | null | undefined>((resolve) => {
      const stop = () => resolve(undefined);
      signal?.addEventListener('abort', stop);
      // Not the stream's own `write`, which a program may have diverted to keep logs out of the rows.
      Writable.prototype.write.call(process.stdout, bytes, 'utf8', (error) => {
        signal?.removeEventListener('abort', stop);
        resolve(error);
      });
    });
    checkSignal(signal);
    if (!error) return;
    if (!CLOSED.includes(codeOf(error))) throw error;
    this.#isClosed = true;
    if (this.isOnlySink)
      throw new EventloomError('PIPE_CLOSED', 'The reader of standard output has closed it.', { cause: error });
  }
}
