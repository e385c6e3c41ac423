import { composeScenario, type Plugin } from '@eventloom/core';
import { isUsed, type Data } from './plain-data.js';

/** The scenario's keys that would otherwise win over an override, or be warned about beside it. */
function displaced(scenario: Data, overrides: Data): string[] {
  const gives = (key: string) => isUsed(overrides[key]);
  const keys = gives('numEvents') ? ['avgEventsPerUserPerDay'] : [];
  const windowKeys = ['datasetStart', 'numDays', 'datasetEnd'];
  if (gives('numDays') || (gives('datasetStart') && gives('datasetEnd'))) {
    // Two of the three fix the window: those of the overrides first, then the start.
    keys.push(
      ...[...windowKeys.filter(gives), ...windowKeys.filter((key) => !gives(key) && isUsed(scenario[key]))].slice(2),
    );
  }
  return keys.filter((key) => !gives(key));
}

/** The flat scenario, in which each override replaces its whole key. Their `extends` and `plugins` are added. */
export function withOverrides(given: Data, overrides: Data): Data & { plugins: Plugin[] } {
  const { extends: bundles, plugins, ...keys } = overrides;
  const scenario = composeScenario({
    extends: [composeScenario(given), ...(isUsed(bundles) ? [bundles].flat() : [])],
    plugins,
  });
  const { plugins: _, ...flat } = composeScenario(keys);
  // As in a spread, `undefined` takes a key away.
  const removed = [...Object.keys(keys).filter((key) => keys[key] === undefined), ...displaced(scenario, flat)];
  for (const key of removed) delete scenario[key];
  return { ...scenario, ...flat };
}
