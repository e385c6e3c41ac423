import type { Run } from '../run.js';
import type { KeySchemas, SettingsOf } from '../scenario/key-schema.js';
import type { ValueBuilder } from '../values/types.js';
import { EventloomError } from './errors.js';

/** The version of the plugin contract that this core implements. */
export const API_VERSION = 1;

/** A plain object that taps the hooks of a run. */
export interface Plugin<Keys extends KeySchemas = KeySchemas> {
  /** Unique in a run. Taps of one stage run in the order of their plugins' names. */
  readonly name: string;
  /** The version of the plugin contract that the plugin is written for. */
  readonly apiVersion: number;
  /** The npm package that the plugin comes from, for the manifest. */
  readonly package?: { readonly name: string; readonly version: string };
  /** The scenario keys that it owns, each with its schema. `events[].name` claims a key of every event. */
  readonly keys?: Keys;
  /** The JSON forms of values that it defines, such as `$text`. They work in a `fixture` too, where no `apply` runs. */
  readonly forms?: Readonly<Record<`$${string}`, (options: unknown) => ValueBuilder>>;
  /** Names of the plugins that it cannot work without. */
  readonly requires?: readonly string[];
  /** Called once a run, on every thread. Keep what belongs to the run in here, not in the plugin object. */
  apply(run: Run<SettingsOf<Keys>>): void;
}

/** Plugins, in lists nested to any depth. `false`, `null` and `undefined` are skipped. */
export type PluginList = readonly (Plugin | PluginList | false | null | undefined)[];

/** Returns its argument, with `run.scenario` and the scenario's keys typed from `keys`. */
export function definePlugin<Keys extends KeySchemas = Record<never, never>>(plugin: Plugin<Keys>): Plugin<Keys> {
  return plugin;
}

function refuse(code: string, plugin: string | undefined, problem: string, remedy: string): never {
  throw new EventloomError(code, problem, { plugin, remedy });
}

function checkShape(entry: unknown): Plugin {
  const plugin = entry as Partial<Plugin>; // Checked below.
  if (typeof entry === 'function') {
    refuse('PLUGIN_INVALID', undefined, '`plugins` holds a function.', `Call it: ${entry.name || 'plugin'}().`);
  }
  if (typeof plugin.name !== 'string' || plugin.name === '' || typeof plugin.apply !== 'function') {
    refuse('PLUGIN_INVALID', undefined, '`plugins` holds something else.', 'A plugin has a `name` and an `apply`.');
  }
  if (plugin.apiVersion !== API_VERSION) {
    const problem = `The plugin is written for API version ${plugin.apiVersion}, and this core has ${API_VERSION}.`;
    refuse('PLUGIN_VERSION', plugin.name, problem, 'Install versions of the plugin and of core that match.');
  }
  return plugin as Plugin;
}

/** The plugins of a list. One object listed twice, as bundles with a common part do, counts once. */
export function flattenPlugins(list: unknown): Plugin[] {
  return [...new Set([list].flat(Infinity as 1).filter(Boolean))].map(checkShape);
}

/** Checks that the plugins fit together, and sorts them so that the order of the list never matters. */
export function registerPlugins(plugins: readonly Plugin[]): Plugin[] {
  const names = new Set<string>();
  const owners = new Map<string, string>();
  for (const { name, keys = {} } of plugins) {
    if (names.has(name)) refuse('PLUGIN_DUPLICATE', name, 'Two plugins have one name.', 'List it once.');
    names.add(name);
    for (const key of Object.keys(keys)) {
      const owner = owners.get(key);
      if (owner) refuse('KEY_CLAIMED', name, `The key "${key}" belongs to plugin "${owner}".`, 'Use one of the two.');
      owners.set(key, name);
    }
  }
  for (const { name, requires = [] } of plugins) {
    const missing = requires.find((required) => !names.has(required));
    if (missing) refuse('PLUGIN_MISSING', name, `The plugin requires "${missing}".`, 'Add that to `plugins`.');
  }
  return plugins.toSorted((a, b) => (a.name < b.name ? -1 : 1));
}
