import type { Random, Run, User } from '@eventloom/core';

/** The time in which a story holds for one user. */
export interface Stretch {
  /** When the user joined the cohort: `-Infinity`, unless it takes something that they `did`. */
  readonly joinedMs: number;
  /** The start of `when`, and of its ramp. */
  readonly fromMs: number;
  /** The end of the ramp. */
  readonly fullMs: number;
  /** Excluded. */
  readonly toMs: number;
}

/** What an effect gets of its story. */
export interface Story {
  readonly id: string;
  /** The scenario path of the effect, such as `stories[0].effect.volume`. */
  readonly path: string;
  readonly run: Run;
  /** Nothing for a user outside `who`, or if the story is left out. Known from `Stage.Adjust` of `plan`. */
  stretchOf(user: User): Stretch | undefined;
  /** How far the story holds: 0 outside `who` and `when` or if it is left out, 1 inside, and between on a ramp. */
  strengthAt(user: User, timeMs: number): number;
  /** A source of the story's own under any key, such as a user's or a draft's. */
  randomOf(key: Random): Random;
  /** Declares that the effect changes these outcomes, so that other stories and checks allow for it. */
  influences(...outcomes: string[]): void;
  /** Whether a story or a world event changes the outcome. Complete once every effect has been called. */
  isInfluenced(outcome: string): boolean;
}

/** A piece of evidence. An outcome is the sum of `value` over the sum of `base`. */
export interface Observation {
  readonly timeMs: number;
  readonly value: number;
  readonly base: number;
}

/** How the answer key measures an effect. */
export interface Measurement {
  /** The outcome, as the axis of a chart names it. */
  readonly label: string;
  /** Its name for `influences`, such as `volume:buy`. */
  readonly outcome: string;
  /** `times`: the outcome is multiplied. `share`: it is a rate, and this share of its misses become hits. */
  readonly kind: 'times' | 'share';
  readonly declared: number;
  /**
   * DuckDB SQL that gives the observations as `user_id`, `time_ms`, `value` and `base`. It may read `events`, `users`,
   * any other table by its name, and `people (user_id, born_ms, joined_ms, from_ms, full_ms, to_ms)`.
   */
  readonly sql: string;
  /** The same observations for a simulated user. With it, a story that has no fair comparison gets a baseline. */
  observe?(user: User, stretch: Stretch): Iterable<Observation>;
  /** Whether the outcome is higher or lower for users who are simply more active. */
  readonly followsActivity?: boolean;
  /** Whether the outcome jumps from day to day for all users at once, so that other days predict nothing. */
  readonly variesByDay?: boolean;
  /** Whether each user gives one observation, at the start of their stretch. */
  readonly isOnce?: boolean;
  /**
   * Why the files may show less than the declared size, as the end of "because …". Sample users then tell how much
   * they will show, and the story is held to that. It needs `observe`.
   */
  readonly blurredBy?: string | undefined;
  /** The most that the outcome can be. A story that asks for more is refused. */
  readonly ceiling?: number;
}

/**
 * Plants an effect: called in `prepare` for each story that uses it, also for one that is left out. It returns the
 * maker of its measurement, which is called once all are planted, or nothing if it has refused the story.
 */
export type Effect<Options> = (options: Options, story: Story) => (() => Measurement) | undefined;

/** What the plugin publishes as `stories`. */
export interface StoriesService {
  /** Call it in `configure`. Your plugin claims the key `stories[].effect.NAME`, whose schema reads the options. */
  addEffect<Options>(name: string, effect: Effect<Options>): void;
}
