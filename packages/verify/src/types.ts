/** `weak` is the right way with too little data to tell. */
export type Verdict = 'confirmed' | 'weak' | 'absent' | 'reversed';

/** What the files say about one story. */
export interface Answer {
  readonly id: string;
  readonly says: string;
  /** A multiplier, a share, or for a story with its own `check`, the range. */
  readonly declared: number | readonly [low: number, high: number];
  /** Set if other rows blur the evidence: what the files should show in place of `declared`. The verdict is held to it. */
  readonly expected?: number;
  /** In the terms of `declared`. Null if the files hold nothing to measure. */
  readonly observed: number | null;
  /** Holds the true value 95 times in 100, with the user as the unit. Null for a `check`. */
  readonly interval: readonly [low: number, high: number] | null;
  /** The users in `who` who gave evidence during `when`. Null for a `check`. */
  readonly cohortSize: number | null;
  readonly verdict: Verdict;
  /** DuckDB SQL that reads the files and gives `observed`. */
  readonly sql: string;
  /** What is measured, and against what, as a sentence. */
  readonly method: string;
  /** Whether `declared` and `observed` are multipliers or shares, or come from a `check`. */
  readonly kind: 'times' | 'share' | 'check';
  /** Why the verdict is not `confirmed`. */
  readonly note?: string;
  /** For a `weak` verdict: about the `numUsers` that would confirm the story. */
  readonly usersNeeded?: number;
  /** With a twin: the same outcome of the same users, with the story against without it. */
  readonly trueEffect?: number | null;
}

/** A test of the dataset as a whole. */
export interface Check {
  readonly name: string;
  /** `explained`: it differs from what is declared, and something in the scenario acts on top of that. */
  readonly status: 'passed' | 'failed' | 'explained' | 'skipped';
  readonly detail: string;
}

/** The content of `NAME-ANSWERS.json`. */
export interface Answers {
  readonly formatVersion: 1;
  readonly name: string;
  /** SHA-256 of the manifest as compact JSON, which ties the answers to one run. */
  readonly manifestDigest: string;
  /** Whether every story is confirmed and no check failed. */
  readonly isVerified: boolean;
  readonly stories: readonly Answer[];
  readonly checks: readonly Check[];
}
