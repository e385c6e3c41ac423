import { basename } from 'node:path';
import { composeScenario, type Plugin } from '@eventloom/core';
import { loadScenario, type LoadOptions, type Source } from '@eventloom/runner';
import { createPlugin, FACTORIES, isInstalled } from './first-party.js';
import { isCloudUrl, neededPackages } from './needs.js';
import { PACKAGE } from './package.js';
import { isPlainObject, isUsed, type Data } from './plain-data.js';
import { settleUpload } from './upload.js';

/** How a scenario is put together. It is plain data. */
export interface AssembleOptions extends LoadOptions {
  /** `always` writes files even if the scenario does not ask for them. */
  readonly output?: 'always' | undefined;
}

/** Makes the complete scenario, with its plugins. The same arguments give the same scenario on any thread. */
export async function assemble(source: Source, overrides: object = {}, options: AssembleOptions = {}) {
  const loaded = await loadScenario(source, { hostUrl: import.meta.url, ...options });
  const warnings = [...loaded.warnings];
  const { plugins: listed, ...given } = composeScenario({ ...loaded.scenario, ...overrides });
  const scenario: Data = settleUpload(given, (message) => warnings.push(message));
  if (!isUsed(scenario.name) && loaded.path) scenario.name = basename(loaded.path).replace(/\.[^.]*$/, '');
  if (options.output === 'always' && !isUsed(scenario.writeToDisk)) scenario.writeToDisk = true;
  if (!isCloudUrl(scenario.writeToDisk)) delete scenario.cloud;
  if (String(scenario.format).toLowerCase() === 'parquet') {
    scenario.parquet = { engine: 'duckdb', ...(isPlainObject(scenario.parquet) ? scenario.parquet : {}) };
  }
  const wanted = [...neededPackages(scenario)].filter(
    ([name, need]) =>
      !listed.some((plugin) => plugin.name === FACTORIES[name]) && (need !== 'every run' || isInstalled(name)),
  );
  const automatic = await Promise.all(wanted.map(([name, need]) => createPlugin(name, need)));
  const loader: Plugin = {
    name: 'eventloom',
    apiVersion: 1,
    package: PACKAGE,
    apply: (run) => warnings.forEach((warning) => run.warn(warning)),
  };
  if (!isInstalled('@eventloom/sink-files')) delete scenario.format;
  return { ...scenario, plugins: [...listed, ...automatic, loader] };
}
