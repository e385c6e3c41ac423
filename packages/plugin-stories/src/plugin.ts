import { definePlugin, EventloomError, Stage, suggest, type Row, type Run, type SettingsOf } from '@eventloom/core';
import { describeStory, examine } from './answer-plan.js';
import { castUsers } from './casting.js';
import { refuseBareConditions } from './conditions.js';
import { attribution } from './effects/attribution.js';
import { churn } from './effects/churn.js';
import { conversion, timeToConvert } from './effects/funnel-effects.js';
import { inject } from './effects/inject.js';
import { property } from './effects/property.js';
import { volume } from './effects/volume.js';
import { keys, type StorySettings } from './keys.js';
import { PACKAGE } from './package.js';
import { CompiledStory, type Influence } from './story.js';
import { TAP } from './tap.js';
import { twinSettings } from './twin-settings.js';
import type { Effect, Measurement, StoriesService } from './types.js';
import { plantWorldEvents } from './world-events.js';

const name = 'stories';

type StoriesRun = Run<SettingsOf<typeof keys>>;
type Effects = ReadonlyMap<string, Effect<never>>;

function leftOutOf(run: StoriesRun): string[] {
  const ids = run.scenario.stories.map(({ id }) => id);
  const given = [run.scenario.without].flat();
  ids.forEach((id, index) => {
    if (id === 'all') run.refuse(`stories[${index}].id`, '"all" stands for every story in `without`.', 'Rename it.');
    else if (ids.indexOf(id) < index) run.refuse(`stories[${index}].id`, `Two stories are "${id}".`, 'Rename one.');
  });
  for (const id of given.filter((other) => other !== 'all' && !ids.includes(other)))
    run.refuse('without', `There is no story ${JSON.stringify(id)}.`, suggest(id, ids));
  return given.includes('all') ? ids : given;
}

/** A story as it was written, with the keys that reading it dropped. */
const givenStory = (run: Run, index: number): Row => Object([run.source.stories].flat()[index]) as Row; // Any object.

/** A story that the scenario's own code plants. */
function describeCheck({ id, says = id, check }: StorySettings, path: string, isPlanted: boolean, run: Run) {
  if (check && check.between[0] > check.between[1])
    run.refuse(`${path}.check.between`, 'Its low end is above its high end.', 'Give [low, high].');
  if (!isPlanted) run.warn(`${path} is planted by your own code, which must read \`without\` itself to leave it out.`);
  return { id, says, isPlanted, check };
}

function plant(story: CompiledStory, effects: Effects): (() => Measurement) | undefined {
  const [[kind, options]] = Object.entries(story.settings.effect);
  const effect = effects.get(kind);
  if (effect) return effect(options as never, story); // The key's schema has read the options of this effect.
  story.run.refuse(story.path, 'No plugin has added this effect.', 'Call `addEffect` in the `configure` hook.');
  return undefined;
}

function plantStories(run: StoriesRun, effects: Effects, influences: Influence[]): void {
  const leftOut = leftOutOf(run);
  const stories: CompiledStory[] = [];
  const describers = run.scenario.stories.map((settings, index): (() => object | void) => {
    const [path, isPlanted] = [`stories[${index}]`, !leftOut.includes(settings.id)];
    const count = Object.keys(settings.effect).length + (settings.check ? 1 : 0);
    if (count !== 1) {
      const remedy = `Give each story one of ${[...effects.keys()].join(', ')} under \`effect\`, or else a \`check\`.`;
      const refuse = () => run.refuse(path, count === 0 ? 'It has no effect.' : 'It has several effects.', remedy);
      // An effect with a mistake in it is dropped, and that mistake says it better. `ready` comes only if there is none.
      if (count > 1 || !(givenStory(run, index).effect ?? givenStory(run, index).check)) refuse();
      return refuse;
    }
    refuseBareConditions(givenStory(run, index).who, `${path}.who`, run);
    const story = new CompiledStory(settings, path, isPlanted, run, influences);
    if (settings.check) {
      if (!story.who.isEveryone || !story.when.isAlways)
        run.warn(`${path}: \`who\` and \`when\` do not apply to a check.`);
      const description = describeCheck(settings, path, isPlanted, run);
      return () => description;
    }
    stories.push(story);
    const measure = plant(story, effects);
    return () => {
      const measurement = measure?.();
      if (!measurement) return run.refuse(story.path, 'The effect has no measurement.', 'Return one from the effect.');
      if (!(measurement.declared >= 0 && measurement.declared <= (measurement.kind === 'times' ? Number.MAX_VALUE : 1)))
        return run.refuse(
          story.path,
          `Its size cannot be ${measurement.declared}.`,
          'Give a multiplier from 0, or a share.',
        );
      if (measurement.declared === (measurement.kind === 'times' ? 1 : 0))
        return run.refuse(story.path, 'It changes nothing.', 'Change its size. To turn a story off, use `without`.');
      const finding = run.once(`stories: ${settings.id}`, () => examine(story, measurement));
      if ('refusal' in finding) return run.refuse(...finding.refusal);
      return describeStory(story, measurement, finding);
    };
  });
  if (describers.length === 0) return;
  if (stories.length > 0) castUsers(run, stories);
  if (stories.length > 0 && run.scenario.strictEventCount)
    run.warn('strictEventCount wins over the twin: leaving a story out changes other users too, to keep the count.');
  // Sample users need the model's numbering of rows, and must not be padded to a strict count.
  const stage = run.scenario.strictEventCount ? Stage.Finish - 1 : Stage.Observe;
  run.hooks.ready.tap({ name, stage }, () => {
    run.describe(
      name,
      describers.map((describe) => describe()),
    );
    run.describe('twin', twinSettings(run));
  });
}

/** Planted patterns: stories, each with the measurement that proves it, and world events. */
export function stories() {
  return definePlugin({
    name,
    apiVersion: 1,
    package: PACKAGE,
    keys,
    apply(run) {
      const builtIn = { volume, property, conversion, timeToConvert, churn, inject, attribution };
      const effects = new Map<string, Effect<never>>(Object.entries(builtIn));
      const service: StoriesService = {
        addEffect(kind, effect) {
          if (effects.has(kind))
            throw new EventloomError('EFFECT_DUPLICATE', `Two effects are named "${kind}".`, { remedy: 'Rename one.' });
          effects.set(kind, effect);
        },
      };
      run.publish(name, service);
      run.hooks.prepare.tap(TAP, () => plantStories(run, effects, plantWorldEvents(run, run.scenario.worldEvents)));
    },
  });
}
