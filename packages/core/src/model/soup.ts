import type { Random } from '../random/random.js';
import * as field from '../scenario/field.js';
import type { OutputOf } from '../scenario/key-schema.js';
import type { Window } from '../scenario/window.js';
import { DAY_MS } from '../time/units.js';

/** Sunday first. */
const WEEK = [0.64, 1, 1, 1, 0.97, 0.8, 0.53];
/** Midnight first: a quiet night, a busy late morning, a dip after lunch, and a second rise in the evening. */
const DAY = [
  0.3, 0.2, 0.14, 0.12, 0.13, 0.2, 0.35, 0.55, 0.76, 0.92, 1, 0.98, 0.9, 0.88, 0.92, 0.9, 0.84, 0.78, 0.78, 0.84, 0.88,
  0.8, 0.62, 0.44,
];

interface Preset {
  readonly week: readonly number[] | null;
  readonly day: readonly number[] | null;
  readonly peaks?: (days: number) => number;
  readonly deviation?: number;
  /** Whether the waves differ in height and place. */
  readonly isUneven?: boolean;
}

const onePer = (spanDays: number) => (days: number) => Math.max(1, Math.round(days / spanDays));

const PRESETS = {
  steady: { week: WEEK, day: DAY.map((weight) => weight ** 1.5) },
  growth: { week: WEEK, day: DAY },
  spiky: { week: WEEK, day: DAY, peaks: onePer(15), deviation: 5 },
  seasonal: { week: WEEK, day: DAY, peaks: () => 4, deviation: 2.5 },
  global: { week: null, day: null },
  churny: { week: WEEK, day: DAY },
  chaotic: { week: WEEK, day: DAY, peaks: onePer(20), deviation: 4, isUneven: true },
} satisfies Record<string, Preset>;

const preset = field.oneOf(['steady', 'growth', 'spiky', 'seasonal', 'global', 'churny', 'chaotic']);
const weights = (length: number) =>
  field.nullable(
    field.map(field.list(field.number({ min: 0 }), { length }), (list, refuse) =>
      list.some((weight) => weight > 0) ? list : refuse('Every weight is 0.', 'Give at least one above 0.'),
    ),
  );

export const soupField = field.either({
  string: preset,
  object: field.object({
    preset: field.optional(preset, 'growth'),
    peaks: field.optional(field.number({ min: 0 })),
    deviation: field.optional(field.number({ above: 0, max: 50 })),
    mean: field.optional(field.number(), 0),
    dayOfWeekWeights: weights(7),
    hourOfDayWeights: weights(24),
    localTime: field.optional(field.boolean(), false),
  }),
});

/** The rhythm that a scenario asks for. */
export interface Soup {
  readonly isLocal: boolean;
  /** The weight of an hour of the week, counted from Sunday's midnight. */
  readonly week: readonly number[];
  /** The weight that the waves give to a time. */
  wave(timeMs: number): number;
}

export function resolveSoup(given: OutputOf<typeof soupField>, window: Window, random: Random): Soup {
  const soup = typeof given === 'string' ? undefined : given;
  const base: Preset = PRESETS[typeof given === 'string' ? given : given.preset];
  const days = soup?.dayOfWeekWeights === undefined ? base.week : soup.dayOfWeekWeights;
  const hours = soup?.hourOfDayWeights === undefined ? base.day : soup.hourOfDayWeights;
  const peaks = soup?.peaks ?? base.peaks?.(window.days) ?? 0;
  const deviation = soup?.deviation ?? base.deviation ?? 2;
  return {
    isLocal: soup?.localTime ?? false,
    week: Array.from({ length: 168 }, (_, hour) => (days?.[Math.floor(hour / 24)] ?? 1) * (hours?.[hour % 24] ?? 1)),
    wave(timeMs) {
      if (peaks === 0 || peaks >= window.days) return 1;
      const position = ((timeMs - window.startMs) / DAY_MS / window.days) * peaks;
      const wave = Math.floor(position);
      const height = base.isUneven ? 0.35 + 1.3 * random.at(2 * wave) : 1;
      const centre = 0.5 + (soup?.mean ?? 0) / deviation + (base.isUneven ? 0.5 * (random.at(2 * wave + 1) - 0.5) : 0);
      const offset = position - wave - centre;
      return height * Math.exp(-(((offset - Math.round(offset)) * deviation) ** 2) / 2);
    },
  };
}
