import { dayLawsOf, tuneActiveDays, type DayLaw } from './active-days.js';
import { createLives, type BirthScale } from './lives.js';
import { resolveMacro } from './macro.js';
import type { Life } from './types.js';
import { tuneVisitSize, type VisitSize } from './visit-size.js';
import { DEFAULT_NUM_EVENTS, tuneVolume, usesRate, WELCOME_DAYS } from './volume.js';
import type { World } from './world.js';

/** The figures that make the declared rates, trends and sizes come out. */
export interface Calibration {
  readonly size: VisitSize;
  readonly lifeOf: (index: number) => Life;
  readonly lawOf: (life: Life) => DayLaw | undefined;
  /** Events a day for a user of activity 1. A strict count adjusts it. */
  rate: number;
  readonly expectedEvents: number;
}

/** Under a daily rate the pilot has a fixed size, so that adding users changes none of the earlier ones. */
const PILOT_FOR_RATE = 8192;
const MOST_PILOT_FOR_TOTAL = 20_000;

function warnOfConflicts({ run, rhythmOf, window }: World): void {
  const { avgEventsPerUserPerDay, numEvents, strictEventCount, retentionCurve, engagementDecay, avgDevicePerUser } =
    run.scenario;
  if (avgEventsPerUserPerDay !== undefined && numEvents !== undefined) {
    run.warn(
      strictEventCount
        ? 'With strictEventCount, numEvents wins over avgEventsPerUserPerDay.'
        : 'avgEventsPerUserPerDay wins over numEvents.',
    );
  }
  if (retentionCurve && engagementDecay && engagementDecay.model !== 'none') {
    run.warn(
      'retentionCurve wins over engagementDecay on who is active. Decay lowers the volume of their active days.',
    );
  }
  if (avgDevicePerUser && avgDevicePerUser < 1)
    run.warn('avgDevicePerUser is under 1, and every user has a device. It counts as 1.');
  if (rhythmOf().between(window.startMs, window.endMs) === 0) {
    run.refuse('soup', 'Every hour of the window has the weight 0.', 'Widen the window, or raise a weight.');
  }
}

export function calibrate(world: World, birthScales: readonly BirthScale[]): Calibration {
  const { run, window } = world;
  const { scenario } = run;
  warnOfConflicts(world);
  const pool = world.poolOf(1);
  const size = run.once('model: visit size', () => {
    const events = Math.max(1, scenario.avgEventsPerSession - world.sessionOpeners.length);
    return tuneVisitSize(pool, events, world.timeoutMs, world.rhythmOf(), window);
  });

  const macro = run.once('model: macro', () => {
    const roughRate =
      scenario.avgEventsPerUserPerDay ?? (scenario.numEvents ?? DEFAULT_NUM_EVENTS) / scenario.numUsers / window.days;
    const { events, share } = world.arrivalOf({ conversionFactor: 1 });
    const welcomeDays = 1 / (1 / WELCOME_DAYS + roughRate / (2 * size.activities * (pool.meanEvents || 1)));
    const newcomer = {
      admittedShare: share,
      arrivalDays: events / roughRate + share * welcomeDays,
      retention: world.retention,
    };
    return resolveMacro(scenario, window.days, newcomer);
  });
  if (macro.note) run.warn(macro.note);
  const lifeOf = createLives(run, macro, birthScales, world.rhythmOf);

  let lives: Life[] | undefined;
  const pilot = () => {
    const length = usesRate(scenario) ? PILOT_FOR_RATE : Math.min(scenario.numUsers, MOST_PILOT_FOR_TOTAL);
    // Users that plugins add are no part of the declared volume, and must not move anyone else's rows.
    return (lives ??= Array.from({ length }, (_, index) => lifeOf(index, false)));
  };
  const lawOf = dayLawsOf(
    world,
    run.once('model: active days', () => tuneActiveDays(world, pilot())),
    macro.retentionBoost,
  );
  const volume = run.once('model: volume', () => tuneVolume(world, pilot(), lawOf, size));
  lives = undefined;
  return { size, lifeOf, lawOf, ...volume };
}
