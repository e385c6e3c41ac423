import { Stage } from '../kernel/hooks.js';
import { normalQuantile } from '../random/normal.js';
import type { Run } from '../run.js';
import { DAY_MS, dayOf } from '../time/units.js';
import { birthDensity, type Macro } from './macro.js';
import type { Rhythm } from './rhythm.js';
import type { Life, Scale } from './types.js';

/**
 * A user's traits are cut from sequences that step by an irrational number, which cover [0, 1) far more evenly than
 * independent draws. With heavy tails, that is what keeps a few thousand users close to the declared volume.
 */
const STRIDES = {
  activity: (Math.sqrt(5) - 1) / 2,
  born: Math.SQRT2 - 1,
  birth: Math.sqrt(3) - 1,
  departure: Math.sqrt(7) - 2,
};

/** Activity is log-normal between these shares of its distribution: 4.1 deviations each way. */
const TAIL = 2e-5;
const PRIOR_DAYS = 365;

export type BirthScale = Pick<Scale, 'fromMs' | 'toMs' | 'factor'>;

/** Turns a share into a birth time, by the macro's bias, the rhythm, and the scales on births. */
function birthTable(run: Run, bias: number, scales: readonly BirthScale[], rhythm: Rhythm) {
  const { startMs, endMs } = run.window;
  const midnights = Array.from({ length: dayOf(endMs) - dayOf(startMs) }, (_, i) => (dayOf(startMs) + i + 1) * DAY_MS);
  const cuts = [...midnights, ...scales.flatMap(({ fromMs, toMs }) => [fromMs, toMs])].filter(
    (ms) => ms > startMs && ms < endMs,
  );
  const edges = [...new Set([startMs, ...cuts, endMs])].sort((a, b) => a - b);
  const weigh = (isScaled: boolean) => {
    let total = 0;
    return edges.slice(1).map((toMs, i) => {
      const middleMs = (edges[i] + toMs) / 2;
      const covering = scales.filter((scale) => isScaled && scale.fromMs <= middleMs && middleMs < scale.toMs);
      const density = birthDensity(bias, (middleMs - startMs) / (endMs - startMs));
      return (total += covering.reduce(
        (weight, { factor }) => weight * factor,
        density * rhythm.between(edges[i], toMs),
      ));
    });
  };
  const scaled = weigh(true);
  const sums = scaled[scaled.length - 1] > 0 ? scaled : weigh(false);
  return (share: number, own: Rhythm): number => {
    const target = share * sums[sums.length - 1];
    const index = Math.max(
      0,
      sums.findIndex((bound) => bound > target),
    );
    const before = sums[index - 1] ?? 0;
    return own.within(edges[index], edges[index + 1], (target - before) / (sums[index] - before || 1));
  };
}

/** Taps the `life` hook with births, departures and activity levels, and returns the maker of lives. */
export function createLives(
  run: Run,
  macro: Macro,
  scales: readonly BirthScale[],
  rhythmOf: (zone?: string) => Rhythm,
): (index: number, isAdded?: boolean) => Life {
  const { scenario, window, model } = run;
  const users = run.random.fork('user');
  const birthAt = birthTable(run, macro.bias, scales, rhythmOf());
  const trait = (name: keyof typeof STRIDES) => {
    const offset = run.random.fork('trait').fork(name).float();
    return (life: Life) => (offset + life.index * STRIDES[name]) % 1;
  };
  const [activity, born, birth, departure] = [trait('activity'), trait('born'), trait('birth'), trait('departure')];

  model.hooks.life.tap({ name: 'core', stage: Stage.Base }, (life) => {
    const skew = scenario.activitySkew;
    life.isBorn = born(life) < macro.bornShare;
    life.activity = Math.exp(skew * normalQuantile(TAIL + activity(life) * (1 - 2 * TAIL)) - (skew * skew) / 2);
  });

  model.hooks.life.tap({ name: 'core', stage: Stage.Declare }, (life) => {
    const priorMs = (macro.isPinned ? 1 : PRIOR_DAYS) * DAY_MS;
    life.birthMs = life.isBorn
      ? birthAt(birth(life), rhythmOf(life.timeZone))
      : window.startMs - 1 - Math.floor(birth(life) * priorMs);
    if (macro.hazard === 0 || (life.isBorn && scenario.retentionCurve)) return;
    const stayMs = (-Math.log(1 - departure(life)) / macro.hazard) * (window.endMs - window.startMs);
    life.departureMs = Math.max(life.birthMs, window.startMs) + Math.ceil(stayMs);
  });

  return (index, isAdded = index >= scenario.numUsers && index < model.userCount) => {
    const life: Life = {
      index,
      random: users.fork(index),
      isAdded,
      isBorn: false,
      birthMs: window.startMs,
      departureMs: Infinity,
      cutoffMs: Infinity,
      activity: 1,
      conversionFactor: 1,
      decay: scenario.engagementDecay,
      timeZone: undefined,
      persona: undefined,
    };
    model.hooks.life.call(life);
    return life;
  };
}
