import { composeScenario, coreKeys, type Bundle, type Plugin, type PluginList } from '@eventloom/core';
import { checkOptions, refuse, type CheckOptions } from './options.js';

type Scenario = ReturnType<typeof composeScenario>;

/** The plugin under test, and the scenarios that it is tried in. */
export interface Subject {
  readonly create: () => Plugin;
  readonly options: CheckOptions;
  /** The world without the plugin's settings, with the given plugins after its own. */
  world(...plugins: PluginList): Scenario;
  /** The same with the settings. */
  scenario(...plugins: PluginList): Scenario;
}

/** Core's keys that can hold a plugin's values. */
const VALUE_KEYS = ['events', 'userProps', 'superProps', 'models'];

/** Large enough for several batches, with births, sessions and devices for a plugin to meet. */
function defaultsFor(given: Scenario): Bundle {
  const unless = (keys: string[], defaults: object) => (keys.some((key) => key in given) ? {} : defaults);
  return {
    seed: 'contract',
    numUsers: 200,
    percentUsersBornInDataset: 30,
    hasSessionIds: true,
    avgDevicePerUser: 1.5,
    ...unless(['avgEventsPerUserPerDay'], { numEvents: 6000 }),
    ...unless(['datasetStart', 'datasetEnd'], { datasetStart: '2025-03-03', numDays: 28 }),
    ...unless(['userProps'], { userProps: { plan: ['free', 'pro', 'team'] } }),
    ...unless(['events'], {
      events: [
        { event: 'view', weight: 4, properties: { page: ['home', 'search', 'item'] } },
        { event: 'buy', weight: 1, properties: { price: [5, 20, 80] } },
      ],
    }),
  };
}

function checkLayers(plugin: Plugin, world: Scenario, settings: Scenario): void {
  if (world.plugins.some(({ name }) => name === plugin.name)) {
    refuse('scenario.plugins', `It lists "${plugin.name}", the plugin under test.`, 'List only the others.');
  }
  for (const key of Object.keys(plugin.keys ?? {}).filter((key) => key in world)) {
    refuse(`scenario.${key}`, 'The scenario also runs without the plugin that owns this.', 'Move it to `settings`.');
  }
  const isOfWorld = (key: string) =>
    key === 'plugins' ? settings.plugins.length > 0 : Object.hasOwn(coreKeys, key) && !VALUE_KEYS.includes(key);
  for (const key of Object.keys(settings).filter(isOfWorld)) {
    refuse(`settings.${key}`, 'It must be the same with and without the plugin.', 'Move it to `scenario`.');
  }
}

export function subjectOf(create: () => Plugin, options: CheckOptions): Subject {
  const plugins = typeof create === 'function' ? [create()].flat() : [];
  if (plugins.length !== 1 || typeof plugins[0]?.apply !== 'function') {
    const remedy = 'Each run needs a fresh one: checkPlugin(surveys), or checkPlugin(() => surveys(options)).';
    refuse('create', 'It is not a function that returns one plugin.', remedy);
  }
  checkOptions(options);
  const given = composeScenario(options.scenario ?? {});
  const settings = composeScenario(options.settings ?? {});
  checkLayers(plugins[0], given, settings);
  const world = [defaultsFor(given), given];
  return {
    create: () => [create()].flat()[0],
    options,
    world: (...added) => composeScenario({ extends: world, plugins: added }),
    scenario: (...added) => composeScenario({ extends: [...world, settings], plugins: added }),
  };
}
