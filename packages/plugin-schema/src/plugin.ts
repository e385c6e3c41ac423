import { definePlugin } from '@eventloom/core';
import { chanceForm } from './builders/chance.js';
import { fakerForm } from './builders/faker.js';
import { schemaForm } from './builders/from-schema.js';
import { loremForm } from './builders/lorem.js';
import { regexForm } from './builders/regex.js';
import { PACKAGE } from './package.js';

/** Defines the values `$schema`, `$faker`, `$chance`, `$regex` and `$lorem`. Builders made in code need no plugin. */
export function schema() {
  return definePlugin({
    name: 'schema',
    apiVersion: 1,
    package: PACKAGE,
    forms: { $schema: schemaForm, $faker: fakerForm, $chance: chanceForm, $regex: regexForm, $lorem: loremForm },
    apply() {},
  });
}
