import { EventloomError, withDraw, type Random, type Run, type User, type ValueContext } from '@eventloom/core';
import { lineOf } from './error-line.js';
import type { DungeonHook, HookType, Meta } from './types.js';

const FIRST_KEY = 2 ** 40;

/** Labels that fork the stream of a call. A number forks faster than a text, and the model's own fit in 32 bits. */
export const CALL_KEYS = {
  user: FIRST_KEY,
  history: FIRST_KEY + 1,
  beforeAttempt: FIRST_KEY + 2,
  event: FIRST_KEY + 3,
  afterAttempt: FIRST_KEY + 4,
  everything: FIRST_KEY + 5,
};

/** Calls the scenario's hook with a stream of its own, and makes its failures say where they arose. */
export class HookCaller {
  readonly #hook: (record: object, type: HookType, meta: Meta) => unknown;
  /** The same for all of a user's calls, which come in a row. */
  #context: ValueContext;

  constructor(
    hook: DungeonHook,
    private readonly run: Run,
  ) {
    this.#hook = hook as (record: object, type: HookType, meta: Meta) => unknown; // Each tap passes its type's pair.
    this.#context = run.values.context({});
  }

  /** `random` is keyed to this call alone, so that no result depends on the order of calls or on the thread. */
  call(record: object, type: HookType, meta: Meta, random: Random, user?: User): unknown {
    const hook = this.#hook;
    if (this.#context.user !== user) this.#context = this.run.values.context({ user });
    let result: unknown;
    try {
      result = withDraw(this.#context, random, () => hook(record, type, meta));
    } catch (error) {
      throw this.#failure(error, type);
    }
    if (result === record || !(result instanceof Promise)) return result;
    result.catch(() => undefined);
    throw new EventloomError('HOOK_ASYNC', `The hook returned a promise for "${type}".`, {
      hook: type,
      remedy: 'Hooks are synchronous. Load what they need before the run.',
    });
  }

  #failure(cause: unknown, type: HookType): EventloomError {
    const known = cause instanceof EventloomError ? cause : undefined;
    const reason = known?.problem ?? (cause instanceof Error ? cause.message : String(cause));
    const line = lineOf(cause, (import.meta as { url: string }).url); // Only a host's types declare it.
    return new EventloomError('HOOK_FAILED', `The "${type}" hook failed${line ? ` at ${line}` : ''}: ${reason}`, {
      hook: type,
      seed: this.run.seed,
      remedy: known?.remedy,
      cause,
    });
  }
}
