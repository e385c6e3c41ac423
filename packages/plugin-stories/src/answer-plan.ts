import { compare, rivalsOf, type Comparison } from './comparison.js';
import { LEAST_WITNESSES, look, rehearse, triedInVain, type Look } from './probe.js';
import type { CompiledStory } from './story.js';
import type { Measurement } from './types.js';
import { peopleSql } from './when.js';

/** What the files will show in place of the declared size, and why. */
interface Blur {
  readonly expected: number;
  readonly reason: string;
}

interface Plan {
  readonly comparison: Comparison;
  readonly blur: Blur | undefined;
}

type Refusal = readonly [path: string, problem: string, remedy: string];

/** What looking at sample users found. It is plain data, since worker threads get it from the main one. */
export type Finding = Plan | { readonly refusal: Refusal };

/** A sample shows a difference if it is this many standard errors. */
const CLEAR = 3;
/** Enough if the run is larger than the sample, since its files will show what the sample only hints at. */
const LIKELY = 2;
/** A size within this share of the declared effect counts as that. */
const CLOSE = 0.15;

function blurOf(story: CompiledStory, measurement: Measurement): Blur | undefined {
  const { kind, declared, blurredBy } = measurement;
  const hasRivals = rivalsOf(story, measurement.outcome).length > 0;
  const reason = blurredBy ?? (hasRivals ? 'another story or a world event changes the same outcome' : undefined);
  const found = reason !== undefined && measurement.observe && rehearse(story, measurement);
  if (!found) return undefined;
  const [expected, none] = kind === 'share' ? [1 - found.rate, 0] : [found.rate, 1];
  const noise = (found.isWhole ? CLEAR : LIKELY) * found.error;
  const isOff = Math.abs(expected - declared) > Math.max(noise, CLOSE * Math.abs(declared - none));
  return isOff ? { expected: +expected.toPrecision(3), reason } : undefined;
}

/** Refuses a story for which the outcome has no room. */
function checkRoom({ path }: CompiledStory, measurement: Measurement, lookOnce: () => Look): Refusal | undefined {
  const { kind, declared, ceiling, label } = measurement;
  const isBounded = kind === 'share' || (ceiling !== undefined && declared > 1);
  const level = measurement.observe && isBounded && lookOnce().witnesses >= LEAST_WITNESSES && lookOnce().cohort;
  if (!level) return undefined;
  if (kind === 'share' && level.rate === 1)
    return [path, `${label} is 100% without the story, so it changes nothing.`, 'Change its `effect` or its `when`.'];
  if (ceiling === undefined || (level.rate - CLEAR * level.error) * declared <= ceiling) return undefined;
  const problem = `${label} is about ${level.rate.toFixed(2)}, and ${declared} times that is over ${ceiling}.`;
  return [path, problem, `Give at most ${Math.floor((10 * ceiling) / level.rate) / 10}.`];
}

export function examine(story: CompiledStory, measurement: Measurement): Finding {
  const { storyPath, path, run } = story;
  const tried = triedInVain(story);
  if (tried !== undefined) {
    const among = tried < run.scenario.numUsers ? `the first ${tried}` : `the ${tried}`;
    const remedy = 'Check the values in `who`, or widen it or `when`.';
    return { refusal: [`${storyPath}.who`, `The story holds for none of ${among} users.`, remedy] };
  }
  let seen: Look | undefined;
  const lookOnce = () => (seen ??= look(story, measurement));
  const refusal = checkRoom(story, measurement, lookOnce);
  if (refusal) return { refusal };
  const comparison = compare(story, measurement, lookOnce);
  if (comparison) return { comparison, blur: blurOf(story, measurement) };
  const problem = `Nothing that the story changes occurs in it (${measurement.label}).`;
  return measurement.observe
    ? { refusal: [path, problem, 'Widen `who` or `when`.'] }
    : { refusal: [storyPath, 'It holds for everyone always, so nothing shows it.', 'Give it a `who` or a `when`.'] };
}

/** Under this share of its effect, a story is hidden: what is left of it proves nothing. */
const LEAST_VISIBLE = 0.1;

/** The story as the manifest holds it, with all that the answer key needs. */
export function describeStory(story: CompiledStory, measurement: Measurement, { comparison, blur }: Plan) {
  const { settings, when, who, run } = story;
  const { label, kind, declared, isOnce = false, sql } = measurement;
  const [none, show] = kind === 'share' ? [0, showShare] : [1, showTimes];
  const isVisible = blur && (blur.expected - none) / (declared - none) >= LEAST_VISIBLE;
  if (blur && story.isPlanted) {
    const shown = isVisible ? `about ${show(blur.expected)} and not ${show(declared)}` : 'next to nothing of it';
    run.warn(`${story.storyPath} ("${story.id}"): the files will show ${shown}, because ${blur.reason}.`);
  }
  return {
    id: settings.id,
    says: settings.says ?? `${label}: ${show(declared)}`,
    isPlanted: story.isPlanted,
    isForEveryone: who.isEveryone,
    when: { sinceBirth: when.sinceBirth, fromMs: when.fromMs, toMs: when.toMs === Infinity ? null : when.toMs },
    influences: [...story.influence.outcomes],
    measurement: {
      ...{ label, kind, declared, isOnce },
      ...comparison,
      ...(isVisible && { blur }),
      people: peopleSql(when, who.joinedSql, run),
      sql,
    },
  };
}

const showShare = (share: number) => `${+(100 * share).toFixed(1)}%`;
const showTimes = (times: number) => `${times}x`;
