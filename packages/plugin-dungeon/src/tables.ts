import type { Row, Table } from '@eventloom/core';
import { copyData } from './plain-data.js';
import { tidyTime } from './times.js';
import type { HookType, TableMeta } from './types.js';
import type { Wiring } from './wiring.js';

/** By the kind of a table: its hook type, and the column that tells its rows apart, if not the table's key. */
const KINDS = new Map<string, { type: HookType; idColumn?: string }>([
  ['adspend', { type: 'ad-spend', idColumn: 'insert_id' }],
  ['groups', { type: 'group' }],
  ['lookup', { type: 'lookup', idColumn: 'id' }],
  ['mirror', { type: 'mirror', idColumn: 'insert_id' }],
]);

/** Calls the hook for `ad-spend`, `group`, `lookup` and `mirror`. */
export function tapTables({ run, caller, metas, at }: Wiring): void {
  run.hooks.rows.tap(at, (rows: readonly Row[], { name, kind, details, timeColumn }: Table) => {
    const called = KINDS.get(kind);
    if (!called) return rows;
    const key = typeof details?.key === 'string' ? details.key : undefined;
    const meta: TableMeta = { ...metas.ofRun, key };
    const random = run.random.fork(at.name).fork(name);
    return rows.map((given) => {
      // The original may be in use elsewhere: users read their group's row, and a mirror row shares values with its event.
      const row = copyData(given);
      caller.call(row, called.type, meta, random.fork(String(row[called.idColumn ?? key ?? 'id'])));
      if (timeColumn && row[timeColumn] !== given[timeColumn]) tidyTime(row, timeColumn);
      return row;
    });
  });
}
