import type { Value } from '@eventloom/core';

type Properties = Readonly<Record<string, Value>>;

/** An event that occurs on its own. The weights of a vertical's own events and funnels come to about 100. */
export const event = (name: string, weight: number, properties?: Properties) => ({
  event: name,
  weight,
  ...(properties && { properties }),
});

/** An event that only a funnel or a story brings about. */
export const step = (name: string, properties?: Properties) => event(name, 0, properties);

/** A funnel of one step: the way to have an event that only users with some profile values do. */
export const onlyFor = (conditions: Readonly<Record<string, unknown>>, name: string, weight: number) => ({
  name,
  sequence: [name],
  weight,
  conversionRate: 100,
  conditions,
});
