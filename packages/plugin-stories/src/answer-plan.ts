import { compare, type Comparison } from './comparison.js';
import { look, triedInVain } from './probe.js';
import type { CompiledStory } from './story.js';
import type { Measurement } from './types.js';
import { peopleSql } from './when.js';

/** What looking at sample users found. It is plain data, since worker threads get it from the main one. */
export type Finding =
  { readonly comparison: Comparison } | { readonly refusal: readonly [path: string, problem: string, remedy: string] };

export function examine(story: CompiledStory, measurement: Measurement): Finding {
  const { storyPath, path, run } = story;
  const { declared, ceiling, label } = measurement;
  const tried = triedInVain(story);
  if (tried !== undefined) {
    const among = tried < run.scenario.numUsers ? `the first ${tried}` : `the ${tried}`;
    const remedy = 'Check the values in `who`, or widen it or `when`.';
    return { refusal: [`${storyPath}.who`, `The story holds for none of ${among} users.`, remedy] };
  }
  const level = ceiling !== undefined && declared > 1 ? look(story, measurement).cohort : undefined;
  if (level && ceiling !== undefined && (level.rate - 3 * level.error) * declared > ceiling) {
    const problem = `${label} is about ${level.rate.toFixed(2)}, and ${declared} times that is over ${ceiling}.`;
    return { refusal: [path, problem, `Give at most ${(ceiling / level.rate).toFixed(1)}.`] };
  }
  const comparison = compare(story, measurement);
  if (comparison) return { comparison };
  return measurement.observe
    ? { refusal: [path, `Nothing that the story changes occurs in it (${label}).`, 'Widen `who` or `when`.'] }
    : { refusal: [storyPath, 'It holds for everyone always, so nothing shows it.', 'Give it a `who` or a `when`.'] };
}

/** The story as the manifest holds it, with all that the answer key needs. */
export function describeStory(story: CompiledStory, measurement: Measurement, comparison: Comparison) {
  const { settings, when, who, run } = story;
  const { label, kind, declared, isOnce = false, sql } = measurement;
  return {
    id: settings.id,
    says: settings.says ?? `${label}: ${kind === 'times' ? `${declared} times` : `a share of ${declared}`}`,
    isPlanted: story.isPlanted,
    isForEveryone: who.isEveryone,
    when: { sinceBirth: when.sinceBirth, fromMs: when.fromMs, toMs: when.toMs === Infinity ? null : when.toMs },
    influences: [...story.influence.outcomes],
    measurement: { label, kind, declared, isOnce, ...comparison, people: peopleSql(when, who.joinedSql, run), sql },
  };
}
