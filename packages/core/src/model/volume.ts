import { DAY_MS, dayOf } from '../time/units.js';
import { sampleDays, spanOf, type DayLaw } from './active-days.js';
import { bisect } from './bisect.js';
import { MAX_EVENTS_PER_USER } from './plan.js';
import type { Life } from './types.js';
import type { VisitSize } from './visit-size.js';
import type { World } from './world.js';

export const DEFAULT_NUM_EVENTS = 100_000;

/** A newcomer's first visit holds this many days of their volume, up to the size of a usual visit. */
export const WELCOME_DAYS = 2;

export interface Volume {
  /** Events a day for a user of activity 1. */
  readonly rate: number;
  readonly expectedEvents: number;
}

/** The events that one activity gives, with its share of the events that open sessions. */
export function eventsPerActivity(meanEvents: number, world: World, size: VisitSize): number {
  return meanEvents + world.sessionOpeners.length * size.sessionsPerActivity;
}

/** The pilot's expected events as a function of the rate: a constant, and terms each with a floor and a cap. */
class Expectation {
  constant = 0;
  readonly #terms: number[] = [];

  add(count: number, eventsPerRate: number, floor: number, cap = Infinity): void {
    this.#terms.push(count * eventsPerRate, count * floor, count === 0 ? 0 : count * cap);
  }

  at(rate: number): number {
    const terms = this.#terms;
    let total = this.constant;
    for (let i = 0; i < terms.length; i += 3) total += Math.min(terms[i + 2], Math.max(terms[i + 1], rate * terms[i]));
    return total;
  }
}

/** Mirrors, in expectation, what `planVisits` does for one user. Returns the days that the user exists. */
function expect(into: Expectation, life: Life, law: DayLaw | undefined, world: World, size: VisitSize): number {
  const { meanEvents } = world.poolOf(life.conversionFactor);
  const arrival = life.isBorn ? world.arrivalOf(life) : { events: 0, share: 1, delayMs: 0 };
  const [bornMs, toMs] = spanOf(life, world);
  const fromMs = bornMs + arrival.delayMs;
  const existsDays = (arrival.share * Math.max(0, toMs - bornMs)) / DAY_MS;
  if (life.activity === 0) return existsDays;
  into.constant += arrival.events;
  if (meanEvents === 0) return existsDays;

  const least = meanEvents + world.sessionOpeners.length;
  const rhythm = world.rhythmOf(life.timeZone);
  const driveBetween = (aMs: number, bMs: number) =>
    (life.activity * rhythm.between(Math.max(aMs, fromMs), Math.min(bMs, toMs))) / DAY_MS;
  if (life.isBorn && fromMs < toMs) {
    const fullVisit = size.activities * eventsPerActivity(meanEvents, world, size);
    into.add(
      arrival.share,
      WELCOME_DAYS * life.activity,
      arrival.events === world.sessionOpeners.length ? meanEvents : 0,
      fullVisit,
    );
  }
  if (!law) {
    into.add(arrival.share, driveBetween(fromMs, toMs), life.isBorn ? 0 : least);
    return existsDays;
  }
  const driveOn = (day: number) => driveBetween(day * DAY_MS, (day + 1) * DAY_MS) * law.weight(day);
  if (life.isBorn) into.add(arrival.share, driveOn(dayOf(bornMs)), 0);
  const { days, each } = sampleDays(life, dayOf(bornMs) + (life.isBorn ? 1 : 0), toMs);
  for (const day of days) into.add(arrival.share * each, driveOn(day), law.share(day) * least);
  if (!life.isBorn) into.constant += least * days.reduce((none, day) => none * (1 - law.share(day)) ** each, 1);
  return existsDays;
}

/** Finds the daily rate at which the pilot's users give the declared volume. */
export function tuneVolume(
  world: World,
  lives: readonly Life[],
  lawOf: (life: Life) => DayLaw | undefined,
  size: VisitSize,
): Volume {
  const { run, window } = world;
  const { numUsers, numEvents = DEFAULT_NUM_EVENTS, avgEventsPerUserPerDay } = run.scenario;
  const isByRate = usesRate(run.scenario);
  const key = isByRate ? 'avgEventsPerUserPerDay' : 'numEvents';
  const expectation = new Expectation();
  const existsDays = lives.reduce((days, life) => days + expect(expectation, life, lawOf(life), world, size), 0);
  const target = isByRate ? (avgEventsPerUserPerDay ?? 0) * existsDays : (numEvents * lives.length) / numUsers;
  const rate = Math.exp(bisect((logRate) => expectation.at(Math.exp(logRate)), target, -20, 25, 32));
  const expected = expectation.at(rate);
  const expectedEvents = (expected * numUsers) / lives.length;

  // The first `toLocaleString` loads locale data, which a run with nothing to say should not wait for.
  const about = () => `Expect about ${Math.round(expectedEvents).toLocaleString('en-US')} events.`;
  if (world.poolOf(1).meanEvents === 0) {
    run.warn(
      `No event can occur after a user's first ones, so ${key} cannot hold. ${about()} Give some event a weight.`,
    );
    return { rate: 0, expectedEvents };
  }
  if (expected > target * 1.03 && !run.scenario.strictEventCount) {
    run.warn(`${key} is too low to give every user and every active day an event, and they win. ${about()}`);
  }
  const busiest = lives.slice(0, numUsers).reduce((most, life) => Math.max(most, life.activity), 0);
  if (rate * busiest * window.days > MAX_EVENTS_PER_USER) {
    const problem = `The busiest user would have over ${MAX_EVENTS_PER_USER.toLocaleString('en-US')} events.`;
    run.refuse(key, problem, 'Spread the events over more users, or lower activitySkew.');
  }
  return { rate, expectedEvents };
}

/** Whether the volume follows the daily rate. The rate wins over `numEvents`, unless that is to be met exactly. */
export function usesRate({ avgEventsPerUserPerDay, numEvents, strictEventCount }: World['run']['scenario']): boolean {
  return avgEventsPerUserPerDay !== undefined && !(strictEventCount && numEvents !== undefined);
}
