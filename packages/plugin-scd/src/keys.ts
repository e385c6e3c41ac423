import { field, type OutputOf, type Value } from '@eventloom/core';

const FREQUENCIES = ['day', 'week', 'month', 'year'] as const;
const ADVERBS = { daily: 'day', weekly: 'week', monthly: 'month', yearly: 'year' } as const;
const DEFAULTS = { type: 'user', frequency: 'day', timing: 'fuzzy', max: 10 } as const;

const state = field.map(field.value<string | number | boolean | null>(), (value, refuse) =>
  Object(value) === value ? refuse('It is not a plain value.', 'Give a text, a number, a boolean or null.') : value,
);
const weight = field.optional(field.number({ min: 0 }), 1);

const transition = field.either({
  object: field.object({ from: state, to: state, weight }),
  list: field.map(field.tuple([state, state, weight], 'a list of from, to and a weight'), ([from, to, weight]) => ({
    from,
    to,
    weight,
  })),
});

const settings = field.object({
  values: field.optional(field.value()),
  type: field.optional(field.text(), DEFAULTS.type),
  frequency: field.optional(field.oneOf(FREQUENCIES, ADVERBS), DEFAULTS.frequency),
  timing: field.optional(field.oneOf(['fixed', 'fuzzy']), DEFAULTS.timing),
  max: field.optional(field.integer({ min: 1, max: 100_000 }), DEFAULTS.max),
  transitions: field.optional(field.list(transition), []),
});

/** An entry of `scdProps`, as it was read. */
export type ScdSettings = OutputOf<typeof settings>;
export type Transition = OutputOf<typeof transition>;

const bareValues = field.map(field.value<readonly Value[] | (() => unknown)>(), (values): ScdSettings => ({
  ...DEFAULTS,
  values,
  transitions: [],
}));

export const keys = {
  scdProps: field.optional(
    field.record(field.either({ object: settings, list: bareValues, function: bareValues })),
    {},
  ),
};
