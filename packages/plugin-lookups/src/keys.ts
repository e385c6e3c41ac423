import { field, type OutputOf } from '@eventloom/core';

const lookup = field.object({
  key: field.text(),
  entries: field.integer({ min: 1, max: 2 ** 31 }),
  attributes: field.properties(),
});

/** An entry of `lookupTables`, as it was read. */
export type LookupSettings = OutputOf<typeof lookup>;

export const keys = { lookupTables: field.optional(field.list(lookup), []) };
