import { EventloomError, placed } from '../kernel/errors.js';
import type { Random } from '../random/random.js';
import { installRemedy, packageOf } from '../scenario/catalogue.js';
import { isList, isPlainObject } from '../scenario/plain-data.js';
import { nearMiss, suggest } from '../scenario/suggest.js';
import { commonType, typeOfConstant } from './column-type.js';
import { withDraw } from './current-draw.js';
import type { CompiledValue, ValueBuilder, ValueContext, ValueScope } from './types.js';

export type Forms = ReadonlyMap<string, (options: unknown) => ValueBuilder>;

export const ABSENT: CompiledValue = { draw: () => undefined };

export function isBuilder(value: unknown): value is ValueBuilder {
  const isObject = typeof value === 'function' || (typeof value === 'object' && value !== null);
  return isObject && 'compileValue' in value && typeof value.compileValue === 'function';
}

/** The name in `{"$name": options}`, if `value` looks like that. */
export function formName(value: unknown): string | undefined {
  if (!isPlainObject(value)) return undefined;
  const keys = Object.keys(value);
  return keys.length === 1 && keys[0].startsWith('$') ? keys[0] : undefined;
}

/** mongo-gen's operators may be written as text. Any other text that starts with `$` is text. */
const OPERATORS: ReadonlySet<unknown> = new Set(['$objectid', '$oid', '$number', '$datetime', '$date', '$missing']);

const isScalar = (value: unknown) => value === null || (typeof value !== 'object' && typeof value !== 'function');
const isRecord = (value: unknown): value is Record<string, unknown> =>
  isPlainObject(value) && !isBuilder(value) && formName(value) === undefined;

/** A list of objects that all have the same keys is data, such as a cart, and not a choice. */
function isTable(list: readonly unknown[]): boolean {
  const keysOf = (item: unknown) => (isRecord(item) ? JSON.stringify(Object.keys(item).sort()) : undefined);
  const keys = keysOf(list[0]);
  return keys !== undefined && list.every((item) => keysOf(item) === keys);
}

/** Turns the value language into functions. */
export class ValueCompiler {
  readonly #builders = new WeakMap<object, CompiledValue>();

  constructor(private readonly forms: Forms) {}

  compile(value: unknown, scope: ValueScope): CompiledValue {
    if (!isList(value) || isTable(value)) return this.#compileItem(value, scope);
    if (value.length === 0) return ABSENT;
    const items = Array.from(value, (item, index) =>
      isList(item) || isScalar(item) ? this.#compileItem(item, scope) : scope.compile(item, index),
    );
    const type = commonType(items.filter((_, index) => value[index] != null).map((item) => item.type));
    if (value.every((item) => isScalar(item) && !OPERATORS.has(item))) {
      const choices = [...value];
      return { type, choices, draw: (_, random) => random.pick(choices) };
    }
    return { type, draw: (context, random) => random.pick(items).draw(context, random) };
  }

  /** Compiles a value in a place where a list is a list and not a choice. */
  #compileItem(value: unknown, scope: ValueScope): CompiledValue {
    if (isBuilder(value)) return value.compileValue(scope);
    if (!isScalar(value) && '~standard' in Object(value))
      return scope.refuse('A schema is not a value.', 'Wrap it in `fromSchema`, from @eventloom/plugin-schema.');
    if (typeof value === 'function') return this.#compileFunction(value as () => unknown, scope); // Called bare.
    if (OPERATORS.has(value)) return this.#compileForm(String(value), {}, scope);
    const name = formName(value);
    if (name !== undefined) return this.#compileForm(name, (value as Record<string, unknown>)[name], scope);
    if (isList(value) || isPlainObject(value)) return this.#compileStructure(value, scope);
    if (typeof value === 'number' && Math.abs(value) < 1e21 && Math.abs(value) > Number.MAX_SAFE_INTEGER) {
      return scope.refuse(`A number cannot keep every digit of ${value}.`, 'Put it in quotes.');
    }
    // JSON would write each of these as {}.
    if (value instanceof RegExp)
      return scope.refuse('A RegExp is not a value.', 'Wrap it in `regex`, from @eventloom/plugin-schema.');
    if (value instanceof Map || value instanceof Set)
      return scope.refuse('A Map or a Set is not a value.', 'Give a list or a plain object.');
    const constant = value instanceof Date ? value.toJSON() : value;
    return { type: typeOfConstant(value), choices: [constant], draw: () => constant };
  }

  /** Each row gets its own copy, so that a hook which changes one leaves the others alone. */
  #compileStructure(value: readonly unknown[] | Record<string, unknown>, scope: ValueScope): CompiledValue {
    const parts = Object.entries(value).map(([key, inner]): [string, CompiledValue] => [
      key,
      isList(inner) ? this.#compileItem(inner, scope) : scope.compile(inner, isList(value) ? Number(key) : key),
    ]);
    const drawPart = (key: string, part: CompiledValue, context: ValueContext, random: Random) =>
      part.draw(context, part.choices ? random : random.fork(key));
    return {
      type: 'json',
      draw: isList(value)
        ? (context, random) => parts.map(([key, part]) => drawPart(key, part, context, random))
        : (context, random) =>
            Object.fromEntries(
              parts
                .map(([key, part]) => [key, drawPart(key, part, context, random)] as const)
                .filter(([, cell]) => cell !== undefined),
            ),
    };
  }

  #compileForm(name: string, options: unknown, scope: ValueScope): CompiledValue {
    const form = this.forms.get(name);
    if (form) return form(options).compileValue(scope);
    const owner = packageOf(name);
    if (owner) return scope.refuse(`No loaded plugin defines the value ${name}.`, installRemedy(owner));
    const known = [...this.forms.keys()].sort();
    const escape = nearMiss(name, known) ? '' : ' To keep such an object as data, wrap it: {"$literal": …}.';
    return scope.refuse(`There is no value named ${name}.`, suggest(name, known) + escape);
  }

  #compileFunction(fn: () => unknown, scope: ValueScope): CompiledValue {
    return {
      draw: (context, random) => {
        try {
          return this.resolve(withDraw(context, random, fn), context, random, scope);
        } catch (error) {
          throw placed(error, 'VALUE_FAILED', { path: scope.path });
        }
      },
    };
  }

  /** Draws from a value that came up while rows were being made, such as a function's result. */
  resolve(value: unknown, context: ValueContext, random: Random, scope: ValueScope): unknown {
    if (isList(value) && !isTable(value)) {
      value = random.pick(value);
      if (isList(value)) return value;
    }
    if (isScalar(value)) return value;
    if (isBuilder(value)) {
      let compiled = this.#builders.get(value);
      if (!compiled) this.#builders.set(value, (compiled = value.compileValue(scope)));
      return compiled.draw(context, random);
    }
    // A function is always called with no arguments.
    if (typeof value === 'function')
      return this.resolve(withDraw(context, random, value as () => unknown), context, random, scope);
    if (value instanceof Promise) {
      value.catch(() => undefined);
      throw new EventloomError('VALUE_FAILED', 'A value returned a promise.', { remedy: 'Values are synchronous.' });
    }
    return value instanceof Date ? value.toJSON() : value;
  }
}
