import { isAmbiguousDate, parseTime } from '../time/parse-time.js';
import type { Value } from '../values/types.js';
import { issueText, Refusal, scalar, type Field } from './field-base.js';
import { show } from './plain-data.js';
import { nearMiss } from './suggest.js';

export interface Bounds {
  readonly min?: number;
  readonly max?: number;
  /** A lower bound that is itself refused. */
  readonly above?: number;
}

const NUMBER = /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[,_ \u00a0\u202f]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

function readNumber(value: unknown, percentDivisor?: number): number {
  if (typeof value === 'number' || typeof value === 'bigint') return Number(value);
  if (typeof value !== 'string') return NaN;
  const text = value.trim();
  if (percentDivisor && text.endsWith('%')) return readNumber(text.slice(0, -1)) / percentDivisor;
  return NUMBER.test(text) ? Number(text.replace(/[,_\s]/g, '')) : NaN;
}

function bounded(noun: string, bounds: Bounds, isInteger: boolean, percentDivisor?: number) {
  const { min, max, above } = bounds;
  const limits = [
    above === undefined ? '' : ` above ${above}`,
    min === undefined ? '' : ` from ${min}`,
    max === undefined ? '' : ` up to ${max}`,
  ];
  const jsonSchema = { type: isInteger ? 'integer' : 'number', minimum: min, maximum: max, exclusiveMinimum: above };
  return scalar<number | string, number>(noun + limits.join(''), jsonSchema, (value) => {
    const read = readNumber(value, percentDivisor);
    const fits = read >= (min ?? read) && read <= (max ?? read) && read > (above ?? -Infinity);
    return fits && (isInteger ? Number.isSafeInteger(read) : Number.isFinite(read)) ? read : new Refusal();
  });
}

/** A finite number, or text such as `"10,000"`. */
export const number = (bounds: Bounds = {}) => bounded('a number', bounds, false);

/** A whole number, or text such as `"10,000"`. */
export const integer = (bounds: Bounds = {}) => bounded('a whole number', bounds, true);

/** A percentage from 0 to 100, or text such as `"35%"`. */
export const percent = () => bounded('a percentage', { min: 0, max: 100 }, false, 1);

/** A share from 0 to 1, or text such as `"35%"`. */
export const share = () => bounded('a share', { min: 0, max: 1 }, false, 100);

const TRUTHS: Readonly<Record<string, boolean>> = { true: true, yes: true, 1: true, false: false, no: false, 0: false };

/** A boolean, or text such as `"true"`. */
export const boolean = () =>
  scalar<boolean | 'true' | 'false', boolean>('true or false', { type: 'boolean' }, (value) => {
    const isScalar = typeof value === 'boolean' || typeof value === 'string' || typeof value === 'number';
    const word = isScalar ? String(value).trim().toLowerCase() : '';
    return Object.hasOwn(TRUTHS, word) ? TRUTHS[word] : new Refusal();
  });

/** A text that is not empty. A number is read as its text. */
export const text = () =>
  scalar<string | number, string>('a text', { type: ['string', 'number'], minLength: 1 }, (value) => {
    if (typeof value === 'number' && Number.isFinite(value)) return String(value);
    return typeof value === 'string' && value !== '' ? value : new Refusal();
  });

/** A date or time in any common spelling, read as milliseconds since 1970. */
export const date = () =>
  scalar<string | number | Date | { toDate(): Date }, number>(
    'a date such as "2026-01-31", or a unix time',
    { type: ['string', 'number'] },
    (value) => {
      const timeMs = parseTime(value);
      if (!Number.isNaN(timeMs)) return timeMs;
      if (typeof value !== 'string' || !isAmbiguousDate(value)) return new Refusal();
      const problem = `${show(value)} is ambiguous: either number could be the month.`;
      return new Refusal(issueText(problem, 'Write it year first, as in "2026-03-04".'));
    },
  );

/** One of a few names, in any letter case. `aliases` gives other spellings of them. */
export function oneOf<const Name extends string, const Alias extends string = never>(
  names: readonly Name[],
  aliases?: Readonly<Record<Alias, NoInfer<Name>>>,
): NoInfer<Field<Name | Alias, Name>> {
  const spellings = [...names.map((name) => [name, name] as const), ...Object.entries<Name>(aliases ?? {})];
  const meanings = new Map(spellings.map(([spelling, name]) => [spelling.toLowerCase(), name]));
  const expects = `one of ${names.map((name) => JSON.stringify(name)).join(', ')}`;
  return scalar(expects, { enum: spellings.map(([spelling]) => spelling) }, (value) => {
    if (typeof value !== 'string') return new Refusal();
    const name = meanings.get(value.trim().toLowerCase());
    const miss = name ?? nearMiss(value, names);
    if (miss === undefined) return new Refusal();
    return name ?? new Refusal(issueText(`It cannot be ${show(value)}.`, `Did you mean "${miss}"? Give ${expects}.`));
  });
}

/** A function of the type that you name. */
export const callback = <Callback extends (...args: never[]) => unknown>() =>
  // A function's signature cannot be checked before it is called.
  scalar<Callback, Callback>('a function', {}, (value) =>
    typeof value === 'function' ? (value as Callback) : new Refusal(),
  );

/** Anything but `undefined`, unchanged. Use it for what `run.values.compile` will check. */
export const value = <Type = Value>() =>
  // The caller checks it further.
  scalar<Type, Type>('a value', {}, (given) => (given === undefined ? new Refusal() : (given as Type)));
