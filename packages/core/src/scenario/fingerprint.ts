import { isPlainObject } from './plain-data.js';

function replacer(_key: string, value: unknown): unknown {
  if (typeof value === 'function' || typeof value === 'bigint' || value instanceof RegExp) return String(value);
  if (value instanceof Map || value instanceof Set) return [...value];
  return value;
}

/** The settings as one text that changes whenever they do. Code counts by its source, not by what it closes over. */
export function fingerprintOf(settings: Readonly<Record<string, unknown>>): string {
  const seen = new WeakSet<object>();
  const sorted = Object.entries(settings).sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify(Object.fromEntries(sorted), (key, value: unknown) => {
    // Objects of other libraries, such as schemas, may refer to themselves.
    if (typeof value === 'object' && value !== null && !isPlainObject(value) && !Array.isArray(value)) {
      if (seen.has(value)) return '[again]';
      seen.add(value);
    }
    return replacer(key, value);
  });
}
