import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from '@eventloom/core';
import { loadScenario, type LoadOptions, type Source } from '@eventloom/runner';
import { createPlugin, FACTORIES } from './first-party.js';
import { withLeniency } from './leniency.js';
import { isCloudUrl, isParquet, neededPackages } from './needs.js';
import { withOverrides } from './overrides.js';
import { PACKAGE } from './package.js';
import { isPlainObject, isUsed, type Data } from './plain-data.js';
import { parseSetting, withSetting } from './set-path.js';
import { withoutLateStories } from './shortened.js';
import { refuseOwnProxy, settleUpload } from './upload.js';

/** How a scenario is put together. It is plain data. */
export interface AssembleOptions extends LoadOptions {
  /** Texts of the form `path=value`, applied after the overrides. */
  readonly set?: readonly string[] | undefined;
  /** `always` writes files even if the scenario does not ask for them. */
  readonly output?: 'always' | undefined;
}

/** A flat scenario with every plugin that it needs. */
export type Assembled = Data & { plugins: Plugin[] };

/** The flat scenario that the caller means, with only the plugins that it lists. */
async function compose(source: Source, overrides: object, options: AssembleOptions, warnings: string[]) {
  async function load(part: Source) {
    const loaded = await loadScenario(part, options);
    warnings.push(...loaded.warnings);
    return loaded;
  }
  const settings = (options.set ?? []).map(parseSetting);
  const topLevel = settings
    .filter(({ steps }) => steps.length === 1)
    .map(({ steps, value }) => [steps[0], value] as const);
  const { scenario: given, name } = await load(source);
  if (options.allowCode === false) refuseOwnProxy(given, overrides, settings);
  const warn = (message: string) => void warnings.push(message);
  const mended = withLeniency(given, warn);
  const { scenario: replacements } = await load({ ...overrides, ...Object.fromEntries(topLevel) });
  let scenario = withOverrides(mended, replacements);
  for (const setting of settings.filter(({ steps }) => steps.length > 1)) {
    const { value } = (await load({ value: setting.value })).scenario;
    scenario = withSetting(scenario, { ...setting, value }) as Assembled; // A copy of the scenario.
  }
  scenario = withoutLateStories(scenario, replacements, warn);
  return isUsed(scenario.name) || name === undefined ? scenario : { ...scenario, name };
}

/** The folder of the scenario's file, or the working directory if it is not a file. */
function folderOf(source: Source, { cwd = '.' }: LoadOptions): string {
  const isUrl = source instanceof URL || (typeof source === 'string' && source.startsWith('file://'));
  const path = isUrl ? fileURLToPath(source) : typeof source === 'string' && resolve(cwd, source);
  return path && existsSync(path) && statSync(path).isFile() ? dirname(path) : cwd;
}

/** Carries the warnings of loading into the run's own. */
const loadReport = (warnings: readonly string[]): Plugin => ({
  name: 'eventloom',
  apiVersion: 1,
  package: PACKAGE,
  apply: (run) => warnings.forEach((warning) => run.warn(warning)),
});

/** Makes the complete scenario, for core's `prepare`. The same arguments give the same scenario on any thread. */
export async function assemble(
  source: Source,
  overrides: object = {},
  options: AssembleOptions = {},
): Promise<Assembled> {
  const warnings: string[] = [];
  const { plugins: listed, ...keys } = await compose(source, overrides, options, warnings);
  const isListed = (name: string) => listed.some((plugin) => plugin.name === name);
  const scenario: Data = isListed('mixpanel') ? keys : settleUpload(keys, (message) => warnings.push(message));

  if (options.output === 'always' && !isUsed(scenario.writeToDisk)) scenario.writeToDisk = true;
  if (options.output === 'always' && isUsed(scenario.cleanup) && !isUsed(scenario.token) && listed.length === 0) {
    warnings.push('cleanup has no effect: nothing is sent anywhere, so the files stay.');
    scenario.cleanup = false;
  }
  // A flag may have moved the output elsewhere, and then the options of the old destination need no package.
  if (!isCloudUrl(scenario.writeToDisk) && !isListed('cloud')) delete scenario.cloud;
  const parquet = scenario.parquet ?? {};
  if (isParquet(scenario.format) && !isListed('parquet') && isPlainObject(parquet)) {
    scenario.parquet = { ...parquet, engine: parquet.engine ?? 'duckdb' };
  }

  const wanted = [...neededPackages(scenario)].filter(([name]) => !isListed(FACTORIES[name]));
  const folder = folderOf(source, options);
  const automatic = await Promise.all(wanted.map(([name, need]) => createPlugin(name, need, folder)));
  return { ...scenario, plugins: [...listed, ...automatic, loadReport(warnings)] };
}
