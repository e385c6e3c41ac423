import type { User } from '@eventloom/core';
import type { CompiledStory } from './story.js';
import type { Measurement, Observation, Stretch } from './types.js';
import { strengthIn, stretchFor } from './when.js';

/** An outcome among some users, with its standard error. */
export interface Level {
  readonly rate: number;
  readonly error: number;
}

const MOST_USERS = 50_000;
const EVENTS_FOR_MEMBER = 500_000;
const EVENTS_FOR_LOOK = 30_000;
const EVENTS_FOR_BASELINE = 300_000;

/** Sums a ratio over users. Its error treats the user as the unit. */
class Tally {
  readonly #users: [value: number, base: number][] = [];

  add(observations: Iterable<Observation>, counts: (timeMs: number) => boolean): void {
    const sums: [number, number] = [0, 0];
    for (const { timeMs, value, base } of observations) {
      if (!counts(timeMs)) continue;
      sums[0] += value;
      sums[1] += base;
    }
    this.#users.push(sums);
  }

  get level(): Level | undefined {
    const sum = (of: (user: [number, number]) => number) => this.#users.reduce((total, user) => total + of(user), 0);
    const base = sum((user) => user[1]);
    const rate = sum((user) => user[0]) / base;
    return base > 0 ? { rate, error: Math.sqrt(sum((user) => (user[0] - rate * user[1]) ** 2)) / base } : undefined;
  }
}

/**
 * Makes the first users as they are without the story, until `visit` returns true or the budget is spent, and tells
 * how many it went through.
 */
function probe(story: CompiledStory, budget: number, withRest: boolean, visit: (user: User) => boolean | void): number {
  const { model, scenario } = story.run;
  let [index, events, isDone] = [0, 0, false];
  story.isProbed = true;
  for (; !isDone && index < Math.min(scenario.numUsers, MOST_USERS) && events < budget; index++) {
    if (!withRest && !story.who.isEveryone && !story.who.admits(model.simulate(index, 'history'))) continue;
    const user = model.simulate(index);
    events += user.events.length;
    isDone = visit(user) === true;
  }
  story.isProbed = false;
  return index;
}

/** If the story holds for nobody inside the window: how many users were tried. */
export function triedInVain(story: CompiledStory): number | undefined {
  const { startMs, endMs } = story.run.window;
  const isLive = ({ joinedMs, fromMs, toMs }: Stretch, { life }: User) =>
    Math.max(joinedMs, fromMs, startMs, life.birthMs) < Math.min(toMs, endMs);
  let isFound = false;
  const tried = probe(story, EVENTS_FOR_MEMBER, false, (user) => {
    const stretch = story.castOf(user);
    return (isFound = stretch !== undefined && isLive(stretch, user));
  });
  return isFound ? undefined : tried;
}

/** A quick look at the outcome without the story, during `when`: in the cohort, and among the rest. */
export function look(story: CompiledStory, measurement: Measurement): { cohort?: Level; rest?: Level } {
  const [cohort, rest] = [new Tally(), new Tally()];
  probe(story, EVENTS_FOR_LOOK, true, (user) => {
    const stretch = story.castOf(user) ?? stretchFor(story.when, user, -Infinity, story.run);
    const observations = [...(measurement.observe?.(user, stretch) ?? [])];
    const isDuring = (timeMs: number) => strengthIn({ ...stretch, joinedMs: -Infinity }, timeMs) > 0;
    const isMember = (timeMs: number) => story.castOf(user) !== undefined && timeMs > stretch.joinedMs;
    cohort.add(observations, (timeMs) => isDuring(timeMs) && isMember(timeMs));
    rest.add(observations, (timeMs) => isDuring(timeMs) && !isMember(timeMs));
  });
  return { cohort: cohort.level, rest: rest.level };
}

/** The cohort's outcome during `when`, without the story. It has no error if the sample held every user. */
export function baselineOf(story: CompiledStory, measurement: Measurement): Level | undefined {
  const tally = new Tally();
  const sampled = probe(story, EVENTS_FOR_BASELINE, false, (user) => {
    const stretch = story.castOf(user);
    if (stretch) tally.add(measurement.observe?.(user, stretch) ?? [], (timeMs) => strengthIn(stretch, timeMs) > 0);
  });
  const { level } = tally;
  return level && { rate: level.rate, error: level.error * Math.sqrt(1 - sampled / story.run.scenario.numUsers) };
}
