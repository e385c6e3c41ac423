/** Enough for a usual chunk. Pages that stay untouched cost nothing. */
const FIRST_CAPACITY = 1 << 21;

/** Copies go four bytes at a time, and so run up to three bytes past their end. */
const SLACK = 8;

/** A growing buffer that an encoder fills, and uses again for the next chunk. */
export class ByteWriter {
  bytes: Buffer;
  view: DataView;
  length = 0;

  constructor(private room = FIRST_CAPACITY) {
    this.bytes = Buffer.alloc(room + SLACK);
    this.view = new DataView(this.bytes.buffer);
  }

  reserve(count: number): void {
    if (this.length + count > this.room) this.grow(count);
  }

  private grow(count: number): void {
    const larger = Buffer.alloc(2 * (this.length + count + SLACK));
    this.bytes.copy(larger, 0, 0, this.length);
    this.bytes = larger;
    this.view = new DataView(larger.buffer);
    this.room = larger.length - SLACK;
  }

  byte(code: number): void {
    this.reserve(1);
    this.bytes[this.length++] = code;
  }

  text(text: string): void {
    this.reserve(text.length * 3);
    this.length += this.bytes.write(text, this.length);
  }

  /** Writes `text` if it is ASCII and has no character that `special` marks. Otherwise it writes nothing. */
  plain(text: string, special: Uint8Array): boolean {
    const count = text.length;
    this.reserve(count);
    const { bytes, length } = this;
    for (let i = 0; i < count; i++) {
      // V8 has many kinds of string, and `text.charCodeAt` would be looked up afresh for each character.
      const code = String.prototype.charCodeAt.call(text, i);
      if (code > 127 || special[code] !== 0) return false;
      bytes[length + i] = code;
    }
    this.length = length + count;
    return true;
  }

  /** Writes `count` bytes of `source`, which may be this writer's own `view` and must have slack after them. */
  copy(source: DataView, start: number, count: number): void {
    this.reserve(count);
    const { view, length } = this;
    for (let i = 0; i < count; i += 4) view.setInt32(length + i, source.getInt32(start + i, true), true);
    this.length = length + count;
  }

  /** Writes again `count` of its own bytes. */
  repeat(start: number, count: number): void {
    if (count < 48) return this.copy(this.view, start, count);
    this.reserve(count);
    this.bytes.copyWithin(this.length, start, start + count);
    this.length += count;
  }

  /** What was written, until the next write. */
  take(): Buffer {
    const written = this.bytes.subarray(0, this.length);
    this.length = 0;
    return written;
  }
}

/** Bytes as a source for `copy`. */
export function withSlack(bytes: Uint8Array): DataView {
  const padded = new Uint8Array(bytes.length + SLACK);
  padded.set(bytes);
  return new DataView(padded.buffer);
}

/** A table for `plain` that marks the control characters and those given. */
export function specialCharacters(characters: string): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) => +(code < 32 || characters.includes(String.fromCharCode(code))));
}
