import type { Violation } from '../graph/judge.js';
import { propertyNamesOf } from '../graph/node.js';
import { isObject, type JsonObject } from '../json.js';
import type { Inspector } from '../validation/inspector.js';
import { valueAt } from '../validation/pointer.js';
import { COLUMNS, fieldsReader, GROUP_KEY } from '../validation/row-fields.js';
import { WRAPPER, type Contract, type Contracts } from './contracts.js';
import { textOf, type PlanFormat } from './rules.js';

/** What a plan says of one row. */
export interface RowVerdict {
  /** `unplanned`: the plan has no such event. `unnamed`: the row does not say what it is. */
  readonly status: 'valid' | 'invalid' | 'unplanned' | 'unnamed';
  /** The event's name, or `(user)` or `(group)` for a profile. */
  readonly name: string | undefined;
  /** Each with the value that it is about, unless that is missing. Paths start at the row's properties. */
  readonly errors: readonly (Violation & { readonly value: unknown })[];
}

const [USER, GROUP] = ['(user)', '(group)'];
/** What Mixpanel adds to the properties that it was sent. */
const MIXPANEL_OWN = /^(?:\$|mp_|token$)/;

const isSelfDescribing = (row: JsonObject) =>
  typeof row.schema === 'string' && row.schema.startsWith('iglu:') && 'data' in row && !('insert_id' in row);
/** A flat row may have a property named `type` too. */
const callOf = (row: JsonObject) =>
  !('insert_id' in row || 'distinct_id' in row) &&
  typeof row.type === 'string' &&
  /^(?:track|identify|group|page|screen)$/.test(row.type) &&
  ['userId', 'anonymousId', 'messageId', 'properties', 'traits'].some((key) => key in row)
    ? row.type
    : undefined;

/** The names that a row may have in the plan, the one to report first. */
function namesOf(row: JsonObject): (string | undefined)[] {
  const call = callOf(row);
  if (isSelfDescribing(row)) return [textOf(row.schema)];
  if (call === 'identify' || call === 'group') return [call === 'group' ? GROUP : USER];
  if (call === 'page' || call === 'screen') return [textOf(row.name), call];
  if ('insert_id' in row || !('distinct_id' in row || '$distinct_id' in row || GROUP_KEY in row))
    return [textOf(row.event ?? row.event_type)];
  const profile = 'distinct_id' in row || '$distinct_id' in row ? USER : GROUP;
  return [textOf(row.event ?? row.event_type) ?? profile];
}

function compile(contract: Contract, format: PlanFormat, inspector: Inspector): (row: unknown) => RowVerdict['errors'] {
  const names = propertyNamesOf(contract.fields);
  const readFlat = fieldsReader(names, COLUMNS[contract.subject]);
  const holders = contract.subject === 'event' ? ['properties', 'event_properties'] : ['traits', '$properties', '$set'];

  function fieldsOf(row: unknown): unknown {
    if (!isObject(row)) return contract.isWrapped ? { [WRAPPER]: row } : row;
    if (isSelfDescribing(row)) return contract.isWrapped ? { [WRAPPER]: row.data } : row.data;
    if (callOf(row)) return row[holders[0]] ?? {};
    const holder = holders.find(
      (key) => !names.includes(key) && isObject(row[key]) && !('insert_id' in row && key === 'properties'),
    );
    const nested = holder === undefined ? undefined : row[holder];
    if (!isObject(nested)) return readFlat(row);
    const isSent = (name: string) =>
      names.includes(name) || !(MIXPANEL_OWN.test(name) || name === 'time' || name === 'distinct_id');
    const isMixpanel = format === 'lexicon' || 'distinct_id' in nested;
    return isMixpanel ? Object.fromEntries(Object.entries(nested).filter(([name]) => isSent(name))) : nested;
  }

  return (row) => {
    const fields = fieldsOf(row);
    const errors = inspector
      .inspect(contract.fields, fields)
      .errors.map((error) => ({ ...error, value: valueAt(fields, error.path) }));
    if (!contract.context || !isObject(row) || !callOf(row)) return errors;
    const context = row.context ?? {};
    const more = inspector.inspect(contract.context, context).errors;
    return [
      ...errors,
      ...more.map((error) => ({ ...error, path: `context${error.path}`, value: valueAt(context, error.path) })),
    ];
  };
}

/** Makes the function that judges a row of any shape: flat, a message, Mixpanel's, or self-describing. */
export function rowChecker(
  { events, user, group }: Contracts,
  format: PlanFormat,
  inspector: Inspector,
): (row: unknown) => RowVerdict {
  const profiles = [[USER, user] as const, [GROUP, group] as const].flatMap(([name, one]) =>
    one ? [[name, [one]] as const] : [],
  );
  const entries = [...events, ...profiles].map(([name, versions]) => ({
    name,
    versions,
    checks: versions.map((version) => compile(version, format, inspector)),
  }));
  // Names come last, so that one wins over another event's alias.
  const byName = new Map<string | undefined, (typeof entries)[number]>([
    ...entries.flatMap((entry) =>
      entry.versions.flatMap(({ aliases = [] }, index) =>
        aliases.map((alias) => [alias, { ...entry, checks: entry.checks.slice(index, index + 1) }] as const),
      ),
    ),
    ...entries.map((entry) => [entry.name, entry] as const),
  ]);

  return (row) => {
    const names = isObject(row) ? namesOf(row) : [];
    const entry = format === 'schema' ? entries[0] : byName.get(names.find((name) => byName.has(name)));
    if (!entry) {
      const name = names.find((one) => one !== undefined);
      return { status: name === undefined ? 'unnamed' : 'unplanned', name, errors: [] };
    }
    const errors = entry.checks[0](row);
    const isValid = errors.length === 0 || entry.checks.slice(1).some((check) => check(row).length === 0);
    return isValid
      ? { status: 'valid', name: entry.name, errors: [] }
      : { status: 'invalid', name: entry.name, errors };
  };
}
