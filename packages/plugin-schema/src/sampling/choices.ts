import { WeightedTable } from '@eventloom/core';
import { isNode, type Node, type Sub } from '../graph/node.js';
import { checked, derive, lazy, Miss, type Draw, type Planner } from './draw.js';
import { waysToBreak } from './negation.js';
import type { Settings } from './settings.js';

interface Branch {
  readonly assumes: readonly Sub[];
  /** What to add when values of the branch keep failing the choice's rule. */
  readonly insists?: () => readonly Sub[];
  readonly weight: number;
}

/** A keyword that leaves several ways open. */
export interface Choice {
  readonly branches: readonly Branch[];
  /** What a value must still fit after its branch, where the branch alone does not settle it. */
  readonly rule?: Node;
  /** For `if`: the condition of the first of the two branches. */
  readonly condition?: Sub;
}

const TRIES = 30;
const given = (...subs: (Sub | undefined)[]) => subs.filter((sub) => sub !== undefined);
const isNull = (sub: Sub) => isNode(sub) && (sub.const === null || (sub.type?.length === 1 && sub.type[0] === 'null'));

export function choicesOf(node: Node, { nullProbability, optionalProbability }: Settings): Choice[] {
  const not = (sub: Sub) => derive(node, { not: sub });
  const branchesOf = (subs: readonly Sub[]) =>
    subs.map((sub) => ({
      assumes: [sub],
      weight: isNull(sub) ? nullProbability : (1 - nullProbability) / Math.max(1, subs.length - 1),
    }));
  const { anyOf, oneOf, not: denied, dependentSchemas = {} } = node;
  const choices: Choice[] = [];
  if (anyOf) choices.push({ branches: branchesOf(anyOf) });
  if (oneOf) {
    const others = (index: number) => () => oneOf.filter((_, other) => other !== index).map(not);
    const branches = branchesOf(oneOf).map((branch, index) => ({ ...branch, insists: others(index) }));
    choices.push({ branches, rule: derive(node, { oneOf }) });
  }
  if (node.if !== undefined && given(node.then, node.else).length > 0) {
    const sides = [given(node.if, node.then), given(not(node.if), node.else)];
    choices.push({ branches: sides.map((assumes) => ({ assumes, weight: 1 })), condition: node.if });
  }
  for (const [name, sub] of Object.entries(dependentSchemas)) {
    const absent = { assumes: [derive(node, { properties: { [name]: false } })], weight: 1 - optionalProbability };
    const present = { assumes: [derive(node, { required: [name] }), sub], weight: optionalProbability };
    choices.push({ branches: [absent, present] });
  }
  if (denied) {
    const insists = () => [derive(node, { anyOf: [...waysToBreak(denied), derive(node, {})] })];
    choices.push({ branches: [{ assumes: [], insists, weight: 1 }], rule: not(denied) });
  }
  return choices;
}

/** Draws from one of several ways by weight, and from the others if that one has no value. */
export function firstToGive(
  ways: readonly { readonly draw: Draw; readonly weight: number }[],
  isMinimal: boolean,
  stepsAWay = 1,
): Draw {
  if (ways.length === 1) return ways[0].draw;
  const table = new WeightedTable(ways, ways.some(({ weight }) => weight > 0) ? ({ weight }) => weight : () => 1);
  return (random, attempt) => {
    const isInOrder = isMinimal && attempt.effort === 0;
    const first = isInOrder ? table.items[0] : attempt.effort > 5 ? random.pick(ways) : table.pick(random.float());
    const miss = first.draw(random, attempt);
    if (!(miss instanceof Miss)) return miss;
    const order = isInOrder ? ways : random.shuffle(ways).sort((a, b) => Math.sign(b.weight) - Math.sign(a.weight));
    for (const way of order) {
      attempt.spend(stepsAWay);
      const value = way === first ? miss : way.draw(random, attempt);
      if (!(value instanceof Miss)) return value;
    }
    return miss;
  };
}

/** How the rest of a value's schemas are compiled around a choice. */
export interface Rest {
  /** Compiles them with those of a branch added. */
  readonly planWith: (subs: readonly Sub[]) => Draw;
  /** How many there are, which is what trying another branch costs. */
  readonly size: number;
  /** Where conditions are many: a draw that heeds no open choice. Guessing each side would take 2^n tries. */
  readonly sketch: Draw | undefined;
}

export function planChoice(
  { branches, rule, condition }: Choice,
  { planWith, size, sketch }: Rest,
  planner: Planner,
): Draw {
  const drawOf = ({ assumes, insists }: Branch): Draw => {
    const plain = lazy(() => planWith(assumes));
    if (!rule || !insists) return plain;
    const check = (value: unknown) => planner.check(rule, value);
    const strict = checked(
      lazy(() => planWith([...assumes, ...insists()])),
      check,
      TRIES,
    );
    return (random, attempt) => {
      const value = plain(random, attempt);
      const broken = value instanceof Miss ? undefined : check(value);
      if (!broken) return value;
      const again = strict(random.fork('again'), attempt);
      return again instanceof Miss ? broken : again;
    };
  };
  const ways = branches.map((branch) => ({ draw: drawOf(branch), weight: branch.weight }));
  if (!sketch || condition === undefined) return firstToGive(ways, planner.settings.minimal, size);
  // Properties are keyed by their names, so on the side that its sketch falls on, the value comes out as that did.
  return (random, attempt) => {
    const sketched = sketch(random, attempt);
    if (sketched instanceof Miss) return sketched;
    const [first, second] = condition && !planner.check(condition, sketched) ? ways : ways.toReversed();
    const value = first.draw(random, attempt);
    if (!(value instanceof Miss)) return value;
    attempt.spend(size);
    return second.draw(random, attempt);
  };
}
