import type { Random } from '../../random/random.js';
import { WeightedTable } from '../../random/weighted-table.js';
import * as field from '../../scenario/field.js';
import { fingerprintOf } from '../../scenario/fingerprint.js';
import { isList, isPlainObject } from '../../scenario/plain-data.js';
import { commonType } from '../column-type.js';
import { ABSENT } from '../compile.js';
import type { CompiledValue, Value, ValueBuilder, ValueContext, ValueScope } from '../types.js';
import { bareForm, compileItem, form, inner, rangeOf, read, scopeAt } from './form.js';

export const itemsField = field.list(inner, { min: 1 });
const weightField = field.number({ min: 0 });

/** The one type of some values. A constant `null` fits any. */
export function typeOfAll(items: readonly CompiledValue[]): CompiledValue['type'] {
  const typed = items.filter((item) => item !== ABSENT && !item.choices?.every((choice) => choice == null));
  return commonType(typed.map(({ type }) => type));
}

export const compileItems = (from: readonly unknown[], scope: ValueScope): CompiledValue[] =>
  from.map((item, index) => compileItem(item, scope, 'from', index));

function byWeight(
  items: readonly CompiledValue[],
  weights: readonly number[] | undefined,
  scope: ValueScope,
  share = (_: ValueContext, random: Random) => random.float(),
): CompiledValue {
  if (weights && weights.length !== items.length) {
    const problem = `There are ${weights.length} weights for ${items.length} items.`;
    return scopeAt(scope, 'weights').refuse(problem, 'Give one weight for each item.');
  }
  const table = new WeightedTable(items, (_, index) => weights?.[index] ?? 1);
  if (table.items.length === 0) return scope.refuse('Every weight is 0.', 'Raise one.');
  return {
    type: typeOfAll(items),
    draw: (context, random) => table.pick(share(context, random)).draw(context, random),
  };
}

/**
 * One item of `from`, evenly or by `weights`. With `field`, that field of the item, and all columns of a row that
 * choose from the same list get the same item. Short: the list.
 */
export const choose = form('$choose', {
  options: { from: itemsField, weights: field.optional(field.list(weightField)), field: field.optional(field.text()) },
  short: 'from',
  compile({ from, weights, field: name }, scope) {
    if (name === undefined) return byWeight(compileItems(from, scope), weights, scope);
    const items = from.map((item, index) =>
      isPlainObject(item) && Object.hasOwn(item, name)
        ? scope.compile(item[name], 'from', index, name)
        : scopeAt(scope, 'from', index).refuse(`It has no ${JSON.stringify(name)}.`, 'Give every item that field.'),
    );
    const key = scope.random.fork(fingerprintOf({ from })).id();
    return byWeight(items, weights, scope, ({ rowRandom }, random) => (rowRandom?.fork(key) ?? random).float());
  },
});

const pairsField = field.list(field.tuple([inner, weightField], '[value, weight]'), { min: 1 });
const weightsField = field.record(weightField);

/** One text of `{text: weight}`, or one value of `[[value, weight]]`. */
export const weighted: (
  weights: Readonly<Record<string, number>> | readonly (readonly [Value, number])[],
) => ValueBuilder = bareForm('$weighted', (given, scope) => {
  const pairs = isList(given)
    ? read(pairsField, given, scope)
    : read(field.map(weightsField, Object.entries), given, scope);
  if (!pairs) return ABSENT;
  const items = pairs.map(([item], index) => compileItem(item, scope, index));
  return byWeight(
    items,
    pairs.map(([, weight]) => Number(weight)),
    scope,
  );
});

function several(from: readonly unknown[], { min, max }: { min: number; max: number }, scope: ValueScope) {
  const items = compileItems(from, scope);
  return {
    type: 'json',
    draw(context, random) {
      // A shuffle that stops early, and notes only the places that it has touched.
      const moved = new Map<number, number>();
      const drawn = Array.from({ length: random.integer(min, max) }, (_, place) => {
        const other = random.integer(place, items.length - 1);
        const index = moved.get(other) ?? other;
        moved.set(other, moved.get(place) ?? place);
        return items[index].draw(context, random.fork(index));
      });
      return drawn.filter((item) => item !== undefined);
    },
  } satisfies CompiledValue;
}

/** A list of `count` different items of `from`. The count may be `[least, most]`. Short: `[from, count]`. */
export const distinct = form('$distinct', {
  options: { from: itemsField, count: rangeOf(field.integer({ min: 0 })) },
  short: ['from', 'count'],
  compile({ from, count }, scope) {
    const items = [...new Set(from)];
    if (count.max <= items.length) return several(items, count, scope);
    return scope.refuse(`It takes up to ${count.max} of only ${items.length} different items.`, 'Lower its count.');
  },
});

/** All the items of `from`, in a random order. Short: the list. */
export const shuffle = form('$shuffle', {
  options: { from: itemsField },
  short: 'from',
  compile: ({ from }, scope) => several(from, { min: from.length, max: from.length }, scope),
});
