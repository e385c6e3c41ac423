export type JsonObject = Record<string, unknown>;

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function isPlainObject(value: unknown): value is JsonObject {
  const prototype: unknown = isObject(value) && Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

/** What an object holds itself under `key`, so that a property may be named `constructor`. */
export const own = <Item>(object: Readonly<Record<string, Item>> | undefined, key: string): Item | undefined =>
  object && Object.hasOwn(object, key) ? object[key] : undefined;

/** Sets a property, even one named `__proto__`. */
export function put(object: JsonObject, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

export const mapValues = <From, To>(object: Readonly<Record<string, From>>, change: (item: From, key: string) => To) =>
  Object.fromEntries(Object.entries(object).map(([key, item]) => [key, change(item, key)]));

/** One step of a JSON Pointer. */
export const step = (key: string | number) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`;

/** A text that two values share exactly when JSON Schema calls them equal. */
export function identityOf(value: unknown): string {
  if (value instanceof Map || value instanceof Set) return identityOf([...value]);
  if (isList(value)) return `[${value.map(identityOf).join()}]`;
  if (!isPlainObject(value)) return typeof value === 'bigint' ? `${value}n` : String(JSON.stringify(value));
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${identityOf(value[key])}`).join()}}`;
}

/** A value as a message shows it. */
export function show(value: unknown): string {
  const text = identityOf(value);
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

/** A deep copy of lists and plain objects. Anything else is shared. */
export function copyOf(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  return isList(value) ? value.map(copyOf) : isPlainObject(value) ? mapValues(value, copyOf) : value;
}

/** A value as a row holds it: a date as text, a set as a list, a map as an object. */
export function toCell(value: unknown): unknown {
  if (typeof value !== 'object') return value;
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, item]) => [String(key), toCell(item)]));
  if (value instanceof Set || isList(value)) return [...value].map(toCell);
  return isPlainObject(value) ? mapValues(value, toCell) : value;
}

export function deepFreeze<Value>(value: Value): Value {
  if (isList(value) || isPlainObject(value)) Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}
