import type { EventRow, Hook, Plan, Random, User, Value } from '@eventloom/core';
import type { FunnelSettings, Order } from './keys.js';

/** The arm of an experiment that an attempt is in. */
export interface Exposure {
  readonly name: string;
  readonly variantName: string;
  readonly variantIndex: number;
  readonly conversionMultiplier: number;
  readonly ttcMultiplier: number;
  /** When the experiment began, if not with the window. */
  readonly startMs: number | undefined;
}

/** One try at a funnel. `beforeAttempt` may replace whatever is not readonly, for this attempt alone. */
export interface Attempt {
  readonly user: User;
  readonly plan: Plan;
  /** The funnel as the scenario declares it. */
  readonly funnel: Readonly<FunnelSettings>;
  /** Keyed by the attempt. Fork it by your plugin's name. */
  readonly random: Random;
  /** The time of its first event. It may lie before the window, whose first days get the later steps. */
  readonly timeMs: number;
  /** Counted from 1. Only the last of `total` can convert. */
  readonly number: number;
  readonly total: number;
  readonly experiment: Exposure | undefined;
  /** With the user's and the variant's multipliers. */
  conversionPercent: number;
  timeToConvertHours: number;
  sequence: readonly string[];
  order: Order;
  props: Readonly<Record<string, Value>>;
}

/** What the plugin publishes as `funnels`. */
export interface FunnelsService {
  readonly hooks: {
    /** Called in `plan`, before the attempt's events are drafted. */
    readonly beforeAttempt: Hook<[attempt: Attempt]>;
    /** Called in `timeline` with the attempt's rows, if it has any in the window. Splice the list to change them. */
    readonly afterAttempt: Hook<[attempt: Attempt, rows: EventRow[]]>;
  };
  /** The declared funnels, and from `Stage.Enrich` of `prepare` on, the inferred ones. */
  readonly funnels: readonly Readonly<FunnelSettings>[];
}
