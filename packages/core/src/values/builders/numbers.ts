import type { Random } from '../../random/random.js';
import * as field from '../../scenario/field.js';
import type { CompiledValue, ValueScope } from '../types.js';
import { bounded, boundsFields, decimalsField, refuseOrder } from './bounds.js';
import { form } from './form.js';

const positive = () => field.optional(field.number({ above: 0 }));
const shaped = { ...boundsFields, decimals: decimalsField };

/** JavaScript engines disagree on the last bits of `log`, `exp` and `cos`, so those must never reach a row. */
const portable = Math.fround;

/** With decimals, each step from `min` to `max` is as likely as any other. Rounding would halve the two ends. */
function even(min: number, max: number, decimals: number | undefined, scope: ValueScope): CompiledValue {
  if (min > max) return refuseOrder(min, max, scope);
  if (decimals === undefined) return { type: 'number', draw: (_, random) => min + random.float() * (max - min) };
  const scale = 10 ** decimals;
  // 1.1 * 100 is a little over 110.
  const steps = (bound: number) => (Number.isInteger(bound) ? bound * scale : +(bound * scale).toPrecision(15));
  const [first, last] = [Math.ceil(steps(min)), Math.floor(steps(max))];
  if (first > last)
    return scope.refuse(`No number with ${decimals} decimals lies between its bounds.`, 'Widen them, or add decimals.');
  if (![first, last, last - first].every(Number.isSafeInteger))
    return scope.refuse('Its numbers have more digits than a number can keep.', 'Narrow it, or use fewer decimals.');
  return { type: decimals === 0 ? 'integer' : 'number', draw: (_, random) => random.integer(first, last) / scale + 0 };
}

/** An even number from `min` (0) to `max` (1). Short: `[min, max, decimals]`. */
export const uniform = form('$uniform', {
  options: { min: field.optional(field.number(), 0), max: field.optional(field.number(), 1), decimals: decimalsField },
  short: ['min', 'max', 'decimals'],
  compile: ({ min, max, decimals }, scope) => even(min, max, decimals, scope),
});

const wholeNumber = (name: string) =>
  form(name, {
    options: { min: field.optional(field.integer(), 0), max: field.optional(field.integer(), 100) },
    short: ['min', 'max'],
    compile: ({ min, max }, scope) => even(min, max, 0, scope),
  });

/** A whole number from `min` (0) to `max` (100), both included. Short: `[min, max]`. */
export const integer = wholeNumber('$integer');

/** mongo-gen's name for `integer`. */
export const number = wholeNumber('$number');

/** True in `percent` (50) of rows. */
export const boolean = form('$boolean', {
  options: { percent: field.optional(field.percent(), 50) },
  short: ['percent'],
  compile: ({ percent }) => ({ type: 'boolean', draw: (_, random) => random.chance(percent / 100) }),
});

/** A bell curve. Short: `[mean, deviation, decimals]`. */
export const normal = form('$normal', {
  options: {
    mean: field.optional(field.number(), 0),
    deviation: field.optional(field.number({ min: 0 }), 1),
    ...shaped,
  },
  short: ['mean', 'deviation', 'decimals'],
  compile: ({ mean, deviation, ...bounds }, scope) =>
    bounded((random) => mean + deviation * portable(random.normal()), bounds, scope),
});

/**
 * Positive numbers with a long tail, such as prices and durations. Give their `mean` and `deviation`, or their `median`
 * and the deviation `sigma` (1) of their logarithm. Short: `[mean, deviation, decimals]`.
 */
export const logNormal = form('$logNormal', {
  options: {
    mean: positive(),
    deviation: positive(),
    median: positive(),
    sigma: field.optional(field.number({ above: 0, max: 20 })),
    ...shaped,
  },
  short: ['mean', 'deviation', 'decimals'],
  compile({ mean, deviation, median, sigma, ...bounds }, scope) {
    if ((mean && median) || (deviation && (sigma || !mean)) || !(mean || median))
      return scope.refuse('Its options do not fix one curve.', 'Give mean and deviation, or median and sigma.');
    const spread = mean && deviation ? Math.sqrt(Math.log1p((deviation / mean) ** 2)) : (sigma ?? 1);
    const middle = mean ? Math.log(mean) - spread ** 2 / 2 : Math.log(median ?? 1);
    const sample = (random: Random) => Math.exp(random.normal(middle, spread));
    // Its tail can pass the range of `portable`, so it is cut by digits.
    return bounded(bounds.decimals === undefined ? (random) => +sample(random).toPrecision(8) : sample, bounds, scope);
  },
});

/** Waiting times, by their `mean` (1) or their `rate`, which is its inverse. Short: `[mean, decimals]`. */
export const exponential = form('$exponential', {
  options: { mean: positive(), rate: positive(), ...shaped },
  short: ['mean', 'decimals'],
  compile({ mean, rate, ...bounds }, scope) {
    if (mean && rate) return scope.refuse('It has both a mean and a rate.', 'Give one of them.');
    return bounded((random) => (mean ?? 1 / (rate ?? 1)) * portable(random.exponential()), bounds, scope);
  },
});

/** Counts with the given `mean`. Short: the mean. */
export const poisson = form('$poisson', {
  options: { mean: field.number({ min: 0, max: 1e15 }), ...boundsFields },
  short: ['mean'],
  compile: ({ mean, ...bounds }, scope) => bounded((random) => random.poisson(mean), { ...bounds, decimals: 0 }, scope),
});

/** Draws under the curve x^-exponent, and keeps each rank's own share of the area around it. It needs no table. */
function zipfRank(count: number, exponent: number): (random: Random) => number {
  const power = 1 - exponent;
  const isHarmonic = Math.abs(power) < 1e-9;
  const area = (x: number) => (isHarmonic ? Math.log(x) : Math.expm1(power * Math.log(x)) / power);
  const edge = (y: number) => Math.exp(isHarmonic ? y : Math.log1p(power * y) / power);
  const [least, most] = [area(1.5) - 1, area(count + 0.5)];
  return (random) => {
    for (;;) {
      const y = least + random.float() * (most - least);
      const rank = Math.max(1, Math.min(count, Math.round(edge(y))));
      if (y >= area(rank + 0.5) - rank ** -exponent) return rank;
    }
  };
}

/** Whole numbers from `min` (1) to `max`, the nth of weight 1 / n^`exponent` (1). Short: `[max, exponent]`. */
export const zipf = form('$zipf', {
  options: {
    max: field.integer(),
    exponent: field.optional(field.number({ min: 0, max: 20 }), 1),
    min: field.optional(field.integer(), 1),
  },
  short: ['max', 'exponent'],
  compile({ min, max, exponent }, scope) {
    if (min > max) return refuseOrder(min, max, scope);
    if (max - min >= 1e9) return scope.refuse('It has over a billion ranks.', 'Lower its max.');
    const rank = zipfRank(max - min + 1, exponent);
    return { type: 'integer', draw: (_, random) => min - 1 + rank(random) };
  },
});
