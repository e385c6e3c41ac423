import { withSlack, type ByteWriter } from './byte-writer.js';

/** A column with more values than this in one chunk is taken for ids or times, which are not worth looking up. */
const MOST_KNOWN = 48;

/** What an encoder knows of one column. Most cells repeat an earlier one of the chunk, whose bytes are copied. */
export class Slot {
  /** `,"name":` */
  readonly key: DataView;
  readonly keyLength: number;
  kinds = 0;
  /** Where the bytes of the last value are. */
  lastStart = 0;
  lastLength = 0;
  private last: unknown = undefined;
  private readonly known = new Map<unknown, { start: number; length: number }>();
  private isVaried = false;

  constructor(
    readonly name: string,
    readonly index: number,
  ) {
    const key = Buffer.from(`,${JSON.stringify(name)}:`);
    this.key = withSlack(key);
    this.keyLength = key.length;
  }

  /** Starts afresh, for a new chunk. */
  forget(): void {
    this.kinds = 0;
    this.last = undefined;
    this.isVaried = false;
    this.known.clear();
  }

  /** Whether `value` is the last one. Texts get a comparison of their own, which V8 then compiles for texts. */
  repeats(value: unknown): boolean {
    const { last } = this;
    return typeof value === 'string' ? typeof last === 'string' && value === last : value === last;
  }

  /** Writes `value` by copying its earlier bytes, if they are known. */
  recall(value: unknown, out: ByteWriter): boolean {
    const place = this.isVaried ? undefined : this.known.get(value);
    if (place === undefined) return false;
    this.last = value;
    this.lastStart = out.length;
    this.lastLength = place.length;
    out.copy(out.view, place.start, place.length);
    return true;
  }

  remember(value: unknown, start: number, length: number): void {
    this.last = value;
    this.lastStart = start;
    this.lastLength = length;
    if (!this.isVaried) this.isVaried = this.known.set(value, { start, length }).size > MOST_KNOWN;
  }
}
