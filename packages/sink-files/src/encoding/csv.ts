import type { Row } from '@eventloom/core';
import { ByteWriter, specialCharacters } from './byte-writer.js';
import { cellOf, kindOfOther, Nested } from './cell.js';
import { Kind, kindOfNumber, withText } from './kinds.js';
import { Shapes } from './shapes.js';
import type { Slot } from './slot.js';

const SPECIAL = specialCharacters('",');
const MAY_START_FORMULA = specialCharacters('=+-@');
const FORMULA = /^[\t\r]*(?:=|[+\-@].*?(?:\||[a-z][\d.]{0,8}\())/is;
const [COMMA, NEWLINE] = Buffer.from(',\n');

const quoted = (text: string) => (text === '' || /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** Half a surrogate pair becomes U+FFFD in nested text too, as it does in UTF-8. Strict JSON readers refuse one. */
const wellFormed = (json: string) =>
  json.replace(/\\(?:\\|ud[89a-f]..)/g, (escape) => (escape.length === 2 ? escape : '\ufffd'));

export function csvHeader(names: readonly string[], escapeFormulas: boolean): Buffer {
  const cells = names.map((name) => quoted(escapeFormulas && FORMULA.test(name) ? `'${name}` : name));
  return Buffer.from(`${cells.join(',')}\n`);
}

/** Writes rows by RFC 4180, with a cell for each of `shapes.slots`: the declared columns, then those it has met. */
export class CsvEncoder {
  readonly shapes: Shapes;
  /** How many cells of the last chunk got a leading apostrophe. */
  formulaCount = 0;
  readonly #out = new ByteWriter();

  constructor(
    declared: readonly string[],
    private readonly escapeFormulas: boolean,
  ) {
    this.shapes = new Shapes(declared);
  }

  /** The bytes are valid until the next call. */
  encode(rows: readonly Row[]): Buffer {
    const width = this.shapes.slots.length;
    const bytes = this.#encode(rows);
    // The rows before a new column are too short.
    return this.shapes.slots.length === width ? bytes : this.#encode(rows);
  }

  #encode(rows: readonly Row[]): Buffer {
    const { shapes } = this;
    const { slots } = shapes;
    const out = this.#out;
    out.length = this.formulaCount = 0;
    shapes.startChunk();
    const values: unknown[] = slots.map(() => undefined);
    const ends: number[] = [];
    for (const row of rows) {
      let shape = shapes.root;
      for (const key in row) {
        // V8 drops this check, in this spelling, for a row that inherits nothing.
        if (!Object.prototype.hasOwnProperty.call(row, key)) continue;
        const value = row[key];
        if (value === undefined) continue;
        shape = shapes.after(shape, key);
        const { slot } = shape;
        values[slot.index] = value;
        // Noted here, so that new columns come in the row's order and not in this thread's.
        if (slot.kinds === 0 && cellOf(value) !== undefined) shapes.note(slot, Kind.Null);
      }
      // Cells that repeat wait here, since those that were neighbours above are copied as one.
      let from = 0;
      let count = 0;
      for (let i = 0; i < slots.length; i++) {
        const slot = slots[i];
        const value = values[i];
        const isRepeat = value !== undefined && slot.repeats(value);
        values[i] = undefined;
        if (count > 0 && !(isRepeat && slot.lastStart === from + count)) {
          out.repeat(from, count);
          count = 0;
        }
        if (isRepeat) {
          if (count === 0) from = slot.lastStart;
          slot.lastStart = out.length + count;
          count += slot.lastLength;
        } else if (value === undefined) out.byte(COMMA);
        else if (!slot.recall(value, out)) this.#cell(slot, value);
      }
      if (count > 0) out.repeat(from, count);
      if (slots.length === 0) out.byte(COMMA);
      ends.push(out.length - 1);
    }
    // Every cell ends with a comma. A line break replaces a row's last only now, since later rows copy cells.
    for (const end of ends) out.bytes[end] = NEWLINE;
    return out.take();
  }

  #cell(slot: Slot, value: unknown): void {
    const cell = typeof value === 'string' ? value : cellOf(value);
    if (cell === undefined) return this.#out.byte(COMMA);
    const out = this.#out;
    const start = out.length;
    if (typeof cell === 'string') {
      slot.kinds = withText(slot.kinds, cell);
      if (cell === '') out.text('""');
      else if (this.#isFormula(cell)) {
        this.formulaCount++;
        // Left out of the memo, so that each one is counted.
        return out.text(`${quoted(`'${cell}`)},`);
      } else if (!out.plain(cell, SPECIAL)) out.text(quoted(cell));
    } else if (typeof cell === 'number') {
      slot.kinds |= kindOfNumber(cell);
      if (Number.isFinite(cell)) out.plain(String(cell), SPECIAL);
    } else {
      slot.kinds |= kindOfOther(cell);
      if (cell instanceof Nested) out.text(quoted(wellFormed(cell.json)));
      else if (cell !== null) out.plain(String(cell), SPECIAL);
    }
    out.byte(COMMA);
    slot.remember(cell, start, out.length - start);
  }

  #isFormula(text: string): boolean {
    const first = String.prototype.charCodeAt.call(text, 0);
    return first < 128 && MAY_START_FORMULA[first] !== 0 && this.escapeFormulas && FORMULA.test(text);
  }
}
