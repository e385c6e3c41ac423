import { EventloomError, Stage } from '@eventloom/core';
import { parseShard } from '@eventloom/runner';
import type { Command } from 'commander';
import { addDivisionOptions, divisionKeys, type DivisionFlags } from '../cli/division-options.js';
import { stopSignal } from '../cli/failure.js';
import { progressDisplay } from '../cli/progress.js';
import { describeRun, summarize } from '../cli/run-summary.js';
import { addScenarioOptions, jobOf, nonEmpty, SCENARIO_HELP, type ScenarioFlags } from '../cli/scenario-options.js';
import { warnOfStaleAnswers } from '../cli/stale-answers.js';
import { print, printJson, printNote, printWarning, reserveStdout } from '../cli/terminal.js';
import { addUploadOptions, uploadSettings, type UploadFlags } from '../cli/upload-options.js';
import { launchAll } from '../launch.js';

interface Flags extends ScenarioFlags, DivisionFlags, UploadFlags {
  readonly out?: string;
  readonly sort?: string;
  readonly quiet?: boolean;
}

async function run(paths: readonly string[], flags: Flags): Promise<void> {
  // Before the scenario loads, since its code may log.
  if (flags.out === '-') reserveStdout();
  const jobs = await Promise.all(
    paths.map((path) =>
      jobOf(
        path,
        { ...flags, set: uploadSettings(flags) },
        { ...divisionKeys(flags), writeToDisk: flags.out, sort: flags.sort },
      ),
    ),
  );
  const progress = progressDisplay();
  let isStreaming = false;
  const results = await launchAll(jobs, {
    shard: flags.shard === undefined ? undefined : parseShard(flags.shard),
    signal: stopSignal(),
    onWarning: printWarning,
    onPrepared({ run: { hooks, scenario } }) {
      isStreaming ||= scenario.writeToDisk === '-';
      if (isStreaming) reserveStdout();
      if (isStreaming && flags.json) {
        throw new EventloomError('USAGE', 'The events and --json cannot share stdout.', { remedy: 'Leave one out.' });
      }
      if (!flags.quiet) hooks.progress.tap({ name: 'cli', stage: Stage.Observe }, progress.show);
    },
  }).finally(progress.clear);
  results.forEach(warnOfStaleAnswers);
  if (flags.json) printJson(results.length === 1 ? summarize(results[0]) : results.map(summarize));
  else if (!flags.quiet) (isStreaming ? printNote : print)(results.map(describeRun).join('\n\n'));
}

/** A reader such as `head` has all that it wants. */
function ifPipeClosed(error: unknown): void {
  if (!(error instanceof EventloomError && error.code === 'PIPE_CLOSED')) throw error;
}

export function define(command: Command): void {
  command
    .argument('<scenario...>', SCENARIO_HELP)
    .option(
      '-o, --out <dir>',
      "folder, gs:// or s3:// URL, or - for stdout (default: the scenario's, or ./data)",
      nonEmpty,
    )
    .option('--sort <order>', '`time` orders the events across users, and not user by user', nonEmpty);
  addUploadOptions(addDivisionOptions(addScenarioOptions(command)))
    .option('-q, --quiet', 'print only warnings and errors')
    .action((paths: string[], flags: Flags) => run(paths, flags).catch(ifPipeClosed));
}
