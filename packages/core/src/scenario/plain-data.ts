export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  // An object from another realm, such as a sandbox, has that realm's Object.prototype.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isList(value: unknown): value is readonly unknown[] {
  return Array.isArray(value);
}

/** Whether a key counts as left out: `undefined`, `null`, or an empty text, list or object. */
export function isUnset(value: unknown): boolean {
  if (value == null || value === '') return true;
  return isList(value) ? value.length === 0 : isPlainObject(value) && Object.keys(value).length === 0;
}

/** Extends a scenario path: `funnels`, `funnels[1]`, `funnels[1].props["a b"]`. */
export function pathTo(path: string, key: PropertyKey): string {
  if (typeof key === 'number') return `${path}[${key}]`;
  if (!/^[A-Za-z_$][\w$]*$/.test(String(key))) return `${path}[${JSON.stringify(String(key))}]`;
  return path ? `${path}.${String(key)}` : String(key);
}

/** A value as an error message names it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value === 'object' && value !== null) return isList(value) ? 'a list' : 'an object';
  return String(value);
}
