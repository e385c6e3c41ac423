import { DAY_MS, type Run } from '@eventloom/core';
import { volumeOf } from './occurrences.js';
import { baselineOf, type Look } from './probe.js';
import type { CompiledStory, Influence } from './story.js';
import type { Level } from './tally.js';
import type { Measurement } from './types.js';

/**
 * What the cohort's outcome during `when` is held against: the `rest` at that time; the same, corrected by how the
 * two differ at other times (`restAndBefore`); the `trend` of other days; or a `baseline` from the world without it.
 */
export type Comparison =
  | { readonly against: 'rest' | 'restAndBefore' | 'trend' }
  | { readonly against: 'baseline'; readonly baseline: Level; readonly reason: string };

/** A line through the other days needs each weekday twice. */
const LEAST_DAYS_FOR_TREND = 14;
/** Cohort and rest differ without the story if they are this many standard errors apart. */
const DIFFERENT = 3;

function contrastOf({ who, when }: CompiledStory, { isOnce, followsActivity }: Measurement) {
  const hasOtherTimes = !when.isAlways && !isOnce;
  if (who.isEveryone) return hasOtherTimes ? (when.sinceBirth ? 'rest' : 'trend') : undefined;
  return hasOtherTimes && (followsActivity || !who.isRandom) ? 'restAndBefore' : 'rest';
}

function hasCurvedActivity({ scenario }: Run): boolean {
  const { soup, macro, retentionCurve, engagementDecay, percentUsersBornInDataset, bornRecentBias } = scenario;
  const preset = typeof soup === 'string' ? soup : soup.preset;
  const hasWaves = ['spiky', 'seasonal', 'chaotic'].includes(preset) || (typeof soup !== 'string' && soup.peaks);
  const hasCrowds = JSON.stringify(macro ?? '').includes('viral') || (percentUsersBornInDataset ?? 0) > 30;
  return [hasWaves, hasCrowds, bornRecentBias, retentionCurve, engagementDecay].some(Boolean);
}

/** The other stories and the world events that change one of these outcomes. */
export const rivalsOf = (story: CompiledStory, ...outcomes: string[]): Influence[] =>
  story.allInfluences.filter((other) => other !== story.influence && outcomes.some((name) => other.outcomes.has(name)));

/** Whether another story or a world event moves the same outcome in a way that the contrast does not cancel. */
function isConfounded(story: CompiledStory, { outcome, followsActivity }: Measurement, contrast: string): boolean {
  return rivalsOf(story, outcome, ...(followsActivity ? [volumeOf('*')] : [])).some((other) => {
    if (story.who.isEveryone) return !other.isAlways;
    if (story.who.isRandom || other.isForRandomUsers) return false;
    return contrast === 'rest' || !other.isAlways;
  });
}

/** Why the files alone would mislead an analyst, if they would. */
function flawOf(
  story: CompiledStory,
  measurement: Measurement,
  contrast: string,
  look: () => Look,
): string | undefined {
  const { who, when, run } = story;
  const { startMs, endMs } = run.window;
  if (isConfounded(story, measurement, contrast)) return 'another story or a world event moves the same outcome';
  const otherMs = Math.max(0, when.fromMs - startMs) + Math.max(0, endMs - when.toMs);
  const isTooShort = otherMs < Math.max(LEAST_DAYS_FOR_TREND * DAY_MS, (endMs - startMs) / 2);
  if (contrast === 'trend' && isTooShort) return 'too few other days show the trend';
  if (contrast === 'trend' && measurement.variesByDay) return 'the outcome varies from day to day anyway';
  if (measurement.followsActivity) {
    const isWholeDays = [when.fromMs, when.toMs].every((ms) => ms === Infinity || (ms - startMs) % DAY_MS === 0);
    if (who.joinedMs) return 'users who did something are more active anyway';
    if (who.isEveryone && (when.sinceBirth || !isWholeDays || hasCurvedActivity(run)))
      return 'activity follows no straight trend';
    const hasPersonas = Array.isArray(run.scenario.personas) && run.scenario.personas.length > 0;
    if (contrast === 'rest' && !who.isRandom && hasPersonas) return 'personas differ in activity';
  }
  if (contrast === 'trend' || (who.isRandom && !who.isEveryone)) return undefined;
  const { cohort, rest } = look();
  if (!rest && !who.isEveryone) return 'nobody is outside the cohort';
  const differ = cohort && rest && Math.abs(cohort.rate - rest.rate) > DIFFERENT * Math.hypot(cohort.error, rest.error);
  // Other times cancel a difference that multiplies, which one in a share does not.
  const isCancelled = contrast === 'restAndBefore' && measurement.kind === 'times' && !who.joinedMs;
  return differ && !isCancelled ? 'the cohort differs from the rest even without the story' : undefined;
}

/** Chooses the comparison. There is none if the story needs a baseline and gives no observation. */
export function compare(story: CompiledStory, measurement: Measurement, look: () => Look): Comparison | undefined {
  const against = contrastOf(story, measurement);
  if (!measurement.observe) return against && { against };
  const reason = against ? flawOf(story, measurement, against, look) : 'it holds for everyone';
  if (against && reason === undefined) return { against };
  const baseline = baselineOf(story, measurement);
  return baseline && { against: 'baseline', baseline, reason: reason ?? '' };
}
