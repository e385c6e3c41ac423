import type { KernelApi } from './kernel/kernel.js';
import type { CoreSettings } from './model/keys.js';
import type { Model } from './model/types.js';
import type { Random } from './random/random.js';
import type { Window } from './scenario/window.js';
import type { Values } from './values/types.js';

/** One of `count` equal shares of the users, counted from 1. Tables without users go to the first. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

/** What a plugin's `apply` gets. */
export interface Run<Settings = unknown> extends KernelApi {
  /** The scenario as it was read, with defaults: core's keys, this plugin's, and untyped, those of other plugins. */
  readonly scenario: CoreSettings & Settings & { readonly [key: string]: unknown };
  /** The scenario as it was given, after `extends`: for users' code that expects to find its own keys. */
  readonly source: Readonly<Record<string, unknown>>;
  /** The scenario's seed, or the one chosen for it. */
  readonly seed: string | number;
  /** Keyed by the seed. Fork it by your plugin's name. */
  readonly random: Random;
  readonly window: Window;
  readonly values: Values;
  readonly model: Model;
  /** Set if this run makes only a share of the users. */
  readonly shard: Shard | undefined;
  /** Aborts when the run is asked to stop. */
  readonly signal: AbortSignal | undefined;
  /** The version of core and of each plugin's package, by package name. */
  readonly versions: Readonly<Record<string, string>>;
  /** A text that differs between two runs whose settings would give different rows. It holds no secrets. */
  fingerprint(): string;
}
