import { createHash } from 'node:crypto';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkSignal } from '../failures.js';
import { manifestOwner, shardManifestOwner } from '../names.js';
import type { Store } from '../service.js';
import type { Commit, Destination } from './destination.js';

const UPLOADS_AT_ONCE = 4;

/** A store. It cannot rename, so files are built in the temporary folder and uploaded once they are all final. */
export class Bucket implements Destination {
  readonly #url: string;

  constructor(
    url: string,
    private readonly store: Store,
  ) {
    this.#url = url.replace(/\/+$/, '');
  }

  locate(name: string): string {
    return `${this.#url}/${name}`;
  }

  stagingPath(name: string): string {
    const digest = createHash('sha256').update(this.locate(name)).digest('hex');
    return join(tmpdir(), `eventloom-${digest.slice(0, 16)}.partial`);
  }

  async list(): Promise<Map<string, number>> {
    return new Map((await this.store.list()).map(({ name, bytes }) => [name, bytes]));
  }

  read(name: string): AsyncIterable<Uint8Array> {
    return this.store.read(name);
  }

  remove(name: string): Promise<void> {
    return this.store.remove(name);
  }

  async commit({ incoming, outgoing }: Commit, _stagingPath: string, signal: AbortSignal | undefined): Promise<void> {
    const replaced = new Set(outgoing);
    const names = new Set(incoming.map(({ name }) => name));
    const isManifest = (name: string) => manifestOwner(name) ?? shardManifestOwner(name);
    const data = incoming.slice(0, -1);
    const [fresh, replacing] = [false, true].map((is) => data.filter(({ name }) => replaced.has(name) === is));
    const uploaded: string[] = [];
    try {
      // The earlier dataset stays whole for as long as it can.
      await this.#upload(fresh, uploaded, signal);
      for (const name of outgoing) if (isManifest(name) || !names.has(name)) await this.remove(name);
      await this.#upload(replacing, [], signal);
      await this.#upload(incoming.slice(-1), [], signal);
    } catch (error) {
      await Promise.allSettled(uploaded.map((name) => this.remove(name)));
      throw error;
    }
  }

  recover(): Promise<void> {
    return Promise.resolve();
  }

  /** Ends only when no upload is under way, so that none lands after a failure has been cleared up. */
  async #upload(files: Commit['incoming'], uploaded: string[], signal: AbortSignal | undefined): Promise<void> {
    const queue = [...files];
    const failures: unknown[] = [];
    const work = async () => {
      for (let file = queue.shift(); file && failures.length === 0; file = queue.shift()) {
        checkSignal(signal);
        await this.store.upload(file.name, file.path, signal);
        uploaded.push(file.name);
      }
    };
    const lane = () => work().catch((error: unknown) => void failures.push(error));
    await Promise.all(Array.from({ length: UPLOADS_AT_ONCE }, lane));
    if (failures.length > 0) throw failures[0];
  }
}
