import { field } from '@eventloom/core';

const eventNames = field.either({
  list: field.list(field.text()),
  string: field.map(field.text(), (name) => [name]),
});

const groupKey = field.tuple(
  [field.text(), field.integer({ min: 1, max: 2 ** 31 }), field.optional(eventNames, [])],
  'a list of a key, a number of groups and, if only some carry the key, a list of events',
);

export const keys = {
  groupKeys: field.optional(field.list(groupKey), []),
  groupProps: field.optional(field.record(field.properties()), {}),
};
