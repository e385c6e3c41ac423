import type { PreparedRun, Row, Run } from '@eventloom/core';
import {
  describeSchema,
  type Dictionary,
  type DictionaryEntry,
  type DictionarySection,
  type Schema,
} from '@eventloom/plugin-schema';
import { toJson } from '../plain-data.js';
import { columnsOf } from './columns.js';
import { sampleTables, type TableSample } from './sample.js';

/** With more different values than this, a column is not listed value by value. */
const MOST_VALUES = 12;

const MEANINGS: Readonly<Record<string, string>> = {
  event: "The event's name",
  time: 'When it happened, in UTC',
  insert_id: "The event's own id",
  user_id: 'The distinct_id of a profile',
  distinct_id: "The user's id",
  device_id: 'The device of the session',
  session_id: 'The same for all events of a session',
};

/** What the sample shows of a column's values. */
function seenIn(values: readonly unknown[]): string[] {
  const solid = values.filter((value) => value !== null);
  const nulls = solid.length < values.length ? ['may be null'] : [];
  const different = [...new Set(solid)];
  if (solid.length === 0 || solid.some((value) => typeof value === 'object')) return nulls;
  if (different.every((value) => typeof value === 'number') && different.length > 2) {
    const sorted = different.sort((a, b) => a - b);
    return [`seen from ${sorted[0]} to ${sorted[sorted.length - 1]}`, ...nulls];
  }
  const isListed = different.length <= MOST_VALUES && different.length * 2 <= solid.length;
  return isListed
    ? [
        `seen as ${different
          .map((value) => toJson(value))
          .sort()
          .join(', ')}`,
        ...nulls,
      ]
    : nulls;
}

function entriesOf(sample: TableSample, isWanted: (name: string) => boolean): DictionaryEntry[] {
  const wanted = columnsOf(sample).filter(({ name }) => isWanted(name));
  return wanted.map(({ name, type, example }) => {
    const values = sample.rows.flatMap((row) => (has(row, name) ? [row[name]] : []));
    const isRequired = values.length > 0 && values.length === sample.rows.length;
    const isOurs = Object.hasOwn(MEANINGS, name) && sample.table.kind !== 'defects';
    return { name, type, example, isRequired, rules: seenIn(values), description: isOurs ? MEANINGS[name] : undefined };
  });
}

const has = (row: Row, name: string) => Object.hasOwn(row, name) && row[name] !== undefined;

/** What an event's `schema` says wins over what the sample shows. */
function withSchema(entries: readonly DictionaryEntry[], settings: object | undefined): DictionaryEntry[] {
  if (!settings || !('schema' in settings) || settings.schema === undefined) return [...entries];
  const [{ entries: declared }] = describeSchema(settings.schema as Schema).sections; // The run has read it as one.
  const merged = new Map(entries.map((entry) => [entry.name, entry]));
  for (const entry of declared) {
    const seen = merged.get(entry.name);
    const rules = entry.rules.length > 0 ? entry.rules : (seen?.rules ?? []);
    const type = entry.type === 'any' ? (seen?.type ?? entry.type) : entry.type;
    merged.set(entry.name, { ...entry, type, rules, example: entry.example ?? seen?.example });
  }
  return [...merged.values()];
}

/** The columns that every kind of event has, and then each kind with its own. */
function eventSections(sample: TableSample, { scenario, model }: Run): DictionarySection[] {
  const kinds = new Map([...model.eventTypes.keys()].map((name): [unknown, Row[]] => [name, []]));
  for (const row of sample.rows) {
    if (!kinds.has(row.event)) kinds.set(row.event, []);
    kinds.get(row.event)?.push(row);
  }
  const seen = [...kinds.values()].filter((rows) => rows.length > 0);
  const declaredBy = (name: unknown) => model.eventTypes.get(String(name))?.properties;
  // Only events before a sign-in lack `user_id`, so it is shared too.
  const isShared = (column: string) =>
    (column === 'user_id' || seen.every((rows) => rows.some((row) => has(row, column)))) &&
    ![...kinds.keys()].some((name) => declaredBy(name)?.has(column));
  const shared = entriesOf(sample, isShared);
  const sections = [...kinds].map(([name, rows]) => {
    const settings = scenario.events.find(({ event }) => event === name);
    const isOwn = (column: string) =>
      !shared.some((entry) => entry.name === column) &&
      (declaredBy(name)?.has(column) || rows.some((row) => has(row, column)));
    const entries = withSchema(entriesOf({ ...sample, rows }, isOwn), settings);
    const rules = [
      settings?.isFirstEvent && "it is a user's first event",
      settings?.isSessionStartEvent && 'it opens each session',
      settings?.isChurnEvent && 'a user may leave after it',
    ];
    return {
      title: `Event: ${String(name)}`,
      description: settings?.description,
      rules: rules.flatMap((rule) => rule || []),
      entries,
    };
  });
  return [
    { title: sample.table.name, description: 'What any event may have.', rules: [], entries: shared },
    ...sections,
  ];
}

/** The data dictionary of a scenario's tables, from a sample of its users, so that it has what hooks add too. */
export function scenarioDictionary(prepared: PreparedRun): Dictionary {
  const { run } = prepared;
  const sections = sampleTables(prepared).flatMap((sample) =>
    sample.table.kind === 'events'
      ? eventSections(sample, run)
      : { title: sample.table.name, rules: [], entries: entriesOf(sample, () => true) },
  );
  return { title: run.scenario.name ?? 'Scenario', description: run.scenario.description, sections };
}
