import type { Random } from '../random/random.js';
import { DAY_MS, dayOf } from '../time/units.js';
import type { Rhythm } from './rhythm.js';
import type { Scales } from './scales.js';

// Keyed draws of a step, clear of those that a visit makes.
const OUTAGE = 10;
const DELAY = 11;
const SIDE = 12;
const SHORTEN = 13;

const MOST_DAYS_AHEAD = 400;

/** When one user can be found in the product: it places the steps that come long after the one before. */
export class Calendar {
  /** The starts of the user's visits, in order. */
  visitStarts: readonly number[] = [];

  constructor(
    readonly timeoutMs: number,
    readonly rhythm: Rhythm,
    readonly scales: Scales,
    /** No visits are planned after this, so nothing beyond it may be pulled towards one. */
    private readonly horizonMs: number,
    private readonly departureMs: number,
    /** Set if the user is active on chosen days only. */
    private readonly isActive: ((day: number) => boolean) | undefined,
  ) {}

  /** Whether a step that follows one at `fromMs` may fall at `timeMs`. */
  isOpen(fromMs: number, timeMs: number): boolean {
    return !this.isActive || dayOf(timeMs) === dayOf(fromMs) || this.isActive(dayOf(timeMs));
  }

  /** Whether a step that is due at `dueMs` may fall at `timeMs` instead. */
  canMove(dueMs: number, timeMs: number, limitMs: number): boolean {
    const isSameSide = dueMs < this.horizonMs === timeMs < this.horizonMs;
    return timeMs <= limitMs && isSameSide && this.isOpen(dueMs, timeMs) && this.scales.isSameAt(dueMs, timeMs);
  }

  /** Whether an event can move between two times without bending a declared volume. */
  isAlike(aMs: number, bMs: number): boolean {
    return bMs < this.departureMs && this.scales.isSameAt(aMs, bMs);
  }

  nearestVisit(timeMs: number): number {
    const starts = this.visitStarts;
    let low = -1;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= timeMs) low = middle;
      else high = middle;
    }
    const before = low < 0 ? -Infinity : starts[low];
    return high < starts.length && starts[high] - timeMs < timeMs - before ? starts[high] : before;
  }

  /** When the user comes back, `gapMs` after `fromMs` on average. The rhythm's clock keeps that mean. */
  returnTime(fromMs: number, gapMs: number, limitMs: number, random: Random): number {
    const after = (startMs: number, spanMs: number) => this.rhythm.timeOf(this.rhythm.read(startMs) + spanMs);
    let timeMs = after(fromMs, gapMs);
    const outageEndMs = this.scales.outageEnd(fromMs, timeMs, random.at(OUTAGE));
    if (outageEndMs !== undefined) timeMs = after(outageEndMs, gapMs * random.at(DELAY));
    if (timeMs > limitMs) timeMs = this.rhythm.within(fromMs, limitMs, 0.5 + random.at(SHORTEN) / 2);
    if (!this.isOpen(fromMs, timeMs)) timeMs = this.onActiveDay(fromMs, timeMs, limitMs, random);
    return Math.max(timeMs, fromMs + 1);
  }

  /** Moves a time to the active day before it or the one after, with odds that keep its mean. */
  private onActiveDay(fromMs: number, timeMs: number, limitMs: number, random: Random): number {
    let earlierMs = timeMs - DAY_MS;
    while (dayOf(earlierMs) > dayOf(fromMs) && !this.isOpen(fromMs, earlierMs)) earlierMs -= DAY_MS;
    if (earlierMs <= fromMs) earlierMs = this.rhythm.within(fromMs, (dayOf(fromMs) + 1) * DAY_MS, random.at(SHORTEN));
    const lastMs = Math.min(limitMs, timeMs + MOST_DAYS_AHEAD * DAY_MS);
    let laterMs = timeMs + DAY_MS;
    while (laterMs <= lastMs && !this.isOpen(fromMs, laterMs)) laterMs += DAY_MS;
    return laterMs <= lastMs && random.at(SIDE) * (laterMs - earlierMs) < timeMs - earlierMs ? laterMs : earlierMs;
  }
}
