import type { Batch } from './kernel/batch.js';
import { EventloomError } from './kernel/errors.js';
import type { Kernel, Task } from './kernel/kernel.js';
import { sinksNeedRows, writeAll, type BatchSource } from './kernel/output.js';
import type { Row } from './kernel/tables.js';
import type { UserModel } from './model/model.js';
import { generationReporter } from './progress.js';
import { buildResult, type Result } from './result.js';
import type { Run } from './run.js';

/** What another thread needs to prepare the same run quickly. It survives `structuredClone`. */
export type RunMemo = ReadonlyMap<string, unknown>;

/** A scenario that has been checked and compiled. Nothing has been written yet. */
export interface PreparedRun {
  /** The run as plugins see it. */
  readonly run: Run;
  readonly batchCount: number;
  /** What each batch holds: a range of users, or of one table's entities. */
  readonly tasks: readonly Task[];
  /** Pass it as `memo` to `prepare` on another thread. */
  readonly memo: RunMemo;
  /** Whether batches must keep their rows, or only what sinks encoded. */
  readonly needsRows: boolean;
  /** Makes one batch, and writes nothing. Any batch can be made at any time, on any thread. */
  produce(index: number): Batch;
  /** Writes the dataset. Batches are made here, unless `source` brings them from elsewhere. */
  execute(source?: BatchSource): Promise<Result>;
}

const EVENTS_PER_BATCH = 2500;
const MOST_USERS_PER_BATCH = 2000;

function divide(kernel: Kernel, { model, shard = { index: 1, count: 1 } }: Run): Task[] {
  const { index, count } = shard;
  if (!Number.isInteger(index) || !Number.isInteger(count) || index < 1 || index > count) {
    throw new EventloomError('SHARD_INVALID', `There is no shard ${index} of ${count}.`, {
      remedy: 'Count shards from 1.',
    });
  }
  const edge = (shards: number) => Math.floor((model.userCount * shards) / count);
  const users = Math.round((EVENTS_PER_BATCH * model.userCount) / model.expectedEvents);
  return kernel.divide(
    { from: edge(index - 1), to: edge(index) },
    Math.max(1, Math.min(MOST_USERS_PER_BATCH, users)),
    index === 1,
  );
}

export function createPreparedRun(
  kernel: Kernel,
  run: Run,
  model: UserModel,
  config: Row,
  startedAt: number,
): PreparedRun {
  const { hooks } = kernel;
  const tasks = divide(kernel, run);
  const keepsRows = run.scenario.keepRows ?? hooks.write.taps.length === 0;
  const produce = (index: number) => kernel.produce(index, tasks[index], (user) => model.simulate(user, 'userDone'));
  function* produceHere(from: number, to: number) {
    for (let index = from; index < to; index++) yield produce(index);
  }

  async function execute(source: BatchSource = produceHere): Promise<Result> {
    const kept = new Map([...kernel.tables.keys()].map((name): [string, Row[]] => [name, []]));
    const report = generationReporter(run);
    hooks.progress.call({ phase: 'step', step: 'generate', status: 'start' });
    const output = await writeAll(
      kernel,
      tasks.length,
      source,
      (batch, soFar) => {
        for (const { table, rows = [] } of keepsRows ? batch.chunks : []) {
          const all = kept.get(table);
          for (const row of rows) all?.push(row);
        }
        report(batch.index, soFar);
      },
      run.signal,
    );
    hooks.progress.call({ phase: 'step', step: 'generate', status: 'complete' });
    const result = buildResult(run, output, kept, startedAt, config);
    await hooks.done.promise(result);
    return result;
  }

  return {
    run,
    batchCount: tasks.length,
    tasks,
    memo: kernel.memo,
    needsRows: keepsRows || sinksNeedRows(hooks),
    produce,
    execute,
  };
}
