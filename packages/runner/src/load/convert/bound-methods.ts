import { chanceMethods } from '../calls.js';
import type { Call } from '../json-dungeon.js';

const bindings = new WeakMap<object, { target: unknown; self: unknown; args: unknown[] }>();

/** A bound function hides what it was made from, so each `bind` is noted while a scenario loads. */
export async function notingBindings<Result>(load: () => Promise<Result>): Promise<Result> {
  const { value: bind } = Object.getOwnPropertyDescriptor(Function.prototype, 'bind') as { value: CallableFunction };
  function notingBind(this: unknown, self: unknown, ...args: unknown[]) {
    const bound = Reflect.apply(bind, this, [self, ...args]) as object; // A function.
    bindings.set(bound, { target: this, self, args });
    return bound;
  }
  Object.assign(Function.prototype, { bind: notingBind });
  try {
    return await load();
  } finally {
    Object.assign(Function.prototype, { bind });
  }
}

/** The call that a bound method of Chance makes. */
export function chanceCallOf(fn: object): Call | undefined {
  const { target, self, args } = bindings.get(fn) ?? {};
  if (typeof self !== 'object' || self === null || !('mersenne_twister' in self)) return undefined;
  const method = chanceMethods().find((name) => Reflect.get(self, name) === target);
  return method === undefined ? undefined : { functionName: `chance.${method}`, args };
}
