import { inPlaceOf, isNode, reach, toRegExp, type Node, type Sub } from '../graph/node.js';
import { isList, isPlainObject, own } from '../json.js';

/** The schemas that one part has for a property, by its name or by a pattern. */
export function declarationsOf({ properties, patternProperties = {} }: Node, name: string): Sub[] {
  const matched = Object.entries(patternProperties).filter(([pattern]) => toRegExp(pattern).test(name));
  return [own(properties, name) ?? [], matched.map(([, sub]) => sub)].flat();
}

const restOf = (part: Node) => part.additionalProperties ?? part.unevaluatedProperties;
const isShaped = (part: Node) => Boolean(part.properties ?? part.patternProperties) || restOf(part) === false;

/**
 * Removes, to any depth, the keys that no part of a schema declares. Ajv's own option goes part by part, and so under
 * `allOf` or `oneOf` each part would remove the keys of the others.
 */
export function removeExtraKeys(nodes: readonly Node[], value: unknown): void {
  if (nodes.length === 0 || typeof value !== 'object') return;
  const parts = reach(nodes, (node) => inPlaceOf(node).filter((inner) => inner !== node.not));
  if (isList(value)) {
    value.forEach((item, index) =>
      removeExtraKeys(parts.map((part) => part.prefixItems?.[index] ?? part.items).filter(isNode), item),
    );
  } else if (isPlainObject(value)) {
    for (const name of Object.keys(value)) {
      const declared = parts.flatMap((part) => declarationsOf(part, name));
      const subs = (declared.length > 0 ? declared : parts.map(restOf)).filter(isNode);
      if (subs.length > 0) removeExtraKeys(subs, value[name]);
      else if (parts.some(isShaped) && !parts.some((part) => part.required?.includes(name))) delete value[name];
    }
  }
}
