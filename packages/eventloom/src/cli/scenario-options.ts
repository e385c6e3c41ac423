import { createReadStream, existsSync, statSync } from 'node:fs';
import { readText } from '@eventloom/runner';
import { InvalidArgumentError, type Command } from 'commander';
import type { Job } from '../launch.js';
import { printWarning, reserveStdout } from './terminal.js';

/** What every command that takes a scenario accepts. */
export interface ScenarioFlags {
  readonly format?: string;
  readonly gzip?: boolean;
  readonly users?: string;
  readonly events?: string;
  readonly days?: string;
  readonly seed?: string;
  readonly without?: readonly string[];
  readonly set?: readonly string[];
  readonly allowCode?: boolean;
  readonly json?: boolean;
}

export const SCENARIO_HELP = 'a scenario file, the name of a vertical, or - for standard input';

/** An empty value, as from an unset shell variable, would read as a key that is left out. */
export function nonEmpty(value: string): string {
  if (value.trim() === '') throw new InvalidArgumentError('It is empty.');
  return value;
}

export function addScenarioOptions(command: Command): Command {
  return command
    .option('-f, --format <format>', 'csv, json (one object a line) or parquet', nonEmpty)
    .option('--gzip', 'compress the files')
    .option('--no-gzip', 'do not compress them, whatever the scenario says')
    .option('-u, --users <n>', 'number of users', nonEmpty)
    .option('-e, --events <n>', "number of events, in place of the scenario's rate", nonEmpty)
    .option('-d, --days <n>', "length of the window, from the scenario's start", nonEmpty)
    .option('-s, --seed <seed>', 'the same seed gives the same bytes', nonEmpty)
    .option('--without <id>', 'leave out a story, or `all`; may be repeated', (one, all: string[] = []) => [
      ...all,
      one,
    ])
    .option('--set <path=value>', 'change any key; may be repeated', (one, all: string[] = []) => [...all, one])
    .option('--allow-code', 'run the code in a JSON or YAML scenario')
    .option('--json', 'print the result as JSON, and nothing else, on stdout');
}

/** So that `--seed 7` is reported as the scenario's `"seed": 7` is. */
const asWritten = (text: string | undefined) => (String(Number(text)) === text && text !== 'NaN' ? Number(text) : text);

/** A pipe can be read only once, and a job is loaded many times, so it gets the pipe's text. */
async function sourceOf(path: string): Promise<string> {
  const isPipe = existsSync(path) && statSync(path).isFIFO();
  if (path !== '-' && !isPipe) return path;
  // With a line end, text is never taken for a path.
  return `${await readText(isPipe ? createReadStream(path) : process.stdin, printWarning)}\n`;
}

/** The job for a scenario on the command line, where `-` is standard input. `more` holds a command's own keys. */
export async function jobOf(path: string, flags: ScenarioFlags, more: object = {}): Promise<Job> {
  const { format, gzip, without, set, allowCode = false } = flags;
  const [numUsers, numEvents, numDays, seed] = [flags.users, flags.events, flags.days, flags.seed].map(asWritten);
  // The command shows progress itself.
  const keys = { verbose: false, format, gzip, numUsers, numEvents, numDays, seed, without, ...more };
  if (flags.json) reserveStdout();
  return {
    source: await sourceOf(path),
    overrides: Object.fromEntries(Object.entries(keys).filter(([, value]) => value !== undefined)),
    options: { set, allowCode, output: 'always' },
  };
}
