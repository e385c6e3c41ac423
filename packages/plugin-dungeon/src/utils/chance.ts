import { currentDraw } from '@eventloom/core';
import type Chance from 'chance';
import { restartLoadStream, stream } from '../stream.js';
import { nowMs } from './dates.js';
import loadChance from './load-chance.cjs';

type Instance = InstanceType<typeof Chance>;

let instance: Instance | undefined;

function createChance(): Instance {
  // An instance that is constructed from a function lacks the state that `md5` and `avatar` need.
  const chance = new (loadChance())(0);
  const year = chance.year.bind(chance);
  return Object.assign(chance, {
    random: () => stream().float(),
    // Chance reads the clock for these two.
    timestamp: () => chance.natural({ min: 1, max: Math.floor(nowMs() / 1000) }),
    year: (options?: object) => year({ min: new Date(nowMs()).getUTCFullYear(), ...options }),
  });
}

/** A Chance instance. In a hook or a value it draws from that call's own stream, so it can be kept in a constant. */
export function getChance(): Instance {
  return (instance ??= createChance());
}

/** Like `getChance`, and restarts from `seed` the stream that is drawn from while a scenario file loads. */
export function initChance(seed?: string | number): Instance {
  if (!currentDraw()) restartLoadStream(seed);
  return getChance();
}
