import {
  RESERVED_EVENT_COLUMNS,
  suggest,
  type ColumnType,
  type EventRow,
  type Random,
  type User,
} from '@eventloom/core';
import type { OptionsOf } from '../keys.js';
import { linkedRows, timeOf } from '../linked-rows.js';
import { columnSql, equalsAny, equalsAnySql, literal, type Scalar } from '../sql.js';
import { TAP } from '../tap.js';
import type { Effect, Measurement, Story } from '../types.js';
import { partOf } from '../when.js';

type Options = OptionsOf<'property'>;

const MOST_DECIMALS = 8;

/** Keeps the value's precision, so that no stray digit shows which rows were changed. Rounding by chance keeps the mean. */
function multiply(value: number, times: number, leastDecimals: number, random: Random): number {
  let decimals = leastDecimals;
  while (decimals <= MOST_DECIMALS && +value.toFixed(decimals) !== value) decimals++;
  if (decimals > MOST_DECIMALS) return value * times;
  const units = +(value * times * 10 ** decimals).toPrecision(15);
  return Math.floor(units + random.at(0)) / 10 ** decimals;
}

function typeOf(value: Scalar): ColumnType | undefined {
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'number';
  return value === null ? undefined : typeof value === 'string' ? 'string' : 'boolean';
}

/** Whether the event has the property by the scenario, or perhaps by a plugin such as that of funnels. */
function findColumn({ event, name }: Options, { run }: Story) {
  const owners = [...run.model.eventTypes.values()].filter(({ properties }) => properties.has(name));
  const own = owners.find((type) => type.name === event)?.properties.get(name);
  const isElsewhere = event !== '*' && owners.length > 0 && !Object.hasOwn(run.scenario.superProps, name);
  return own ?? (isElsewhere ? undefined : run.tables.get('EVENTS')?.columns.find((column) => column.name === name));
}

function refusalOf(options: Options, story: Story): [key: string, problem: string, remedy: string] | undefined {
  const { event, name, times, set } = options;
  const column = findColumn(options, story);
  const columns = story.run.tables.get('EVENTS')?.columns.map((other) => other.name) ?? [];
  const known = columns.filter((other) => findColumn({ ...options, name: other }, story));
  if ((times === undefined) === (set === undefined)) return ['', 'It needs one of `times` and `set`.', 'Give one.'];
  if ([...RESERVED_EVENT_COLUMNS, 'device_id', 'session_id', '__proto__'].includes(name))
    return ['.name', `The column "${name}" is reserved.`, 'Name a property.'];
  if (!column && (!set || suggest(name, known).startsWith('Did you mean'))) {
    const problem = `${event === '*' ? 'No event has a' : `"${event}" has no`} property named ${JSON.stringify(name)}.`;
    return ['.name', problem, suggest(name, known)];
  }
  if (!set && column?.type && column.type !== 'number' && column.type !== 'integer')
    return ['.times', `"${name}" holds no numbers.`, 'Use `set`, or name a numeric property.'];
  return undefined;
}

function measure(options: Options, isNew: boolean, { run }: Story): Measurement {
  const { event, name, times = 1, set } = options;
  const column = `events.${columnSql(run.tables.get('EVENTS'), name)}`;
  const number = `TRY_CAST(${column} AS DOUBLE)`;
  const subject = event === '*' ? `"${name}"` : `"${name}" of "${event}"`;
  const countsNull = isNew || set?.includes(null);
  const counts = (row: EventRow) => (set ? countsNull || row[name] != null : typeof row[name] === 'number');
  const filters = [event !== '*' && `event = ${literal(event)}`, !countsNull && `${set ? column : number} IS NOT NULL`];
  const value = set ? `coalesce(${equalsAnySql(column, set)}, false)::INT` : number;
  return {
    label: set ? `Share of ${subject} that is ${set.map(String).join(' or ')}` : `Mean ${subject}`,
    outcome: `property:${name}`,
    kind: set ? 'share' : 'times',
    declared: times,
    sql: `SELECT user_id, epoch_ms(time) AS time_ms, ${value} AS value, 1 AS base
FROM events WHERE ${filters.filter(Boolean).join(' AND ') || 'true'}`,
    observe: (user: User) =>
      linkedRows(user)
        .filter((row) => (event === '*' || row.event === event) && counts(row))
        .map((row) => ({ timeMs: timeOf(row), value: Number(set ? equalsAny(row[name], set) : row[name]), base: 1 })),
  };
}

export const property: Effect<Options> = (options, story) => {
  const { event, name, times = 1, set } = options;
  const { run, path } = story;
  if (event !== '*' && !run.model.findEventType(event, `${path}.event`)) return undefined;
  const refusal = refusalOf(options, story);
  if (refusal) return void run.refuse(path + refusal[0], refusal[1], refusal[2]);
  const column = findColumn(options, story);
  const leastDecimals = column?.type === 'number' ? 2 : 0;
  run.model.declareColumns(
    'EVENTS',
    set?.flatMap((value) => (value === null ? [] : { name, type: typeOf(value) })) ?? [],
  );
  story.influences(`property:${name}`);
  run.hooks.event.tap(TAP, (row, draft, user) => {
    const strength = event === '*' || row.event === event ? story.strengthAt(user, draft.timeMs) : 0;
    if (strength === 0) return row;
    const [cell, random] = [row[name], story.randomOf(draft.random)];
    // With "*", a declared property is set only on the events that have it.
    if (set && random.at(0) < strength && (cell !== undefined || event !== '*' || !column))
      row[name] = random.pick(set);
    else if (!set && typeof cell === 'number')
      row[name] = multiply(cell, partOf(times, strength), leastDecimals, random);
    return row;
  });
  return () => measure(options, !column, story);
};
