import { statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { EventloomError } from '@eventloom/core';
import {
  describeSchema,
  formatDictionary,
  type Dictionary,
  type DictionaryFormatter,
  type Schema,
} from '@eventloom/plugin-schema';
import type { Command } from 'commander';
import { jobOf, nonEmpty, type ScenarioFlags } from '../cli/scenario-options.js';
import { print, printJson, printWarning, reserveStdout } from '../cli/terminal.js';
import { scenarioDictionary } from '../inspect/dictionary.js';
import { prepareJob } from '../launch.js';
import { isPlainObject } from '../plain-data.js';
import { openPlan } from '../plans/open-plan.js';
import { looksLikeSchema, readSampleSource, type SampleSource } from '../samples/source.js';

interface Flags extends Pick<ScenarioFlags, 'set' | 'allowCode' | 'json'> {
  readonly formatter?: string;
}

const FORMATTER_PARTS = ['entry', 'section', 'document'];

function describeSource({ path, content, fragment = '', isModule }: SampleSource): Dictionary {
  const schema = content as Schema; // Reading it checks it.
  const name = basename(path).replace(/[%#?:]/g, encodeURIComponent);
  const baseDir = dirname(path);
  if (isModule) return describeSchema(schema, { baseDir });
  return describeSchema(fragment ? `${name}#${fragment}` : name, { baseDir, schemas: { [name]: schema } });
}

/** The dictionary of a schema or a plan, or `undefined` if the path is neither. */
async function describeFile(path: string): Promise<Dictionary | undefined> {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return path.includes('#') ? describeSource(await readSampleSource(path, printWarning)) : undefined;
  if (!stats.isDirectory()) {
    // A pipe can be read only once. And of a file that cannot be read, the loader of scenarios says why.
    const warnings: string[] = [];
    const source = stats.isFile() && (await readSampleSource(path, (one) => warnings.push(one)).catch(() => undefined));
    if (source && looksLikeSchema(source.content)) {
      warnings.forEach(printWarning);
      return describeSource(source);
    }
    if (!source || source.isModule) return undefined;
  }
  try {
    return (await openPlan(path, printWarning)).describe();
  } catch (error) {
    if (error instanceof EventloomError && error.code === 'PLAN_UNKNOWN') return undefined;
    throw error;
  }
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
    .argument('<source>', 'a scenario, a tracking plan or a schema; FILE#PART names a sub-schema or an export')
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
