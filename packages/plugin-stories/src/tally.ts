import type { Observation } from './types.js';

/** A figure from sample users, with its standard error. */
export interface Level {
  readonly rate: number;
  readonly error: number;
}

interface Sums {
  value: number;
  base: number;
  /** The base, weighted by the story's strength. */
  dose: number;
}

/** Sums a ratio over users. Its errors treat the user as the unit. */
export class Tally {
  readonly #users: Sums[] = [];

  /** With `isOfMisses`, it sums what the values lack of their base. */
  constructor(private readonly isOfMisses = false) {}

  get size(): number {
    return this.#users.length;
  }

  /** How many users gave evidence. */
  get witnesses(): number {
    return this.#users.filter(({ base }) => base > 0).length;
  }

  /** Adds one user. Observations at no strength do not count. */
  add(observations: Iterable<Observation>, strengthAt: (timeMs: number) => number): void {
    const sums = { value: 0, base: 0, dose: 0 };
    for (const { timeMs, value, base } of observations) {
      const strength = strengthAt(timeMs);
      if (strength === 0) continue;
      sums.value += this.isOfMisses ? base - value : value;
      sums.base += base;
      sums.dose += base * strength;
    }
    this.#users.push(sums);
  }

  get level(): Level | undefined {
    const { rate, pulls } = this.#fit();
    return Number.isFinite(rate) ? { rate, error: lengthOf(pulls) } : undefined;
  }

  /** The multiplier at full strength that turns `usual` into this. Both must hold the same users, in one order. */
  against(usual: Tally): Level | undefined {
    const [own, other] = [this.#fit(), usual.#fit()];
    const [ratio, strength] = [own.rate / other.rate, this.#sum('dose') / this.#sum('base')];
    const error = lengthOf(own.pulls.map((pull, i) => (pull - ratio * other.pulls[i]) / other.rate)) / strength;
    return Number.isFinite(ratio) ? { rate: 1 + (ratio - 1) / strength, error } : undefined;
  }

  #sum(key: keyof Sums): number {
    return this.#users.reduce((total, user) => total + user[key], 0);
  }

  /** The ratio, and how far each user pulls it. */
  #fit() {
    const base = this.#sum('base');
    const rate = this.#sum('value') / base;
    return { rate, pulls: this.#users.map((user) => (user.value - rate * user.base) / base) };
  }
}

const lengthOf = (pulls: readonly number[]) => Math.sqrt(pulls.reduce((total, pull) => total + pull ** 2, 0));
