import type { Run } from '../run.js';
import type { Window } from '../scenario/window.js';
import { DAY_MS } from '../time/units.js';
import { poolsOf, Standalone, type Pool } from './pool.js';
import { compileRetention } from './retention-curve.js';
import { rhythmsOf, type Rhythm } from './rhythm.js';
import { resolveSoup } from './soup.js';
import type { Activity, EventType, Life, User } from './types.js';

/** What an opening gives on average. */
export interface Arrival {
  readonly events: number;
  /** The share of users that it admits. */
  readonly share: number;
  readonly delayMs: number;
}

/** The scenario, compiled: all that planning needs but the figures that calibration finds. */
export interface World {
  readonly run: Run;
  readonly window: Window;
  readonly timeoutMs: number;
  /** Visits start this many days before the window, so that its first days have their share of later steps. */
  readonly warmUpDays: number;
  /** Events that occur once, at birth. */
  readonly firstEvents: readonly EventType[];
  /** Events that open each session. */
  readonly sessionOpeners: readonly EventType[];
  readonly retention: ((ageDays: number) => number) | undefined;
  readonly rhythmOf: (timeZone?: string) => Rhythm;
  readonly poolOf: (conversionFactor: number, user?: User) => Pool;
  readonly openingsOf: (conversionFactor: number, user?: User) => Pool;
  readonly arrivalOf: (life: Pick<Life, 'conversionFactor'>) => Arrival;
}

const MOST_WARM_UP_DAYS = 90;

export function createWorld(run: Run, types: readonly EventType[], added: readonly Activity[]): World {
  const { scenario, window } = run;
  const repeating = [
    ...types.filter((type) => type.weight > 0).map((type) => new Standalone(type)),
    ...added.filter((activity) => !activity.isOpening),
  ];
  const spanDays = (activities: readonly Activity[]) =>
    Math.min(MOST_WARM_UP_DAYS, Math.ceil(Math.max(0, ...activities.map(({ spanMs = 0 }) => spanMs)) / DAY_MS) + 1);
  const firstEvents = types.filter((type) => type.settings.isFirstEvent);
  const sessionOpeners = types.filter(({ settings }) => settings.isSessionStartEvent && !settings.isFirstEvent);
  const openingsOf = poolsOf(added.filter((activity) => activity.isOpening));
  const arrivals = new Map<number, Arrival>();

  const measureArrival = (factor: number): Arrival => {
    const openings = openingsOf(factor);
    const shareOf = (opening: Activity) => opening.gate?.(factor).share ?? 1;
    const firstEventsOf = (opening: Activity) =>
      firstEvents.filter(({ name }) => !opening.events.includes(name)).length;
    const events = openings.mean(
      (opening) => opening.meanEvents(factor) + shareOf(opening) * firstEventsOf(opening),
      firstEvents.length,
    );
    return {
      events: events + sessionOpeners.length,
      share: openings.mean(shareOf, 1),
      delayMs: openings.mean((opening) => opening.gate?.(factor).delayMs ?? 0, 0),
    };
  };

  return {
    run,
    window,
    firstEvents,
    sessionOpeners,
    openingsOf,
    timeoutMs: run.model.sessionTimeoutMs,
    warmUpDays: spanDays(repeating),
    retention: scenario.retentionCurve && compileRetention(scenario.retentionCurve),
    rhythmOf: rhythmsOf(resolveSoup(scenario.soup, window, run.random.fork('soup')), window, spanDays(added) + 1),
    poolOf: poolsOf(repeating),
    arrivalOf({ conversionFactor }) {
      let arrival = arrivals.get(conversionFactor);
      if (!arrival) arrivals.set(conversionFactor, (arrival = measureArrival(conversionFactor)));
      return arrival;
    },
  };
}
