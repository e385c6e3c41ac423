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

/** Every plugin that some bundle needs. */
export const allPlugins = () => [adspend(), funnels(), groups(), lookups(), people(), scd(), stories(), text()];

async function load(prefix, { name }) {
  const { default: bundle } = await import(/* @vite-ignore */ `@eventloom/verticals/${prefix}${name}`);
  return { name, bundle, flat: composeScenario(bundle) };
}

export const verticals = await Promise.all(VERTICALS.map((entry) => load('', entry)));
export const parts = await Promise.all(PARTS.map((entry) => load('parts/', entry)));
