import { Random, WeightedTable } from '@eventloom/core';
import { checkList, checkNumbers, refuseArgument } from '../argument.js';
import { copyData, isList, isRecord } from '../plain-data.js';
import { stream } from '../stream.js';
import { compileItem, typeOfItems, valueFunction, type ValueFunction } from './value-function.js';

const LEADING_PERCENTS = [45, 25, 15];
const TAIL_PERCENT = 15;
const MOST_WEIGHT = 5;

/** Randomness fixed by a list itself, so that its favourites are the same on every thread and after any other edit. */
function keyOf(items: readonly unknown[]): Random {
  return Random.fromSeed(
    items
      .map((item) => (typeof item === 'object' ? '' : item))
      .map(String)
      .join('\n'),
  );
}

/** Uneven weights for items that have none. A list that repeats items has stated its weights by that. */
function weightsOf(items: readonly unknown[]): number[] {
  if (new Set(items).size < items.length) return items.map(() => 1);
  const weights = items.map((_, index) => MOST_WEIGHT - (index % MOST_WEIGHT));
  return keyOf(items).shuffle(weights);
}

function weighted<Item>(name: string, args: unknown[], items: readonly Item[], weights: readonly number[]) {
  const table = new WeightedTable([...items.keys()], (index) => weights[index]);
  if (items.length > 0 && table.items.length === 0) refuseArgument(name, 'Every weight is 0.', 'Give one above 0.');
  return valueFunction(
    name,
    args,
    () => items[items.length > 0 ? table.pick(stream().float()) : 0],
    (scope) => {
      if (items.length === 0) return scope.compile([]);
      const compiled = items.map((item, index) => compileItem(scope, item, index));
      return {
        type: typeOfItems(scope, items),
        draw: (context, random) => compiled[table.pick(random.at(0))].draw(context, random),
      };
    },
  );
}

/**
 * One of `items`: the winner 45% of the time, the two after it 25% and 15%, and the others evenly. Without
 * `winnerIndex`, the list itself decides the winner.
 */
export function pickAWinner<Item>(items: readonly Item[], winnerIndex?: number): ValueFunction<Item> {
  checkList('pickAWinner', items);
  const { length } = items;
  const winner =
    typeof winnerIndex === 'number' && winnerIndex >= 0
      ? Math.min(Math.floor(winnerIndex), length - 1)
      : keyOf(items).integer(0, length - 1);
  const tailPercent = TAIL_PERCENT / (length - LEADING_PERCENTS.length);
  const weights = items.map((_, index) => LEADING_PERCENTS[(index - winner + length) % length] ?? tailPercent);
  return weighted('pickAWinner', [items, winnerIndex], items, weights);
}

/** One of `items`, by the weights of `{ value, weight }` entries. Plain items get uneven weights from 1 to 5. */
export function weighChoices<Item>(items: readonly (Item | { value: Item; weight: number })[]): ValueFunction<Item> {
  checkList('weighChoices', items);
  const fallbacks = weightsOf(items);
  const entries = items.map((item, index) =>
    isRecord(item) && 'value' in item && 'weight' in item ? item : { value: item, weight: fallbacks[index] },
  ) as { value: Item; weight: number }[]; // The weights are checked below.
  for (const { weight } of entries) checkNumbers('weighChoices', { weight }, 0);
  const [values, weights] = [entries.map(({ value }) => value), entries.map(({ weight }) => weight)];
  return weighted('weighChoices', [items], values, weights);
}

/** A list that holds each of `items` 1 to 5 times, so that an even choice from it is uneven. */
export function weighArray<Item>(items: readonly Item[]): Item[] {
  checkList('weighArray', items);
  return weightsOf(items).flatMap((weight, index) => Array<Item>(weight).fill(items[index]));
}

/** One element of `list`, evenly. Given anything else, it acts as `choose`. */
export function pick<Item>(list: readonly Item[] | (() => Item | readonly Item[])): Item {
  return (isList(list) ? stream().pick(list) : choose(list)) as Item; // Either gives an element.
}

function isTable(list: readonly unknown[]): boolean {
  const keysOf = (item: unknown) => (isRecord(item) ? JSON.stringify(Object.keys(item).sort()) : undefined);
  const keys = keysOf(list[0]);
  return keys !== undefined && list.every((item) => keysOf(item) === keys);
}

/** Draws a value as a property would: a function is called, a list gives one element, and a constant is itself. */
export function choose(value: unknown): unknown {
  if (typeof value === 'function') {
    const result = (value as () => unknown)(); // A value's function takes no arguments.
    return 'compileValue' in value && isList(result) ? result : choose(result);
  }
  if (isList(value) && !isTable(value)) {
    const item = stream().pick(value);
    return isList(item) ? copyData(item) : choose(item);
  }
  if (typeof value === 'object' && value !== null && 'compileValue' in value) {
    refuseArgument('choose', 'A value builder can be drawn only as a property.', 'Give a constant, list or function.');
  }
  return copyData(value);
}

/** The items of `list` in order, one for each row. With more rows than items it warns, and starts again. */
export function exhaust<Item>(list: readonly Item[]): ValueFunction<Item> {
  checkList('exhaust', list);
  let calls = 0;
  return valueFunction(
    'exhaust',
    [list],
    () => list[calls++ % list.length],
    (scope) => {
      if (list.length === 0) return scope.refuse('exhaust got an empty list.', 'Give it an item for each row.');
      scope.numberRows((rowCount) => {
        if (rowCount <= list.length) return;
        scope.warn(`${scope.path}: exhaust has ${list.length} items for ${rowCount} rows, so the items repeat.`);
      });
      const compiled = list.map((item, index) => compileItem(scope, item, index));
      return {
        type: typeOfItems(scope, list),
        draw: (context, random) => compiled[context.index % compiled.length].draw(context, random),
      };
    },
  );
}
