import { Random } from '../random/random.js';
import type { Window } from '../scenario/window.js';
import { Calendar } from './calendar.js';
import { plainEvent } from './event-types.js';
import { UserPlan } from './plan.js';
import { Pool, Standalone } from './pool.js';
import type { Rhythm } from './rhythm.js';
import type { Activity, EventType, User } from './types.js';
import { drawVisitSize, Visit } from './visit.js';

export interface VisitSize {
  /** The mean number of activities in a visit. */
  readonly activities: number;
  /** The mean number of sessions that one activity accounts for. */
  readonly sessionsPerActivity: number;
}

const REHEARSED_ACTIVITIES = 3000;
const MOST_STRETCH = 2.5;
const GRID = 1.05;

const STAND_IN: EventType = { name: '', path: '', settings: plainEvent(''), properties: new Map(), weight: 0 };

/** Drafts the gaps that an activity sketches, and so runs none of the scenario's code. */
function understudy(activity: Activity): Activity {
  if (activity instanceof Standalone) return activity;
  return {
    name: activity.name,
    weight: activity.weight,
    events: [],
    meanEvents: (factor) => activity.meanEvents(factor),
    perform(turn) {
      let { timeMs } = turn;
      turn.plan.add(STAND_IN, timeMs, turn.random);
      for (const gapMs of activity.sketch?.(turn.random) ?? []) {
        turn.plan.add(STAND_IN, (timeMs = turn.later(timeMs, gapMs, Infinity)), turn.random);
      }
    },
  };
}

/**
 * Finds the size of a visit at which sessions hold `eventsPerSession`. Funnels that outlast the session timeout split
 * a visit into several sessions, so it must be larger; a rehearsal with a seed of its own measures by how much.
 */
export function tuneVisitSize(
  pool: Pool,
  eventsPerSession: number,
  timeoutMs: number,
  rhythm: Rhythm,
  window: Window,
): VisitSize {
  const plain = Math.max(1, eventsPerSession / (pool.meanEvents || 1));
  if (!pool.items.some((activity) => activity.sketch !== undefined))
    return { activities: plain, sessionsPerActivity: 1 / plain };
  const cast = new Pool(pool.items.map(understudy), 1);
  const rehearse = (mean: number) => {
    const root = Random.fromSeed('rehearsal');
    const totals = { activities: 0, events: 0, sessions: 0 };
    for (let i = 0; totals.activities < REHEARSED_ACTIVITIES; i++) {
      const [key, plan] = [root.fork(i), new UserPlan(undefined as unknown as User, true)]; // Understudies read no user.
      const calendar = new Calendar(timeoutMs, rhythm, plan.scales, Infinity, Infinity, undefined);
      const size = drawVisitSize(mean, key);
      new Visit(plan, calendar, key, rhythm.within(window.startMs, window.endMs, key.float())).fill(cast, size);
      plan.tidy(-Infinity, Infinity);
      totals.activities += size;
      totals.events += plan.drafts.length;
      totals.sessions += plan.drafts.filter(
        (draft, j, all) => j === 0 || draft.timeMs - all[j - 1].timeMs > timeoutMs,
      ).length;
    }
    return {
      shortfall: eventsPerSession / (totals.events / totals.sessions),
      sessionsPerActivity: totals.sessions / totals.activities,
    };
  };
  let stretch = 1;
  let measured = rehearse(plain);
  for (let round = 0; round < 3 && Math.abs(measured.shortfall - 1) > GRID - 1 && stretch < MOST_STRETCH; round++) {
    // The grid keeps a small edit of a funnel from moving every visit.
    const wanted = GRID ** Math.round(Math.log(stretch * measured.shortfall ** 1.5) / Math.log(GRID));
    stretch = Math.max(1, Math.min(MOST_STRETCH, wanted));
    measured = rehearse(plain * stretch);
  }
  return { activities: plain * stretch, sessionsPerActivity: measured.sessionsPerActivity };
}
