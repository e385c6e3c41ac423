import type { Finding } from '../failure.js';

/** The same run under other conditions. */
export interface Attempt {
  /** Starts the sentence of the failure, such as "In a second run". */
  readonly when: string;
  readonly remedy: string;
  /** Makes the run, and says what differed, if anything did. */
  differs(): Promise<string | undefined>;
}

/** The first attempt that differs or throws. Those after it would only repeat its cause. */
export async function firstFinding(attempts: readonly Attempt[]): Promise<Finding[]> {
  for (const attempt of attempts) {
    const found = await attempt.differs().catch((error: unknown) => {
      return `it fails: ${(error instanceof Error ? error.message : String(error)).replaceAll('\n', ' ')}`;
    });
    if (found) return [{ problem: `${attempt.when}, ${found.replace(/\.?$/, '.')}`, remedy: attempt.remedy }];
  }
  return [];
}
