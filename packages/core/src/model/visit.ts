import { normalQuantile } from '../random/normal.js';
import type { Random } from '../random/random.js';
import { HOUR_MS, MINUTE_MS, SECOND_MS } from '../time/units.js';
import type { Calendar } from './calendar.js';
import { Standalone, type Pool } from './pool.js';
import type { Activity, Plan, Turn } from './types.js';

/** A stretch of a visit with no long gap: its start, or a return for a later step of a funnel. */
interface Sitting {
  /** When its next event may fall. */
  nextMs: number;
}

/** Quantiles of the pause between two events: log-normal around 30 seconds, from 2 seconds to 7 minutes. */
const PAUSES_MS = Float64Array.from(
  { length: 257 },
  (_, i) => 30 * SECOND_MS * Math.exp(normalQuantile(0.004 + (0.992 * i) / 256)),
);
const USUAL_TIMEOUT_MS = 30 * MINUTE_MS;
/** A step this close is waited for, so that short funnels do not overlap. */
const WAIT_MS = 5 * MINUTE_MS;
/** A return this close takes a share of the visit's standalone events, so that it is a session and not a lone step. */
const NEAR_MS = 12 * HOUR_MS;
/** A step joins a sitting that is off its time by at most this share of its gap. */
const SLACK = 0.35;

// Each slot of a visit has these keyed draws.
const PICK = 0;
const PAUSE = 1;
const KEEP = 2;
const PLACE = 3;
const DRAWS = 4;

/** How many activities a visit has: at least one, if the mean allows, and negative binomial above that. */
export function drawVisitSize(mean: number, random: Random): number {
  if (mean <= 1) return random.at(-1) < mean ? 1 : 0;
  const logOdds = Math.log((mean - 1) / (mean + 1));
  return 1 + Math.floor(Math.log(1 - random.at(-1)) / logOdds) + Math.floor(Math.log(1 - random.at(-2)) / logOdds);
}

/** One time that a user comes to the product, and the returns that its funnels cause. */
export class Visit implements Turn {
  random: Random;
  timeMs: number;
  admittedMs: number | undefined = undefined;
  private readonly main: Sitting;
  private readonly sittings: Sitting[];
  private readonly pauseScale: number;
  /** Where the current turn's last step fell. */
  private current: Sitting;
  private steps = 0;

  constructor(
    readonly plan: Plan,
    private readonly calendar: Calendar,
    private readonly key: Random,
    private readonly startMs: number,
  ) {
    this.random = key;
    this.timeMs = startMs;
    this.main = this.current = { nextMs: startMs };
    this.sittings = [this.main];
    this.pauseScale = Math.min(1, calendar.timeoutMs / USUAL_TIMEOUT_MS);
  }

  /** When the visit's first sitting is free for another event. */
  get nextMs(): number {
    return this.main.nextMs;
  }

  /** Draws `size` activities from the pool. */
  fill(pool: Pool, size: number): void {
    const { key, main } = this;
    const { scales } = this.calendar;
    const isScaled = scales.ofEvents.length > 0;
    const waiting: { activity: Standalone; slot: number; timeMs: number }[] = [];
    for (let slot = 0; slot < size; slot++) {
      const activity = pool.pick(key.at(slot * DRAWS + PICK));
      const timeMs = this.take(main, key.at(slot * DRAWS + PAUSE));
      if (isScaled && key.at(slot * DRAWS + KEEP) >= scales.eventsAt(activity.events, this.startMs)) continue;
      if (activity instanceof Standalone) waiting.push({ activity, slot, timeMs });
      else this.perform(activity, key.fork(slot), timeMs);
    }
    const near = this.sittings.length > 1 ? this.sittings.filter((sitting) => this.isNear(sitting)) : this.sittings;
    for (const { activity, slot, timeMs } of waiting) {
      const sitting = near[Math.floor(key.at(slot * DRAWS + PLACE) * near.length)];
      const placedMs = sitting === main ? timeMs : this.take(sitting, key.at(slot * DRAWS + PAUSE));
      this.plan.add(activity.type, placedMs, key.fork(slot));
    }
    if (isScaled) this.addExtras(pool, size);
  }

  /** Gives an activity the next turn of the first sitting. */
  performNext(activity: Activity, random: Random): void {
    this.perform(activity, random, this.take(this.main, random.at(PAUSE)));
  }

  admit(timeMs: number): void {
    this.admittedMs = timeMs;
  }

  later(fromMs: number, gapMs: number, limitMs: number): number {
    const random = this.random.fork(-++this.steps);
    const plainMs = Math.max(fromMs + 1, Math.min(Math.floor(fromMs + gapMs), limitMs));
    if (gapMs <= this.calendar.timeoutMs && this.calendar.isOpen(fromMs, plainMs)) {
      if (plainMs >= this.current.nextMs && gapMs <= WAIT_MS)
        this.current.nextMs = plainMs + this.pause(random.at(PAUSE));
      return plainMs;
    }
    const targetMs = this.calendar.returnTime(fromMs, gapMs, limitMs, random);
    const slackMs = SLACK * (targetMs - fromMs);
    const fits = (timeMs: number) =>
      Math.abs(timeMs - targetMs) <= slackMs && this.calendar.canMove(targetMs, timeMs, limitMs);
    let sitting: Sitting | undefined;
    for (const other of this.sittings) {
      if (fits(other.nextMs) && !(sitting && Math.abs(sitting.nextMs - targetMs) < Math.abs(other.nextMs - targetMs)))
        sitting = other;
    }
    if (!sitting) {
      const visitMs = this.calendar.nearestVisit(targetMs) + this.pause(random.at(PLACE));
      this.sittings.push((sitting = { nextMs: fits(visitMs) ? visitMs : targetMs }));
    }
    this.current = sitting;
    return this.take(sitting, random.at(PAUSE));
  }

  private perform(activity: Activity, random: Random, timeMs: number): void {
    this.random = random;
    this.timeMs = timeMs;
    this.current = this.main;
    this.steps = 0;
    activity.perform(this);
  }

  /** A scale above 1 adds fresh turns between the visit's own, which keep their times and values. */
  private addExtras(pool: Pool, size: number): void {
    const spanMs = this.main.nextMs - this.startMs;
    for (const activity of pool.items) {
      const factor = this.calendar.scales.eventsAt(activity.events, this.startMs);
      if (factor <= 1) continue;
      const extras = this.key.fork(activity.name);
      const count = extras.poisson(((factor - 1) * size * activity.weight) / pool.totalWeight);
      for (let i = 0; i < count; i++)
        this.perform(activity, extras.fork(i), this.startMs + Math.ceil(extras.at(i) * spanMs));
    }
  }

  private isNear(sitting: Sitting): boolean {
    if (sitting === this.main) return true;
    return sitting.nextMs - this.startMs <= NEAR_MS && this.calendar.isAlike(this.startMs, sitting.nextMs);
  }

  /** The sitting's next time, which moves on by a pause. */
  private take(sitting: Sitting, share: number): number {
    const timeMs = sitting.nextMs;
    sitting.nextMs += this.pause(share);
    return timeMs;
  }

  private pause(share: number): number {
    const position = share * 256;
    const low = PAUSES_MS[position | 0];
    return Math.ceil((low + (position - (position | 0)) * (PAUSES_MS[(position | 0) + 1] - low)) * this.pauseScale);
  }
}
