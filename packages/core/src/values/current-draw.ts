import type { Random } from '../random/random.js';
import type { ValueContext } from './types.js';

export interface CurrentDraw {
  readonly context: ValueContext;
  readonly random: Random;
}

// A scenario file may load a second copy of core, and both must see one draw.
const SLOT: unique symbol = Symbol.for('eventloom.currentDraw');
const shared = ((globalThis as { [SLOT]?: { draw?: CurrentDraw | undefined } })[SLOT] ??= {});

/** The context and keyed randomness of the plain function that is being called as a value, if one is. */
export function currentDraw(): CurrentDraw | undefined {
  return shared.draw;
}

/** Calls synchronous code that takes no context, so that what it calls can find one with `currentDraw`. */
export function withDraw<Result>(context: ValueContext, random: Random, action: () => Result): Result {
  const outer = shared.draw;
  shared.draw = { context, random };
  try {
    return action();
  } finally {
    shared.draw = outer;
  }
}
