import { WeightedTable } from '../random/weighted-table.js';
import type { Activity, EventType, User } from './types.js';

/** An event as an activity of its own. */
export class Standalone implements Activity {
  readonly name: string;
  readonly weight: number;
  readonly events: readonly string[];

  constructor(readonly type: EventType) {
    this.name = type.path;
    this.weight = type.weight;
    this.events = [type.name];
  }

  meanEvents(): number {
    return 1;
  }

  perform({ plan, timeMs, random }: Parameters<Activity['perform']>[0]): void {
    plan.add(this.type, timeMs, random);
  }
}

/** The activities that are open to a user, by weight. */
export class Pool extends WeightedTable<Activity> {
  /** The mean number of events that one draw gives. */
  readonly meanEvents: number;

  constructor(activities: readonly Activity[], conversionFactor: number) {
    super(activities, (activity) => activity.weight);
    this.meanEvents = this.mean((activity) => activity.meanEvents(conversionFactor), 0);
  }

  mean(measure: (activity: Activity) => number, whenEmpty: number): number {
    if (this.items.length === 0) return whenEmpty;
    return this.items.reduce((sum, activity) => sum + activity.weight * measure(activity), 0) / this.totalWeight;
  }
}

const MOST_CACHED = 1000;

/** Gives the pool of a user, or without one the pool of all activities. Users who are alike share theirs. */
export function poolsOf(activities: readonly Activity[]): (conversionFactor: number, user?: User) => Pool {
  const pools = new Map<string, Pool>();
  const conditional = activities.filter((activity) => activity.isEligible !== undefined);
  return (conversionFactor, user) => {
    const barred = user ? conditional.filter((activity) => !activity.isEligible?.(user)) : [];
    const key = `${conversionFactor} ${barred.map((activity) => conditional.indexOf(activity)).join()}`;
    let pool = pools.get(key);
    if (!pool) {
      if (pools.size >= MOST_CACHED) pools.clear();
      pools.set(
        key,
        (pool = new Pool(
          activities.filter((activity) => !barred.includes(activity)),
          conversionFactor,
        )),
      );
    }
    return pool;
  };
}
