import {
  conjunctsOf,
  inPlaceOf,
  isNode,
  propertyNamesOf,
  reach,
  type Keywords,
  type Node,
  type Sub,
} from '../graph/node.js';
import { declarationsOf } from '../validation/extra-keys.js';
import type { Inspector } from '../validation/inspector.js';
import { nodeLike } from './contracts.js';

/** The keywords by which one field decides what another may be. */
const TYING = ['anyOf', 'oneOf', 'not', 'if', 'then', 'else', 'dependentRequired', 'dependentSchemas'] as const;
/** The keywords that speak of all fields at once. */
const WHOLE = ['enum', 'const', 'faker', 'chance'];
const WHOLE_IN_A_BRANCH = [
  ...WHOLE,
  ...['propertyNames', 'minProperties', 'maxProperties'],
  ...['additionalProperties', 'patternProperties', 'unevaluatedProperties'],
];

/** The schemas that always hold for one field of an object. */
function subsOf(fields: Node, name: string): Sub[] {
  return reach([fields], conjunctsOf).flatMap((part) => {
    const declared = declarationsOf(part, name);
    return declared.length > 0 ? declared : (part.additionalProperties ?? []);
  });
}

/** One schema for a field, or `undefined` if the field is forbidden. */
export function schemaOf(fields: Node, name: string): Node | undefined {
  const subs = subsOf(fields, name);
  if (!subs.every(isNode)) return undefined;
  const telling = subs.filter((sub) => Object.keys(sub).length > 0);
  return telling.length === 1
    ? telling[0]
    : nodeLike(subs.at(0) ?? fields, telling.length > 0 ? { allOf: telling } : {});
}

/** Fields that cannot be drawn one by one, and the schema of an object of only these. */
export interface Ties {
  readonly names: readonly string[];
  readonly schema: Node;
}

/** Finds the fields that depend on one another. Those of `always` are then required. */
export function findTies(
  fields: Node,
  names: readonly string[],
  always: readonly string[],
  inspector: Inspector,
): Ties {
  const parts = reach([fields], conjunctsOf);
  const rules = parts.flatMap((part) => {
    const tying: Keywords = Object.fromEntries(
      TYING.filter((keyword) => keyword in part).map((keyword) => [keyword, part[keyword]]),
    );
    return Object.keys(tying).length > 0 ? nodeLike(part, tying) : [];
  });
  const branches = reach(rules, inPlaceOf);
  const isListed = (part: Node) => (name: string) =>
    reach([part], conjunctsOf).some((inner) => declarationsOf(inner, name).length > 0);
  const limitsAll = (part: Node) =>
    WHOLE.some((keyword) => keyword in part) ||
    (part.maxProperties ?? Infinity) < names.length ||
    ('unevaluatedProperties' in part && !names.every(isListed(part))) ||
    ('propertyNames' in part && !names.every((name) => part.propertyNames && inspector.fits(part.propertyNames, name)));
  const isWhole =
    parts.some(limitsAll) || branches.some((branch) => WHOLE_IN_A_BRANCH.some((keyword) => keyword in branch));
  const spoken = new Set([
    ...rules.flatMap(propertyNamesOf),
    ...branches.flatMap((branch) => Object.keys({ ...branch.dependentRequired, ...branch.dependentSchemas })),
  ]);
  const isCounted = spoken.size > 0 && parts.some((part) => part.minProperties);
  const tied = isWhole || isCounted ? names : names.filter((name) => spoken.has(name));
  const required = tied.filter((name) => always.includes(name));
  const frame: Keywords = { type: ['object'], ...(required.length > 0 && { required }) };
  if (isWhole || isCounted) {
    // A name that no column has would be lost.
    const propertyNames = tied.length > 0 && nodeLike(fields, { enum: [...tied] });
    return { names: tied, schema: nodeLike(fields, { ...frame, propertyNames, allOf: [fields] }) };
  }
  const properties = Object.fromEntries(tied.map((name): [string, Sub] => [name, schemaOf(fields, name) ?? false]));
  const joined = rules.length === 1 ? rules[0] : rules.length > 1 && { allOf: rules };
  return { names: tied, schema: nodeLike(fields, { ...frame, properties, additionalProperties: false, ...joined }) };
}
