import { inPlaceOf, reach, type Node } from '../graph/node.js';

/** The parts whose properties and items count as evaluated for `part`: itself, and those inside it that hold. */
export function evaluatorsOf(part: Node, parts: readonly Node[]): Node[] {
  return reach([part], (node) => inPlaceOf(node).filter((inner) => inner !== node.not && parts.includes(inner)));
}
