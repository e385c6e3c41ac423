import { currentDraw, Random } from '@eventloom/core';
import { checkNumbers, refuseArgument } from '../argument.js';
import { stream } from '../stream.js';

const MOST_ITEMS = 10_000_000;
/** A pool that is made while loading is thinned from this many draws, so that even a small one has the right shape. */
const POOL_DRAWS = 4096;

function checkLength(caller: string, length: number): void {
  if (length > MOST_ITEMS)
    refuseArgument(caller, `The list would have ${length} items.`, 'Ask for 10 million or fewer.');
}

/** A whole number from `min` to `max`, both included. */
export function integer(min = 1, max = 100): number {
  checkNumbers('integer', { min, max });
  const [low, high] = [Math.ceil(Math.min(min, max)), Math.floor(Math.max(min, max))];
  return low > high ? Math.round((min + max) / 2) : stream().integer(low, high);
}

/** A number from `min` to `max`, with `places` decimals. */
export function decimal(min = 0, max = 1, places = 2): number {
  checkNumbers('decimal', { min, max });
  checkNumbers('decimal', { places }, 0);
  const scale = 10 ** Math.floor(places);
  const scaled = (bound: number) => Number((bound * scale).toPrecision(15));
  return integer(scaled(min), scaled(max)) / scale;
}

/** The numbers from `from` to `to`, both included, `step` apart. */
export function range(from: number, to: number, step = 1): number[] {
  checkNumbers('range', { from, to, step });
  if (step === 0) refuseArgument('range', 'step cannot be 0.', 'Leave it out for steps of 1.');
  const length = Math.max(0, Math.floor((to - from) / step + 1e-9) + 1);
  checkLength('range', length);
  const tidy = (value: number) => (Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  return Array.from({ length }, (_, i) => tidy(from + i * step));
}

/**
 * A pool of `size` whole numbers from `min` to `max`, bell-shaped around the middle with a quarter of the range as
 * deviation. The standard score is raised to the power `skew`. A range that holds no whole number gives decimals.
 */
export function weighNumRange(min: number, max: number, skew = 1, size = 50): number[] {
  checkNumbers('weighNumRange', { min, max, skew });
  checkNumbers('weighNumRange', { size }, 0);
  checkLength('weighNumRange', size);
  const [low, high] = [Math.min(min, max), Math.max(min, max)];
  const [first, last] = [Math.ceil(low), Math.floor(high)];
  const round = (value: number) =>
    first > last ? Number(value.toPrecision(4)) : Math.max(first, Math.min(last, Math.round(value))) + 0;
  const draw = (random: Random) => {
    for (;;) {
      const score = random.normal();
      const skewed = Math.sign(score) * Math.abs(score) ** skew;
      if (Math.abs(skewed) <= 2) return round((low + high) / 2 + (skewed * (high - low)) / 4);
    }
  };
  const length = Math.ceil(size);
  const running = currentDraw()?.random;
  if (running || length === 0) return Array.from({ length }, () => draw(stream()));

  // Keyed by the arguments alone, so that a new property leaves the pools of the others as they were.
  const random = Random.fromSeed(`weighNumRange ${min} ${max} ${skew}`);
  const stride = Math.ceil(POOL_DRAWS / length);
  const draws = Float64Array.from({ length: length * stride }, () => draw(random)).sort();
  return random.shuffle(Array.from({ length }, (_, i) => draws[i * stride + (stride >> 1)]));
}
