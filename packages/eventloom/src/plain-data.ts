export type Data = Record<string, unknown>;

export function isPlainObject(value: unknown): value is Data {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Whether a key asks for something: it is neither left out, empty nor false. */
export function isUsed(value: unknown): boolean {
  if (value == null || value === '' || value === false || value === 'false') return false;
  return Array.isArray(value) || isPlainObject(value) ? Object.keys(value).length > 0 : true;
}

/** JSON in which a big integer is text. */
export const toJson = (value: unknown, indent?: number): string =>
  JSON.stringify(value, (_, inner: unknown) => (typeof inner === 'bigint' ? String(inner) : inner), indent);
