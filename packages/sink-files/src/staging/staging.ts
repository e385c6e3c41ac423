import { EventloomError, type Shard } from '@eventloom/core';
import { existsSync } from 'node:fs';
import { mkdir, readdir, readFile, rename, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Commit, Destination } from '../destinations/destination.js';
import { jsonText } from '../encoding/json-text.js';
import { checkSignal, codeOf, ifMissing } from '../failures.js';
import type { Manifest, Recipe } from '../manifest.js';
import { manifestName, stagingName } from '../names.js';
import { Lock } from './lock.js';
import type { SpoolState } from './spool.js';

/** A point that a run can go on from. */
export interface Journal {
  readonly recipe: Recipe;
  readonly nextBatch: number;
  readonly warnings: readonly string[];
  readonly spools: readonly SpoolState[];
}

const LOCK = 'lock';
const JOURNAL = 'journal.json';

/** Node's own `recursive` never ends where a file system answers "no such file" for a folder that it will not make. */
async function makeFolder(path: string): Promise<void> {
  if (dirname(path) !== path && !existsSync(dirname(path))) await makeFolder(dirname(path));
  await mkdir(path).catch((error: unknown) => {
    if (codeOf(error) !== 'EEXIST') throw error;
  });
}

/** The folder where one run builds its files, until they all get their final names. */
export class Staging {
  readonly #path: string;
  readonly #lock: Lock;

  constructor(
    private readonly destination: Destination,
    private readonly name: string,
    shard: Shard | undefined,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.#path = destination.stagingPath(stagingName(name, shard));
    this.#lock = new Lock(this.pathOf(LOCK));
  }

  pathOf(file: string): string {
    return join(this.#path, file);
  }

  async open(): Promise<void> {
    await makeFolder(this.#path);
    if (!(await this.#lock.acquire(this.signal))) throw this.#busy();
    await this.destination.recover(this.#path);
  }

  async readJournal(): Promise<Journal | 'damaged' | undefined> {
    const text = await readFile(this.pathOf(JOURNAL), 'utf8').catch(ifMissing);
    try {
      return text === undefined ? undefined : (JSON.parse(text) as Journal); // Written whole, just below.
    } catch {
      return 'damaged';
    }
  }

  async writeJournal(journal: Journal): Promise<void> {
    if (!(await this.#lock.isHeld())) throw this.#busy();
    await writeFile(this.pathOf(`${JOURNAL}.new`), JSON.stringify(journal));
    await rename(this.pathOf(`${JOURNAL}.new`), this.pathOf(JOURNAL));
  }

  /** Removes what an earlier run left. */
  async clear(): Promise<void> {
    await rm(this.pathOf(JOURNAL), { force: true });
    for (const file of await readdir(this.#path)) if (file !== LOCK) await rm(this.pathOf(file), { recursive: true });
  }

  /** Gives files their final names, and then writes the manifests, in order. */
  async commit({ outgoing, incoming }: Commit, manifests: readonly Manifest[]): Promise<void> {
    const all = [...incoming];
    for (const [index, manifest] of manifests.entries()) {
      const path = this.pathOf(`manifest.${index}`);
      await writeFile(path, `${jsonText(manifest, 2)}\n`);
      all.push({ path, name: manifestName(manifest.name, manifest.shard) });
    }
    if (!(await this.#lock.isHeld())) throw this.#busy();
    checkSignal(this.signal);
    await this.destination.commit({ outgoing, incoming: all }, this.#path, this.signal);
  }

  /** Undoes an unfinished commit, and gives the folder up: removed, or kept for a later run to resume. */
  async close(isKept = false): Promise<void> {
    try {
      if (!(await this.#lock.isHeld())) return;
      await this.destination.recover(this.#path);
      if (!isKept) await this.clear();
      await rm(this.pathOf(LOCK));
    } finally {
      this.#lock.stop();
      // It fails, as it should, if the folder is kept or is another run's.
      await rmdir(this.#path).catch(() => undefined);
    }
  }

  #busy(): EventloomError {
    return new EventloomError('OUTPUT_BUSY', `Another run is writing "${this.name}" in ${this.#path}.`, {
      remedy: 'Wait for it to end, or choose another name or destination.',
    });
  }
}
