import { definePlugin, field } from '@eventloom/core';
import { chanceForm } from './builders/chance.js';
import { fakerForm } from './builders/faker.js';
import { schemaForm } from './builders/from-schema.js';
import { loremForm } from './builders/lorem.js';
import { regexForm } from './builders/regex.js';
import { optionReader } from './options.js';
import { PACKAGE } from './package.js';
import { fieldForm } from './plans/field-form.js';
import { checkEventSchemas, eventSchemaKeys } from './validation/event-schemas.js';

export interface SchemaPluginOptions {
  /** The folder that the names of schema files start from. By default, the working directory. */
  readonly baseDir?: string | undefined;
}

const readOptions = optionReader('schema', { baseDir: field.optional(field.text()) });

/**
 * Holds the rows of an event to its `schema`, and defines the values `$schema`, `$faker`, `$chance`, `$regex`, `$lorem`
 * and `$field`. Builders made in code need no plugin.
 */
export function schema(options: SchemaPluginOptions = {}) {
  const { baseDir } = readOptions(options);
  return definePlugin({
    name: 'schema',
    apiVersion: 1,
    package: PACKAGE,
    keys: eventSchemaKeys,
    forms: {
      $schema: (given) => schemaForm(given, { baseDir }),
      $faker: fakerForm,
      $chance: chanceForm,
      $regex: regexForm,
      $lorem: loremForm,
      $field: fieldForm,
    },
    apply(run) {
      run.hooks.prepare.tap('schema', () => checkEventSchemas(run, 'schema', baseDir));
    },
  });
}
