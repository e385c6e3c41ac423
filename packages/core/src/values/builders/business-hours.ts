import { DAY_MS, HOUR_MS } from '../../time/units.js';

/** 1970-01-05 was a Monday. */
const MONDAY_MS = 4 * DAY_MS;
const WORKDAYS = 5;

/** A clock that runs only in business hours, Monday to Friday in UTC. Times that are even on it are even in those. */
export class BusinessClock {
  readonly #opensMs: number;
  /** The length of a business day. */
  readonly dayMs: number;

  constructor(fromHour: number, toHour: number) {
    this.#opensMs = Math.round(fromHour * HOUR_MS);
    this.dayMs = Math.round((toHour - fromHour) * HOUR_MS);
  }

  read(timeMs: number): number {
    const day = Math.floor((timeMs - MONDAY_MS) / DAY_MS);
    const week = Math.floor(day / 7);
    const weekday = day - week * 7;
    const todayMs = Math.max(0, Math.min(this.dayMs, timeMs - MONDAY_MS - day * DAY_MS - this.#opensMs));
    return (week * WORKDAYS + Math.min(weekday, WORKDAYS)) * this.dayMs + (weekday < WORKDAYS ? todayMs : 0);
  }

  timeOf(reading: number): number {
    const workday = Math.floor(reading / this.dayMs);
    const day = workday + Math.floor(workday / WORKDAYS) * (7 - WORKDAYS);
    return MONDAY_MS + day * DAY_MS + this.#opensMs + reading - workday * this.dayMs;
  }
}
