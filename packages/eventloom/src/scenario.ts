import type { Bundle, PluginList, Scenario as CoreScenario } from '@eventloom/core';
import type { funnels } from '@eventloom/plugin-funnels';
import type { workers } from '@eventloom/runner';

type FirstParty = ReturnType<typeof funnels | typeof workers>;

/** A scenario with every first-party key, and those of the plugins that it or its bundles list. */
export type Scenario<Plugins extends PluginList = [], Bases extends Bundle | readonly Bundle[] = []> = {
  /** Plugins, or the names of their packages or files. */
  readonly plugins?: Plugins | readonly string[];
  /** Bundles, or the names of their packages or files. */
  readonly extends?: Bases | string | readonly string[];
} & NoInfer<Omit<CoreScenario<[FirstParty, Plugins], Bases>, 'plugins' | 'extends'>>;

/** A scenario as dungeon-master exports it. */
export interface JsonDungeon {
  readonly schema: object;
  readonly hooks?: string | null;
}
