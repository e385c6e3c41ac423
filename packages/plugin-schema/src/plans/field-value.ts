import { conjunctsOf, reach, type Node } from '../graph/node.js';
import type { Inspector } from '../validation/inspector.js';
import { NOTES, toStandalone } from './standalone.js';

/** Segment's editor has no enums, so its plans write them as `a|b|c`. */
const ALTERNATIVES = /^\^?(?:\((?:\?:)?)?([\w -]+(?:\|[\w -]+)+)\)?\$?$/;
const NULL_PERCENT = 10;

/** Whether a scenario reads it as itself: some texts with `$` are operators, and long integers are refused. */
const isPlain = (value: unknown) =>
  typeof value === 'string'
    ? !value.startsWith('$')
    : typeof value === 'boolean' || (typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER);

/** The values that a schema lists or suggests. Not all need be valid. */
function listedIn(parts: readonly Node[]): unknown[] | undefined {
  const lister = parts.find((part) => 'const' in part || part.enum);
  if (lister) return lister.enum ?? [lister.const];
  if (parts.some((part) => part.faker ?? part.chance)) return undefined;
  if (parts.some(({ type }) => type?.every((one) => one === 'boolean' || one === 'null'))) return [true, false, null];
  const alternatives = parts.flatMap(({ pattern = '' }) => ALTERNATIVES.exec(pattern)?.[1].split('|') ?? []);
  if (alternatives.length > 0) return alternatives;
  // Examples of a text stand for its usual values, unless it is an id, a date or the like.
  const examples = parts
    .flatMap((part) => part.examples ?? [])
    .filter((example) => typeof example === 'string' && !/\d{3}/.test(example));
  return examples.length > 1 && !parts.some((part) => part.format ?? part.pattern) ? examples : undefined;
}

/** A scenario's value for a field: a constant or a list where that will do, and else its schema. */
export function valueOf(node: Node, inspector: Inspector): unknown {
  const listed = (listedIn(reach([node], conjunctsOf)) ?? []).filter((value) => inspector.fits(node, value));
  const solid = listed.filter((value) => value !== null);
  if (solid.length === 0 || !solid.every(isPlain)) return { $schema: toStandalone(node) };
  const choice = solid.length === 1 ? solid[0] : solid;
  return solid.length < listed.length ? { $nullable: { percent: NULL_PERCENT, of: choice } } : choice;
}

/** Whether a schema asks for no more than a text, perhaps of one format and of an ample length. */
export function takesAnyText(node: Node, format?: string): boolean {
  const isLoose = (part: Node) =>
    Object.keys(part).every((keyword) =>
      [...NOTES, 'type', '$ref', 'allOf', 'format', 'minLength', 'maxLength'].includes(keyword),
    ) &&
    (part.type?.includes('string') ?? true) &&
    (part.format ?? format) === format &&
    (part.minLength ?? 0) <= 1 &&
    (part.maxLength ?? Infinity) >= 100 &&
    !part.allOf?.includes(false);
  return reach([node], conjunctsOf).every(isLoose);
}
