/** What became of a table's rows: `generated` is `accepted` + `rejected` + `skipped`. */
export interface ImportResult {
  generated: number;
  /** Confirmed by the server. */
  accepted: number;
  /** Refused by the server, past its documented limits, or unconfirmed when the upload stopped. */
  rejected: number;
  /** Left out on purpose: profiles with `_drop`, tables that cannot be sent, and all rows of a dry run. */
  skipped: number;
  /** The number of rejected and skipped rows for each reason. */
  readonly reasons: Record<string, number>;
  /** Requests, without their repeats. In a dry run, those that would be made. */
  requests: number;
  retries: number;
  /** In a dry run: what would go, and where. `sample` is the first record, or the start of a lookup table's CSV. */
  dryRun?: { readonly url: string; rows: number; bytes: number; readonly sample: unknown };
}

const MOST_REASONS = 20;
const REASON_CHARACTERS = 300;

export const emptyResult = (): ImportResult => ({
  generated: 0,
  accepted: 0,
  rejected: 0,
  skipped: 0,
  reasons: {},
  requests: 0,
  retries: 0,
});

export function count(result: ImportResult, outcome: 'rejected' | 'skipped', reason: string, rows: number): void {
  if (rows === 0) return;
  const { reasons } = result;
  const short = reason.replace(/\s+/g, ' ').slice(0, REASON_CHARACTERS);
  // A server may word each row's reason differently.
  const key = Object.hasOwn(reasons, short) || Object.keys(reasons).length < MOST_REASONS ? short : 'other reasons';
  reasons[key] = (Object.hasOwn(reasons, key) ? reasons[key] : 0) + rows;
  result[outcome] += rows;
}

/** A line for each table, and one for each reason. */
export function summarize(results: ReadonlyMap<string, ImportResult>): string {
  const lines = [...results].flatMap(([table, { generated, accepted, rejected, skipped, reasons }]) => [
    `  ${table}: ${generated} generated, ${accepted} accepted, ${rejected} rejected, ${skipped} skipped`,
    ...Object.entries(reasons).map(([reason, rows]) => `    ${rows} × ${reason}`),
  ]);
  return lines.join('\n');
}
