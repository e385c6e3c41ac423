import { propertyNamesOf } from '../graph/node.js';
import { isObject, type JsonObject } from '../json.js';
import { COLUMNS, fieldsReader, GROUP_KEY } from '../validation/row-fields.js';
import { WRAPPER, type Contract } from './contracts.js';
import { textOf, type PlanFormat } from './rules.js';

export const [USER, GROUP] = ['(user)', '(group)'];
/** What Mixpanel adds to the properties that it was sent. */
const MIXPANEL_OWN = /^(?:\$|mp_|(?:token|time|distinct_id)$)/;
const CALLS: readonly unknown[] = ['track', 'identify', 'group', 'page', 'screen'];
const CALL_KEYS = ['userId', 'anonymousId', 'messageId', 'properties', 'traits'];

/** Our own rows may have properties of any name, such as `type`, `schema` or `properties`. */
const isFlat = (row: JsonObject) => ('insert_id' in row && 'event' in row) || 'distinct_id' in row;

const isSelfDescribing = (row: JsonObject) =>
  typeof row.schema === 'string' && row.schema.startsWith('iglu:') && 'data' in row && !isFlat(row);

/** The type of a Segment or RudderStack message. */
const callOf = (row: JsonObject) =>
  CALLS.includes(row.type) && !isFlat(row) && CALL_KEYS.some((key) => key in row) ? textOf(row.type) : undefined;

/** The names that a row may have in a plan, the one to report first. */
export function namesOf(row: JsonObject): (string | undefined)[] {
  if (isSelfDescribing(row)) return [textOf(row.schema)];
  const call = callOf(row);
  if (call === 'identify' || call === 'group') return [call === 'group' ? GROUP : USER];
  if (call === 'page' || call === 'screen') return [textOf(row.name), call];
  if ('event' in row || 'event_type' in row || 'insert_id' in row) return [textOf(row.event ?? row.event_type)];
  return ['distinct_id' in row || '$distinct_id' in row ? USER : GROUP_KEY in row ? GROUP : undefined];
}

/** A row's fields, and whether they lay inside a message. */
export interface Unpacked {
  readonly fields: unknown;
  readonly isMessage: boolean;
}

/** Makes the function that finds a contract's fields in a row of any shape. */
export function unpacker(contract: Contract, format: PlanFormat): (row: unknown) => Unpacked {
  const { subject, isWrapped, envelopes } = contract;
  const names = propertyNamesOf(contract.fields);
  const readFlat = fieldsReader(names, COLUMNS[subject]);
  const [usual, ...others] = subject === 'event' ? ['properties', 'event_properties'] : ['traits', '$properties'];
  const bare = (value: unknown) => ({ fields: isWrapped ? { [WRAPPER]: value } : value, isMessage: false });

  function holderIn(row: JsonObject): string | undefined {
    if (isFlat(row)) return undefined;
    // A schema that names the keys of a message as its fields describes the row as it is.
    const isOwnKey = envelopes.length === 0 && names.includes(usual in row ? usual : 'type');
    if (callOf(row) && !isOwnKey) return usual;
    return [usual, ...others].find((key) => isObject(row[key]) && !names.includes(key));
  }

  return (row) => {
    if (!isObject(row)) return bare(row);
    if (isSelfDescribing(row)) return bare(row.data);
    const holder = holderIn(row);
    if (holder === undefined) return { fields: readFlat(row), isMessage: false };
    const fields = row[holder] ?? {};
    if (!isObject(fields) || (format !== 'lexicon' && !('distinct_id' in fields))) return { fields, isMessage: true };
    const sent = Object.entries(fields).filter(([name]) => names.includes(name) || !MIXPANEL_OWN.test(name));
    return { fields: Object.fromEntries(sent), isMessage: true };
  };
}
