import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';

export interface Measure {
  readonly bytes: number;
  readonly sha256: string;
}

async function hashOf(path: string, limit: number) {
  const hash = createHash('sha256');
  let bytes = 0;
  // A stream without an encoding yields buffers.
  for await (const block of createReadStream(path, { highWaterMark: 1 << 20 }) as AsyncIterable<Buffer>) {
    const wanted = block.subarray(0, Math.min(block.length, limit - bytes));
    hash.update(wanted);
    bytes += wanted.length;
    if (bytes === limit) break;
  }
  return { hash, bytes };
}

export async function measure(path: string): Promise<Measure> {
  const { hash, bytes } = await hashOf(path, Infinity);
  return { bytes, sha256: hash.digest('hex') };
}

/** A file being written and hashed. One write is under way while the next rows are made, and never more. */
export class Part {
  #pending: Promise<void> = Promise.resolve();

  private constructor(
    private readonly handle: FileHandle,
    private readonly hash = createHash('sha256'),
    private length = 0,
  ) {}

  static async create(path: string): Promise<Part> {
    return new Part(await open(path, 'w'));
  }

  /** Continues a file from where it was measured, if it still starts with those bytes. */
  static async reopen(path: string, { bytes, sha256 }: Measure): Promise<Part | undefined> {
    const found = await hashOf(path, bytes).catch(() => undefined);
    if (found?.hash.copy().digest('hex') !== sha256) return undefined;
    const handle = await open(path, 'r+');
    await handle.truncate(bytes);
    return new Part(handle, found.hash, bytes);
  }

  async append(bytes: Uint8Array): Promise<void> {
    await this.#pending;
    this.#pending = this.#write(bytes, this.length);
    // The next call reports a failure.
    this.#pending.catch(() => undefined);
    this.length += bytes.length;
    this.hash.update(bytes);
  }

  /** Calls `release` once the bytes appended so far are no longer needed. */
  whenWritten(release: () => void): void {
    this.#pending.then(release, release);
  }

  /** Waits until all is written. */
  async measure(): Promise<Measure> {
    await this.#pending;
    return { bytes: this.length, sha256: this.hash.copy().digest('hex') };
  }

  async close(): Promise<Measure> {
    try {
      return await this.measure();
    } finally {
      await this.handle.close();
    }
  }

  async #write(bytes: Uint8Array, position: number): Promise<void> {
    // A disk that is filling up takes a part of the bytes, and fails only the write after.
    for (let done = 0; done < bytes.length;) {
      done += (await this.handle.write(bytes, done, bytes.length - done, position + done)).bytesWritten;
    }
  }
}
