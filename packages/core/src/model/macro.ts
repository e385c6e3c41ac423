import * as field from '../scenario/field.js';
import type { OutputOf } from '../scenario/key-schema.js';
import { bisect } from './bisect.js';

/** `trend` is the volume of the window's last 14/91 against its first. `bornPercent` is raised until the trend holds. */
const PRESETS = {
  flat: { trend: 1, bornPercent: 12, bias: 0 },
  steady: { trend: 1.15, bornPercent: 12, bias: 0.1 },
  growth: { trend: 1.6, bornPercent: 30, bias: 0.3 },
  viral: { trend: 3, bornPercent: 55, bias: 0.6 },
  decline: { trend: 0.6, bornPercent: 5, bias: -0.3 },
};

const preset = field.oneOf(['flat', 'steady', 'growth', 'viral', 'decline']);

export const macroKnobs = {
  percentUsersBornInDataset: field.optional(field.percent()),
  bornRecentBias: field.optional(field.number({ min: -1, max: 1 })),
  preExistingSpread: field.optional(field.oneOf(['uniform', 'pinned'])),
};

export const macroField = field.optional(
  field.either({ string: preset, object: field.object({ preset: field.optional(preset), ...macroKnobs }) }),
);

type MacroKeys = { readonly [Key in keyof typeof macroKnobs]: OutputOf<(typeof macroKnobs)[Key]> } & {
  readonly macro: OutputOf<typeof macroField>;
};

/** What a user born inside the window adds, measured in days of a settled user's volume. */
export interface Newcomer {
  /** The share who get past their opening. */
  readonly admittedShare: number;
  /** What they do on arrival. */
  readonly arrivalDays: number;
  readonly retention: ((ageDays: number) => number) | undefined;
}

/** Births and departures. */
export interface Macro {
  readonly bornShare: number;
  readonly bias: number;
  readonly isPinned: boolean;
  /** Departures for each user over the length of the window, at a constant rate. */
  readonly hazard: number;
  /** Multiplies the volume of a retained user's active days, so that the declared rate holds over all their days. */
  readonly retentionBoost: number;
  readonly note: string | undefined;
}

const STEPS = 91;
const EDGE = 14;
/** Even a growing product loses some users. */
const LEAST_HAZARD = 0.1;
const MOST_HAZARD = 8;
const MOST_BORN = 0.95;

/** The density of births at `position`, from 0 to 1 through the window. */
export const birthDensity = (bias: number, position: number): number => Math.exp(4 * bias * position);

const sum = (count: number, term: (index: number) => number) => {
  let total = 0;
  for (let index = 0; index < count; index++) total += term(index);
  return total;
};

/** The expected trend as a function of births and departures, on a grid of 91 steps. */
function trendModel(bias: number, days: number, { admittedShare, arrivalDays, retention }: Newcomer) {
  const density = Array.from({ length: STEPS }, (_, step) => birthDensity(bias, (step + 0.5) / STEPS));
  const total = sum(STEPS, (step) => density[step]);
  const births = density.map((weight) => weight / total);
  const stepDays = days / STEPS;
  const retained = density.map((_, age) => retention?.(Math.round((age + 0.25) * stepDays)) ?? 1);
  const lived = (kernel: (age: number) => number) => sum(STEPS, (born) => births[born] * sum(STEPS - born, kernel));
  const retentionBoost =
    lived(() => 1) /
    Math.max(
      1e-9,
      lived((age) => retained[age]),
    );

  const trend = (bornShare: number, hazard: number) => {
    const staying = density.map((_, age) => Math.exp((-hazard * age) / STEPS));
    const kernel = staying.map((share, age) => (retention ? retentionBoost * retained[age] : share) * (age ? 1 : 0.5));
    const volume = (step: number) =>
      (1 - bornShare) * staying[step] +
      bornShare *
        ((births[step] * arrivalDays) / stepDays +
          admittedShare * sum(step + 1, (born) => births[born] * kernel[step - born]));
    return sum(EDGE, (step) => volume(STEPS - 1 - step)) / sum(EDGE, volume);
  };
  return { trend, retentionBoost };
}

/** Finds the births and departures that give the preset's trend. Explicit knobs are kept, whatever the trend becomes. */
export function resolveMacro(keys: MacroKeys, days: number, newcomer: Newcomer): Macro {
  const given = typeof keys.macro === 'string' ? undefined : keys.macro;
  const name = typeof keys.macro === 'string' ? keys.macro : given?.preset;
  const base = PRESETS[name ?? 'flat'];
  const bias = keys.bornRecentBias ?? given?.bornRecentBias ?? base.bias;
  const bornPercent = keys.percentUsersBornInDataset ?? given?.percentUsersBornInDataset;
  const { trend, retentionBoost } = trendModel(bias, days, newcomer);

  const hazardFor = (share: number) =>
    bisect((hazard) => -trend(share, hazard), -base.trend - 1e-9, 0, MOST_HAZARD, 14);
  const leastShare = base.bornPercent / 100;
  const presetShare =
    base.trend > 1 ? bisect((share) => trend(share, LEAST_HAZARD), base.trend, leastShare, MOST_BORN, 12) : leastShare;
  const bornShare = bornPercent === undefined ? presetShare : bornPercent / 100;
  const hazard =
    bornPercent === undefined ? hazardFor(presetShare) : Math.min(hazardFor(presetShare), hazardFor(bornShare));

  const expected = trend(bornShare, hazard);
  const winner =
    bornPercent === undefined
      ? 'bornRecentBias, retentionCurve and the first funnel win'
      : 'percentUsersBornInDataset wins';
  const isMissed = name !== undefined && Math.abs(expected / base.trend - 1) > 0.1;
  return {
    bornShare,
    bias,
    hazard,
    retentionBoost,
    isPinned: (keys.preExistingSpread ?? given?.preExistingSpread) === 'pinned',
    note: isMissed
      ? `${winner} over macro "${name}": volume ends near ${expected.toFixed(2)} times its start, not ${base.trend}.`
      : undefined,
  };
}
