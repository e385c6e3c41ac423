import type { ColumnType, ValueBuilder } from '@eventloom/core';
import { isList, isPlainObject, toCell } from '../json.js';
import { Sampler } from '../sampling/sampler.js';
import { readSettings, type SchemaOptions } from '../sampling/settings.js';
import type { Schema } from '../standard/standard.js';
import { builder, TRIAL } from './builder.js';

export function schemaForm(given: unknown): ValueBuilder {
  const wrapped = isList(given)
    ? { schema: given[0] }
    : isPlainObject(given) && 'schema' in given
      ? given
      : { schema: given };
  const { schema, ...options } = wrapped;
  return builder({ $schema: given }, ({ window, column }) => {
    const sampler = new Sampler(schema as Schema, readSettings(options), column); // The sampler checks it.
    sampler.draw(TRIAL.fork(0), window.endMs);
    const type: ColumnType | undefined = undefined;
    return { type, draw: ({ timeMs }, random) => toCell(sampler.draw(random, timeMs)) };
  });
}

/** A value that is valid for a schema. */
export function fromSchema(schema: Schema | string, options: SchemaOptions = {}): ValueBuilder {
  return schemaForm({ schema, ...options });
}
