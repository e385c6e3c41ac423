import { DAY_MS, HOUR_MS, type Plugin } from '@eventloom/core';

/** Runs synchronous work under other conditions, and restores the real ones before any other code can see them. */
export type Elsewhere = <Value>(work: () => Value) => Value;

/** Far enough to change the year, month, weekday, hour and millisecond. */
const SHIFT_MS = 400 * DAY_MS + 7.3 * HOUR_MS + 1357;

export const atAnotherTime: Elsewhere = (work) => {
  const RealDate = Date;
  const now = () => RealDate.now() + SHIFT_MS;
  globalThis.Date = new Proxy(RealDate, {
    apply: () => new RealDate(now()).toString(),
    construct: (target, args, subclass) => Reflect.construct(target, args.length ? args : [now()], subclass) as Date, // It builds a Date.
    get: (target, key): unknown => (key === 'now' ? now : Reflect.get(target, key)),
  });
  try {
    return work();
  } finally {
    globalThis.Date = RealDate;
  }
};

/** Node follows `TZ` on the main thread only, so on a worker thread this changes nothing. */
export const inAnotherZone: Elsewhere = (work) => {
  const { TZ } = process.env;
  process.env.TZ = TZ === 'Pacific/Chatham' ? 'America/St_Johns' : 'Pacific/Chatham';
  try {
    return work();
  } finally {
    if (TZ === undefined) delete process.env.TZ;
    else process.env.TZ = TZ;
  }
};

/** The plugin with another `apply`. It may be an instance of a class, which a spread would not copy whole. */
export function withApply(plugin: Plugin, apply: Plugin['apply']): Plugin {
  const { name, apiVersion, keys, forms, requires } = plugin;
  return { name, apiVersion, keys, forms, requires, package: plugin.package, apply };
}

/** A fresh plugin that is made, applied and prepared elsewhere, as far as the first `await` of each tap. */
export function preparedElsewhere(create: () => Plugin, elsewhere: Elsewhere): Plugin {
  const plugin = elsewhere(create);
  return withApply(plugin, (run) => {
    for (const hook of [run.hooks.configure, run.hooks.prepare, run.hooks.ready]) {
      hook.intercept({
        register(tap) {
          const fn = tap.fn as (...args: unknown[]) => unknown; // Tapable types it as Function.
          return { ...tap, fn: (...args: unknown[]) => elsewhere(() => fn(...args)) };
        },
      });
    }
    elsewhere(() => plugin.apply(run));
  });
}
