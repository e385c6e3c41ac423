import { MOST_LEVELS, refuseDepth } from '../graph/documents.js';
import { HOLDS_LIST, HOLDS_NAMED, HOLDS_ONE } from '../graph/keywords.js';
import { isList, isObject, mapValues, type JsonObject } from '../json.js';

const HOLDS_NAMES = [...HOLDS_NAMED, 'definitions', '$defs'];
const HOLDS_SCHEMAS = [...HOLDS_ONE, ...HOLDS_LIST, ...HOLDS_NAMES];
const SIGNS = [...HOLDS_SCHEMAS, 'type', 'required', '$ref', 'enum', 'const'];

const isStrayId = ([name, value]: [string, unknown]) =>
  /^\$?id$/.test(name) && typeof value !== 'object' && typeof value !== 'boolean';
const withoutStrayIds = (named: JsonObject) =>
  Object.fromEntries(Object.entries(named).filter((entry) => !isStrayId(entry)));

/** An editor's way to leave a keyword out. */
const isBlank = ([keyword, value]: [string, unknown]) =>
  value === null
    ? keyword !== 'const' && keyword !== 'default'
    : keyword === 'enum' && isList(value) && value.length === 0;

/** Whether data has any of the keywords that a schema of an event would have. */
export const looksLikeSchema = (data: unknown): data is JsonObject =>
  isObject(data) &&
  (SIGNS.some((keyword) => keyword in data) ||
    (typeof data.$schema === 'string' && /json-schema\.org|self-desc/.test(data.$schema)));

/** A copy of a schema without what editors of plans leave in it: blank keywords, and ids among its properties. */
export function tidied(schema: unknown, level = 0): unknown {
  if (level > MOST_LEVELS) refuseDepth('#');
  const tidy = (inner: unknown) => tidied(inner, level + 1);
  if (isList(schema)) return schema.map(tidy);
  if (!isObject(schema)) return schema;
  return mapValues(Object.fromEntries(Object.entries(schema).filter((entry) => !isBlank(entry))), (value, keyword) => {
    if (HOLDS_NAMES.includes(keyword) && isObject(value)) return mapValues(withoutStrayIds(value), tidy);
    return HOLDS_SCHEMAS.includes(keyword) ? tidy(value) : value;
  });
}

/** Some plans list the fields right in `properties.properties`, where a schema that holds them belongs. */
export function withFieldsHolder(schema: unknown): unknown {
  if (!isObject(schema) || !isObject(schema.properties) || !isObject(schema.properties.properties)) return schema;
  const fields = withoutStrayIds(schema.properties.properties);
  const isBare = !('properties' in fields) && Object.values(fields).every(isObject);
  const hasField = Object.entries(fields).some(([name, one]) => !HOLDS_SCHEMAS.includes(name) && looksLikeSchema(one));
  return isBare && hasField
    ? { ...schema, properties: { ...schema.properties, properties: { properties: fields } } }
    : schema;
}
