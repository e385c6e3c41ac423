import { fork, type ChildProcess } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Answer, Delivery, FromChild, ToChild } from './messages.js';
import type { Settings } from './settings.js';

/**
 * The child process that mixpanel-import runs in. Loading that library reads `.env` and makes a crash or a Ctrl-C
 * exit with 0, so it must never be loaded into the user's process.
 */
export class Courier {
  readonly #child: ChildProcess;
  readonly #waiting = new Map<number, (answer: Answer) => void>();
  readonly #closed: Promise<void>;
  #nextId = 0;
  #failure: string | undefined;

  constructor(settings: Settings, onRetry: (cause: string) => void) {
    this.#child = fork(fileURLToPath(new URL('./child/main.js', import.meta.url)), {
      // A folder with no `.env`.
      cwd: new URL('./child', import.meta.url),
      env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(?:MIXPANEL|MP)_/.test(name))),
      execArgv: [],
      serialization: 'advanced',
      // The library prints its credentials when it fails.
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    this.#child.on('message', (message: FromChild) => {
      if ('retrying' in message) onRetry(message.retrying);
      else if ('crash' in message) this.#fail(`the upload process failed: ${message.crash}`);
      else {
        this.#waiting.get(message.id)?.(message.answer);
        this.#waiting.delete(message.id);
      }
    });
    this.#closed = new Promise((resolve) => {
      const end = (cause: string) => {
        this.#fail(`the upload process ended (${cause})`);
        resolve();
      };
      this.#child.on('error', (error) => end(error.message));
      this.#child.on('close', (code, signal) => end(signal ?? `exit code ${code}`));
    });
    this.#post({ settings });
  }

  /** Never rejects: a failure is an answer without a status. */
  deliver(delivery: Delivery): Promise<Answer> {
    if (this.#failure !== undefined) return Promise.resolve({ body: this.#failure, retries: 0 });
    return new Promise((resolve) => {
      this.#waiting.set(this.#nextId, resolve);
      this.#post({ id: this.#nextId++, delivery });
    });
  }

  /** Ends the process. Requests that are under way fail at once. */
  stop(): Promise<void> {
    this.#fail('the upload stopped before the server had answered');
    this.#child.kill('SIGKILL');
    return this.#closed;
  }

  #post(message: ToChild): void {
    // A broken channel means that the process is ending, which `close` reports with the better reason.
    this.#child.send(message, () => undefined);
  }

  #fail(reason: string): void {
    this.#failure ??= reason;
    for (const resolve of this.#waiting.values()) resolve({ body: this.#failure, retries: 0 });
    this.#waiting.clear();
  }
}
