import type { Hook, Plan, Run } from '@eventloom/core';

/** A funnel as the `funnels` plugin read it. */
export interface Funnel {
  readonly name: string | undefined;
  readonly sequence: readonly string[];
  readonly exclusionEvents: readonly string[];
  readonly isFirstFunnel: boolean;
  readonly order: string;
  readonly conversionRate: number;
  readonly timeToConvert: number;
  readonly conversionWindowDays: number | undefined;
  readonly experiment: unknown;
  readonly attempts: { readonly min: number; readonly max?: number; readonly conversionRate?: number } | undefined;
}

export interface Attempt {
  readonly plan: Plan;
  readonly funnel: Funnel;
  readonly timeMs: number;
  conversionPercent: number;
  timeToConvertHours: number;
}

interface FunnelsService {
  readonly hooks: { readonly beforeAttempt: Hook<[attempt: Attempt]> };
  readonly funnels: readonly Funnel[];
}

export const findFunnels = (run: Run) => run.find<FunnelsService>('funnels');
