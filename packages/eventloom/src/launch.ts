import { prepare, type PreparedRun, type Result, type RunOptions } from '@eventloom/core';
import type { Source } from '@eventloom/runner';
import { assemble, type AssembleOptions } from './assemble.js';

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
  return prepared.execute();
}
