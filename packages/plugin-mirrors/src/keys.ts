import { field, type OutputOf } from '@eventloom/core';

const eventNames = field.either({
  list: field.list(field.text()),
  string: field.map(field.text(), (name) => [name]),
});

const change = field.object({
  events: field.optional(eventNames, '*'),
  strategy: field.optional(field.oneOf(['create', 'update', 'delete', 'fill']), 'create'),
  values: field.optional(field.value()),
  daysUnfilled: field.optional(field.number({ min: 0 })),
});

/** An entry of `mirrorProps`, as it was read. */
export type ChangeSettings = OutputOf<typeof change>;

export const keys = { mirrorProps: field.optional(field.record(change), {}) };
