import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EventloomError, prepare, type PreparedRun, type Result, type RunOptions } from '@eventloom/core';
import { executeOnWorkers, type Source } from '@eventloom/runner';
import { assemble, type AssembleOptions } from './assemble.js';
import { isCloudUrl } from './needs.js';
import { isUsed, type Data } from './plain-data.js';

/** The arguments of `assemble`: all that another thread needs to rebuild a run. */
export interface Job {
  readonly source: Source;
  readonly overrides: object;
  readonly options: AssembleOptions;
}

export interface LaunchOptions extends RunOptions {
  /** Called once the scenario has proved valid, before any output. */
  readonly onPrepared?: ((prepared: PreparedRun) => void) | undefined;
}

/** Loads, checks and compiles a job's scenario, and writes nothing. */
export async function prepareJob({ source, overrides, options }: Job, runOptions?: RunOptions): Promise<PreparedRun> {
  return prepare(await assemble(source, overrides, options), runOptions);
}

/** The one way from a job to its dataset, for the default export and the CLI alike. */
export async function launch(job: Job, { onPrepared, ...runOptions }: LaunchOptions = {}): Promise<Result> {
  const prepared = await prepareJob(job, runOptions);
  onPrepared?.(prepared);
  // Progress is reported from this thread, so its listener need not cross to the others.
  const { onProgress: _, ...overrides } = job.overrides as Data; // Any object can be read by key.
  const source = job.source instanceof URL ? fileURLToPath(job.source) : job.source;
  return executeOnWorkers(prepared, {
    entry: new URL('threads/batch-worker.js', import.meta.url),
    job: { ...job, source, overrides } satisfies Job,
    isAutomatic: typeof source === 'string',
  });
}

const labelOf = ({ source }: Job, index: number) =>
  typeof source === 'string' && !/[\n{]/.test(source) ? source : `scenario ${index + 1}`;

/** What two runs must not share, if they write files. */
function placeOfFiles({ run: { scenario } }: PreparedRun): string | undefined {
  const { writeToDisk, name = '' } = scenario;
  if (!isUsed(writeToDisk) || writeToDisk === '-') return undefined;
  const folder = typeof writeToDisk === 'string' ? writeToDisk : 'data';
  return `${isCloudUrl(folder) ? folder : resolve(folder)} ${name.toLowerCase()}`;
}

/** Finds the mistakes of every job, and gives what each has worked out so far. */
async function checkAll(jobs: readonly Job[], { shard }: RunOptions) {
  const memos = [];
  const failures: { label: string; error: EventloomError }[] = [];
  const writers = new Map<string | undefined, string>();
  for (const [index, job] of jobs.entries()) {
    const label = labelOf(job, index);
    try {
      const prepared = await prepareJob(job, { shard });
      const place = placeOfFiles(prepared);
      if (place !== undefined && writers.has(place)) {
        const problem = `Its files would replace those of ${writers.get(place)}.`;
        throw new EventloomError('SCENARIO_CLASH', problem, { remedy: 'Give each scenario its own `name`.' });
      }
      writers.set(place, label);
      memos.push(prepared.memo);
    } catch (error) {
      if (!(error instanceof EventloomError)) throw error;
      failures.push({ label, error });
    }
  }
  if (failures.length === 0) return memos;
  // The first error keeps its class and fields, and tells of the others too.
  const message = failures.map(({ label, error }) => `In ${label}: ${error.message}`).join('\n');
  throw Object.assign(failures[0].error, { message });
}

/** Launches jobs in turn. A mistake in any of them is found before the first writes. */
export async function launchAll(jobs: readonly Job[], options: LaunchOptions = {}): Promise<Result[]> {
  const memos = jobs.length > 1 ? await checkAll(jobs, options) : [];
  const results = [];
  for (const [index, job] of jobs.entries()) results.push(await launch(job, { memo: memos[index], ...options }));
  return results;
}
