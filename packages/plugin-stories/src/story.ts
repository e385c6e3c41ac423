import { Stage, type EventRow, type Random, type Run, type User } from '@eventloom/core';
import type { StorySettings } from './keys.js';
import { TAP } from './tap.js';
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
  /** Set while a sample user is made, whether or not the story is planted. */
  #probe: 'with' | 'without' | undefined;
  /** The sample user's rows before any dirt. The answer key undoes the dirt that is listed, so samples go without. */
  #cleanRows: EventRow[] | undefined;
  readonly #outcomes = new Set<string>();
  readonly #stretches = new WeakMap<User, Stretch>();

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
    run.hooks.timeline.tap({ ...TAP, stage: Stage.Distort - 1 }, ({ events }) => {
      if (this.#probe && run.tables.has('DEFECTS')) this.#cleanRows = events.map((row) => ({ ...row }));
    });
  }

  /** Whether users need their stretch. */
  get isCast(): boolean {
    return this.isPlanted || this.#probe !== undefined;
  }

  cast(user: User, joinedMs: number): void {
    this.#stretches.set(user, stretchFor(this.when, user, joinedMs, this.run));
  }

  /** Makes a sample user. Without the story, they still get their stretch, and the effect does not see it. */
  simulate(index: number, probe: 'with' | 'without'): User {
    this.#probe = probe;
    const user = this.run.model.simulate(index);
    this.#probe = undefined;
    user.events = this.#cleanRows ?? user.events;
    return user;
  }

  /** The user's stretch, also for a sample user without the story. */
  castOf(user: User): Stretch | undefined {
    return this.#stretches.get(user);
  }

  stretchOf(user: User): Stretch | undefined {
    return this.#probe === 'without' ? undefined : this.castOf(user);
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
