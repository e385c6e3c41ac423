import { conjunctsOf, JSON_TYPES, type Keywords, type Node, type Sub } from '../graph/node.js';
import { derive } from './draw.js';

/** The ways to break a bound: the type that it holds for, and the opposite bound. */
const OPPOSITES = [
  ['minimum', 'number', 'exclusiveMaximum', 0],
  ['maximum', 'number', 'exclusiveMinimum', 0],
  ['exclusiveMinimum', 'number', 'maximum', 0],
  ['exclusiveMaximum', 'number', 'minimum', 0],
  ['minLength', 'string', 'maxLength', -1],
  ['maxLength', 'string', 'minLength', 1],
  ['minItems', 'array', 'maxItems', -1],
  ['maxItems', 'array', 'minItems', 1],
  ['minProperties', 'object', 'maxProperties', -1],
  ['maxProperties', 'object', 'minProperties', 1],
] as const;

/** Schemas whose values are likely not to fit `node`. What they give is still checked. */
export function waysToBreak(node: Node): Sub[] {
  const ways: Keywords[] = [];
  const not = (sub: Sub) => derive(node, { not: sub });
  const {
    type,
    required = [],
    properties = {},
    prefixItems = [],
    dependentRequired = {},
    dependentSchemas = {},
  } = node;
  const holding = (name: string, sub: Sub): Keywords => ({
    type: ['object'],
    required: [name],
    properties: { [name]: sub },
  });

  if (type) {
    const others = JSON_TYPES.filter(
      (other) => !type.includes(other === 'integer' && type.includes('number') ? 'number' : other),
    );
    if (others.length > 0) ways.push({ type: others });
  }
  for (const [bound, holdsFor, opposite, shift] of OPPOSITES) {
    const limit = node[bound];
    if (limit !== undefined) ways.push({ type: [holdsFor], [opposite]: limit + shift });
  }
  for (const name of required) ways.push({ type: ['object'], properties: { [name]: false } });
  for (const [name, sub] of Object.entries(properties)) ways.push(holding(name, not(sub)));
  for (const [name, needs] of Object.entries(dependentRequired)) {
    for (const need of needs) ways.push({ type: ['object'], required: [name], properties: { [need]: false } });
  }
  for (const [name, sub] of Object.entries(dependentSchemas))
    ways.push({ type: ['object'], required: [name], not: sub });
  for (const sub of [node.additionalProperties, node.unevaluatedProperties]) {
    if (sub !== undefined) ways.push(holding('other', not(sub)));
  }
  for (const [pattern, sub] of Object.entries(node.patternProperties ?? {})) {
    const propertyNames = derive(node, { pattern });
    ways.push({ type: ['object'], minProperties: 1, propertyNames, additionalProperties: not(sub) });
  }
  if (node.propertyNames !== undefined)
    ways.push({ type: ['object'], minProperties: 1, propertyNames: not(node.propertyNames) });
  prefixItems.forEach((sub, index) => {
    const before = Array.from({ length: index }, () => derive(node, {}));
    ways.push({ type: ['array'], minItems: index + 1, prefixItems: [...before, not(sub)] });
  });
  if (node.items !== undefined)
    ways.push({ type: ['array'], minItems: prefixItems.length + 1, items: not(node.items) });
  if (node.contains !== undefined) ways.push({ type: ['array'], items: not(node.contains) });
  if (node.uniqueItems) ways.push({ type: ['array'], minItems: 2, items: derive(node, { const: 0 }) });
  for (const sub of conjunctsOf(node)) ways.push({ not: sub });
  for (const subs of [node.anyOf, node.oneOf]) if (subs) ways.push({ allOf: subs.map(not) });
  if (node.not !== undefined) ways.push({ allOf: [node.not] });
  if (node.if !== undefined && node.then !== undefined) ways.push({ allOf: [node.if], not: node.then });
  if (node.if !== undefined && node.else !== undefined) ways.push({ allOf: [not(node.if)], not: node.else });
  // These have no opposite, and most values break them.
  if (node.pattern !== undefined || node.format !== undefined) ways.push({ type: ['string'] });
  if (node.multipleOf !== undefined) ways.push({ type: ['number'] });
  if (node.enum ?? node.oneOf ?? 'const' in node) ways.push({});
  return ways.map((way) => derive(node, way));
}
