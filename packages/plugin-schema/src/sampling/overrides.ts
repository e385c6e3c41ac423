import { createNode, type Node } from '../graph/node.js';
import { isList, isPlainObject, mapValues } from '../json.js';

/**
 * Overrides as one more schema that the value must fit. The rest of the value is then drawn to agree with them, as when
 * they pick a branch of a `oneOf`.
 */
export function overridesNode(overrides: unknown): Node {
  const info = { path: '#' };
  if (overrides === undefined) return createNode({}, info);
  if (isList(overrides)) {
    const { length } = overrides;
    const items = length > 0 && { prefixItems: Array.from(overrides, overridesNode) };
    return createNode({ type: ['array'], minItems: length, maxItems: length, ...items }, info);
  }
  if (!isPlainObject(overrides)) return createNode({ const: overrides }, info);
  const required = Object.keys(overrides);
  return createNode({ type: ['object'], required, properties: mapValues(overrides, overridesNode) }, info);
}
