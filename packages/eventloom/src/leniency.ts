import { availableParallelism } from 'node:os';
import { composeScenario, pathTo, RESERVED_EVENT_COLUMNS, suggest } from '@eventloom/core';
import { isPlainObject, type Data } from './plain-data.js';

type Warn = (message: string) => void;
/** Gives what takes the place of the value at `path`: itself if it is fine, or `undefined` to leave it out. */
type Mend = (value: unknown, path: string) => unknown;

/** The keys by which a scenario shows that it is a dungeon. */
const MARKS = ['hook', 'switches', 'identity', 'credentials'];
/** dungeon-master's `concurrency` counts promises, and may be in the hundreds. */
const MOST_THREADS = 32;

const isList = (value: unknown): value is unknown[] => Array.isArray(value);

/** A copy of `data` with `mend` applied at the end of `steps`, where `*` is every item or key. */
function mendAt(data: unknown, [step, ...rest]: readonly string[], mend: Mend, path = ''): unknown {
  if (step === undefined) return mend(data, path);
  if (!isList(data) && !isPlainObject(data)) return data;
  const given: [string | number, unknown][] = isList(data) ? [...data.entries()] : Object.entries(data);
  const entries = given.flatMap(([key, value]): typeof given => {
    if ((step !== '*' && step !== String(key)) || value === undefined) return [[key, value]];
    const mended = mendAt(value, rest, mend, pathTo(path, key));
    return mended === undefined ? [] : [[key, mended]];
  });
  return isList(data) ? entries.map(([, value]) => value) : Object.fromEntries(entries);
}

function valuesAt(data: unknown, pattern: string): unknown[] {
  const values: unknown[] = [];
  mendAt(data, pattern.split('.'), (value) => values.push(value));
  return values;
}

/** Each fault that dungeon-master lets pass, by the places where it can be. */
function mendsFor(scenario: Data, warn: Warn): [patterns: string[], mend: Mend][] {
  const leaveOut =
    (isFaulty: (value: unknown, path: string) => boolean, reason: string): Mend =>
    (value, path) =>
      isFaulty(value, path) ? void warn(`${path} ${reason}, and is left out.`) : value;
  const change =
    (changed: (value: number) => number, reason: string): Mend =>
    (value, path) => {
      if (typeof value !== 'number' || Object.is(changed(value), value)) return value;
      warn(`${path} is ${value}, ${reason}.`);
      return changed(value);
    };
  const groupKeys = valuesAt(scenario, 'groupKeys.*.0');
  const eventColumns = ['events.*.properties', 'funnels.*.props', 'superProps'];
  const isForNoGroup = (scd: unknown) =>
    isPlainObject(scd) &&
    typeof scd.type === 'string' &&
    !/^(?:|users?|distinct_id|user_id)$/i.test(scd.type) &&
    !groupKeys.includes(scd.type);
  const bindsNowhere = ({ bindPropsIndex, sequence }: Data) =>
    isList(sequence) && Number(bindPropsIndex) >= sequence.length;

  return [
    [
      ['numEvents', 'avgEventsPerUserPerDay', 'avgActiveDaysPerUser', 'batchSize', 'concurrency', 'singleCountry'],
      leaveOut((value) => value === 0 || value === false, 'is switched off'),
    ],
    [
      ['concurrency'],
      (count, path) => {
        if (typeof count !== 'number' || count <= MOST_THREADS) return count;
        warn(`${path} is ${count}, which is too many threads, so there is one for each core.`);
        return availableParallelism();
      },
    ],
    [['numUsers', 'groupKeys.*.1', 'lookupTables.*.entries'], change(Math.ceil, 'and is rounded up')],
    [
      ['bornRecentBias', 'macro.bornRecentBias'],
      change((bias) => Math.max(-1, Math.min(1, bias)), 'and is cut to the range from -1 to 1'),
    ],
    [['lookupTables.*'], leaveOut((table) => isPlainObject(table) && table.entries === 0, 'has no entries')],
    [
      [
        ...eventColumns.flatMap((holder) => RESERVED_EVENT_COLUMNS.map((name) => `${holder}.${name}`)),
        'userProps.distinct_id',
      ],
      leaveOut(() => true, 'has the name of a column that Eventloom fills'),
    ],
    [
      ['groupProps.*'],
      leaveOut(
        (_, path) => !groupKeys.some((key) => pathTo('groupProps', String(key)) === path),
        'is not in groupKeys',
      ),
    ],
    [['scdProps.*'], leaveOut(isForNoGroup, 'has a type that is not in groupKeys')],
    [
      ['funnels.*'],
      (funnel, path) => {
        if (!isPlainObject(funnel) || !bindsNowhere(funnel)) return funnel;
        warn(`${path}.bindPropsIndex is past the last step, so the funnel's props are on no event.`);
        return { ...funnel, bindPropsIndex: undefined, props: undefined };
      },
    ],
  ];
}

/** Declares the events that lists name and `events` lacks, with the weight 0, so that only a hook can make them. */
function withNamedEvents(scenario: Data, warn: Warn): Data {
  const { events } = scenario;
  if (!isList(events) || events.length === 0) return scenario;
  const declared = valuesAt(scenario, 'events.*.event').map(String);
  // dungeon-master refuses an undeclared step too, and events that start with `$` come from plugins.
  const isSettled = (name: string) =>
    /^[*$]/.test(name) || declared.includes(name) || valuesAt(scenario, 'funnels.*.sequence.*').includes(name);
  const missing = new Set<string>();
  for (const pattern of ['groupKeys.*.2.*', 'mirrorProps.*.events.*', 'worldEvents.*.affectsEvents.*']) {
    mendAt(scenario, pattern.split('.'), (name, path) => {
      if (typeof name !== 'string' || name === '' || isSettled(name)) return;
      warn(`${path}: No event is named ${JSON.stringify(name)}. ${suggest(name, declared)}`);
      missing.add(name);
    });
  }
  return { ...scenario, events: [...events, ...[...missing].map((event) => ({ event, weight: 0 }))] };
}

/** A dungeon with the faults mended that dungeon-master lets pass, each with a warning. Other scenarios stay strict. */
export function withLeniency(given: Data, warn: Warn): Data {
  if (!MARKS.some((key) => given[key] != null)) return given;
  let scenario: Data = composeScenario(given);
  for (const [patterns, mend] of mendsFor(scenario, warn)) {
    for (const pattern of patterns) scenario = mendAt(scenario, pattern.split('.'), mend) as Data; // A copy of an object.
  }
  return withNamedEvents(scenario, warn);
}
