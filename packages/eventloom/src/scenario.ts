import type { Bundle, Field, Plugin, PluginList, Scenario as CoreScenario } from '@eventloom/core';
import type { adspend } from '@eventloom/plugin-adspend';
import type { dungeon } from '@eventloom/plugin-dungeon';
import type { funnels } from '@eventloom/plugin-funnels';
import type { groups } from '@eventloom/plugin-groups';
import type { lookups } from '@eventloom/plugin-lookups';
import type { mirrors } from '@eventloom/plugin-mirrors';
import type { people } from '@eventloom/plugin-people';
import type { quality } from '@eventloom/plugin-quality';
import type { scd } from '@eventloom/plugin-scd';
import type { schema } from '@eventloom/plugin-schema';
import type { stories } from '@eventloom/plugin-stories';
import type { workers } from '@eventloom/runner';
import type { files } from '@eventloom/sink-files';
import type { parquet } from '@eventloom/sink-parquet';

type Optional<Keys> = { readonly [Key in keyof Keys]?: Keys[Key] | null | undefined };
type Text = string | number;
type Count = number | string;
type Flag = boolean | 'true' | 'false';

/** The keys of the optional peers. They are spelled out, so that types check where those are not installed. */
type PeerKeys = Optional<{
  token: Text;
  serviceAccount: Text;
  serviceSecret: Text;
  projectId: Text;
  region: 'US' | 'EU' | 'IN';
  mixpanel: Optional<{
    url: Text;
    dryRun: Flag;
    lookupTableIds: Readonly<Record<string, Text>>;
    parallelRequests: Count;
    maxRetries: Count;
    retryDelayMs: Count;
  }>;
  cloud: Optional<{ endpoint: Text; region: Text; forcePathStyle: Flag }>;
}>;

type FirstParty =
  | ReturnType<typeof funnels | typeof people | typeof groups | typeof scd | typeof lookups | typeof adspend>
  | ReturnType<typeof mirrors | typeof quality | typeof stories | typeof schema | typeof dungeon>
  | ReturnType<typeof files | typeof parquet | typeof workers>
  | Plugin<{ [Key in keyof PeerKeys]-?: Field<PeerKeys[Key]> }>;

/** A scenario with every first-party key, and those of the plugins that it or its bundles list. */
export type Scenario<Plugins extends PluginList = [], Bases extends Bundle | readonly Bundle[] = []> = {
  /** Plugins, or the names of their packages or files. */
  readonly plugins?: Plugins | readonly string[];
  /** Bundles, or the names of verticals, packages or files. */
  readonly extends?: Bases | string | readonly string[];
} & NoInfer<Omit<CoreScenario<[FirstParty, Plugins], Bases>, 'plugins' | 'extends'>>;

/** A scenario as dungeon-master exports it. */
export interface JsonDungeon {
  readonly schema: object;
  readonly hooks?: string | null;
}
