import type { PreparedRun, Row, Table } from '@eventloom/core';

/** What a sample shows of one table. */
export interface TableSample {
  readonly table: Table;
  readonly rows: Row[];
  /** For the whole run. */
  rowCount: number;
  /** False where `rowCount` is scaled up from the sample. */
  isExact: boolean;
}

/** About 64,000 events, which puts the estimate within a few percent. */
const USER_BATCHES = 16;
const ENTITY_BATCHES = 2;

/** Up to `most` of the numbers below `length`, evenly spread. */
export function spread(length: number, most: number): number[] {
  const count = Math.min(most, length);
  return Array.from({ length: count }, (_, i) => Math.floor(((i + 0.5) * length) / count));
}

/** Makes a few batches of users, and of each table that has none, and writes nothing. Their warnings join the run's. */
export function sampleTables(prepared: PreparedRun): TableSample[] {
  const { run, tasks } = prepared;
  const samples = new Map(
    [...run.tables].map(([name, table]): [string, TableSample] => [
      name,
      { table, rows: [], rowCount: 0, isExact: true },
    ]),
  );
  const sizeOf = (indexes: readonly number[]) =>
    indexes.reduce((sum, index) => sum + tasks[index].to - tasks[index].from, 0);

  for (const owner of new Set(tasks.map(({ table }) => table))) {
    const all = [...tasks.keys()].filter((index) => tasks[index].table === owner);
    const chosen = spread(all.length, owner === undefined ? USER_BATCHES : ENTITY_BATCHES).map((i) => all[i]);
    const scale = sizeOf(all) / sizeOf(chosen);
    for (const index of chosen) {
      const { chunks, warnings } = prepared.produce(index);
      for (const warning of warnings) run.warn(warning);
      for (const { table, rows = [] } of chunks) {
        const sample = samples.get(table);
        if (!sample) continue;
        for (const row of rows) sample.rows.push(row);
        sample.rowCount += rows.length * scale;
        sample.isExact &&= scale === 1;
      }
    }
  }
  return [...samples.values()].map((sample) => ({ ...sample, rowCount: Math.round(sample.rowCount) }));
}
