import { EventloomError } from '../../kernel/errors.js';
import * as field from '../../scenario/field.js';
import { fingerprintOf } from '../../scenario/fingerprint.js';
import type { ValueContext, ValueScope } from '../types.js';
import { refuseOrder } from './bounds.js';
import { compileItems, itemsField, typeOfAll } from './choices.js';
import { form } from './form.js';
import { permutation } from './permutation.js';

const MOST_UNIQUE = 2 ** 52;

/** Asks for row numbers, refuses more rows than `size`, and returns the reader of a row's number. */
function numbersBelow(size: number, remedy: string, scope: ValueScope): (context: ValueContext) => number {
  const problem = (rows: number) => `It has ${size} different values, and ${rows} are needed.`;
  scope.numberRows((rowCount) => rowCount > size && scope.refuse(problem(rowCount), remedy));
  return ({ index }) => {
    if (index < size) return index;
    throw new EventloomError('VALUE_FAILED', problem(index + 1), { path: scope.path, remedy });
  };
}

/** The items of `from` in order, one a row. It starts again unless `loop` is false. Short: the list. */
export const sequence = form('$sequence', {
  options: {
    from: itemsField,
    reverse: field.optional(field.boolean(), false),
    loop: field.optional(field.boolean(), true),
  },
  short: 'from',
  compile({ from, reverse, loop }, scope) {
    const items = compileItems(from, scope);
    if (reverse) items.reverse();
    const numberOf = numbersBelow(loop ? Infinity : items.length, 'Add items, or let it loop.', scope);
    return {
      type: typeOfAll(items),
      draw: (context, random) => items[numberOf(context) % items.length].draw(context, random),
    };
  },
});

/** An item of `from`, or a whole number from `min` to `max`, that no other row has. Short: the list. */
export const unique = form('$unique', {
  options: {
    from: field.optional(itemsField),
    min: field.optional(field.integer()),
    max: field.optional(field.integer()),
  },
  short: 'from',
  compile({ from, min, max }, scope) {
    const shuffled = (size: number) => {
      const numberOf = numbersBelow(size, 'Give it more to choose from.', scope);
      const permute = permutation(size, scope.random.fork('unique').fork(scope.column));
      return (context: ValueContext) => permute(numberOf(context));
    };
    if (from && min === undefined && max === undefined) {
      const different = new Map(from.map((item) => [`${typeof item} ${fingerprintOf({ item })}`, item]));
      const items = compileItems([...different.values()], scope);
      if (items.some(({ type, choices }) => type !== 'json' && choices?.length !== 1))
        return scope.refuse('Values that are drawn could repeat.', 'List constants, or give min and max.');
      const indexOf = shuffled(items.length);
      return { type: typeOfAll(items), draw: (context, random) => items[indexOf(context)].draw(context, random) };
    }
    if (from || max === undefined) return scope.refuse('It needs one source.', 'Give from, or else min and max.');
    const first = min ?? 1;
    if (first > max) return refuseOrder(first, max, scope);
    if (max - first >= MOST_UNIQUE) return scope.refuse('Its range is too wide.', 'Narrow it, or use $uuid.');
    const offsetOf = shuffled(max - first + 1);
    return { type: 'integer', draw: (context) => first + offsetOf(context) };
  },
});

/** Counts rows from `start` (1) by `step` (1). With a `prefix` or `digits` it is text. Short: `[start, step]`. */
export const increment = form('$increment', {
  options: {
    start: field.optional(field.integer(), 1),
    step: field.optional(field.integer(), 1),
    prefix: field.optional(field.text()),
    digits: field.optional(field.integer({ min: 1, max: 100 })),
  },
  short: ['start', 'step'],
  compile({ start, step, prefix, digits }, scope) {
    if (step === 0) return scope.refuse('With a step of 0 it would not count.', 'Give another step.');
    const size = Math.floor((Number.MAX_SAFE_INTEGER - Math.abs(start)) / Math.abs(step)) + 1;
    const numberOf = numbersBelow(size, 'Start lower, so that a number can keep every digit.', scope);
    const count = (context: ValueContext) => start + step * numberOf(context);
    if (prefix === undefined && digits === undefined) return { type: 'integer', draw: count };
    const padded = (number: number) => (number < 0 ? '-' : '') + String(Math.abs(number)).padStart(digits ?? 0, '0');
    return { type: 'string', draw: (context) => (prefix ?? '') + padded(count(context)) };
  },
});
