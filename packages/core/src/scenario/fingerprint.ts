import { isPlainObject } from './plain-data.js';

function replacer(_key: string, value: unknown): unknown {
  if (typeof value === 'function' || typeof value === 'bigint' || value instanceof RegExp) return String(value);
  if (value instanceof Map || value instanceof Set) return [...value];
  return value;
}

/** The settings as one text that changes whenever they do. Code counts by its source, not by what it closes over. */
export function fingerprintOf(settings: Readonly<Record<string, unknown>>): string {
  const seen = new WeakSet<object>();
  const ancestors: unknown[] = [];
  const sorted = Object.entries(settings).sort(([a], [b]) => (a < b ? -1 : 1));
  return JSON.stringify(Object.fromEntries(sorted), function (this: unknown, key, value: unknown) {
    // A JSON Schema may hold itself.
    ancestors.length = ancestors.lastIndexOf(this) + 1;
    if (ancestors.includes(value)) return '[again]';
    // Objects of other libraries, such as schemas, may refer to themselves.
    if (typeof value === 'object' && value !== null && !isPlainObject(value) && !Array.isArray(value)) {
      if (seen.has(value)) return '[again]';
      seen.add(value);
    }
    const written = replacer(key, value);
    if (typeof written === 'object') ancestors.push(written);
    return written;
  });
}
