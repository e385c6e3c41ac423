import { field, type OutputOf } from '@eventloom/core';
import type { Scalar } from './sql.js';
import { worldEventField } from './world-events.js';

const isScalar = (value: unknown): value is Scalar =>
  value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);

/** One value, or a list of them. */
export const readScalars = (given: unknown): Scalar[] | undefined => {
  const values: unknown[] = [given].flat();
  return values.length > 0 && values.every(isScalar) ? values : undefined;
};

type Wanted = Scalar | readonly Scalar[] | { readonly min?: number; readonly max?: number };

const who = field.object({
  profile: field.optional(field.record(field.value<Wanted>()), {}),
  group: field.optional(field.record(field.value<Wanted | Readonly<Record<string, Wanted>>>()), {}),
  did: field.optional(
    field.object({
      event: field.text(),
      atLeast: field.optional(field.integer({ min: 1, max: 100_000 }), 1),
      withinDays: field.optional(field.number({ above: 0 })),
    }),
  ),
  share: field.optional(field.share(), 1),
});

const when = field.object({
  fromDay: field.optional(field.number({ min: 0 })),
  toDay: field.optional(field.number({ above: 0 })),
  from: field.optional(field.date()),
  to: field.optional(field.date()),
  since: field.optional(field.oneOf(['start', 'birth']), 'start'),
  rampDays: field.optional(field.number({ min: 0 }), 0),
});

const times = () => field.number({ min: 0 });
const anyEvent = () => field.optional(field.text(), '*');

const effects = {
  volume: field.optional(field.object({ event: anyEvent(), times: times() })),
  property: field.optional(
    field.object({
      event: anyEvent(),
      name: field.text(),
      times: field.optional(times()),
      set: field.optional(
        field.map(
          field.value<Scalar | readonly Scalar[]>(),
          (given, refuse) =>
            readScalars(given) ??
            refuse('It is no plain value.', 'Give a text, a number, a boolean or a list of them.'),
        ),
      ),
    }),
  ),
  conversion: field.optional(field.object({ funnel: field.text(), times: times() })),
  timeToConvert: field.optional(field.object({ funnel: field.text(), times: field.number({ above: 0 }) })),
  churn: field.optional(field.object({ share: field.share() })),
  inject: field.optional(
    field.object({
      after: field.text(),
      event: field.text(),
      share: field.optional(field.share(), 1),
      withinMinutes: field.optional(field.number({ min: 0.05 }), 5),
    }),
  ),
  attribution: field.optional(field.object({ source: field.text(), times: times() })),
};

const story = field.object({
  id: field.text(),
  says: field.optional(field.text()),
  who: field.optional(who, {}),
  when: field.optional(when, {}),
  effect: field.optional(field.object(effects), {}),
  check: field.optional(field.object({ sql: field.text(), between: field.list(field.number(), { length: 2 }) })),
});

export type StorySettings = OutputOf<typeof story>;
export type OptionsOf<Name extends keyof typeof effects> = NonNullable<OutputOf<(typeof effects)[Name]>>;

export const keys = {
  stories: field.optional(field.list(story), []),
  without: field.optional(field.either({ string: field.text(), list: field.list(field.text()) }), []),
  worldEvents: field.optional(field.list(worldEventField), []),
};
