import { Worker } from 'node:worker_threads';
import { EventloomError } from '@eventloom/core';
import { fromFailure, type Reply, type Setup } from './protocol.js';

/** Rows live only until their batch is encoded. A young generation that holds a batch spares copying them. */
const YOUNG_GENERATION_MB = 48;

type Answer = Exclude<Reply, { failure: unknown }>;

/** One worker thread, whose replies come in the order of the requests. */
export class Thread {
  readonly #worker: Worker;
  readonly #waiting: { resolve(answer: Answer): void; reject(error: Error): void }[] = [];
  #crash: Error | undefined;
  /** The worker's first reply. */
  readonly ready: Promise<Answer>;

  constructor(entry: URL, setup: Setup) {
    this.#worker = new Worker(entry, {
      workerData: setup,
      // Flags such as --input-type and --eval describe the main script, and would stop a worker from starting.
      execArgv: process.execArgv.some((flag) => /^(?:--input-type|--eval|--print|-e$|-p$)/.test(flag)) ? [] : undefined,
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
    });
    this.#worker.on('message', (reply: Reply) => {
      const request = this.#waiting.shift();
      if ('failure' in reply) request?.reject(fromFailure(reply.failure));
      else request?.resolve(reply);
    });
    this.#worker.on('messageerror', (error: Error) => this.#fail(error.message, error));
    this.#worker.on('error', (error: unknown) =>
      this.#fail(error instanceof Error ? error.message : String(error), error),
    );
    this.#worker.on('exit', (code) => this.#fail(`it exited with code ${code}`));
    this.ready = this.#nextReply();
  }

  /** How many batches it still owes. */
  get load(): number {
    return this.#waiting.length;
  }

  request(index: number): Promise<Answer> {
    this.#worker.postMessage(index);
    return this.#nextReply();
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
  }

  #nextReply(): Promise<Answer> {
    const reply = new Promise<Answer>((resolve, reject) => {
      if (this.#crash) reject(this.#crash);
      else this.#waiting.push({ resolve, reject });
    });
    // Replies are awaited in the order of the batches, so a later one may fail while nobody is listening yet.
    reply.catch(() => undefined);
    return reply;
  }

  #fail(reason: string, cause?: unknown): void {
    const remedy = 'Run with one worker to see more, and look for code that ends the process or fills the memory.';
    this.#crash ??= new EventloomError('WORKER_FAILED', `A worker thread stopped: ${reason}.`, { remedy, cause });
    for (const request of this.#waiting.splice(0)) request.reject(this.#crash);
  }
}
