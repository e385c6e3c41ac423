import type { PreparedRun, Row, Run, Table } from '@eventloom/core';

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
const MOST_LIVES = 50_000;

export const hasEvents = ({ kind }: Table): boolean => kind === 'events' || kind === 'mirror';

/** Up to `most` of the numbers below `length`, evenly spread. */
export function spread(length: number, most: number): number[] {
  const count = Math.min(most, length);
  return Array.from({ length: count }, (_, i) => Math.floor(((i + 0.5) * length) / count));
}

/**
 * How much more active all users are than those in `ranges`. A few users make much of the volume, so that this is
 * a far better scale for events than the number of users.
 */
function activityScale({ model, window }: Run, ranges: readonly { from: number; to: number }[]): number {
  const volumeOf = (index: number) => {
    const { activity, birthMs, departureMs } = model.lifeOf(index);
    return activity * Math.max(0, Math.min(departureMs, window.endMs) - Math.max(birthMs, window.startMs));
  };
  const total = (indexes: readonly number[]) => indexes.reduce((sum, index) => sum + volumeOf(index), 0);
  const sampled = ranges.flatMap(({ from, to }) => Array.from({ length: to - from }, (_, i) => from + i));
  const all = spread(model.userCount, MOST_LIVES);
  return (total(all) * (model.userCount / all.length)) / total(sampled);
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
    const eventScale =
      owner === undefined && scale > 1
        ? activityScale(
            run,
            chosen.map((index) => tasks[index]),
          )
        : scale;
    for (const index of chosen) {
      const { chunks, warnings } = prepared.produce(index);
      for (const warning of warnings) run.warn(warning);
      for (const { table, rows = [] } of chunks) {
        const sample = samples.get(table);
        if (!sample) continue;
        for (const row of rows) sample.rows.push(row);
        sample.rowCount += rows.length * (hasEvents(sample.table) && Number.isFinite(eventScale) ? eventScale : scale);
        sample.isExact &&= scale === 1 || sample.table.kind === 'users';
      }
    }
  }
  const { strictEventCount, numEvents } = run.scenario;
  const events = samples.get('EVENTS');
  if (events && !events.isExact && strictEventCount && numEvents) events.rowCount = numEvents;
  return [...samples.values()].map((sample) => ({ ...sample, rowCount: Math.round(sample.rowCount) }));
}
