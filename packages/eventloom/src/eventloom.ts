import { EventloomError, type Bundle, type PluginList, type Result, type RunOptions } from '@eventloom/core';
import type { LoadOptions } from '@eventloom/runner';
import { launchAll } from './launch.js';
import { isPlainObject } from './plain-data.js';
import type { JsonDungeon, Scenario } from './scenario.js';

export interface Options extends Omit<RunOptions, 'memo'>, Pick<LoadOptions, 'allowCode'> {}

type Overrides<Plugins extends PluginList> = Scenario<Plugins> & Pick<LoadOptions, 'allowCode'>;

/** Generates several datasets in turn. A mistake in any scenario is found before the first is written. */
export function eventloom<const Plugins extends PluginList = []>(
  inputs: readonly (string | URL | Scenario)[],
  overrides?: Overrides<Plugins>,
  options?: Options,
): Promise<Result[]>;
/**
 * Generates a dataset, with every first-party plugin that the scenario needs.
 *
 * @param input A scenario, the path of a scenario file, or source text.
 * @param overrides Keys that replace the scenario's.
 */
export function eventloom<
  const Plugins extends PluginList = [],
  const Bases extends Bundle | readonly Bundle[] = [],
  const MorePlugins extends PluginList = [],
>(
  input: Scenario<Plugins, Bases> | JsonDungeon | string | URL,
  overrides?: Overrides<MorePlugins>,
  options?: Options,
): Promise<Result>;
export async function eventloom(input: object | string, overrides?: object, options: Options = {}) {
  const given: unknown = overrides ?? {};
  if (!isPlainObject(given)) {
    throw new EventloomError('USAGE', 'The overrides are not an object.', {
      remedy: 'Give one, such as { numUsers: 100 }.',
    });
  }
  const { allowCode: isAllowedHere, ...keys } = given;
  const { allowCode: isAllowed, ...runOptions } = options;
  const allowCode = [isAllowed, isAllowedHere].every((answer) => answer === undefined || answer === true);
  const sources: readonly (object | string)[] = Array.isArray(input) ? input : [input];
  const jobs = sources.map((source) => ({ source, overrides: keys, options: { allowCode } }));
  const results = await launchAll(jobs, runOptions);
  return Array.isArray(input) ? results : results[0];
}
