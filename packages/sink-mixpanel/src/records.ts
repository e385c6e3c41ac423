import { parseTime, Random, type Row } from '@eventloom/core';
import type { Route } from './routes.js';

export interface EventRecord {
  readonly event: unknown;
  readonly properties: Row & { time: number };
}

/** A profile update. The child process adds the token. */
export interface ProfileRecord {
  readonly $distinct_id?: unknown;
  readonly $group_key?: string;
  readonly $group_id?: unknown;
  readonly $ignore_time?: true;
  readonly $set: Row;
}

export function toJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    return JSON.stringify(value, (_, inner: unknown) => (typeof inner === 'bigint' ? String(inner) : inner));
  }
}

const INSERT_ID = /^[A-Za-z0-9-]{1,36}$/;
const stableId = (source: unknown) => Random.fromSeed(toJson(source)).id();

const NO_NAMES = new Map<string, string>();
const EVENT_NAMES = new Map([
  ['user_id', '$user_id'],
  ['device_id', '$device_id'],
]);
const PROFILE_NAMES = new Map(['name', 'email', 'avatar', 'created'].map((name) => [name, `$${name}`]));

/** Nulls are left out, since a CSV file cannot tell them from missing cells, and every format must send the same. */
function propertiesOf(row: Row, names: ReadonlyMap<string, string>, without: readonly string[]): Row {
  const properties: Row = {};
  for (const name in row) {
    const value = row[name];
    if (value == null || without.includes(name)) continue;
    if (name === '__proto__') Object.defineProperty(properties, name, { value, enumerable: true });
    else properties[names.get(name) ?? name] = value;
  }
  return properties;
}

function eventOf(row: Row): EventRecord {
  const { event, insert_id: id, user_id: user, device_id: device } = row;
  const properties = Object.assign(propertiesOf(row, EVENT_NAMES, ['event', 'insert_id']), {
    time: parseTime(row.time),
  });
  // An event of nobody, such as a day's ad spend, has an empty id.
  properties.distinct_id = user ?? (typeof device === 'string' ? `$device:${device}` : (row.distinct_id ?? ''));
  properties.$insert_id = typeof id === 'string' && INSERT_ID.test(id) ? id : stableId(id ?? [event, properties]);
  return { event, properties };
}

export const scdEventName = (property: string) => `${property}-scd`;

/** The library's own version of this drops `0` and `false`, and has no `$insert_id`. */
function scdEventOf(row: Row, { key, property, isGroup }: Extract<Route, { kind: 'scd' }>): EventRecord {
  const time = parseTime(row.startTime);
  return {
    event: scdEventName(property),
    properties: {
      ...propertiesOf({ [property]: row[property], $mp_updated_at: row.insertTime }, NO_NAMES, []),
      ...(isGroup ? { [key]: row[key], distinct_id: '' } : { distinct_id: row[key] }),
      time,
      $insert_id: stableId([property, row[key], time]),
    },
  };
}

/** A row as Mixpanel takes it. */
export function recordOf(row: Row, route: Route): EventRecord | ProfileRecord {
  if (route.kind === 'scd') return scdEventOf(row, route);
  if (route.kind === 'groups') {
    return { $group_key: route.key, $group_id: row[route.key], $set: propertiesOf(row, PROFILE_NAMES, [route.key]) };
  }
  if (route.kind !== 'users') return eventOf(row);
  const $set = propertiesOf(row, PROFILE_NAMES, ['distinct_id', '_drop']);
  return { $distinct_id: row.distinct_id, $ignore_time: true, $set };
}
