import type { Output } from './kernel/batch.js';
import type { Row, Table } from './kernel/tables.js';
import type { EventRow } from './model/types.js';
import type { Run } from './run.js';

/** What a run gives back. The lists of rows are empty unless rows were kept. */
export interface Result {
  readonly eventData: EventRow[];
  readonly userProfilesData: Row[];
  /** One list for each slowly changing property. */
  readonly scdTableData: Row[][];
  /** One list for each group key. */
  readonly groupProfilesData: Row[][];
  /** One list for each lookup table. */
  readonly lookupTableData: Row[][];
  readonly adSpendData: Row[];
  readonly mirrorEventData: EventRow[];
  /** Every table by its name, those of any plugin included. */
  readonly tables: Record<string, { readonly rowCount: number; readonly rows: Row[] }>;
  readonly eventCount: number;
  readonly userCount: number;
  /** Paths or URLs of what was written. */
  readonly files: string[];
  /** How long the run took. `start` and `end` are milliseconds since 1970. */
  readonly time: { readonly start: number; readonly end: number; readonly delta: number; readonly human: string };
  /** What destinations reported. */
  readonly importResults: Record<string, unknown>;
  /** The scenario with its defaults and its resolved window, and without credentials. */
  readonly validatedConfig: Record<string, unknown>;
  /** The seed that repeats the run. */
  readonly seed: string | number;
  readonly warnings: string[];
}

function humanTime(ms: number): string {
  const seconds = Math.round(ms / 1000);
  return seconds < 60 ? `${(ms / 1000).toFixed(1)} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function buildResult(
  run: Run,
  output: Output,
  kept: ReadonlyMap<string, Row[]>,
  start: number,
  validatedConfig: Row,
): Result {
  const tables = [...run.tables.values()];
  const rowsOf = ({ name }: Table) => kept.get(name) ?? [];
  const ofKind = (kind: string) => tables.filter((table) => table.kind === kind).map(rowsOf);
  const end = Date.now();
  return {
    // The model settles every row of these two kinds.
    eventData: ofKind('events')[0] as EventRow[],
    mirrorEventData: (ofKind('mirror')[0] ?? []) as EventRow[],
    userProfilesData: ofKind('users')[0],
    scdTableData: ofKind('scd'),
    groupProfilesData: ofKind('groups'),
    lookupTableData: ofKind('lookup'),
    adSpendData: ofKind('adspend')[0] ?? [],
    tables: Object.fromEntries(
      tables.map((table) => [table.name, { rowCount: output.rowCounts.get(table.name) ?? 0, rows: rowsOf(table) }]),
    ),
    eventCount: output.rowCounts.get('EVENTS') ?? 0,
    userCount: output.rowCounts.get('USERS') ?? 0,
    files: output.files,
    time: { start, end, delta: end - start, human: humanTime(end - start) },
    importResults: output.importResults,
    validatedConfig,
    seed: run.seed,
    warnings: [...run.warnings],
  };
}
