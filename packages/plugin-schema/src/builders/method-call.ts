import { field, type Random } from '@eventloom/core';
import { isList, isPlainObject, show } from '../json.js';
import { optionReader, refuseOption } from '../options.js';

export interface MethodCall {
  readonly method: string;
  readonly args: readonly unknown[];
  readonly locale?: string | undefined;
}

/** Calls a library's method with keyed randomness. Its dates count from `nowMs`. */
export type MethodDraw = (random: Random, nowMs: number) => unknown;

const fields = { method: field.text(), locale: field.optional(field.text()) };

/** Reads `"name"`, `["name", …args]`, `{"name": args}` or `{method, args, locale}`. */
export function readMethodCall(owner: string, given: unknown): MethodCall {
  const asList = (args: unknown) => (isList(args) ? args : args === undefined ? [] : [args]);
  if (typeof given === 'string') return { method: given, args: [] };
  if (isList(given) && typeof given[0] === 'string') return { method: given[0], args: given.slice(1) };
  if (!isPlainObject(given)) refuseOption(`${owner} cannot be ${show(given)}.`, 'Give the name of a method.');
  const [first, ...others] = Object.keys(given);
  if (first && others.length === 0 && !['method', 'args', 'locale'].includes(first)) {
    return { method: first, args: asList(given[first]) };
  }
  const { args, ...rest } = given;
  return { ...optionReader(owner, fields)(rest), args: asList(args) };
}

/** The methods of a library's object, inherited ones included. */
export function methodsOf(holder: object): string[] {
  const names = new Set<string>();
  for (let level: unknown = holder; level && level !== Object.prototype; level = Object.getPrototypeOf(level)) {
    for (const name of Object.getOwnPropertyNames(level)) names.add(name);
  }
  return [...names].filter((name) => name !== 'constructor' && typeof Reflect.get(holder, name) === 'function');
}

export function invoke(holder: object, method: string, args: readonly unknown[]): unknown {
  return Reflect.apply(Reflect.get(holder, method) as () => unknown, holder, args); // It is one of `methodsOf`.
}
