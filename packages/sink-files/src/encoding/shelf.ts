/** A buffer's first word says whether it is lent. The rest of the header keeps the bytes aligned. */
const HEADER_BYTES = 16;
/** More than a thread's chunks of one table that are on their way to the disk. */
const MOST_BUFFERS = 10;
const LEAST_BYTES = 1 << 16;

const flagOf = (buffer: SharedArrayBuffer) => new Int32Array(buffer, 0, 1);

/**
 * Lends buffers that carry large chunks from an encoder to the thread that writes them. Fresh memory for each chunk
 * costs more in page faults than the copy does. They are shared, so that giving one back needs no message.
 */
export class Shelf {
  readonly #buffers: SharedArrayBuffer[] = [];

  /** A copy of `bytes`, which stays as it is until `giveBack` gets it, if ever. */
  copyOf(bytes: Uint8Array): Uint8Array {
    const buffer = bytes.length < LEAST_BYTES ? undefined : this.#take(HEADER_BYTES + bytes.length);
    const copy = buffer
      ? new Uint8Array(buffer, HEADER_BYTES, bytes.length)
      : new Uint8Array(Buffer.allocUnsafeSlow(bytes.length).buffer);
    copy.set(bytes);
    return copy;
  }

  #take(size: number): SharedArrayBuffer | undefined {
    const buffers = this.#buffers;
    let buffer = buffers.find((one) => one.byteLength >= size && Atomics.load(flagOf(one), 0) === 0);
    // None is ever dropped, since V8 is slow to collect shared memory. Pages that stay untouched cost nothing.
    if (!buffer && buffers.length < MOST_BUFFERS) buffers.push((buffer = new SharedArrayBuffer(3 * size)));
    if (buffer) Atomics.store(flagOf(buffer), 0, 1);
    return buffer;
  }
}

/** Lets the encoder use the memory of a copy again. Any thread may call it, once. */
export function giveBack({ buffer }: Uint8Array): void {
  if (buffer instanceof SharedArrayBuffer) Atomics.store(flagOf(buffer), 0, 0);
}
