import type { Row } from '@eventloom/core';
import { ByteWriter, specialCharacters } from './byte-writer.js';
import { cellOf, kindOfOther, Nested } from './cell.js';
import { kindOfNumber, withText } from './kinds.js';
import { Shapes } from './shapes.js';
import type { Slot } from './slot.js';

const SPECIAL = specialCharacters('"\\');
const [QUOTE, OPEN, CLOSE, NEWLINE] = Buffer.from('"{}\n');

/** Writes what `JSON.stringify` would for each row, straight into bytes. */
export class NdjsonEncoder {
  readonly shapes = new Shapes([]);
  readonly #out = new ByteWriter();

  /** The bytes are valid until the next call. */
  encode(rows: readonly Row[]): Buffer {
    const { shapes } = this;
    const out = this.#out;
    out.length = 0;
    shapes.startChunk();
    const starts: number[] = [];
    for (const row of rows) {
      const start = out.length;
      let shape = shapes.root;
      // Members that repeat wait here, since those that were neighbours above are copied as one.
      let from = 0;
      let count = 0;
      for (const key in row) {
        // V8 drops this check, in this spelling, for a row that inherits nothing.
        if (!Object.prototype.hasOwnProperty.call(row, key)) continue;
        const value = row[key];
        if (value === undefined) continue;
        shape = shapes.after(shape, key);
        const { slot } = shape;
        const isRepeat = slot.repeats(value);
        if (count > 0 && !(isRepeat && slot.lastStart === from + count)) {
          out.repeat(from, count);
          count = 0;
        }
        if (isRepeat) {
          if (count === 0) from = slot.lastStart;
          slot.lastStart = out.length + count;
          count += slot.lastLength;
        } else if (!slot.recall(value, out)) this.#member(slot, value);
      }
      if (count > 0) out.repeat(from, count);
      if (out.length === start) out.byte(OPEN);
      starts.push(start);
      out.byte(CLOSE);
      out.byte(NEWLINE);
    }
    // Every member starts with a comma. A brace replaces a row's first only now, since later rows copy members.
    for (const start of starts) out.bytes[start] = OPEN;
    return out.take();
  }

  #member(slot: Slot, value: unknown): void {
    const out = this.#out;
    const cell = typeof value === 'string' ? value : cellOf(value);
    if (cell === undefined) return;
    const start = out.length;
    out.copy(slot.key, 0, slot.keyLength);
    if (typeof cell === 'string') {
      this.shapes.note(slot, withText(slot.kinds, cell));
      out.byte(QUOTE);
      if (out.plain(cell, SPECIAL)) out.byte(QUOTE);
      else out.text(JSON.stringify(cell).slice(1));
    } else if (typeof cell === 'number') {
      this.shapes.note(slot, kindOfNumber(cell));
      out.plain(Number.isFinite(cell) ? String(cell) : 'null', SPECIAL);
    } else {
      this.shapes.note(slot, kindOfOther(cell));
      if (cell instanceof Nested) out.text(cell.json);
      else out.plain(String(cell), SPECIAL);
    }
    slot.remember(cell, start, out.length - start);
  }
}
