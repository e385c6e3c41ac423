import { EventloomError, prepare } from '@eventloom/core';
import { verify, type VerifyOptions } from '@eventloom/verify';
import type { Command } from 'commander';
import { assemble } from '../assemble.js';
import { describeAnswers } from '../cli/answers-summary.js';
import { EXIT } from '../cli/failure.js';
import { jobOf, nonEmpty, type ScenarioFlags } from '../cli/scenario-options.js';
import { print, printJson } from '../cli/terminal.js';

interface Flags extends Pick<ScenarioFlags, 'events' | 'set' | 'allowCode' | 'json'> {
  readonly name?: string;
  readonly twin?: string;
  readonly memory?: string;
}

async function twinMaker(path: string, flags: Flags): Promise<VerifyOptions['twin']> {
  const { source, overrides, options } = await jobOf(path, flags);
  return async (keys) => {
    const scenario = await assemble(source, { ...overrides, ...keys }, options);
    const prepared = await prepare({ ...scenario, ...keys, keepRows: false });
    // A twin is made to be measured and thrown away, so no other sink may get it.
    const { encode, open, write, written, close, abort, done } = prepared.run.hooks;
    for (const { taps } of [encode, open, write, written, close, abort, done])
      taps.splice(0, Infinity, ...taps.filter(({ name }) => name === 'files'));
    await prepared.execute();
  };
}

async function run(folder: string, flags: Flags): Promise<void> {
  if (flags.twin === undefined && (flags.events ?? flags.set ?? flags.allowCode) !== undefined) {
    const problem = '--events, --set and --allow-code apply to the scenario of --twin.';
    throw new EventloomError('USAGE', problem, { remedy: 'Add --twin, or leave them out.' });
  }
  const answers = await verify(folder, {
    name: flags.name,
    memoryLimitMb: flags.memory === undefined ? undefined : Number(flags.memory),
    twin: flags.twin === undefined ? undefined : await twinMaker(flags.twin, flags),
  });
  if (flags.json) printJson(answers);
  else print(describeAnswers(answers));
  if (!answers.isVerified) process.exitCode = EXIT.failed;
}

export function define(command: Command): void {
  command
    .argument('<dir>', "the dataset's folder")
    .option('--name <name>', 'which dataset, if it holds several', nonEmpty)
    .option('--twin <scenario>', 'add true effects, by running this scenario again without each story', nonEmpty)
    .option('-e, --events <n>', 'for --twin: as the run had it', nonEmpty)
    .option('--set <path=value>', 'for --twin: as the run had it', (one, all: string[] = []) => [...all, one])
    .option('--allow-code', 'for --twin: run the code in a JSON or YAML scenario')
    .option('--memory <megabytes>', "DuckDB's memory limit (default: 1024)", nonEmpty)
    .option('--json', 'print the answers as JSON, and nothing else, on stdout')
    .action(run);
}
