import { DAY_MS, dayOf } from '../time/units.js';
import { bisect } from './bisect.js';
import { decayOn } from './decay.js';
import type { Life } from './types.js';
import type { World } from './world.js';

/**
 * For a user who is active on chosen days only. A day is chosen with probability 1 - exp(-pull), where the pull grows
 * with the user's activity and the day's weight, and its visits carry the volume of the days that were not.
 */
export interface DayLaw {
  /** The probability that a UTC day is active. */
  share(day: number): number;
  /** Multiplies the day's volume. */
  weight(day: number): number;
}

/** What `tuneActiveDays` found. */
export interface ActiveDayTuning {
  /** The pull of one day of a mean user, for `avgActiveDaysPerUser`. */
  readonly pull: number | undefined;
  /** A sample of activity times day weight, from which the pull for each point of a retention curve follows. */
  readonly drives: readonly number[];
}

const PILOT_USERS = 1024;
const SAMPLED_DAYS = 24;
const MOST_LOG_PULL = 14;

/** The time in which a user exists inside the window. */
export function spanOf({ birthMs, departureMs, cutoffMs }: Life, { window }: World): [fromMs: number, toMs: number] {
  return [Math.max(birthMs, window.startMs), Math.min(departureMs, cutoffMs, window.endMs)];
}

/** Days that stand for a long span, each with the number of days it stands for. */
export function sampleDays(life: Life, firstDay: number, endMs: number): { days: number[]; each: number } {
  const count = Math.max(0, dayOf(endMs - 1) - firstDay + 1);
  const length = Math.min(count, SAMPLED_DAYS);
  const each = count / (length || 1);
  return { each, days: Array.from({ length }, (_, i) => firstDay + Math.floor((i + life.random.at(i)) * each)) };
}

function driveOf(life: Life, day: number, world: World): number {
  return (life.activity * world.rhythmOf(life.timeZone).between(day * DAY_MS, (day + 1) * DAY_MS)) / DAY_MS;
}

const isRetained = (life: Life, world: World) => life.isBorn && world.retention !== undefined;

export function tuneActiveDays(world: World, lives: readonly Life[]): ActiveDayTuning {
  const { run, window } = world;
  const pilot = lives.slice(0, PILOT_USERS);
  const dayCount = Math.ceil(window.days);
  const drives = world.retention
    ? pilot.map((life) => driveOf(life, dayOf(window.startMs) + (life.index % dayCount), world))
    : [];
  const target = run.scenario.avgActiveDaysPerUser;
  if (target === undefined) return { pull: undefined, drives };
  if (world.retention) run.warn('retentionCurve wins over avgActiveDaysPerUser for users born inside the window.');

  const users = pilot
    .filter((life) => !isRetained(life, world))
    .map((life) => {
      const [fromMs, toMs] = spanOf(life, world);
      const { days, each } = sampleDays(life, dayOf(fromMs) + (life.isBorn ? 1 : 0), toMs);
      const pulls = days.map((day) => driveOf(life, day, world) * decayOn(day, life, window));
      return { pulls, each, isBorn: life.isBorn, admitted: life.isBorn ? world.arrivalOf(life).share : 1 };
    });
  const meanDays = (logPull: number) => {
    const pull = Math.exp(logPull);
    const total = users.reduce((sum, { pulls, each, isBorn, admitted }) => {
      const chosen = each * pulls.reduce((days, drive) => days - Math.expm1(-pull * drive), 0);
      // A birthday is always active, and a user with no day chosen gets one.
      const certain = isBorn ? 1 : Math.exp(-pull * each * pulls.reduce((a, b) => a + b, 0));
      return sum + certain + admitted * chosen;
    }, 0);
    return total / users.length;
  };
  const most = meanDays(MOST_LOG_PULL);
  if (most < target * 0.98) {
    run.warn(
      `avgActiveDaysPerUser is ${target}, but users exist for ${most.toFixed(1)} days on average. The window wins.`,
    );
  }
  return { pull: Math.exp(bisect(meanDays, target, -MOST_LOG_PULL, MOST_LOG_PULL, 16)), drives };
}

/** Gives the law of a user's active days, or nothing if they may come on any day. */
export function dayLawsOf(
  world: World,
  { pull, drives }: ActiveDayTuning,
  boost: number,
): (life: Life) => DayLaw | undefined {
  const { retention, window } = world;
  const pullsByAge: number[] = [];
  const pullAt = (share: number) => {
    if (share <= 0) return 0;
    const meanShare = (logPull: number) => {
      const pull = Math.exp(logPull);
      return drives.reduce((sum, drive) => sum - Math.expm1(-pull * drive), 0) / drives.length;
    };
    return Math.exp(bisect(meanShare, share, -MOST_LOG_PULL, MOST_LOG_PULL, 14));
  };
  return (life) => {
    const birthday = life.isBorn ? dayOf(life.birthMs) : -Infinity;
    const law = (pullOn: (day: number) => number, weight: DayLaw['weight']): DayLaw => ({
      weight,
      share: (day) => (day <= birthday ? 1 : -Math.expm1(-pullOn(day) * driveOf(life, day, world))),
    });
    if (retention && life.isBorn) {
      return law(
        (day) => (pullsByAge[day - birthday] ??= pullAt(retention(day - birthday))),
        (day) => boost * retention(day - birthday),
      );
    }
    if (pull === undefined) return undefined;
    return law(
      (day) => pull * decayOn(day, life, window),
      () => 1,
    );
  };
}
