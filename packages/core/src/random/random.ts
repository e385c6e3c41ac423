import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { hashText, mix } from './hash.js';
import { formatUuid } from './uuid.js';

const TWO_32 = 2 ** 32;
const STRATUM = 256;

/**
 * A keyed source of randomness. `fork` derives an independent source from the key alone, so what is drawn under one
 * label never moves what is drawn under another. The other methods draw from this source's own stream, in order.
 */
export class Random {
  private stream: { next(): number } | undefined = undefined;

  private constructor(
    private readonly a: number,
    private readonly b: number,
    private readonly c: number,
    private readonly d: number,
  ) {}

  /** The root for a seed. `7` and `'7'` are one seed. */
  static fromSeed(seed: string | number): Random {
    const text = String(seed);
    return new Random(hashText(text, 1), hashText(text, 2), hashText(text, 3), hashText(text, 4));
  }

  /** The source for a label: a text or a whole number. The same label always gives the same source, from its start. */
  fork(label: string | number): Random {
    const isText = typeof label === 'string';
    const low = isText ? hashText(label, 5) : label | 0;
    const high = isText ? hashText(label, 6) : Math.floor(label / TWO_32) | 0;
    // Each step is one to one, so two keys stay distinct under one label; the last two spread every word over all.
    let a = mix(this.a + Math.imul(low, 0x9e3779b1) + this.d);
    let b = mix((this.b ^ a) + high);
    const c = mix(this.c + b + low);
    const d = mix((this.d ^ c) + 0x7f4a7c15);
    a = mix(a + d + b);
    b = mix(b ^ a ^ c);
    return new Random(a, b, c, d);
  }

  /** A number in [0, 1) fixed by the key and a 32-bit `slot`. It leaves the stream alone, and costs less than a fork. */
  at(slot: number): number {
    return (mix((mix(this.a + Math.imul(slot, 0x9e3779b1)) ^ this.b) + this.c) >>> 0) / TWO_32;
  }

  /**
   * A number in [0, 1) for item `index`, such that each 256 items in a row cover the range evenly. Shares that are
   * cut from it, such as personas, come out closer to their weights than independent draws would.
   */
  stratified(index: number): number {
    const block = this.fork(Math.floor(index / STRATUM));
    let left = (index % STRATUM) >> 4;
    let right = index & 15;
    for (let round = 0; round < 6; round++)
      [left, right] = [right, left ^ Math.floor(block.at(round * 16 + right) * 16)];
    return (left * 16 + right + block.at(STRATUM + (index % STRATUM))) / STRATUM;
  }

  /** The UUID that stands for this key. It leaves the stream alone. */
  id(): string {
    return formatUuid(this.a, this.b, this.c, this.d);
  }

  private next(): number {
    return (this.stream ??= xoroshiro128plusFromState([this.a, this.b, this.c, this.d | 1])).next();
  }

  /** A number in [0, 1), with 32 bits. */
  float(): number {
    return (this.next() >>> 0) / TWO_32;
  }

  /** A whole number from `min` to `max`, both included. */
  integer(min: number, max: number): number {
    const size = max - min + 1;
    const share = size <= 2 ** 20 ? this.float() : ((this.next() >>> 11) * TWO_32 + (this.next() >>> 0)) / 2 ** 53;
    return min + Math.floor(share * size);
  }

  /** True with the given probability, from 0 to 1. */
  chance(probability: number): boolean {
    return this.float() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.float() * items.length)];
  }

  /** A copy of `items` in random order. */
  shuffle<Item>(items: readonly Item[]): Item[] {
    const copy = [...items];
    for (let i = copy.length - 1; i > 0; i--) {
      const j = this.integer(0, i);
      [copy[i], copy[j]] = [copy[j], copy[i]];
    }
    return copy;
  }

  /** A fresh version 4 UUID. */
  uuid(): string {
    return formatUuid(this.next(), this.next(), this.next(), this.next());
  }

  normal(mean = 0, deviation = 1): number {
    return mean + deviation * Math.sqrt(2 * this.exponential()) * Math.cos(2 * Math.PI * this.float());
  }

  exponential(mean = 1): number {
    return -mean * Math.log(1 - this.float());
  }

  /** A gamma draw with scale 1, so its mean is `shape` (Marsaglia and Tsang's method). */
  gamma(shape: number): number {
    if (shape < 1) return this.gamma(shape + 1) * (1 - this.float()) ** (1 / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const z = this.normal();
      const root = 1 + z / Math.sqrt(9 * d);
      const v = root * root * root;
      if (v > 0 && -this.exponential() < (z * z) / 2 + d - d * v + d * Math.log(v)) return d * v;
    }
  }

  poisson(mean: number): number {
    let count = 0;
    // The time of the nth arrival is a gamma draw, so a large mean shrinks by jumps. Five deviations short of the
    // mean, a jump overshoots less than once in three million draws.
    while (mean > 60) {
      const arrivals = Math.floor(mean - 5 * Math.sqrt(mean));
      mean -= this.gamma(arrivals);
      count += arrivals;
    }
    const limit = Math.exp(-mean);
    for (let product = this.float(); product > limit; product *= this.float()) count++;
    return count;
  }
}
