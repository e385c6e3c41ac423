import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { EventloomError } from '@eventloom/core';
import { convertScenario } from '@eventloom/runner';
import type { Command } from 'commander';
import { languageOfTarget, writeTarget } from '../cli/scenario-target.js';
import { nonEmpty } from '../cli/scenario-options.js';
import { print, printWarning } from '../cli/terminal.js';
import { STARTER } from '../init/starter.js';

interface Flags {
  readonly from?: string;
  readonly plugin?: string;
  readonly out?: string;
  readonly force?: boolean;
}

const refusal = (problem: string, remedy: string) => new EventloomError('USAGE', problem, { remedy });

/** A path as a shell reads it back. */
const shellWord = (path: string) => (/^[\w./@-]+$/.test(path) ? path : `'${path.replaceAll("'", `'\\''`)}'`);

async function scenarioFor(vertical: string | undefined, plan: string | undefined): Promise<object> {
  if (vertical !== undefined) return (await import('../init/vertical.js')).scenarioOfVertical(vertical);
  if (plan === undefined) return STARTER;
  const { scenario, warnings } = await (await import('../init/from-plan.js')).scenarioFromPlan(plan);
  warnings.forEach(printWarning);
  return scenario;
}

async function initScenario(vertical: string | undefined, { from, out, force }: Flags): Promise<void> {
  const scenario = await scenarioFor(vertical, from);
  const target = out === '-' ? undefined : (out ?? `${vertical ?? 'scenario'}.json`);
  const to = target === undefined ? 'json' : languageOfTarget(target, { force });
  const { text, warnings } = await convertScenario(scenario, { to });
  warnings.forEach(printWarning);
  if (target === undefined) return print(text.trimEnd());
  writeTarget(target, text);
  print(`Wrote ${target}. Edit it, then:\n  eventloom run ${shellWord(target)}`);
}

async function initPlugin(name: string, { out, force }: Flags): Promise<void> {
  if (out === '-') throw refusal('A package cannot go to stdout.', 'Name a folder.');
  const { folder: usual, files } = await (await import('../init/plugin-package.js')).pluginPackage(name);
  const folder = out ?? usual;
  if (existsSync(folder) && !statSync(folder).isDirectory()) throw refusal(`${folder} is a file.`, 'Name a folder.');
  if (existsSync(folder) && readdirSync(folder).length > 0 && !force) {
    throw refusal(`${folder} is not empty.`, 'Name another folder with --out, or add --force to replace its files.');
  }
  for (const [path, text] of Object.entries(files)) writeTarget(join(folder, path), text);
  print(`Wrote ${folder}. ${join(folder, 'README.md')} says how to install, build and test it.`);
}

async function init(vertical: string | undefined, flags: Flags): Promise<void> {
  if ([vertical, flags.from, flags.plugin].filter((choice) => choice !== undefined).length > 1) {
    throw refusal('A vertical, --from and --plugin exclude one another.', 'Give one of them.');
  }
  await (flags.plugin === undefined ? initScenario(vertical, flags) : initPlugin(flags.plugin, flags));
}

export function define(command: Command): void {
  command
    .argument('[vertical]', 'start from this vertical (default: a small example)', nonEmpty)
    .option('--from <plan>', 'start from a tracking plan: a file, or a folder of JSON Schemas', nonEmpty)
    .option('--plugin <name>', 'write the package of a new plugin', nonEmpty)
    .option('-o, --out <path>', "a .json, .yaml, .js or .ts file, or - for stdout; or the plugin's folder", nonEmpty)
    .option('--force', 'replace what exists')
    .action(init);
}
