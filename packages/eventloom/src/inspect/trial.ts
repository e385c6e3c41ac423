import { prepare, Random, type RunMemo } from '@eventloom/core';
import { assemble, type Assembled } from '../assemble.js';
import type { Job } from '../launch.js';
import { toJson } from '../plain-data.js';
import { spread } from './sample.js';

/** What must make no difference to a repeatable scenario. */
export interface Conditions {
  readonly nowMs: number;
  /** Seeds the stand-in for `Math.random`. */
  readonly luck: number;
  readonly isReversed: boolean;
}

/** Sees inside a trial. A unit is one user, or one batch of a table that has no users. */
export interface Observer {
  instrument(scenario: Assembled): Assembled;
  begin(unit: string): void;
}

export interface Trial {
  readonly scenario: Assembled;
  /** The rows of each unit, as JSON by table. */
  readonly units: ReadonlyMap<string, string>;
}

const SAMPLE_EVENTS = 15_000;
const FEWEST_USERS = 8;
const MOST_USERS = 200;

/** Runs `action` with the clock stopped and `Math.random` replaced. Nothing else may run in the process meanwhile. */
async function under<Result>(nowMs: number, random: () => number, action: () => Promise<Result>): Promise<Result> {
  const real = { Date, random: Reflect.get(Math, 'random') };
  globalThis.Date = new Proxy(Date, {
    apply: () => new real.Date(nowMs).toString(),
    construct: (target, args, subclass) =>
      Reflect.construct(target, args.length > 0 ? args : [nowMs], subclass) as Date,
    get: (target, key): unknown => (key === 'now' ? () => nowMs : Reflect.get(target, key)),
  });
  Object.assign(Math, { random });
  try {
    return await action();
  } finally {
    globalThis.Date = real.Date;
    Object.assign(Math, { random: real.random });
  }
}

/** Under other conditions the scenario's code may fail, which is a difference like any other. */
function outcomeOf(make: () => object): string {
  try {
    return toJson(make());
  } catch (error) {
    return toJson({ failure: String(error) });
  }
}

/** Loads a job afresh, and makes some of its users and entities. `memo` pins the seed and the window. */
export function runTrial(job: Job, memo: RunMemo, conditions: Conditions, observer?: Observer): Promise<Trial> {
  const luck = Random.fromSeed(conditions.luck);
  let stream = luck.fork('load');
  return under(
    conditions.nowMs,
    () => stream.float(),
    async () => {
      const scenario = await assemble(job.source, job.overrides, job.options);
      const prepared = await prepare(observer?.instrument(scenario) ?? scenario, { memo }).catch(() => undefined);
      if (!prepared) return { scenario, units: new Map() };

      const { model } = prepared.run;
      const affordable = Math.round((SAMPLE_EVENTS * model.userCount) / model.expectedEvents);
      const work = new Map<string, () => object>();
      for (const index of spread(model.userCount, Math.max(FEWEST_USERS, Math.min(MOST_USERS, affordable)))) {
        work.set(`user ${index}`, () => {
          const { profile, history, events } = model.simulate(index);
          return { USERS: [profile], SCD: Object.values(history).flat(), EVENTS: events };
        });
      }
      for (const [index, { table, from }] of prepared.tasks.entries()) {
        if (table === undefined || from > 0) continue;
        work.set(`table ${table}`, () =>
          Object.fromEntries(prepared.produce(index).chunks.map((chunk) => [chunk.table, chunk.rows])),
        );
      }

      const units = new Map<string, string>();
      for (const [unit, make] of conditions.isReversed ? [...work].reverse() : work) {
        stream = luck.fork(unit);
        observer?.begin(unit);
        units.set(unit, outcomeOf(make));
      }
      return { scenario, units };
    },
  );
}
