import { EventloomError, withDraw, type Random, type Run, type User } from '@eventloom/core';
import { lineOf } from './error-line.js';
import type { DungeonHook, HookType, Meta } from './types.js';

/** Calls the scenario's hook with a stream of its own, and makes its failures say where they arose. */
export class HookCaller {
  readonly #hook: (record: object, type: HookType, meta: Meta) => unknown;

  constructor(
    hook: DungeonHook,
    private readonly run: Run,
  ) {
    this.#hook = hook as (record: object, type: HookType, meta: Meta) => unknown; // Each tap passes its type's pair.
  }

  /** `random` is keyed to this call alone, so that no result depends on the order of calls or on the thread. */
  call(record: object, type: HookType, meta: Meta, random: Random, user?: User): unknown {
    const hook = this.#hook;
    let result: unknown;
    try {
      result = withDraw(this.run.values.context({ user }), random, () => hook(record, type, meta));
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
