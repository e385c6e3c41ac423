import { basename, dirname } from 'node:path';
import { fixture, type FixtureOptions, type Value } from '@eventloom/core';
import { fromSchema, schema, type Schema, type SchemaOptions } from '@eventloom/plugin-schema';
import { createPlugin } from '../first-party.js';
import { neededPackages } from '../needs.js';
import type { Data } from '../plain-data.js';
import type { SampleSource } from './source.js';

/** Gives the next `count` records. */
export type Records = (count: number) => unknown[];

export interface Drawing {
  readonly seed: string;
  readonly overrides: Data | undefined;
  readonly warn: (message: string) => void;
}

const TEXT = '@eventloom/plugin-text';

export async function templateRecords({ path, content }: SampleSource, drawing: Drawing): Promise<Records> {
  const { seed, overrides, warn } = drawing;
  const text = neededPackages({ parts: [content, overrides] }).has(TEXT) && (await createPlugin(TEXT, '`$text`'));
  const options: FixtureOptions = { seed, plugins: [schema({ baseDir: dirname(path) }), text], onWarning: warn };
  const records = fixture(content as Value, options); // Anything is a value.
  return (count) => records.many(count, overrides as Record<string, Value> | undefined);
}

export function schemaRecords(source: SampleSource, { seed, overrides }: Drawing, options: SchemaOptions): Records {
  const { path, fragment = '', isModule } = source;
  const content = source.content as Schema; // The sampler checks it.
  // Under its file's name, other files can refer back to it.
  const name = encodeURIComponent(basename(path));
  const schemas = isModule ? {} : { [name]: content };
  const compiled = fromSchema(isModule ? content : `${name}#${fragment}`, {
    ...options,
    baseDir: dirname(path),
    schemas,
  });
  let made = 0;
  return (count) => Array.from({ length: count }, () => compiled.sample({ seed: `${seed}:${made++}`, overrides }));
}
