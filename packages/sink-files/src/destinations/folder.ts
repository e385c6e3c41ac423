import { EventloomError } from '@eventloom/core';
import { createReadStream, existsSync } from 'node:fs';
import { lstat, mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { codeOf, ifMissing } from '../failures.js';
import type { Commit, Destination } from './destination.js';

const PLAN = 'commit.json';
const BACKUP = 'backup';

/** A local folder. A commit is a series of renames, written down first so that it can always be undone. */
export class Folder implements Destination {
  readonly #path: string;

  constructor(place: string) {
    this.#path = /^file:\/\//i.test(place) ? fileURLToPath(place) : resolve(place.replace(/^~(?=$|[/\\])/, homedir));
  }

  locate(name: string): string {
    return join(this.#path, name);
  }

  stagingPath(name: string): string {
    return this.locate(name);
  }

  async list(): Promise<Map<string, number>> {
    const names = await readdir(this.#path).catch((error: unknown) =>
      codeOf(error) === 'ENOTDIR' ? undefined : ifMissing(error),
    );
    const sizes = new Map<string, number>();
    for (const name of names ?? []) {
      // Another shard may be renaming its files just now, and a link may lead nowhere.
      const stats = await stat(this.locate(name)).catch(() => undefined);
      if (stats?.isFile()) sizes.set(name, stats.size);
    }
    return sizes;
  }

  read(name: string): AsyncIterable<Uint8Array> {
    return createReadStream(this.locate(name), { highWaterMark: 1 << 20 });
  }

  remove(name: string): Promise<void> {
    return rm(this.locate(name), { force: true });
  }

  async commit(commit: Commit, stagingPath: string): Promise<void> {
    for (const { name } of commit.incoming) {
      if ((await lstat(this.locate(name)).catch(ifMissing))?.isDirectory()) {
        throw new EventloomError('WRITE_FAILED', `${this.locate(name)} is a folder.`, { remedy: 'Move it away.' });
      }
    }
    const [plan, backup] = [join(stagingPath, PLAN), join(stagingPath, BACKUP)];
    await mkdir(backup, { recursive: true });
    await writeFile(`${plan}.new`, JSON.stringify(commit));
    await rename(`${plan}.new`, plan);
    for (const name of commit.outgoing) await rename(this.locate(name), join(backup, name)).catch(ifMissing);
    for (const { path, name } of commit.incoming) await rename(path, this.locate(name));
  }

  async recover(stagingPath: string): Promise<void> {
    const [plan, backup] = [join(stagingPath, PLAN), join(stagingPath, BACKUP)];
    const text = await readFile(plan, 'utf8').catch(ifMissing);
    if (text === undefined) return;
    const { incoming, outgoing } = JSON.parse(text) as Commit; // Written whole by `commit`.
    // The folder may have been moved or mounted elsewhere since.
    const staged = incoming.map(({ path, name }) => ({ path: join(stagingPath, basename(path)), name }));
    const isUnfinished = existsSync(staged[staged.length - 1].path);
    if (isUnfinished) {
      for (const { path, name } of staged) {
        if (!existsSync(path)) await rename(this.locate(basename(name)), path).catch(ifMissing);
      }
      for (const name of outgoing.map((name) => basename(name)).reverse()) {
        await rename(join(backup, name), this.locate(name)).catch(ifMissing);
      }
    }
    await rm(plan);
    await rm(backup, { recursive: true, force: true });
  }
}
