import { posix } from 'node:path';
import { igluUriOf } from '../graph/documents.js';
import { isList, isObject, type JsonObject } from '../json.js';
import { someOf, textOf, type Rule, type Rules, type Warn } from './rules.js';
import { looksLikeSchema, tidied, withFieldsHolder } from './tidy.js';

const IGLU_PATH = /(?:^|[/:])(?<vendor>[^/:]+)\/(?<name>[^/]+)\/jsonschema\/(?<version>\d+-\d+-\d+)(?:\.json)?$/;
const SUBJECTS = new Map<string, Rule['subject']>([
  ['identify', 'user'],
  ['traits', 'user'],
  ['group', 'group'],
]);

const stemOf = (file: string) => posix.basename(file).replace(/(?:\.schema)?\.(?:json[c5]?|ya?ml)$/i, '');
/** A file's name as a reference. */
const keyOf = (file: string) => file.replace(/[%#?:]/g, encodeURIComponent);

/** A schema of whole rows names its event in a property. */
function fixedName({ properties }: JsonObject): string | undefined {
  const event = isObject(properties) ? properties.event : undefined;
  return isObject(event)
    ? textOf(isList(event.enum) && event.enum.length === 1 ? event.enum[0] : event.const)
    : undefined;
}

/** A rule, with a longer name for when another vendor or file has the short one. */
function ruleOf(file: string, schema: JsonObject): Rule & { longName: string } {
  const iglu = IGLU_PATH.exec(igluUriOf(schema) ?? file)?.groups;
  const known = { schema: keyOf(file), path: file };
  if (iglu) {
    const { vendor, name, version } = iglu;
    const aliases = [`iglu:${vendor}/${name}/jsonschema/${version}`];
    return { ...known, subject: 'event', name, longName: `${vendor}/${name}`, version, aliases };
  }
  const stem = stemOf(file);
  const name = textOf(schema.title) ?? fixedName(schema) ?? stem;
  const aliases = [stem, fixedName(schema) ?? stem];
  const longName = posix.join(posix.dirname(file), stem);
  return { ...known, subject: SUBJECTS.get(stem.toLowerCase()) ?? 'event', name, longName, aliases };
}

/** An id that several files have, as after copying one, would lead each file's references into the last. */
function withOwnIds(files: readonly (readonly [string, JsonObject])[]): [string, JsonObject][] {
  const ids = files.map(([, { $id, id }]) => $id ?? id);
  return files.map(([file, schema], index) => {
    const { $id: _, id: __, ...anonymous } = schema;
    return [file, ids.indexOf(ids[index]) === ids.lastIndexOf(ids[index]) ? schema : anonymous];
  });
}

/** An event with no properties may have only a title. A `package.json` has a `type` too. */
function isSchema(data: unknown): data is JsonObject {
  if (!isObject(data)) return false;
  if (Object.keys(data).every((key) => /^(?:title|description|self|\$?id)$/.test(key))) return true;
  const isPackage = typeof data.name === 'string' && typeof data.version === 'string' && !data.properties;
  return !isPackage && looksLikeSchema(data);
}

/** The rules of several JSON Schemas, by the names of their files. */
export function schemaSetRules(files: ReadonlyMap<string, unknown>, warn: Warn): Rules {
  const strangers = [...files].filter(([, data]) => !isSchema(data)).map(([file]) => file);
  if (strangers.length > 0) warn(`These are not JSON Schemas, and are left out: ${someOf(strangers)}.`);
  const schemas = withOwnIds([...files].flatMap(([file, data]) => (isSchema(data) ? [[file, data] as const] : [])));
  const named = schemas.map(([file, schema]) => ruleOf(file, schema));
  const isShared = ({ name, longName }: (typeof named)[number]) =>
    named.some((other) => other.name === name && other.longName !== longName);
  return {
    format: 'schemas',
    rules: named.map(({ longName, ...rule }, index) => (isShared(named[index]) ? { ...rule, name: longName } : rule)),
    // Tidying an object gives one.
    documents: Object.fromEntries(schemas.map(([file, one]) => [keyOf(file), tidied(withFieldsHolder(one)) as object])),
  };
}

/** The files that a list stands for, if it is one of schemas or of `{name, schema}`. */
export function listedSchemas(data: unknown): Map<string, unknown> | undefined {
  if (!isList(data) || !data.some((item) => isObject(item) && looksLikeSchema(item.schema ?? item))) return undefined;
  const files = new Map<string, unknown>();
  data.forEach((item, index) => {
    const schema = isObject(item) ? (item.schema ?? item) : item;
    const name = isObject(item) ? textOf(item.name) : undefined;
    files.set(name === undefined || files.has(name) ? `event ${index + 1}` : name, schema);
  });
  return files;
}
