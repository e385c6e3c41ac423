import type { Row } from './tables.js';

/** The rows that one batch adds to one table. */
export interface Chunk {
  readonly table: string;
  readonly rowCount: number;
  /** Left out between threads when every sink encodes and the result keeps no rows. */
  rows?: readonly Row[];
  /** What each sink made of the rows, by the name of its tap. It must survive `structuredClone`. */
  readonly encoded: Record<string, unknown>;
}

/** The unit of output: a fixed range of users, or of one table's entities. It is plain data. */
export interface Batch {
  readonly index: number;
  readonly userCount: number;
  readonly chunks: readonly Chunk[];
  /** The warnings raised while it was made. */
  readonly warnings: readonly string[];
}

/** Entities `from` (included) up to `to` (excluded), counted from 0. */
export interface EntityRange {
  readonly from: number;
  readonly to: number;
}

/** The state of a run's output, which sinks share. */
export interface Output {
  readonly batchCount: number;
  /** Where generation starts. A sink that resumes raises it in `open`, and restores `rowCounts`. */
  firstBatch: number;
  /** Rows so far, by table name. */
  readonly rowCounts: Map<string, number>;
  /** Paths or URLs of what was written, for the result. */
  readonly files: string[];
  /** What destinations reported, for the result. */
  readonly importResults: Record<string, unknown>;
}

export type Progress =
  | { phase: 'generation'; users: number; events: number; eps: number; percentComplete: number }
  | { phase: 'import'; table: string; processed: number; total?: number }
  | { phase: 'step'; step: string; status: 'start' | 'complete' };
