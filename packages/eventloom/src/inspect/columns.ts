import type { ColumnType } from '@eventloom/core';
import { hasEvents, type TableSample } from './sample.js';

export interface ColumnReport {
  readonly name: string;
  /** `unknown` if the scenario declares no type and the sample has no value. */
  readonly type: ColumnType | 'unknown';
  readonly example: unknown;
  /** The events that carry it, unless all do. */
  readonly events?: string[] | undefined;
}

function typeOf(value: unknown): ColumnType {
  if (typeof value === 'number' || typeof value === 'bigint')
    return Number.isInteger(Number(value)) ? 'integer' : 'number';
  return typeof value === 'boolean' ? 'boolean' : typeof value === 'string' ? 'string' : 'json';
}

/** What the rows hold wins over what was declared, since a hook may have changed it. */
function commonType(seen: ReadonlySet<ColumnType>, declared: ColumnType | undefined): ColumnReport['type'] {
  const types = [...seen];
  if (types.length === 0) return declared ?? 'unknown';
  if (types.every((type) => type === 'integer' || type === 'number')) {
    return seen.has('number') || declared === 'number' ? 'number' : 'integer';
  }
  if (types.length > 1) return 'string';
  return types[0] === 'string' && declared === 'timestamp' ? declared : types[0];
}

/** The declared columns of a table, then those that hooks added in the sample. */
export function columnsOf({ table, rows }: TableSample): ColumnReport[] {
  const blank = (declared?: ColumnType) => ({
    declared,
    types: new Set<ColumnType>(),
    events: new Set<string>(),
    examples: [] as unknown[],
  });
  const columns = new Map(table.columns.map(({ name, type }) => [name, blank(type)]));
  for (const row of rows) {
    for (const name of Object.keys(row)) {
      let column = columns.get(name);
      if (!column) columns.set(name, (column = blank()));
      if (row[name] == null) continue;
      column.types.add(typeOf(row[name]));
      column.examples[0] ??= row[name];
      if (hasEvents(table)) column.events.add(String(row.event));
    }
  }
  const eventCount = columns.get('event')?.events.size;
  return [...columns].map(([name, { declared, types, events, examples }]) => ({
    name,
    type: commonType(types, declared),
    example: examples[0],
    events: events.size > 0 && events.size !== eventCount ? [...events].sort() : undefined,
  }));
}
