import { RESERVED_EVENT_COLUMNS, type Row } from '@eventloom/core';
import { put, type JsonObject } from '../json.js';

/** How the columns of a flat row relate to the fields that a schema describes. */
export interface Columns {
  /** Names that a scenario may not give a property. */
  readonly reserved: readonly string[];
  /** Columns that say who and when, and are no fields unless the schema names them. */
  readonly own: readonly string[];
}

export const GROUP_KEY = 'group_id';
/** A row with this column is dropped. */
const DROP = '_drop';
/** The columns that tell an event or a profile from other rows. */
const MARKS = ['event', 'event_type', 'insert_id', 'distinct_id'];

export const COLUMNS: Readonly<Record<'event' | 'user' | 'group', Columns>> = {
  event: {
    reserved: [...RESERVED_EVENT_COLUMNS, DROP],
    own: [...RESERVED_EVENT_COLUMNS, 'device_id', 'session_id', GROUP_KEY],
  },
  user: {
    reserved: [...MARKS, DROP],
    own: ['distinct_id', 'name', 'email', 'avatar', 'created', DROP, GROUP_KEY],
  },
  group: { reserved: [GROUP_KEY, ...MARKS, DROP], own: [GROUP_KEY] },
};

/** The column for a field whose own name is reserved: `property_time` for `time`. */
export function aliasOf(name: string, names: readonly string[]): string {
  const alias = `property_${name}`;
  return names.includes(alias) ? aliasOf(alias, names) : alias;
}

/** Makes a function that gives the fields of a flat row, for a schema that speaks of `names`. */
export function fieldsReader(names: readonly string[], { reserved, own }: Columns): (row: Readonly<Row>) => JsonObject {
  const aliases = names.filter((name) => reserved.includes(name)).map((name) => [aliasOf(name, names), name]);
  const hidden = new Set([...own.filter((name) => !names.includes(name)), ...aliases.map(([alias]) => alias)]);
  return (row) => {
    const fields: JsonObject = {};
    for (const name of Object.keys(row)) if (row[name] !== undefined && !hidden.has(name)) put(fields, name, row[name]);
    for (const [alias, name] of aliases) if (row[alias] !== undefined) put(fields, name, row[alias]);
    return fields;
  };
}
