import { MOST_LEVELS, refuseDepth } from './documents.js';
import { inPlaceOf, pathOf, refuseSchema, type Node } from './node.js';

const MOST_CHECKS = 100_000;

/** Refuses references that come back to the same value, or multiply on it: no validator would finish with them. */
export function refuseLoops(nodes: readonly Node[]): void {
  const checks = new Map<Node, number | 'counting'>();
  function count(node: Node, level: number): number {
    const known = checks.get(node);
    if (typeof known === 'number') return known;
    if (known) {
      const remedy = 'Put the reference under a property or an item.';
      refuseSchema('SCHEMA_ENDLESS', pathOf(node), 'The schema refers to itself without end.', remedy);
    }
    if (level > MOST_LEVELS) refuseDepth(pathOf(node));
    checks.set(node, 'counting');
    const total = inPlaceOf(node).reduce((sum, inner) => sum + count(inner, level + 1), 1);
    if (total > MOST_CHECKS) {
      const problem = `The schema's references multiply to over ${MOST_CHECKS} checks of one value.`;
      refuseSchema('SCHEMA_TOO_LARGE', pathOf(node), problem, 'Refer to each part once.');
    }
    checks.set(node, total);
    return total;
  }
  for (const node of nodes) count(node, 0);
}
