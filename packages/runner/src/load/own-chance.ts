import { currentDraw } from '@eventloom/core';
import { integer } from '@eventloom/plugin-dungeon/utils';

type Constructor = new (...seeds: unknown[]) => { random: () => number };

function create(Chance: Constructor, seeds: unknown[]) {
  // One that is made in a hook, as from a user's id, is repeatable as it is.
  if (currentDraw() && seeds[0] !== undefined) return new Chance(...seeds);
  const chance = new Chance(...(seeds[0] === undefined ? [integer(0, 2 ** 31)] : seeds));
  if (typeof seeds[0] === 'function') return chance;
  const own = chance.random.bind(chance);
  return Object.assign(chance, { random: () => currentDraw()?.random.float() ?? own() });
}

/**
 * Chance as a scenario imports it. An instance that is kept in a constant would give every thread the same numbers,
 * so in a hook or a value it draws from that call's stream, as the one from `initChance` does.
 */
export function keyedChance(Chance: unknown): unknown {
  if (typeof Chance !== 'function') return Chance;
  // The package exports its class.
  const keyed: Constructor = new Proxy(Chance as Constructor, {
    construct: create,
    apply: (target, _, seeds: unknown[]) => create(target, seeds),
    get: (target, key): unknown => (key === 'Chance' ? keyed : Reflect.get(target, key)),
  });
  return keyed;
}
