import { parseTime, type Row, type Table } from '@eventloom/core';
import { CsvEncoder } from './csv.js';
import { gzipMember } from './gzip.js';
import type { Syntax } from './lines.js';
import { NdjsonEncoder } from './ndjson.js';
import { Shelf } from './shelf.js';

/** How a table's rows become bytes. */
export interface Encoding {
  readonly syntax: Syntax;
  readonly gzip: boolean;
  readonly escapeFormulas: boolean;
  /** The column to order the rows by, once they are all there. */
  readonly sortBy: string | undefined;
}

/** A chunk, encoded. It is plain data, and its arrays own or share their buffers, so they cross threads without a copy. */
export interface Piece {
  readonly bytes: Uint8Array;
  readonly isGzipped: boolean;
  readonly rowCount: number;
  /** The columns that have a value, in order of appearance, each with its kinds. */
  readonly seen: readonly (readonly [name: string, kinds: number])[];
  /** For CSV: the columns that the cells stand for. */
  readonly cells: readonly string[] | undefined;
  readonly formulaCount: number;
  /** For sorting: the time of each row, or NaN. */
  readonly timesMs: Float64Array | undefined;
}

/** Makes the encoder of one table, for one thread. */
export function pieceEncoder(table: Table, encoding: Encoding): (rows: readonly Row[]) => Piece {
  const { syntax, gzip, escapeFormulas, sortBy } = encoding;
  const declared = table.columns.map(({ name }) => name);
  const csv = syntax === 'csv' ? new CsvEncoder(declared, escapeFormulas) : undefined;
  const encoder = csv ?? new NdjsonEncoder();
  const isGzipped = gzip && sortBy === undefined;
  const shelf = new Shelf();
  return (rows) => {
    const bytes = encoder.encode(rows);
    return {
      bytes: shelf.copyOf(isGzipped ? gzipMember(bytes) : bytes),
      isGzipped,
      rowCount: rows.length,
      seen: encoder.shapes.seen.map(({ name, kinds }) => [name, kinds]),
      cells: csv?.shapes.slots.map(({ name }) => name),
      formulaCount: csv?.formulaCount ?? 0,
      timesMs: sortBy === undefined ? undefined : Float64Array.from(rows, (row) => parseTime(row[sortBy])),
    };
  };
}
