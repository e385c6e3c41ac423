import type { Window } from '../scenario/window.js';
import { DAY_MS, dayOf, HOUR_MS } from '../time/units.js';
import { zoneOffsets } from '../time/zone-offset.js';
import type { Soup } from './soup.js';

/** 1970-01-01 was a Thursday. */
const EPOCH_HOUR_OF_WEEK = 4 * 24;

/**
 * A clock that runs fast in busy hours and slowly in quiet ones, and at the speed of real time on average over the
 * window. Times that are spread evenly on it follow the soup, and stay so when each moves on by the same amount.
 */
export class Rhythm {
  readonly #firstMs: number;
  readonly #slotMs: number;
  /** The clock's reading at the start of each slot. */
  readonly #readings: Float64Array;

  constructor(soup: Soup, window: Window, marginDays: number, timeZone?: string) {
    const offsetAt = timeZone === undefined ? () => 0 : zoneOffsets(timeZone);
    this.#slotMs = timeZone === undefined ? HOUR_MS : HOUR_MS / 2;
    this.#firstMs = (dayOf(window.startMs) - marginDays) * DAY_MS;
    const slots = ((dayOf(window.endMs) + marginDays + 1) * DAY_MS - this.#firstMs) / this.#slotMs;
    this.#readings = new Float64Array(slots + 1);
    for (let slot = 0; slot < slots; slot++) {
      const timeMs = this.#firstMs + (slot + 0.5) * this.#slotMs;
      const hour = Math.floor((timeMs + offsetAt(timeMs)) / HOUR_MS) + EPOCH_HOUR_OF_WEEK;
      this.#readings[slot + 1] = this.#readings[slot] + soup.week[((hour % 168) + 168) % 168] * soup.wave(timeMs);
    }
    const inWindow = this.between(window.startMs, window.endMs);
    const scale = inWindow > 0 ? (window.endMs - window.startMs) / inWindow : 0;
    for (let slot = 0; slot <= slots; slot++) this.#readings[slot] *= scale;
  }

  /** The reading at a time. Outside its table the clock runs like real time. */
  read(timeMs: number): number {
    const last = this.#readings.length - 1;
    const position = (timeMs - this.#firstMs) / this.#slotMs;
    if (position <= 0) return timeMs - this.#firstMs;
    if (position >= last) return this.#readings[last] + (position - last) * this.#slotMs;
    const slot = Math.floor(position);
    return this.#readings[slot] + (position - slot) * (this.#readings[slot + 1] - this.#readings[slot]);
  }

  /** The time at which the clock shows `reading`. */
  timeOf(reading: number): number {
    const readings = this.#readings;
    let low = 0;
    let high = readings.length - 1;
    if (reading < 0) return Math.floor(this.#firstMs + reading);
    if (reading >= readings[high]) return Math.floor(this.#firstMs + high * this.#slotMs + reading - readings[high]);
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (readings[middle] <= reading) low = middle;
      else high = middle;
    }
    return Math.floor(
      this.#firstMs + (low + (reading - readings[low]) / (readings[high] - readings[low])) * this.#slotMs,
    );
  }

  /** How far the clock moves between two times. */
  between(fromMs: number, toMs: number): number {
    return toMs > fromMs ? this.read(toMs) - this.read(fromMs) : 0;
  }

  /** The time at `share` of the way between two times, by this clock. */
  within(fromMs: number, toMs: number, share: number): number {
    const span = this.between(fromMs, toMs);
    const timeMs = span > 0 ? this.timeOf(this.read(fromMs) + share * span) : fromMs + share * (toMs - fromMs);
    return Math.floor(Math.max(fromMs, Math.min(timeMs, toMs - 1)));
  }
}

/** The rhythm of each time zone, made when it is first needed. */
export function rhythmsOf(soup: Soup, window: Window, marginDays: number): (timeZone?: string) => Rhythm {
  const rhythms = new Map<string | undefined, Rhythm>();
  return (timeZone) => {
    const key = soup.isLocal ? timeZone : undefined;
    let rhythm = rhythms.get(key);
    if (!rhythm) rhythms.set(key, (rhythm = new Rhythm(soup, window, marginDays, key)));
    return rhythm;
  };
}
