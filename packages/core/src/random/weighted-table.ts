/** Picks items in proportion to their weights. An item of weight 0 is never picked. */
export class WeightedTable<Item> {
  readonly items: readonly Item[];
  readonly totalWeight: number;
  readonly #bounds: Float64Array;
  /** For each equal slice of [0, 1), the first item that reaches into it. */
  readonly #guide: Uint32Array;

  constructor(items: readonly Item[], weightOf: (item: Item, index: number) => number) {
    const weights = items.map(weightOf);
    this.items = items.filter((_, index) => weights[index] > 0);
    let sum = 0;
    const sums = weights.filter((weight) => weight > 0).map((weight) => (sum += weight));
    this.totalWeight = sum;
    this.#bounds = Float64Array.from(sums, (bound) => bound / sum);
    let first = 0;
    this.#guide = Uint32Array.from(sums, (_, slice) => {
      while (this.#bounds[first] <= slice / sums.length) first++;
      return first;
    });
  }

  /** The item at `share`, a number in [0, 1) such as `random.float()`. Later items lie at higher shares. */
  pick(share: number): Item {
    let index = this.#guide[Math.floor(share * this.#guide.length)];
    while (this.#bounds[index] <= share) index++;
    return this.items[index];
  }
}
