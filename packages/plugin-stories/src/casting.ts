import type { Run, User } from '@eventloom/core';
import { volumeOf } from './occurrences.js';
import type { CompiledStory } from './story.js';
import { TAP } from './tap.js';

/** Whether the first story can change when a user joins the second. */
const leadsTo = ({ influence: { outcomes } }: CompiledStory, { settings }: CompiledStory) =>
  outcomes.has(volumeOf('*')) || outcomes.has(volumeOf(settings.who.did?.event ?? '*'));

/**
 * Casts a user in the stories that they join by what they do, from a forecast of it. One such story may change what
 * the next one waits for, so they are taken in the order of joining, and the forecast is renewed where that happens.
 */
function castByBehaviour(user: User, stories: readonly CompiledStory[], run: Run): void {
  let waiting = stories;
  let forecast = run.model.forecast(user);
  while (waiting.length > 0) {
    const times = waiting.map(({ who }) => who.joinedMs?.(user, forecast) ?? Infinity);
    const joinedMs = Math.min(...times);
    if (joinedMs === Infinity) return;
    const story = waiting[times.indexOf(joinedMs)];
    story.cast(user, joinedMs);
    waiting = waiting.filter((other) => other !== story);
    if (waiting.some((other) => leadsTo(story, other))) forecast = run.model.forecast(user);
  }
}

/** Decides who is in which story, just before the effects ask. */
export function castUsers(run: Run, stories: readonly CompiledStory[]): void {
  run.hooks.plan.tap({ ...TAP, stage: TAP.stage - 1 }, ({ user, isForecast }) => {
    const open = stories.filter((story) => story.isCast && story.who.admits(user));
    for (const story of open) if (!story.who.joinedMs) story.cast(user, -Infinity);
    const byBehaviour = open.filter(({ who }) => who.joinedMs);
    if (!isForecast && byBehaviour.length > 0) castByBehaviour(user, byBehaviour, run);
  });
}
