import type { Bundle, Scenario } from '@eventloom/core';
import type { adspend } from '@eventloom/plugin-adspend';
import type { funnels } from '@eventloom/plugin-funnels';
import type { groups } from '@eventloom/plugin-groups';
import type { lookups } from '@eventloom/plugin-lookups';
import type { people } from '@eventloom/plugin-people';
import type { scd } from '@eventloom/plugin-scd';
import type { stories } from '@eventloom/plugin-stories';

type Factory =
  typeof adspend | typeof funnels | typeof groups | typeof lookups | typeof people | typeof scd | typeof stories;

/**
 * What a bundle here is checked against. No public type may mention it, since users need not install every plugin.
 */
export type Keys = Omit<Scenario<[ReturnType<Factory>]>, 'plugins' | 'extends'> & {
  readonly extends?: readonly Bundle[];
};
