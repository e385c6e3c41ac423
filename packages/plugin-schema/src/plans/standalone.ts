import { HOLDS_LIST, HOLDS_NAMED, HOLDS_ONE } from '../graph/keywords.js';
import { childrenOf, INFO, isNode, pathOf, type Node, type Sub } from '../graph/node.js';
import { isList, mapValues, type JsonObject } from '../json.js';

/** What only a reader needs. */
export const NOTES = ['title', 'description', 'deprecated', 'default', 'examples'];
/** A larger part goes into `$defs`, since writing it out at each use could multiply without bound. */
const MOST_INLINED = 40;

/** Whether a node, with its references written out, is small. One that holds itself is not. */
function isSmall(root: Node): boolean {
  const nodes = [root];
  for (const node of nodes) if (nodes.push(...childrenOf(node)) > MOST_INLINED) return false;
  return true;
}

/** Writes a node as a JSON Schema that needs no other document, without notes. */
export function toStandalone(root: Node): JsonObject {
  const defined = new Map<Node, string>();

  function referTo(target: Node): string {
    const stem = /([\w-]+)(?:\.\w+)?#?$/.exec(pathOf(target))?.[1] ?? 'part';
    const name = defined.get(target) ?? ([...defined.values()].includes(stem) ? `${stem}.${defined.size}` : stem);
    defined.set(target, name);
    return `#/$defs/${name}`;
  }

  function write(node: Node): JsonObject {
    const writeSub = (sub: unknown) => (isNode(sub as Sub) ? write(sub as Node) : false); // These keywords hold subs.
    const kept = Object.entries(node).filter(([keyword]) => keyword !== '$ref' && !NOTES.includes(keyword));
    const written = mapValues<unknown, unknown>(Object.fromEntries(kept), (value, keyword) => {
      if (HOLDS_ONE.includes(keyword)) return writeSub(value);
      if (HOLDS_LIST.includes(keyword) && isList(value)) return value.map(writeSub);
      if (HOLDS_NAMED.includes(keyword)) return mapValues(value as JsonObject, writeSub); // The graph checked its shape.
      return keyword === 'type' && isList(value) && value.length === 1 ? value[0] : value;
    });
    const { target } = node[INFO];
    if (!target) return written;
    if (!isSmall(target)) return { $ref: referTo(target), ...written };
    return kept.length === 0 ? write(target) : { ...written, allOf: [write(target), written.allOf ?? []].flat() };
  }

  const schema = write(root);
  const definitions = [];
  // The loop also visits what is defined meanwhile.
  for (const [target, name] of defined) definitions.push([name, write(target)] as const);
  return definitions.length === 0 ? schema : { ...schema, $defs: Object.fromEntries(definitions) };
}
