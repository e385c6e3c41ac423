import { composeScenario } from '@eventloom/core';
import { adspend } from '@eventloom/plugin-adspend';
import { funnels } from '@eventloom/plugin-funnels';
import { groups } from '@eventloom/plugin-groups';
import { lookups } from '@eventloom/plugin-lookups';
import { people } from '@eventloom/plugin-people';
import { scd } from '@eventloom/plugin-scd';
import { stories } from '@eventloom/plugin-stories';
import { text } from '@eventloom/plugin-text';
import { PARTS, VERTICALS } from '@eventloom/verticals';

const FACTORIES = { adspend, funnels, groups, lookups, people, scd, stories, text };

/** The named plugins, or all that any bundle needs. */
export const pluginsNamed = (names = Object.keys(FACTORIES)) => names.map((name) => FACTORIES[name]());

async function load(prefix, { name }) {
  const { default: bundle } = await import(`@eventloom/verticals/${prefix}${name}`);
  return { name, bundle, flat: composeScenario(bundle) };
}

export const verticals = await Promise.all(VERTICALS.map((entry) => load('', entry)));
export const parts = await Promise.all(PARTS.map((entry) => load('parts/', entry)));
