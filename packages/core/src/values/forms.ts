import * as builders from './builders/index.js';
import { number } from './builders/numbers.js';
import type { ValueBuilder } from './types.js';

type Form = (options: unknown) => ValueBuilder;

const { objectId, ...named } = builders;

/** The JSON forms that core defines: each builder under its name, and mongo-gen's spellings. */
export const CORE_FORMS: Readonly<Record<string, Form>> = Object.fromEntries(
  Object.entries({ ...named, objectId, objectid: objectId, oid: objectId, date: named.datetime, number }).map(
    // A builder checks whatever it is given.
    ([name, builder]) => [`$${name}`, builder as Form],
  ),
);
