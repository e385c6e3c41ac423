import { pathOf, type Steps } from '../json-dungeon.js';
import { isList, isPlainObject, type Data, type Warn } from '../types.js';
import { chanceCallOf } from './bound-methods.js';
import { functionCarrier } from './closures.js';
import { withoutCredentials } from './credentials.js';

/** A shorter text would match by accident. */
const SHORTEST_SECRET = 8;

export const isHookAt = (steps: Steps): boolean =>
  steps.at(-1) === 'hook' && steps.slice(0, -1).every((step) => step === 'extends' || typeof step === 'number');

/** A scenario as JSON data, without credentials. `warn` gets what is left out. `code` is the scenario's script. */
export function toData(given: Data, code: string | undefined, warn: Warn): Data {
  const { scenario, secrets } = withoutCredentials(given);
  for (const path of secrets.keys()) warn(`${path} is a credential, and is left out.`);
  const hidden = [...secrets.values()].filter((secret) => secret.length >= SHORTEST_SECRET);
  const carry = functionCarrier(code);
  const lose = (steps: Steps, reason: string) => void warn(`${pathOf(steps)} could not be carried over: ${reason}.`);

  function convertFunction(fn: object, steps: Steps): unknown {
    const call = chanceCallOf(fn);
    if (call) return convert(call, steps);
    if (/\[native code\]\s*\}$/.test(Function.prototype.toString.call(fn)))
      return lose(steps, 'it is a bound or built-in function');
    const carried = carry(fn);
    if ('needs' in carried) return lose(steps, `it uses \`${carried.needs}\`, which JSON cannot reach`);
    const text = convert(carried.text, steps);
    return text === undefined || isHookAt(steps) ? text : { functionName: 'arrow', body: text };
  }

  function convertObject(value: object, steps: Steps): unknown {
    if ('apiVersion' in value && 'apply' in value) {
      const { name } = (value as { package?: { name?: string } }).package ?? {}; // A plugin.
      return name ?? lose(steps, 'it is a plugin object; name its file or package instead');
    }
    if ('toJSON' in value && typeof value.toJSON === 'function') {
      const form = (value.toJSON as () => unknown).call(value); // As JSON.stringify would call it.
      // A builder that is code, as `computed` is, gives only a description.
      return 'compileValue' in value && !isPlainObject(form)
        ? lose(steps, 'it has no JSON form')
        : convert(form, steps);
    }
    if ('compileValue' in value || '~standard' in value) return lose(steps, 'it has no JSON form');
    if (typeof value === 'function') return convertFunction(value, steps);
    if (isList(value)) {
      const items = Array.from(value, (item, index) => convert(item ?? null, [...steps, index]));
      return items.filter((item) => item !== undefined);
    }
    if (!isPlainObject(value)) return lose(steps, `it is a ${value.constructor.name} object`);
    const entries = Object.entries(value).map(([key, inner]) => [key, convert(inner, [...steps, key])] as const);
    return Object.fromEntries(entries.filter(([, inner]) => inner !== undefined));
  }

  function convert(value: unknown, steps: Steps): unknown {
    if (typeof value === 'function' || (typeof value === 'object' && value !== null))
      return convertObject(value, steps);
    if (typeof value === 'bigint') return String(value);
    if (typeof value === 'symbol') return lose(steps, 'it is a symbol');
    if (typeof value === 'number' && !Number.isFinite(value)) return lose(steps, `JSON has no ${value}`);
    const isSecret = typeof value === 'string' && hidden.some((secret) => value.includes(secret));
    return isSecret ? lose(steps, 'it holds a credential') : value;
  }

  return convert(scenario, []) as Data; // An object stays one.
}
