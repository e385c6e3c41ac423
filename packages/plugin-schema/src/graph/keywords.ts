import { suggest } from '@eventloom/core';
import { isList, isObject, mapValues, show, type JsonObject } from '../json.js';
import { laterKeywords, type Draft } from './drafts.js';
import { FORMAT_LIMITS } from './format-limits.js';
import { JSON_TYPES, refuseSchema, toRegExp } from './node.js';

/** Keywords by what they hold: one schema, a list of schemas, or schemas by name. */
export const HOLDS_ONE = [
  ...['not', 'if', 'then', 'else', 'items', 'contains', 'unevaluatedItems'],
  ...['additionalProperties', 'unevaluatedProperties', 'propertyNames'],
];
export const HOLDS_LIST = ['allOf', 'anyOf', 'oneOf', 'prefixItems'];
export const HOLDS_NAMED = ['properties', 'patternProperties', 'dependentSchemas'];

type Shape = readonly [expects: string, fits: (value: unknown) => boolean];

function isPattern(value: unknown): boolean {
  try {
    return typeof value === 'string' && Boolean(toRegExp(value));
  } catch {
    return false;
  }
}

const isText = (value: unknown) => typeof value === 'string';
const isNames = (value: unknown) => isList(value) && value.every(isText);
const each = (names: readonly string[], ...shape: Shape) => names.map((name) => [name, shape] as const);
const COUNTS = ['Length', 'Items', 'Contains', 'Properties'].flatMap((noun) => [`min${noun}`, `max${noun}`]);

const SHAPES = new Map<string, Shape>([
  ...each(HOLDS_ONE, 'a schema', () => true),
  ...each(HOLDS_LIST, 'a list of one or more schemas', (value) => isList(value) && value.length > 0),
  ...each(HOLDS_NAMED, 'an object of schemas', isObject),
  ...each(['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'], 'a number', Number.isFinite),
  ...each(COUNTS, 'a whole number from 0', (value) => Number.isInteger(value) && Number(value) >= 0),
  ...each(['format', ...Object.keys(FORMAT_LIMITS), '$ref', '$dynamicRef', '$recursiveRef'], 'a text', isText),
  ...each(['const', 'default', 'faker', 'chance', 'type'], 'a value', () => true),
  ['multipleOf', ['a number above 0', (value) => Number.isFinite(value) && Number(value) > 0]],
  ['enum', ['a list of one or more values', (value) => isList(value) && value.length > 0]],
  ['pattern', ['a regular expression', isPattern]],
  [
    'patternProperties',
    ['schemas by regular expression', (value) => isObject(value) && Object.keys(value).every(isPattern)],
  ],
  ['uniqueItems', ['true or false', (value) => typeof value === 'boolean']],
  ['required', ['a list of names', isNames]],
  ['dependentRequired', ['lists of names, by name', (value) => isObject(value) && Object.values(value).every(isNames)]],
]);

/** These change no value's validity, so one of the wrong shape is passed over. */
const ANNOTATIONS = new Map<string, Shape[1]>([
  ...['title', 'description', 'contentEncoding', 'contentMediaType'].map((name) => [name, isText] as const),
  ['examples', isList],
  ['deprecated', (value) => value === true],
]);

/** Rewrites what earlier drafts and OpenAPI spell differently. */
function modernise(schema: JsonObject): void {
  for (const [bound, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ]) {
    if (schema[exclusive] === true) [schema[exclusive], schema[bound]] = [schema[bound], undefined];
    if (schema[exclusive] === false) schema[exclusive] = undefined;
  }
  if (isList(schema.items)) {
    [schema.prefixItems, schema.items] = [schema.items.length > 0 ? schema.items : undefined, schema.additionalItems];
  }
  if (isObject(schema.dependencies)) {
    const entries = Object.entries(schema.dependencies);
    const merge = (known: unknown, areNames: boolean) => {
      const more = entries.filter(([, dependency]) => isList(dependency) === areNames);
      return more.length > 0 ? { ...Object.fromEntries(more), ...(isObject(known) && known) } : known;
    };
    schema.dependentRequired = merge(schema.dependentRequired, true);
    schema.dependentSchemas = merge(schema.dependentSchemas, false);
  }
  if (typeof schema.required === 'boolean') schema.required = undefined;
  if (isObject(schema.properties)) {
    const flags = mapValues(schema.properties, (property) => isObject(property) && property.required === true);
    const flagged = Object.keys(flags).filter((name) => flags[name]);
    if (flagged.length > 0) schema.required = [...new Set([schema.required ?? [], flagged].flat())];
  }
  if (schema.type !== undefined)
    schema.type = [...new Set([schema.type, schema.nullable === true ? 'null' : []].flat())];
  schema.faker ??= schema['x-faker'];
  schema.chance ??= schema['x-chance'];
}

function checkTypes(types: unknown, path: string): void {
  if (!isList(types)) return;
  if (types.length === 0) refuseSchema('SCHEMA_INVALID', `${path}/type`, 'The list of types is empty.', 'Name a type.');
  for (const type of types) {
    if (JSON_TYPES.some((known) => known === type)) continue;
    refuseSchema(
      'SCHEMA_INVALID',
      `${path}/type`,
      `There is no type ${show(type)}.`,
      suggest(String(type), JSON_TYPES),
    );
  }
}

export interface Dialect {
  /** Keywords of the user's own, which are kept as they are. */
  readonly keywords?: readonly string[];
  /** Whether a keyword may hold `{"$data": pointer}`. */
  readonly $data?: boolean | undefined;
}

/** The keywords of one schema as draft 2020-12 spells them, checked. The schemas inside it are still as written. */
export function readKeywords(
  written: JsonObject,
  draft: Draft | undefined,
  path: string,
  dialect: Dialect,
): JsonObject {
  const schema = { ...written };
  for (const keyword of laterKeywords(draft)) if (keyword in schema) schema[keyword] = undefined;
  modernise(schema);
  checkTypes(schema.type, path);
  const kept = Object.entries(schema).filter(([keyword, value]) => {
    if (value === undefined) return false;
    const shape = SHAPES.get(keyword);
    if (!shape) return dialect.keywords?.includes(keyword) || ANNOTATIONS.get(keyword)?.(value);
    if (shape[1](value) || (dialect.$data && isObject(value) && '$data' in value)) return true;
    return refuseSchema('SCHEMA_INVALID', `${path}/${keyword}`, `It cannot be ${show(value)}.`, `Give ${shape[0]}.`);
  });
  return Object.fromEntries(kept);
}
