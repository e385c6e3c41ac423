import { EventloomError, placed } from '../../kernel/errors.js';
import type { Random } from '../../random/random.js';
import * as field from '../../scenario/field.js';
import { fingerprintOf } from '../../scenario/fingerprint.js';
import { isList, isPlainObject, show } from '../../scenario/plain-data.js';
import { ABSENT } from '../compile.js';
import type { CompiledValue, ValueContext, ValueScope } from '../types.js';
import { contextWith, form, inner, rangeOf, read, required, scopeAt } from './form.js';
import { TOO_DEEP } from './models.js';

const MOST_ITEMS = 100_000;
/** Draws in a row that may all be repeats, for each item wanted. */
const TRIES_AN_ITEM = 30;

/** A field of an item, or a function of it. Only its author knows the item's type, and `never` lets them name any. */
type Selector = string | ((item: never) => unknown);
const selectorForms = { string: field.text(), function: field.callback<(item: never) => unknown>() };
const lengthField = rangeOf(field.integer({ min: 0, max: MOST_ITEMS }));

function fail(problem: string, remedy: string, { path }: ValueScope): never {
  throw new EventloomError('VALUE_FAILED', problem, { path, remedy });
}

function select(item: unknown, selector: Selector, scope: ValueScope): unknown {
  if (typeof selector === 'string') {
    if (isPlainObject(item) && Object.hasOwn(item, selector)) return item[selector];
    return fail(`An item has no field ${show(selector)}.`, 'Name a field that every item has.', scope);
  }
  try {
    return selector(item as never); // See `Selector`.
  } catch (error) {
    throw placed(error, 'VALUE_FAILED', { path: scope.path });
  }
}

interface Length {
  /** Unknown if the length is a value of its own. */
  readonly max: number | undefined;
  readonly draw: (context: ValueContext, random: Random) => number;
}

function compileLength(given: unknown, scope: ValueScope): Length | undefined {
  if (isList(given) || typeof given === 'number' || given == null || (typeof given === 'string' && given[0] !== '$')) {
    const range = read(lengthField, given, scope);
    return range && { max: range.max, draw: (_, random) => random.integer(range.min, range.max) };
  }
  const value = scope.compile(given);
  return {
    max: undefined,
    draw(context, random) {
      const length = value.draw(context, random);
      if (typeof length === 'number' && Number.isInteger(length) && length >= 0 && length <= MOST_ITEMS) return length;
      return fail(`A length cannot be ${show(length)}.`, `Give whole numbers from 0 to ${MOST_ITEMS}.`, scope);
    },
  };
}

/** Draws items, and draws again any whose `identify` has come up. Items of all rows have numbers of their own. */
function drawItems<Item>(
  length: Length,
  drawItem: (context: ValueContext, random: Random) => Item,
  identify: ((item: Item) => unknown) | undefined,
  scope: ValueScope,
): (context: ValueContext, random: Random) => Item[] {
  return (context, random) => {
    const firstIndex = context.index * (length.max ?? 1);
    const count = length.draw(context, random.fork('length'));
    const items: Item[] = [];
    const seen = new Set<unknown>();
    for (let tries = 0, misses = 0; items.length < count; tries++) {
      const rowRandom = random.fork(tries);
      const item = drawItem(contextWith(context, { index: firstIndex + items.length, rowRandom }), rowRandom.fork(0));
      if (!identify || seen.size < seen.add(identify(item)).size) [items[items.length], misses] = [item, 0];
      else if (++misses > TRIES_AN_ITEM * (count + 10)) {
        const problem = `It found only ${items.length} different items, and ${count} are needed.`;
        fail(problem, 'Shorten it, or give it more to choose from.', scope);
      }
    }
    return items;
  };
}

function hasEnough({ choices }: CompiledValue, { max = 0 }: Length, scope: ValueScope): boolean {
  const size = choices ? new Set(choices).size : Infinity;
  if (size < max) scope.refuse(`It takes up to ${max} of only ${size} different values.`, 'Shorten it, or add values.');
  return size >= max;
}

const identityOf = (value: unknown) => (typeof value === 'object' ? fingerprintOf({ value }) : value);

/**
 * A list of `length` draws of `of`. The length is a number, `[least, most]` or a value. With `unique` no two items are
 * equal, or have the same field or function result. Short: `[of, length]`.
 */
export const array = form('$array', {
  options: {
    of: required,
    length: inner,
    number: inner,
    unique: field.optional(field.either({ boolean: field.boolean(), ...selectorForms }), false),
  },
  short: ['of', 'length'],
  compile({ of, length: own, number, unique }, scope) {
    if (own !== undefined && number !== undefined) return scope.refuse('length and number mean the same.', 'Give one.');
    const length = compileLength(own ?? number, scopeAt(scope, number === undefined ? 'length' : 'number'));
    const item = scope.repeated(length ? length.max : 1).compile(of, 'of');
    if (item === TOO_DEEP) return { type: 'json', draw: () => [] };
    if (!length || (unique === true && !hasEnough(item, length, scope))) return ABSENT;
    const identify = (value: unknown) => identityOf(typeof unique === 'boolean' ? value : select(value, unique, scope));
    const draw = drawItems(length, item.draw, unique === false ? undefined : identify, scope);
    return { type: 'json', draw: (context, random) => draw(context, random).filter((value) => value !== undefined) };
  },
});

/**
 * An object of `length` draws of `of`. Its keys are draws of `key`, each item's field or function result `keyBy`, or
 * else 1, 2, 3. Short: `[of, length]`.
 */
export const keyed = form('$keyed', {
  options: { of: required, length: inner, key: inner, keyBy: field.optional(field.either(selectorForms)) },
  short: ['of', 'length'],
  compile({ of, length: given, key, keyBy }, scope) {
    if (key !== undefined && keyBy !== undefined) return scope.refuse('It has both key and keyBy.', 'Give one.');
    const length = compileLength(given, scopeAt(scope, 'length'));
    const each = scope.repeated(length ? length.max : 1);
    const item = each.compile(of, 'of');
    const keys = key === undefined ? undefined : each.compile(key, 'key');
    if (item === TOO_DEEP) return { type: 'json', draw: () => ({}) };
    if (!length || (keys && !hasEnough(keys, length, scope))) return ABSENT;
    const drawEntry = (context: ValueContext, random: Random) => {
      const value = item.draw(context, random);
      const name = keyBy === undefined ? keys?.draw(context, random.fork('key')) : select(value, keyBy, scope);
      return { name: String(name), value };
    };
    const isNamed = keys !== undefined || keyBy !== undefined;
    const draw = drawItems(length, drawEntry, isNamed ? ({ name }) => name : undefined, scope);
    return {
      type: 'json',
      draw: (context, random) =>
        Object.fromEntries(
          draw(context, random).flatMap(({ name, value }, i) =>
            value === undefined ? [] : [[isNamed ? name : i + 1, value]],
          ),
        ),
    };
  },
});
