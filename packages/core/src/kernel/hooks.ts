import { AsyncSeriesHook, HookMap, SyncHook, SyncWaterfallHook } from 'tapable';
import type { Draft, EventRow, Plan, User } from '../model/types.js';
import type { Result } from '../result.js';
import type { Batch, Chunk, EntityRange, Output, Progress } from './batch.js';
import { EventloomError, placed } from './errors.js';
import type { Row, Table } from './tables.js';

/** When a tap runs within its hook: `hook.tap({ name, stage: Stage.Adjust }, …)`. */
export const Stage = Object.freeze({
  /** The model lays down what the others build on. */
  Base: -300,
  /** Facts that values may depend on, such as a user's group, persona and home. */
  Assign: -200,
  /** The scenario's declared values are drawn. */
  Declare: -100,
  /** The default: add columns, rows or activities. */
  Enrich: 0,
  /** Change what others made, as stories do. */
  Adjust: 100,
  /** The scenario's own code. */
  Custom: 200,
  /** The model completes its work. In `timeline`: sort, window guard and ids. */
  Finish: 300,
  /** Spoil finished rows on purpose. */
  Distort: 400,
  /** Read the final state, and change nothing. */
  Observe: 500,
});

type Tap = (first: unknown, second: unknown, third: unknown) => unknown;
type Interceptor = Parameters<SyncHook<[]>['intercept']>[0];

/** Makes an error in any tap of `hook` name its plugin and the hook. */
function guard<Hook extends { intercept(interceptor: never): void }>(name: string, hook: Hook): Hook {
  const interceptor: Interceptor = {
    register(tap) {
      const fn = tap.fn as Tap; // Tapable types it as Function.
      const fail = (error: unknown): never => {
        throw placed(error, 'PLUGIN_FAILED', { plugin: tap.name, hook: name });
      };
      if (tap.type === 'async') return tap;
      const whenSettled: Tap = (a, b, c) => (async () => await fn(a, b, c))().catch(fail);
      const atOnce: Tap = (a, b, c) => {
        try {
          const result = fn(a, b, c);
          if (!(result instanceof Promise)) return result;
          result.catch(() => undefined);
          const remedy = 'Use `tapPromise` on an async hook. The hooks that make rows are synchronous.';
          throw new EventloomError('HOOK_ASYNC', 'A tap returned a promise that nothing awaits.', { remedy });
        } catch (error) {
          return fail(error);
        }
      };
      return { ...tap, fn: tap.type === 'promise' ? whenSettled : atOnce };
    },
  };
  hook.intercept(interceptor as never); // Every Tapable hook takes this interceptor.
  return hook;
}

/** A synchronous Tapable hook with up to three arguments. */
export type Hook<Args extends unknown[]> = SyncHook<Args>;

export function createHook<Args extends unknown[]>(name: string): Hook<Args> {
  return guard(name, new SyncHook<Args>(['a', 'b', 'c'] as never)); // Tapable wants one name an argument.
}

export function createHooks() {
  const sync = createHook;
  const once = (name: string) => guard(name, new AsyncSeriesHook<[]>());
  const series = <Arg>(name: string) => guard(name, new AsyncSeriesHook<[Arg]>(['a'] as never));
  return Object.freeze({
    /** Load what is needed, and define JSON forms of values. Every service is published by now. */
    configure: once('configure'),
    /** Declare tables and columns, compile values, add activities, and `refuse` mistakes. */
    prepare: once('prepare'),
    /** The scenario is free of mistakes so far. From `Stage.Enrich` on, the model can `simulate` users. */
    ready: once('ready'),
    /** Fill in a user's profile. */
    user: sync<[user: User]>('user'),
    /** Give a user's properties their past values. */
    history: sync<[user: User]>('history'),
    /** Decide when and how much a user acts. The model drafts the events at `Stage.Finish`. */
    plan: sync<[plan: Plan]>('plan'),
    /** Called once for each drafted event. Change the row, or return another. */
    event: guard('event', new SyncWaterfallHook<[row: EventRow, draft: Draft, user: User]>(['a', 'b', 'c'])),
    /** All of a user's rows, in `user.events`. */
    timeline: sync<[user: User]>('timeline'),
    /** The user's rows are final: `run.emit` the rows of derived tables. */
    userDone: sync<[user: User]>('userDone'),
    /** For the table of that name, which has no users: `run.emit` the rows of a range of its entities. */
    entities: new HookMap(() => sync<[range: EntityRange]>('entities')),
    /** Rows on their way into a table. Change them, or return other rows. */
    rows: guard('rows', new SyncWaterfallHook<[rows: readonly Row[], table: Table]>(['a', 'b'])),
    /** Turn a chunk's rows into `chunk.encoded[yourName]`, on the thread that made them. */
    encode: sync<[chunk: Chunk]>('encode'),
    /** Output begins. This hook and those below run on the main thread only. */
    open: series<Output>('open'),
    /** Take a chunk of a table. Chunks come in order, and the next waits for this one. */
    write: series<Chunk>('write'),
    /** Every chunk of the batch has been written: a point to resume from. */
    written: series<Batch>('written'),
    /** Everything has been written: complete the output. */
    close: series<Output>('close'),
    /** The run failed or was stopped: undo what was begun. Every tap is called, whatever the others throw. */
    abort: series<unknown>('abort'),
    /** The run is complete. */
    done: series<Result>('done'),
    /** Call it to report progress, and tap it to show progress. */
    progress: sync<[update: Progress]>('progress'),
  });
}

export type Hooks = ReturnType<typeof createHooks>;
