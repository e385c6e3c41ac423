import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { EventloomError } from '@eventloom/core';
import { describeSchema, formatDictionary, type Dictionary, type DictionaryFormatter } from '@eventloom/plugin-schema';
import { readDataFile } from '@eventloom/runner';
import type { Command } from 'commander';
import { jobOf, nonEmpty, type ScenarioFlags } from '../cli/scenario-options.js';
import { print, printJson, printWarning, reserveStdout } from '../cli/terminal.js';
import { scenarioDictionary } from '../inspect/dictionary.js';
import { prepareJob } from '../launch.js';
import { isPlainObject } from '../plain-data.js';
import { openPlan } from '../plans/open-plan.js';

interface Flags extends Pick<ScenarioFlags, 'set' | 'allowCode' | 'json'> {
  readonly formatter?: string;
}

const FORMATTER_PARTS = ['entry', 'section', 'document'];

/** The dictionary of a plan or a schema, or `undefined` if the path is neither. */
async function describeFile(path: string): Promise<Dictionary | undefined> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || !(stats.isFile() || stats.isDirectory())) return undefined;
  const warnings: string[] = [];
  const data = stats.isFile() ? await readDataFile(path) : {};
  if (data === undefined) return undefined;
  try {
    const plan = await openPlan(path, (warning) => warnings.push(warning));
    warnings.forEach(printWarning);
    if (plan.format !== 'schema' || !isPlainObject(data)) return plan.describe();
  } catch (error) {
    if (error instanceof EventloomError && error.code === 'PLAN_UNKNOWN') return undefined;
    throw error;
  }
  // As a plan, a schema would show only an event's properties, and not the message around them.
  const name = encodeURIComponent(basename(path));
  return describeSchema(name, { baseDir: dirname(path), schemas: { [name]: { title: basename(path), ...data } } });
}

async function describeScenario(path: string, flags: Flags): Promise<Dictionary> {
  const job = await jobOf(path, flags);
  let prepared = await prepareJob(job, { onWarning: printWarning });
  // Without a seed, the examples would change each time the dictionary is made.
  if (prepared.run.scenario.seed === undefined)
    prepared = await prepareJob({ ...job, overrides: { ...job.overrides, seed: 0 } });
  return scenarioDictionary(prepared);
}

async function loadFormatter(path: string): Promise<Partial<DictionaryFormatter>> {
  const remedy = `Give a JavaScript module that exports any of ${FORMATTER_PARTS.join(', ')}.`;
  const exports: unknown = await import(pathToFileURL(resolve(path)).href).catch((cause: unknown) => {
    throw new EventloomError('USAGE', `The formatter ${path} cannot be loaded: ${String(cause)}`, { cause, remedy });
  });
  const offer = isPlainObject(exports) && isPlainObject(exports.default) ? exports.default : exports;
  const parts = Object.entries(isPlainObject(offer) ? offer : {}).filter(([name]) => FORMATTER_PARTS.includes(name));
  if (parts.length === 0) throw new EventloomError('USAGE', `${path} is no formatter.`, { remedy });
  return Object.fromEntries(parts);
}

async function docs(path: string, flags: Flags): Promise<void> {
  // What a scenario's hooks log must not end up in the document.
  reserveStdout();
  const formatter = flags.formatter === undefined ? undefined : await loadFormatter(flags.formatter);
  const ofFile = await describeFile(path);
  if (ofFile && (flags.set ?? flags.allowCode))
    throw new EventloomError('USAGE', '--set and --allow-code apply to a scenario.', { remedy: 'Leave them out.' });
  const dictionary = ofFile ?? (await describeScenario(path, flags));
  if (flags.json) printJson(dictionary);
  else print(formatDictionary(dictionary, formatter).replace(/\n$/, ''));
}

export function define(command: Command): void {
  command
    .argument('<source>', 'a scenario, a JSON Schema or a tracking plan')
    .addOption(
      command
        .createOption('--formatter <module>', 'print with the functions of this JavaScript module')
        .argParser(nonEmpty)
        .conflicts('json'),
    )
    .option('--set <path=value>', 'change any key of a scenario; may be repeated', (one, all: string[] = []) => [
      ...all,
      one,
    ])
    .option('--allow-code', 'run the code in a JSON or YAML scenario')
    .option('--json', 'print the dictionary as JSON')
    .action(docs);
}
