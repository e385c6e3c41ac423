import { EventloomError } from './errors.js';

/** A flat object: one line of a table. */
export type Row = Record<string, unknown>;

/** What a column holds, where that is known before any row exists. */
export type ColumnType = 'string' | 'integer' | 'number' | 'boolean' | 'timestamp' | 'json';

export interface Column {
  readonly name: string;
  readonly type?: ColumnType | undefined;
}

export interface Table {
  /** The end of its file name: `EVENTS`, `plan-SCD`. */
  readonly name: string;
  /** Tells sinks and the result what the rows are: `events`, `users`, `scd`, `groups`, or a kind of your own. */
  readonly kind: string;
  /** The columns known ahead, in order. Rows may lack some, and hooks may add more. */
  readonly columns: Column[];
  /** The column that places a row in time, if one does. */
  readonly timeColumn?: string;
  /** For a table that has no users: how many entities `hooks.entities` is called for. */
  readonly entityCount?: number;
  /** JSON facts for sinks and the manifest, such as the key of a group table. */
  readonly details?: Readonly<Record<string, unknown>>;
}

export function addTable(tables: Map<string, Table>, table: Table): Table {
  // Some file systems ignore case, so names that differ only in case would share a file.
  if ([...tables.keys()].some((name) => name.toLowerCase() === table.name.toLowerCase())) {
    throw new EventloomError('TABLE_DUPLICATE', `Two tables are named "${table.name}".`, { remedy: 'Rename one.' });
  }
  tables.set(table.name, table);
  return table;
}

export function tableNamed(tables: ReadonlyMap<string, Table>, name: string): Table {
  const table = tables.get(name);
  if (table) return table;
  throw new EventloomError('TABLE_UNKNOWN', `No table is named "${name}".`, {
    remedy: 'Declare it with `run.addTable` in the `prepare` hook.',
  });
}
