import type { Manifest } from '@eventloom/sink-files';

/** How the stories plugin asks for a story to be measured. */
export type Measurement = {
  readonly label: string;
  readonly kind: 'times' | 'share';
  readonly declared: number;
  readonly isOnce: boolean;
  /** Set if the files cannot show the declared size: what they should show, in its terms. */
  readonly blur?: { readonly expected: number; readonly reason: string };
  /** SQL for `user_id, born_ms, joined_ms, from_ms, full_ms, to_ms`. `joined_ms` is null outside the cohort. */
  readonly people: string;
  /** SQL for `user_id, time_ms, value, base`. */
  readonly sql: string;
} & (
  | { readonly against: 'rest' | 'restAndBefore' | 'trend' }
  | { readonly against: 'baseline'; readonly baseline: { rate: number; error: number }; readonly reason: string }
);

interface Described {
  readonly id: string;
  readonly says: string;
  readonly isPlanted: boolean;
}

export interface MeasuredStory extends Described {
  readonly isForEveryone: boolean;
  readonly when: { readonly sinceBirth: boolean; readonly fromMs: number; readonly toMs: number | null };
  readonly influences: readonly string[];
  readonly measurement: Measurement;
}

export interface CheckedStory extends Described {
  readonly check: { readonly sql: string; readonly between: readonly [number, number] };
}

export interface FunnelDescription {
  readonly name?: string;
  readonly sequence: readonly string[];
  readonly exclusionEvents: readonly string[];
  readonly order: string;
  readonly isFirstFunnel: boolean;
  readonly conversionRate: number;
  readonly timeToConvert: number;
  readonly attempts?: { readonly min: number; readonly max?: number };
  readonly experiment?: unknown;
  readonly tappedBy?: readonly string[];
}

/** The parts of the manifest's `descriptions` that are read here. Each is there only if its plugin was used. */
export interface Descriptions {
  readonly model?: {
    readonly numUsers: number;
    readonly expectedEvents: number;
    readonly events: readonly { readonly event: string; readonly standaloneWeight: number }[];
    readonly hasDecay?: boolean;
    readonly hasChurnEvents?: boolean;
    readonly tappedBy?: readonly string[];
  };
  readonly stories?: readonly (MeasuredStory | CheckedStory)[];
  readonly worldEvents?: readonly { readonly influences: readonly string[] }[];
  readonly funnels?: readonly FunnelDescription[];
  readonly personas?: readonly {
    readonly conversionModifier?: number;
    readonly engagementDecay?: unknown;
    readonly activeWindow?: unknown;
  }[];
  readonly quality?: { readonly duplicateRate: number; readonly botUsers: number };
  readonly slice?: unknown;
  /** A hash of each setting that a twin must share, by key. */
  readonly twin?: Readonly<Record<string, string>>;
}

export const descriptionsOf = (manifest: Manifest): Descriptions => manifest.descriptions;
