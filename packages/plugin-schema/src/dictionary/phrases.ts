import { conjunctsOf, INFO, isNode, reach, type Node, type Sub } from '../graph/node.js';
import { isList } from '../json.js';

/** How far a phrase goes into schemas inside schemas. */
const MOST_LEVELS = 3;

const json = (value: unknown) =>
  JSON.stringify(value, (_, inner: unknown) => (typeof inner === 'bigint' ? String(inner) : inner));

function typeOfValue(value: unknown): string {
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'number';
  return value === null ? 'null' : isList(value) ? 'array' : typeof value;
}

function typesOf(node: Node, level: number): string[] {
  const parts = reach([node], conjunctsOf);
  const kind = parts.map((part) => part[INFO].native?.kind).find(Boolean);
  if (kind) return [kind];
  const allows = (type: string) =>
    parts.every((part) => part.type?.some((own) => own === type || (own === 'number' && type === 'integer')) ?? true);
  const declared = parts.flatMap((part) => part.type ?? []);
  const listed = parts.flatMap((part) => ('const' in part ? [part.const] : (part.enum ?? []))).map(typeOfValue);
  const signed = parts.flatMap((part) =>
    part.properties ? 'object' : (part.items ?? part.prefixItems) ? 'array' : [],
  );
  const own = [declared, listed, signed].find((types) => types.length > 0);
  if (own || level === MOST_LEVELS) return own?.filter(allows) ?? [];
  const branches = parts.flatMap((part) => part.oneOf ?? part.anyOf ?? []).filter(isNode);
  const types = branches.map((branch) => typesOf(branch, level + 1));
  return types.some((some) => some.length === 0) ? [] : types.flat();
}

/** Such as `string or null`, or `array of integer`. */
export function typePhrase(node: Node, level = 0): string {
  const items = reach([node], conjunctsOf).find((part) => part.items && !part.prefixItems)?.items;
  const ofItems = items && level < MOST_LEVELS ? typePhrase(items, level + 1) : 'any';
  const list = ofItems === 'any' ? 'array' : `array of ${ofItems.includes(' or ') ? `(${ofItems})` : ofItems}`;
  return [...new Set(typesOf(node, level))].map((type) => (type === 'array' ? list : type)).join(' or ') || 'any';
}

function count(least: number | undefined, most: number | undefined, one: string, many = `${one}s`): string | false {
  const unit = (most ?? least) === 1 ? one : many;
  if (!least) return most !== undefined && `at most ${most} ${unit}`;
  return most === undefined ? `at least ${least} ${unit}` : `${least === most ? '' : `${least} to `}${most} ${unit}`;
}

function rangePhrases(node: Node): (string | false)[] {
  const show = (bound: number) => (node[INFO].native?.kind === 'date' ? new Date(bound).toJSON() : bound);
  const phrase = (words: string, bound: number | undefined) => bound !== undefined && `${words} ${show(bound)}`;
  const { minimum, maximum } = node;
  const closed =
    minimum !== undefined && maximum !== undefined
      ? [`${show(minimum)} to ${show(maximum)}`]
      : [phrase('at least', minimum), phrase('at most', maximum)];
  return [
    phrase('above', node.exclusiveMinimum),
    ...closed,
    phrase('below', node.exclusiveMaximum),
    phrase('a multiple of', node.multipleOf),
  ];
}

/** A schema inside a phrase, with the fields that it speaks of. */
function summary(sub: Sub, level: number): string {
  if (sub === false) return 'nothing';
  if (level > MOST_LEVELS) return '…';
  const parts = reach([sub], conjunctsOf);
  const required = parts.flatMap((part) => part.required ?? []);
  const fields = parts
    .flatMap((part) => Object.entries(part.properties ?? {}))
    .map(([name, inner]) => `${name} is ${summary(inner, level + 1)}`);
  const isListed = parts.some((part) => 'const' in part || part.enum);
  const type = isListed || fields.length > 0 ? 'any' : typePhrase(sub, level);
  const phrases = [
    type !== 'any' && type,
    ...fields,
    required.length > 0 && `has ${required.join(' and ')}`,
    ...rulePhrases(sub, level + 1),
  ];
  return phrases.filter(Boolean).join(', ') || 'anything';
}

function logicPhrases(part: Node, level: number): (string | false)[] {
  const inner = (sub: Sub) => `(${summary(sub, level)})`;
  const when = (words: string, sub: Sub | undefined) => sub !== undefined && `${words} ${inner(sub)}`;
  // The type says all there is to say of branches such as `string` and `null`.
  const choice = (words: string, subs: Sub[] = []) =>
    subs.some((sub) => sub && summary(sub, level) !== typePhrase(sub, level)) &&
    `${words} ${subs.map(inner).join(', ')}`;
  const rest = part.additionalProperties ?? part.unevaluatedProperties;
  return [
    choice('exactly one of', part.oneOf),
    choice('any of', part.anyOf),
    when('not', part.not),
    part.if !== undefined &&
      [when('if', part.if), when('then', part.then), when('else', part.else)].filter(Boolean).join(' '),
    ...Object.entries(part.dependentRequired ?? {}).map(([name, needs]) => `${name} needs ${needs.join(' and ')}`),
    ...Object.entries(part.dependentSchemas ?? {}).map(([name, sub]) => `${name} needs ${inner(sub)}`),
    when('names are', part.propertyNames),
    when(`holds ${count(part.minContains ?? 1, part.maxContains, 'item') || 'any items'} like`, part.contains),
    rest === false && 'no other properties',
    (part.items ?? part.unevaluatedItems) === false && 'no further items',
  ];
}

/** What a schema asks of a value, apart from its type and its fields. */
export function rulePhrases(node: Node, level = 0): string[] {
  const types = typesOf(node, level);
  const mayBe = (...some: string[]) => types.length === 0 || some.some((type) => types.includes(type));
  const phrases = reach([node], conjunctsOf).flatMap((part) => [
    'const' in part && (level > 0 ? '' : 'always ') + json(part.const),
    part.enum && (part.enum.length === 1 ? (level > 0 ? '' : 'always ') : 'one of ') + part.enum.map(json).join(', '),
    part.format && `format ${part.format}`,
    part.pattern && `matches /${part.pattern}/`,
    ...rangePhrases(part),
    mayBe('string') && count(part.minLength, part.maxLength, 'character'),
    mayBe('array', 'set', 'map') && count(part.minItems, part.maxItems, 'item'),
    part.uniqueItems && 'no repeats',
    mayBe('object') && count(part.minProperties, part.maxProperties, 'property', 'properties'),
    ...logicPhrases(part, level),
    'default' in part && `by default ${json(part.default)}`,
    part.deprecated && 'deprecated',
  ]);
  return [...new Set(phrases)].flatMap((phrase) => phrase || []);
}
