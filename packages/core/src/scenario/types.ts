import type { Plugin, PluginList } from '../kernel/plugin.js';
import type { coreKeys } from '../model/keys.js';
import type { InputOf } from './key-schema.js';

/** A scenario or a part of one, for `extends`. */
export type Bundle = object;

type Intersection<Union> = (Union extends unknown ? (member: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** The plugins in a list, or in the bundles of one, however deeply nested. */
type PluginsIn<Entry, Depth extends unknown[] = []> = Depth['length'] extends 8
  ? never
  : Entry extends { readonly apiVersion: number }
    ? Entry
    : Entry extends readonly (infer Item)[]
      ? PluginsIn<Item, [...Depth, 0]>
      : Entry extends { readonly plugins?: infer Listed; readonly extends?: infer Bases }
        ? PluginsIn<Listed, [...Depth, 0]> | PluginsIn<Bases, [...Depth, 0]>
        : never;

type KeysOf<Loaded> = Intersection<typeof coreKeys | (Loaded extends Plugin<infer Keys> ? Keys : never)>;

type Inputs<Keys> = {
  readonly [Key in keyof Keys as Key extends `${string}.${string}` ? never : Key]?: InputOf<Keys[Key]>;
};

type EventInput<Keys> = NonNullable<InputOf<(typeof coreKeys)['events']>>[number] & {
  readonly [Key in keyof Keys as Key extends `events[].${infer Name}` ? Name : never]?: InputOf<Keys[Key]>;
};

type Settings<Keys> = Omit<Inputs<Keys>, 'events'> & {
  readonly events?: readonly EventInput<Keys>[];
  /** Old names of `datasetStart` and `datasetEnd`. */
  readonly epochStart?: number | string;
  readonly epochEnd?: number | string;
  /** Keys may be gathered under these three. The top level wins. */
  readonly credentials?: Inputs<Keys>;
  readonly switches?: Inputs<Keys>;
  readonly identity?: Inputs<Keys>;
};

/** A scenario: core's keys, and those of the plugins that it or its bundles list. */
export type Scenario<Plugins extends PluginList = [], Bases extends Bundle | readonly Bundle[] = []> = {
  readonly plugins?: Plugins;
  readonly extends?: Bases;
} & NoInfer<Settings<KeysOf<PluginsIn<Plugins> | PluginsIn<Bases>>>>;

/** Returns its argument, checked as a scenario or bundle, so that it can be kept in a variable and stay typed. */
export function defineScenario<
  const Plugins extends PluginList = [],
  const Bases extends Bundle | readonly Bundle[] = [],
>(scenario: Scenario<Plugins, Bases>): Scenario<Plugins, Bases> {
  return scenario;
}
