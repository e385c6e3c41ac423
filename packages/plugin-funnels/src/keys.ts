import { field, type OutputOf } from '@eventloom/core';

export const ORDERS = [
  'sequential',
  'random',
  'first-fixed',
  'last-fixed',
  'first-and-last-fixed',
  'middle-fixed',
  'interrupted',
] as const;

const variant = field.object({
  name: field.text(),
  weight: field.optional(field.number({ min: 0 }), 1),
  conversionMultiplier: field.optional(field.number({ min: 0 }), 1),
  ttcMultiplier: field.optional(field.number({ above: 0 }), 1),
});

const experiment = field.object({
  name: field.optional(field.text()),
  startDaysBeforeEnd: field.optional(field.number({ min: 0 })),
  sticky: field.optional(field.boolean(), true),
  variants: field.optional(field.list(variant)),
});

const attempts = field.object({
  min: field.optional(field.integer({ min: 0, max: 1000 }), 0),
  max: field.optional(field.integer({ min: 0, max: 1000 })),
  conversionRate: field.optional(field.percent()),
});

const funnel = field.object({
  name: field.optional(field.text()),
  description: field.optional(field.text()),
  sequence: field.list(field.text(), { min: 1 }),
  weight: field.optional(field.number({ min: 0 })),
  isFirstFunnel: field.optional(field.boolean(), false),
  order: field.optional(field.oneOf(ORDERS, { interrupt: 'interrupted' }), 'sequential'),
  conversionRate: field.optional(field.percent(), 50),
  timeToConvert: field.optional(field.number({ min: 0 }), 1),
  conversionWindowDays: field.optional(field.number({ above: 0 })),
  props: field.properties(),
  bindPropsIndex: field.optional(field.integer({ min: 0 }), 0),
  conditions: field.optional(field.record(field.value<unknown>()), {}),
  requireRepeats: field.optional(field.boolean(), false),
  exclusionEvents: field.optional(field.list(field.text()), []),
  attempts: field.optional(attempts),
  experiment: field.optional(field.either({ boolean: field.boolean(), object: experiment })),
  reentry: field.optional(field.boolean()),
  stepFilters: field.optional(field.value<object>()),
});

/** An entry of `funnels`, as it was read. */
export type FunnelSettings = OutputOf<typeof funnel>;
export type Variant = OutputOf<typeof variant>;
export type Order = (typeof ORDERS)[number];

export const keys = {
  funnels: field.optional(field.list(funnel), []),
  alsoInferFunnels: field.optional(field.boolean(), false),
};
