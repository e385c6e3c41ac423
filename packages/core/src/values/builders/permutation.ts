import type { Random } from '../../random/random.js';

const ROUNDS = 6;

/**
 * A keyed one-to-one map of the whole numbers below `size`, so that any thread can find any row's unique value alone.
 * It is a Feistel network on the smallest square that holds them, applied again while the result lies outside.
 */
export function permutation(size: number, key: Random): (index: number) => number {
  const side = Math.ceil(Math.sqrt(size));
  const rounds = Array.from({ length: ROUNDS }, (_, round) => key.fork(round));
  return (index) => {
    let number = index % size;
    do {
      let right = number % side;
      let left = (number - right) / side;
      for (const round of rounds) [left, right] = [right, (left + Math.floor(round.at(right) * side)) % side];
      number = left * side + right;
    } while (number >= size);
    return number;
  };
}
