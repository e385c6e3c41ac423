import { WeightedTable } from '@eventloom/core';
import type { Transition } from './keys.js';

/** Under 1, so that a value is not emptied in one step, and some entities go through several changes. */
const PACE = 0.5;

/**
 * Walks a history backwards from its last value, such that changes of each kind occur in proportion to their weights.
 *
 * A step back takes `flow × weight` of all entities along each transition, with one `flow` for them all. For that, the
 * chance of leaving a value is set against the share of entities that hold it at that step, which is tracked here.
 */
export class Transitions {
  /** For each value, the transitions that lead to it. */
  readonly #into = new Map<unknown, WeightedTable<Transition>>();
  /** For each step worked out so far, the chance of leaving each value. */
  readonly #chances: ReadonlyMap<unknown, number>[] = [];
  readonly #shares: Map<unknown, number>;

  constructor(transitions: readonly Transition[], finalShares: ReadonlyMap<unknown, number>) {
    this.#shares = new Map(finalShares);
    for (const to of new Set(transitions.filter(({ weight }) => weight > 0).map((transition) => transition.to))) {
      const leading = transitions.filter((transition) => transition.to === to);
      this.#into.set(to, new WeightedTable(leading, ({ weight }) => weight));
    }
  }

  /** The value before `value`, `step` steps from the end. It is `value` again if nothing changed. */
  before(value: unknown, step: number, share: number): unknown {
    while (this.#chances.length <= step) this.#stepBack();
    const chance = this.#chances[step].get(value) ?? 0;
    const into = this.#into.get(value);
    return into && share < chance ? into.pick(share / chance).from : value;
  }

  #stepBack(): void {
    const shareOf = (value: unknown) => this.#shares.get(value) ?? 0;
    const held = [...this.#into].filter(([to]) => shareOf(to) > 0);
    const flow = PACE * Math.min(...held.map(([to, { totalWeight }]) => shareOf(to) / totalWeight));
    const chances = new Map<unknown, number>([...this.#into.keys()].map((to) => [to, PACE]));
    for (const [to, { totalWeight }] of held) chances.set(to, (flow * totalWeight) / shareOf(to));
    this.#chances.push(chances);
    for (const { from, to, weight } of held.flatMap(([, { items }]) => items)) {
      this.#shares.set(to, shareOf(to) - flow * weight);
      this.#shares.set(from, shareOf(from) + flow * weight);
    }
  }
}
