import { withDraw, type Row } from '@eventloom/core';
import { checkList, checkNumbers, refuseArgument } from '../argument.js';
import { copyData, isRecord } from '../plain-data.js';
import { stream } from '../stream.js';
import { choose } from './choices.js';
import { valueFunction, type ValueFunction } from './value-function.js';

/** The shortest and the longest that a list may be. */
export interface Length {
  readonly min?: number;
  readonly max?: number;
}

function checkLength(caller: string, min: number, max: number): void {
  checkNumbers(caller, { min }, 0);
  checkNumbers(caller, { max }, min);
}

/** A list of different items of `pool`: by default from one to all of them, and never more than it has. */
export function listOf<Item>(pool: readonly Item[], length?: Length): ValueFunction<Item[]> {
  checkList('listOf', pool);
  const distinct = [...new Set(pool)];
  const { min = Math.min(1, length?.max ?? 1), max = Math.max(min, distinct.length) } = length ?? {};
  checkLength('listOf', min, max);
  const call = () => {
    const count = stream().integer(Math.min(min, distinct.length), Math.min(max, distinct.length));
    // Drawing from the pool itself lets its repeats count as weights.
    const picked = new Set<Item>();
    const candidates = count * 4 < distinct.length ? undefined : stream().shuffle(pool);
    for (let i = 0; picked.size < count; i++) picked.add(candidates ? candidates[i] : stream().pick(pool));
    return copyData([...picked]);
  };
  return valueFunction('listOf', [pool, length], call, (scope) => {
    if (min > distinct.length) scope.warn(`${scope.path}: listOf has ${distinct.length} items, which wins over min.`);
    return { type: 'json', draw: (context, random) => withDraw(context, random, call) };
  });
}

/** A list of objects, by default 1 to 5. Each field of `template` is a value, drawn anew for each object. */
export function objectList(template: Readonly<Row>, length?: Length): ValueFunction<Row[]> {
  if (!isRecord(template)) refuseArgument('objectList', 'The template is not an object.', 'Give { field: value }.');
  const { min = Math.min(1, length?.max ?? 1), max = Math.max(min, 5) } = length ?? {};
  checkLength('objectList', min, max);
  const fields = Object.entries(template);
  const call = () =>
    Array.from({ length: stream().integer(min, max) }, () =>
      Object.fromEntries(fields.map(([name, value]) => [name, choose(value)])),
    );
  return valueFunction('objectList', [template, length], call, (scope) => {
    const compiled = fields.map(([name, value]) => ({ name, value: scope.compile(value, name) }));
    return {
      type: 'json',
      draw: (context, random) =>
        Array.from({ length: random.integer(min, max) }, (_, index) => {
          const key = random.fork(index);
          return Object.fromEntries(compiled.map(({ name, value }) => [name, value.draw(context, key.fork(name))]));
        }),
    };
  });
}
