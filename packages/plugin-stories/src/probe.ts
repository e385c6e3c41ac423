import type { User } from '@eventloom/core';
import type { CompiledStory } from './story.js';
import { Tally, type Level } from './tally.js';
import type { Measurement, Stretch } from './types.js';
import { strengthIn, stretchFor } from './when.js';

const MOST_USERS = 50_000;
const EVENTS_FOR_MEMBER = 500_000;
const EVENTS_FOR_LOOK = 100_000;
const EVENTS_FOR_LEVEL = 300_000;
/** A sample is asked whether it is large enough after this many users, and each time it has grown by as many. */
const USERS_PER_ROUND = 250;
/** Fewer users than this do not show how much they differ. */
export const LEAST_WITNESSES = 30;

const isRoundOver = (tally: Tally) => tally.size % USERS_PER_ROUND === 0 && tally.witnesses >= LEAST_WITNESSES;

/** The size of the declared effect, as a multiplier's distance from 1. */
const sizeOf = ({ kind, declared }: Measurement) => (kind === 'share' ? declared : Math.abs(declared - 1));

/** What the effect multiplies: the outcome, or for a share its misses. */
const scaleOf = ({ rate }: Level, { kind }: Measurement) => Math.abs(kind === 'share' ? 1 - rate : rate);

/**
 * Makes the first users as they are without the story, until `visit` returns true or the budget is spent, and tells
 * how many it went through.
 */
function probe(story: CompiledStory, budget: number, withRest: boolean, visit: (user: User) => boolean | void): number {
  const { model, scenario } = story.run;
  let [index, events, isDone] = [0, 0, false];
  for (; !isDone && index < Math.min(scenario.numUsers, MOST_USERS) && events < budget; index++) {
    if (!withRest && !story.who.isEveryone && !story.who.admits(model.simulate(index, 'history'))) continue;
    const user = story.simulate(index, 'without');
    events += user.events.length;
    isDone = visit(user) === true;
  }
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

/** The outcome without the story, during `when`: in the cohort, and among the rest. */
export interface Look {
  readonly cohort: Level | undefined;
  readonly rest: Level | undefined;
  /** How many of the cohort gave evidence. */
  readonly witnesses: number;
}

export function look(story: CompiledStory, measurement: Measurement): Look {
  const [cohort, rest] = [new Tally(), new Tally()];
  probe(story, EVENTS_FOR_LOOK, true, (user) => {
    const stretch = story.castOf(user) ?? stretchFor(story.when, user, -Infinity, story.run);
    const observations = [...(measurement.observe?.(user, stretch) ?? [])];
    const anyone = { ...stretch, joinedMs: -Infinity };
    const joinedMs = story.castOf(user)?.joinedMs ?? Infinity;
    cohort.add(observations, (timeMs) => (timeMs > joinedMs ? strengthIn(anyone, timeMs) : 0));
    rest.add(observations, (timeMs) => (timeMs > joinedMs ? 0 : strengthIn(anyone, timeMs)));
    const level = isRoundOver(cohort) && cohort.level;
    // A difference that this sample misses is a small part of the effect.
    return (
      level &&
      Math.hypot(level.error, rest.level?.error ?? 0) <= (sizeOf(measurement) / 8) * scaleOf(level, measurement)
    );
  });
  return { cohort: cohort.level, rest: rest.level, witnesses: cohort.witnesses };
}

function addUser(tally: Tally, user: User, stretch: Stretch, measurement: Measurement): void {
  const observations = measurement.observe?.(user, stretch) ?? [];
  const strength = (timeMs: number) => strengthIn(stretch, timeMs);
  tally.add(observations, measurement.isOnce ? (timeMs) => Math.ceil(strength(timeMs)) : strength);
}

/** The cohort's outcome during `when`, without the story. It has no error if the sample held every user. */
export function baselineOf(story: CompiledStory, measurement: Measurement): Level | undefined {
  const tally = new Tally();
  const isPrecise = (level: Level) =>
    level.error <= Math.min(0.01, sizeOf(measurement) / 20) * scaleOf(level, measurement);
  const sampled = probe(story, EVENTS_FOR_LEVEL, false, (user) => {
    const stretch = story.castOf(user);
    if (!stretch) return false;
    addUser(tally, user, stretch, measurement);
    const level = isRoundOver(tally) && tally.level;
    return level && isPrecise(level);
  });
  const { level } = tally;
  return level && { rate: level.rate, error: level.error * Math.sqrt(1 - sampled / story.run.scenario.numUsers) };
}

/** What the measurement finds, as a multiplier, when sample users are made both with the story and without it. */
export function rehearse(story: CompiledStory, measurement: Measurement): (Level & { isWhole: boolean }) | undefined {
  const isOfMisses = measurement.kind === 'share';
  const [planted, usual] = [new Tally(isOfMisses), new Tally(isOfMisses)];
  const sampled = probe(story, EVENTS_FOR_LEVEL, false, (user) => {
    const stretch = story.castOf(user);
    if (!stretch) return false;
    addUser(usual, user, stretch, measurement);
    addUser(planted, story.simulate(user.index, 'with'), stretch, measurement);
    const found = isRoundOver(usual) && planted.against(usual);
    return found && found.error <= sizeOf(measurement) / 20;
  });
  const found = usual.witnesses >= LEAST_WITNESSES ? planted.against(usual) : undefined;
  return found && { ...found, isWhole: sampled === story.run.scenario.numUsers };
}
