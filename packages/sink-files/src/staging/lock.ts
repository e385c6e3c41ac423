import { randomUUID } from 'node:crypto';
import { readFile, rm, stat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkSignal, codeOf, ifMissing } from '../failures.js';

const BEAT_MS = 500;
const SILENCE_MS = 15_000;

function isGone(holder: string): boolean {
  const [pid, host] = holder.split('\n');
  if (host !== hostname()) return false;
  try {
    return !process.kill(Number(pid), 0);
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/**
 * Whether the run that holds a lock still goes on. A process id alone cannot say so: it may be another machine's, or
 * have been used again, as in every restarted container. So the holder touches the file, and this watches it.
 */
async function isAlive(path: string, signal: AbortSignal | undefined): Promise<boolean> {
  const touchedMs = async () => (await stat(path).catch(ifMissing))?.mtimeMs;
  const first = await touchedMs();
  const holder = await readFile(path, 'utf8').catch(ifMissing);
  if (first === undefined || holder === undefined || Date.now() - first > 4 * SILENCE_MS) return false;
  for (let waitedMs = 0; waitedMs < SILENCE_MS && !isGone(holder); waitedMs += BEAT_MS / 5) {
    await sleep(BEAT_MS / 5);
    checkSignal(signal);
    const latest = await touchedMs();
    if (latest !== first) return latest !== undefined;
  }
  return false;
}

/** Keeps two runs out of one staging folder. */
export class Lock {
  readonly #holder = `${process.pid}\n${hostname()}\n${randomUUID()}`;
  #heartbeat: NodeJS.Timeout | undefined;

  constructor(private readonly path: string) {}

  /** It is false if another run holds the lock. */
  async acquire(signal: AbortSignal | undefined): Promise<boolean> {
    if (!(await this.#create())) {
      if (await isAlive(this.path, signal)) return false;
      await rm(this.path, { force: true });
      if (!(await this.#create())) return false;
    }
    const touch = () => void utimes(this.path, new Date(), new Date()).catch(() => undefined);
    this.#heartbeat = setInterval(touch, BEAT_MS).unref();
    return true;
  }

  /** A run that was suspended for long may have been taken for dead. */
  async isHeld(): Promise<boolean> {
    return this.#heartbeat !== undefined && (await readFile(this.path, 'utf8').catch(ifMissing)) === this.#holder;
  }

  stop(): void {
    clearInterval(this.#heartbeat);
    this.#heartbeat = undefined;
  }

  async #create(): Promise<boolean> {
    try {
      await writeFile(this.path, this.#holder, { flag: 'wx' });
      return true;
    } catch (error) {
      if (codeOf(error) === 'EEXIST') return false;
      await rm(this.path, { force: true });
      throw error;
    }
  }
}
