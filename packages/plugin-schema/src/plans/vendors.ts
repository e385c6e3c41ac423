import { isList, isObject, show, type JsonObject } from '../json.js';
import { refusePlan, textOf, type PlanFormat, type Rule, type Rules, type Warn } from './rules.js';

type Subject = Rule['subject'];

const SEGMENT_TYPES = new Map<string, Subject>([
  ...['TRACK', 'PAGE', 'SCREEN'].map((type) => [type, 'event'] as const),
  ['IDENTIFY', 'user'],
  ['GROUP', 'group'],
  ['COMMON', 'common'],
]);
const LEXICON_TYPES = new Map<string, Subject>([
  ['event', 'event'],
  ['profile', 'user'],
  ['user', 'user'],
  ['group', 'group'],
]);
/** What RudderStack's plans, and Segment's older ones, hold beside `events`. */
const SIDE_RULES = { identify: 'user', group: 'group', global: 'common' } as const;

/** What a vendor calls the parts of one entry. */
interface Entry {
  readonly type: string;
  readonly name: unknown;
  readonly schemaKey: string;
}

function readList(
  list: readonly unknown[],
  at: string,
  subjects: ReadonlyMap<string, Subject>,
  entryOf: (item: JsonObject) => Entry,
  warn: Warn,
): Rule[] {
  return list.flatMap((item, index): Rule[] => {
    const path = `${at}[${index}]`;
    if (!isObject(item)) refusePlan(`An entry cannot be ${show(item)}.`, 'Give an object.', path);
    const { type, name: written, schemaKey } = entryOf(item);
    const subject = subjects.get(type);
    if (!subject) {
      warn(`${path} has the type ${show(type)}, which describes no event, user or group, and is left out.`);
      return [];
    }
    const isNamedByType = subject !== 'event' || type === 'PAGE' || type === 'SCREEN';
    const name = textOf(written) ?? (isNamedByType ? type.toLowerCase() : undefined);
    if (name === undefined) refusePlan('The event has no name.', 'Give it one.', path);
    const schema = schemaIn(item[schemaKey], `${path}.${schemaKey}`);
    return [{ subject, name, schema, path, version: textOf(item.version), description: textOf(item.description) }];
  });
}

/** An event with no rules takes any properties. Some exports hold a schema as JSON text. */
function schemaIn(given: unknown, path: string): unknown {
  if (typeof given !== 'string') return given ?? {};
  try {
    const parsed: unknown = JSON.parse(given);
    if (isObject(parsed)) return parsed;
  } catch {
    // Refused below.
  }
  return refusePlan(`A schema cannot be ${show(given)}.`, 'Give an object.', path);
}

const segmentEntry = (item: JsonObject): Entry => ({
  type: (textOf(item.type ?? item.eventType) ?? 'TRACK').toUpperCase(),
  name: item.key ?? item.name,
  schemaKey: 'jsonSchema' in item ? 'jsonSchema' : 'rules',
});

const lexiconEntry = (item: JsonObject): Entry => ({
  type: (textOf(item.entityType) ?? 'event').toLowerCase(),
  name: item.name,
  schemaKey: 'schemaJson',
});

const hasKey = (list: unknown, ...keys: string[]): list is readonly unknown[] =>
  isList(list) && list.some((item) => isObject(item) && keys.some((key) => key in item));

function sideRules(holder: JsonObject, at: string): Rule[] {
  return Object.entries(SIDE_RULES).flatMap(([name, subject]) => {
    const side = holder[name];
    return isObject(side) ? [{ subject, name, schema: side.rules ?? side, path: at + name }] : [];
  });
}

/** The rules of a vendor's export, or `undefined` if the data is none. */
export function vendorRules(data: unknown, warn: Warn): Rules | undefined {
  const asSegment = (list: readonly unknown[], at: string) => readList(list, at, SEGMENT_TYPES, segmentEntry, warn);
  const asLexicon = (list: readonly unknown[], at: string) => readList(list, at, LEXICON_TYPES, lexiconEntry, warn);
  if (hasKey(data, 'jsonSchema')) return { format: 'segment', rules: asSegment(data, '') };
  if (hasKey(data, 'schemaJson')) return { format: 'lexicon', rules: asLexicon(data, '') };
  if (!isObject(data)) return undefined;
  const plan = (format: PlanFormat, rules: Rule[]) => ({
    format,
    rules,
    title: textOf(data.display_name ?? data.name),
  });
  const { rules, events, pagination } = data;
  if (isObject(pagination) && textOf(pagination.next))
    warn('The plan is one page of a longer export, so some events may be missing. Join the rules of all pages.');

  if (isList(rules)) return plan('segment', asSegment(rules, 'rules'));
  if (isObject(rules) && isList(rules.events))
    return plan('rudderstack', [...asSegment(rules.events, 'rules.events'), ...sideRules(rules, 'rules.')]);
  // A scenario has `events` too, whose items have `event`.
  if (hasKey(events, 'rules') && !hasKey(events, 'event'))
    return plan('avo', [...asSegment(events, 'events'), ...sideRules(data, '')]);
  for (const key of ['results', 'entries']) {
    const entries = data[key];
    if (hasKey(entries, 'schemaJson', 'entityType')) return plan('lexicon', asLexicon(entries, key));
  }
  // Segment's API wraps its answer.
  return isObject(data.data) ? vendorRules(data.data, warn) : undefined;
}
