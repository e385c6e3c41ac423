import { definePlugin, field } from '@eventloom/core';
import { PACKAGE } from '../package.js';

/** Owns `concurrency`. */
export function workers() {
  return definePlugin({
    name: 'workers',
    apiVersion: 1,
    package: PACKAGE,
    keys: { concurrency: field.operational(field.optional(field.integer({ min: 1 }))) },
    apply: () => undefined,
  });
}
