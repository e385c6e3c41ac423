import { INFO, type Node, type Sub } from '../graph/node.js';
import { identityOf } from '../json.js';
import { derive, highest, lowest, Miss, missing, type Draw, type Planner, type Slot } from './draw.js';
import { evaluatorsOf } from './evaluated.js';

export const MOST_ITEMS = 100_000;
export const USUAL_ITEMS = 3;
const EMPTY_SHARE = 0.05;

/** What `contains` asks for. */
interface Quota {
  readonly sub: Sub;
  readonly other: Node;
  readonly min: number;
  readonly max: number;
}

function subsAt(index: number, parts: readonly Node[], contained: readonly Sub[]): Sub[] {
  const ownAt = (part: Node) => part.prefixItems?.[index] ?? part.items;
  return parts.flatMap((part) => {
    if (part.unevaluatedItems === undefined || ownAt(part) !== undefined) return ownAt(part) ?? [];
    const covers = (inner: Node) =>
      ownAt(inner) !== undefined ||
      (inner.contains !== undefined && contained.includes(inner.contains)) ||
      (inner !== part && inner.unevaluatedItems !== undefined);
    return evaluatorsOf(part, parts).some(covers) ? [] : part.unevaluatedItems;
  });
}

/** Draws until the value is not among `seen`. The keys of a map are what must differ, and not its pairs. */
function distinct(draw: Draw, seen: Set<string>, isMap: boolean, miss: Miss): Draw {
  return (random, attempt) => {
    const { effort } = attempt;
    for (let tries = 0; tries < 100 + 20 * seen.size; tries++) {
      attempt.effort = effort + tries;
      const value = draw(tries === 0 ? random : random.fork(-tries), attempt);
      attempt.effort = effort;
      if (value instanceof Miss) return value;
      const identity = identityOf(isMap && Array.isArray(value) ? value[0] : value);
      if (seen.size < seen.add(identity).size) return value;
      attempt.spend(1);
    }
    return miss;
  };
}

export function planArray({ parts, name, path }: Slot, planner: Planner): Draw {
  const quotas = parts.flatMap(({ contains: sub, minContains = 1, maxContains = Infinity }, index): Quota | [] =>
    sub === undefined ? [] : { sub, other: derive(parts[index], { not: sub }), min: minContains, max: maxContains },
  );
  const min = Math.max(highest(parts, 'minItems'), ...quotas.map((quota) => quota.min));
  const max = lowest(parts, 'maxItems');
  if (min > max) return missing(path, `An array needs ${min} items here, and may have ${max} at most.`);
  if (min > MOST_ITEMS) return missing(path, `An array needs ${min} items here.`, 'SCHEMA_TOO_LARGE');

  const tupleLength = Math.max(0, ...parts.map((part) => part.prefixItems?.length ?? 0));
  const isTuple = tupleLength > 0 && !parts.some((part) => part.items ?? part.unevaluatedItems);
  const { maxItems = max <= 10 ? max : min + USUAL_ITEMS } = planner.settings;
  const fewest = Math.min(max, Math.max(min, tupleLength));
  const most = isTuple ? fewest : Math.min(max, Math.max(fewest, maxItems));
  const isUnique = parts.some((part) => part.uniqueItems);
  const isMap = parts.some((part) => part[INFO].native?.kind === 'map');
  const repeated = new Miss(`${path}/uniqueItems`, `There are not ${min} different items.`);
  const planAt = (index: number, added: readonly Sub[]) =>
    planner.plan([...subsAt(index, parts, added), ...added], name, path);
  const draws = Array.from({ length: tupleLength + 1 }, (_, index) => planAt(index, []));

  /** Draws an item for all open quotas, or else for one, or else for none. */
  const forQuotas =
    (index: number, counts: number[]): Draw =>
    (random, attempt) => {
      const open = quotas.filter((quota, i) => counts[i] < quota.min);
      const barred = quotas.filter((quota, i) => counts[i] >= quota.max).map((quota) => quota.other);
      let item: unknown;
      for (const served of [open, ...(open.length > 1 ? open.map((quota) => [quota]) : []), []]) {
        item = planAt(index, [...served.map((quota) => quota.sub), ...barred])(random, attempt);
        if (!(item instanceof Miss)) break;
      }
      return item;
    };

  return (random, attempt) => {
    const isShort = (attempt.isLean && attempt.effort === 0) || (fewest === 0 && random.chance(EMPTY_SHARE));
    const [low, high] =
      attempt.effort > 2 ? [min, Math.min(max, most + (attempt.effort % 8))] : [Math.min(most, fewest || 1), most];
    const length = isShort ? min : random.integer(low, high);
    const items: unknown[] = [];
    const seen = isUnique ? new Set<string>() : undefined;
    const counts = quotas.map(() => 0);
    const isOwing = () => quotas.some((quota, i) => counts[i] < quota.min);
    const longest = Math.min(max, length + tupleLength + quotas.length * min);
    for (let index = 0; index < length || (index < longest && isOwing()); index++) {
      attempt.spend(1);
      const draw = quotas.length > 0 ? forQuotas(index, counts) : draws[Math.min(index, tupleLength)];
      // Each item is about a person or place of its own.
      attempt.holder = undefined;
      const item = (seen ? distinct(draw, seen, isMap, repeated) : draw)(random.fork(index), attempt);
      if (item instanceof Miss) return index < min ? item : items;
      quotas.forEach(({ sub }, i) => (counts[i] += Number(sub && !planner.check(sub, item))));
      items.push(item);
    }
    return items;
  };
}
