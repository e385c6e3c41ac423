import { INFO } from '../graph/node.js';
import { subjectOf } from '../looks/subjects.js';
import { DATE_LOOK, numberLook, type NumberLook } from '../looks/number-looks.js';
import { highest, lowest, Miss, missing, type Draw, type Slot } from './draw.js';

type Range = readonly [low: number, high: number];

const DELIBERATE_SPAN = 1e7;
const YEAR_2100_MS = Date.UTC(2100, 0);
const TRIES = 200;

/** As strict as a validator that divides, for which 0.07 is no multiple of 0.01. */
const isMultiple = (value: number, of: number) => Number.isInteger(value / of) && Math.abs(value / of) < 1e21;

/** Whether bounds were chosen for the value. Others, such as those of a 16-bit integer, only guard. */
const areDeliberate = ([low, high]: Range) =>
  high - low <= DELIBERATE_SPAN && !(high > 10_000 && Number.isInteger(Math.log2(high + 1)));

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
  if (areDeliberate([low, high])) return [low, high];
  const reach = (edge: number) => Math.max(to - from, Math.abs(edge) / 2);
  return low >= to ? [low, Math.min(high, low + reach(low))] : [Math.max(low, high - reach(high)), high];
}

function lookOf(named: NumberLook | undefined, bounds: Range): NumberLook {
  const isBounded = named === DATE_LOOK ? bounds[0] > 0 && bounds[1] < YEAR_2100_MS : areDeliberate(bounds);
  if (named && !(isBounded && (named.isScale || named === DATE_LOOK))) return named;
  return { range: () => (isBounded ? bounds : [0, 1000]) };
}

export function planNumber({ parts, name, path }: Slot, isInteger: boolean, isMinimal: boolean): Draw {
  const formats = parts.map((part) => part.format);
  const edge = formats.includes('int32') ? 2 ** 31 : Infinity;
  const [min, max] = [highest(parts, 'minimum', -edge), Math.min(edge - 1, lowest(parts, 'maximum'))];
  isInteger ||= formats.includes('int32') || formats.includes('int64');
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

  const look = lookOf(parts.some((part) => part[INFO].native?.kind === 'date') ? DATE_LOOK : numberLook(name), bounds);
  const { skew = 1, places = 2 } = look;
  // Dividing by a power of ten gives 0.3 where multiplying by 0.1 gives 0.30000000000000004.
  const scale =
    unit === undefined
      ? 10 ** places
      : ([1, 1e2, 1e4, 1e8, 1e12].find((by) => Number.isInteger(+(unit * by).toPrecision(15))) ?? 1);
  const stride = unit === undefined ? 1 : Number((unit * scale).toPrecision(15));

  const label = subjectOf(name);

  return (random, attempt) => {
    const usual = look.range(attempt.nowMs, attempt.subjectFor(label, random, 0));
    for (let tries = 0; tries < TRIES; tries++) {
      const effort = attempt.effort + (tries >> 3);
      const size = (unit ?? 1) * 10 ** (1 + (effort % 7));
      const [low, high] = within(bounds, effort < 3 ? usual : [effort % 3 ? 0 : -size, size]);
      const [first, last] = [Math.ceil((low * scale) / stride - 1e-9), Math.floor((high * scale) / stride + 1e-9)];
      const share = skew === 1 || effort > 0 ? random.float() : random.float() ** skew;
      let count = first + Math.floor(share * (last - first + 1));
      if (isMinimal && attempt.effort === 0) {
        const [least, most] = [Math.ceil((bounds[0] * scale) / stride), Math.floor((bounds[1] * scale) / stride)];
        count = most <= 0 ? most - tries : Math.max(least, 0) + tries;
      }
      const value = (count * stride) / scale + 0;
      // A refinement often wants a whole number.
      if (effort > 2 && effort % 2 === 1 && fits(Math.round(value))) return Math.round(value) + 0;
      if (fits(value)) return value;
      // Bounds may be closer together than the decimal places that look real.
      const exact = low + random.float() * (high - low);
      if (unit === undefined && (last - first < 2 || tries > 8) && fits(exact)) return exact;
      attempt.spend(1);
    }
    return miss;
  };
}
