/** The `x` between `low` and `high` at which the rising function `fn` reaches `target`, or the nearer end. */
export function bisect(fn: (x: number) => number, target: number, low: number, high: number, steps = 30): number {
  if (fn(low) >= target) return low;
  for (let step = 0; step < steps; step++) {
    const middle = (low + high) / 2;
    if (fn(middle) < target) low = middle;
    else high = middle;
  }
  return high;
}
