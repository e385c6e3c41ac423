import type { Hook, User } from '@eventloom/core';

/** A touch whose source is about to be drawn. The later touches of its session get the same campaign. */
export interface TouchChoice {
  readonly user: User;
  readonly timeMs: number;
  /** Multiplies the share of touches that have this `utm_source`. The other sources share what is left. */
  scale(source: string, times: number): void;
}

/** What the plugin publishes as `adspend`. */
export interface AdSpendService {
  /** Every `utm_source` that a campaign can give. Filled before `prepare`, if events get touches. */
  readonly sources: readonly string[];
  readonly hooks: { readonly touch: Hook<[choice: TouchChoice]> };
}
