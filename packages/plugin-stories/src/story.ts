import type { Draft, Random, Run, User } from '@eventloom/core';
import type { StorySettings } from './keys.js';
import type { Story, Stretch } from './types.js';
import { compileWhen, strengthIn, stretchFor, type When } from './when.js';
import { compileWho, type Who } from './who.js';

/** A story or a world event, as something that changes outcomes. */
export interface Influence {
  readonly outcomes: ReadonlySet<string>;
  /** Whether it holds for everyone, or for users that chance alone picks. */
  readonly isForRandomUsers: boolean;
  readonly isAlways: boolean;
}

/** An entry of `stories`, compiled. */
export class CompiledStory implements Story {
  readonly id: string;
  readonly path: string;
  readonly who: Who;
  readonly when: When;
  readonly influence: Influence;
  /** While set, users get their stretch and the effect does not see it: a look at the world without the story. */
  isProbed = false;
  readonly #outcomes = new Set<string>();
  readonly #stretches = new WeakMap<User, Stretch | undefined>();

  constructor(
    readonly settings: StorySettings,
    readonly storyPath: string,
    readonly isPlanted: boolean,
    readonly run: Run,
    /** Those of the whole run, which this one joins. */
    readonly allInfluences: Influence[],
  ) {
    this.id = settings.id;
    this.path = `${storyPath}.effect.${Object.keys(settings.effect)[0]}`;
    this.who = compileWho(settings, `${storyPath}.who`, run);
    this.when = compileWhen(settings, `${storyPath}.when`, run);
    this.influence = {
      outcomes: this.#outcomes,
      isForRandomUsers: this.who.isRandom,
      isAlways: this.when.isAlways && this.when.fullMs === this.when.fromMs,
    };
    allInfluences.push(this.influence);
  }

  /** Decides the user's stretch. Without a `forecast`, nobody is in a cohort by behaviour. */
  cast(user: User, forecast: readonly Draft[] | undefined): void {
    const { who } = this;
    let joinedMs = (this.isPlanted || this.isProbed) && who.admits(user) ? -Infinity : undefined;
    if (joinedMs !== undefined && who.joinedMs) joinedMs = forecast && who.joinedMs(user, forecast);
    this.#stretches.set(user, joinedMs === undefined ? undefined : stretchFor(this.when, user, joinedMs, this.run));
  }

  /** The user's stretch, also while the story is probed. */
  castOf(user: User): Stretch | undefined {
    return this.#stretches.get(user);
  }

  stretchOf(user: User): Stretch | undefined {
    return this.isProbed ? undefined : this.castOf(user);
  }

  strengthAt(user: User, timeMs: number): number {
    const stretch = this.stretchOf(user);
    return stretch ? strengthIn(stretch, timeMs) : 0;
  }

  randomOf(key: Random): Random {
    return key.fork('stories').fork(this.id);
  }

  influences(...outcomes: string[]): void {
    for (const outcome of outcomes) this.#outcomes.add(outcome);
  }

  isInfluenced(outcome: string): boolean {
    return this.allInfluences.some(({ outcomes }) => outcomes.has(outcome));
  }
}
