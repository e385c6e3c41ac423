import { coreKeys, type KeySchema } from '@eventloom/core';
import { createPlugin, FACTORIES, isInstalled } from './first-party.js';
import type { Data } from './plain-data.js';

const EVENT_KEY = 'events[].';

/** The JSON Schema of the scenario format, from the keys of core and of every installed first-party plugin. */
export async function scenarioJsonSchema(): Promise<Data> {
  const installed = Object.keys(FACTORIES).filter(isInstalled);
  const plugins = await Promise.all(installed.map((name) => createPlugin(name, 'the JSON Schema')));
  const keys = [coreKeys, ...plugins.map((plugin) => plugin.keys ?? {})].flatMap((owned) =>
    Object.entries<KeySchema>(owned),
  );
  const schemasOf = (prefix: string) =>
    Object.fromEntries(
      keys
        .filter(([key]) => key.slice(0, key.lastIndexOf('.') + 1) === prefix)
        .map(([key, { jsonSchema = {} }]) => [key.slice(prefix.length), jsonSchema]),
    );

  const events = coreKeys.events.jsonSchema as { items: { properties: Data } }; // A list of objects.
  const settings: Record<string, Data> = {
    ...schemasOf(''),
    events: {
      ...events,
      items: { ...events.items, properties: { ...events.items.properties, ...schemasOf(EVENT_KEY) } },
    },
    // A plugin may add a format, so these are only offered.
    format: { type: 'string', examples: ['csv', 'json', 'parquet'] },
    epochStart: { ...coreKeys.datasetStart.jsonSchema, deprecated: true },
    epochEnd: { ...coreKeys.datasetEnd.jsonSchema, deprecated: true },
  };
  const unset = { $ref: '#/$defs/unset' };
  const inner = { $ref: '#/$defs/settings' };
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Eventloom scenario',
    type: 'object',
    allOf: [inner],
    properties: {
      extends: { anyOf: [{ $ref: '#/$defs/bundle' }, { type: 'array', items: { $ref: '#/$defs/bundle' } }] },
      plugins: { type: 'array', items: { type: 'string' } },
      credentials: inner,
      switches: inner,
      identity: inner,
      schema: { $ref: '#' },
      hooks: { type: ['string', 'null'] },
    },
    $defs: {
      settings: {
        type: 'object',
        properties: Object.fromEntries(
          Object.entries(settings).map(([key, schema]) => [key, { anyOf: [schema, unset] }]),
        ),
      },
      bundle: { anyOf: [{ type: 'string' }, { $ref: '#' }] },
      // As a list of four values, editors would offer them for every key.
      unset: {
        anyOf: [
          { type: 'null' },
          { type: 'string', maxLength: 0 },
          { type: 'array', maxItems: 0 },
          { type: 'object', maxProperties: 0 },
        ],
      },
    },
  };
}
