import { INFO } from '../graph/node.js';
import { highest, lowest, Miss, missing, type Draw, type Slot } from './draw.js';
import { DATE_LOOK, numberLook, type NumberLook } from './number-looks.js';

type Range = readonly [low: number, high: number];

/** Bounds this close together were chosen. Wider ones, such as those of a 32-bit integer, only guard. */
const DELIBERATE_SPAN = 10_000;
const TRIES = 200;

/** As strict as a validator that divides, for which 0.07 is no multiple of 0.01. */
const isMultiple = (value: number, of: number) => Number.isInteger(value / of) && Math.abs(value / of) < 1e21;

function commonMultiple(a: number, b: number): number {
  const [small, large] = a < b ? [a, b] : [b, a];
  for (let times = 1; times <= 10_000; times++) {
    const ratio = (large * times) / small;
    if (Math.abs(ratio - Math.round(ratio)) <= 1e-12 * ratio) return Number((large * times).toPrecision(15));
  }
  return a * b;
}

/** The part of the bounds that lies in `wanted`, or else a stretch at their nearer end. */
function within([low, high]: Range, [from, to]: Range): Range {
  if (low < to && high > from) return [Math.max(low, from), Math.min(high, to)];
  if (high - low <= DELIBERATE_SPAN) return [low, high];
  const reach = (edge: number) => Math.max(to - from, Math.abs(edge) / 2);
  return low >= to ? [low, Math.min(high, low + reach(low))] : [Math.max(low, high - reach(high)), high];
}

export function planNumber({ parts, name, path }: Slot, isInteger: boolean, isMinimal: boolean): Draw {
  const [min, max] = [highest(parts, 'minimum', -Infinity), lowest(parts, 'maximum')];
  const [above, below] = [highest(parts, 'exclusiveMinimum', -Infinity), lowest(parts, 'exclusiveMaximum')];
  const bounds: Range = [Math.max(min, above), Math.min(max, below)];
  const factors = parts.flatMap((part) => part.multipleOf ?? []);
  const fits = (value: number) =>
    value >= min && value <= max && value > above && value < below && factors.every((of) => isMultiple(value, of));
  const unit = factors.length > 0 || isInteger ? factors.reduce(commonMultiple, isInteger ? 1 : factors[0]) : undefined;
  const noun = isInteger ? 'integer' : 'number';
  const wanted = `${noun}${factors.map((of) => ` that is a multiple of ${of}`).join(' and')} from ${bounds[0]} to ${bounds[1]}`;
  const miss = new Miss(
    path,
    `There is no ${wanted}${above >= min && above > -Infinity ? ', the first excluded' : ''}.`,
  );
  if (bounds[0] > bounds[1]) return missing(miss.path, miss.problem);

  const isDeliberate = bounds[1] - bounds[0] <= DELIBERATE_SPAN;
  const named = parts.some((part) => part[INFO].native?.kind === 'date') ? DATE_LOOK : numberLook(name);
  const look: NumberLook =
    named && !(named.isScale && isDeliberate) ? named : { range: () => (isDeliberate ? bounds : [0, 1000]) };
  const { skew = 1, places = 2 } = look;
  // Dividing by a power of ten gives 0.3 where multiplying by 0.1 gives 0.30000000000000004.
  const scale =
    unit === undefined
      ? 10 ** places
      : ([1, 1e2, 1e4, 1e8, 1e12].find((by) => Number.isInteger(+(unit * by).toPrecision(15))) ?? 1);
  const stride = unit === undefined ? 1 : Number((unit * scale).toPrecision(15));

  return (random, attempt) => {
    for (let tries = 0; tries < TRIES; tries++) {
      const effort = attempt.effort + (tries >> 3);
      const size = (unit ?? 1) * 10 ** (1 + (effort % 7));
      const [low, high] = within(bounds, effort < 3 ? look.range(attempt.nowMs) : [effort % 3 ? 0 : -size, size]);
      const [first, last] = [Math.ceil((low * scale) / stride - 1e-9), Math.floor((high * scale) / stride + 1e-9)];
      const share = skew === 1 || effort > 0 ? random.float() : random.float() ** skew;
      let count = first + Math.floor(share * (last - first + 1));
      if (isMinimal && attempt.effort === 0) {
        const [least, most] = [Math.ceil((bounds[0] * scale) / stride), Math.floor((bounds[1] * scale) / stride)];
        count = most <= 0 ? most - tries : Math.max(least, 0) + tries;
      }
      const value = (count * stride) / scale + 0;
      if (fits(value)) return value;
      // Bounds may be closer together than the decimal places that look real.
      const exact = low + random.float() * (high - low);
      if (unit === undefined && (last - first < 2 || tries > 8) && fits(exact)) return exact;
      attempt.spend(1);
    }
    return miss;
  };
}
