/** Even where almost nobody converts, some get past the first step. */
const LEAST_FLOW = 0.05;

/** Of those who stop short of `length` steps, the share who take more than `taken`. Each step loses the same share. */
function shareGoingOn(taken: number, length: number, conversion: number): number {
  const flow = Math.min(0.99, Math.max(LEAST_FLOW, conversion));
  return taken >= length - 1 ? 0 : (flow ** (taken / (length - 1)) - flow) / (1 - flow);
}

/** The share of entries that take the step at `index`, counted from 0. `conversion` is a share too. */
export function shareReaching(index: number, length: number, conversion: number): number {
  return index === 0 ? 1 : conversion + (1 - conversion) * shareGoingOn(index, length, conversion);
}

/** How many steps a drop-out takes, from 1 to `length - 1`, for a `share` in [0, 1). */
export function stepsBeforeDropping(length: number, conversion: number, share: number): number {
  let taken = 1;
  while (share < shareGoingOn(taken, length, conversion)) taken++;
  return taken;
}
