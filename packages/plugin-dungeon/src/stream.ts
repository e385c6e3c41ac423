import { currentDraw, Random } from '@eventloom/core';

const DEFAULT_SEED = 'dungeon';

// A scenario file may load a second copy of this package, and a restart must reach both.
const SLOT: unique symbol = Symbol.for('eventloom.loadStream');
const shared = ((globalThis as { [SLOT]?: { random?: Random } })[SLOT] ??= {});

/**
 * Restarts the stream that utilities draw from outside hooks and values. `initChance` does so too. A loader calls it
 * before each scenario file, so that what the file draws never depends on the files before it.
 */
export function restartLoadStream(seed: string | number = DEFAULT_SEED): void {
  shared.random = Random.fromSeed(seed);
}

/** The randomness of the hook call or value that is running, and else the fixed stream of a file that is loading. */
export function stream(): Random {
  return currentDraw()?.random ?? (shared.random ??= Random.fromSeed(DEFAULT_SEED));
}
