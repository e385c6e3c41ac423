import type { Row } from '@eventloom/core';

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

/** An object literal that is no value builder. */
export function isRecord(value: unknown): value is Row {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (prototype === null || Object.getPrototypeOf(prototype) === null) && !('compileValue' in value);
}

/** A copy of every list and object literal in `value`. Functions and instances are shared. */
export function copyData<Data>(value: Data): Data {
  if (typeof value !== 'object') return value;
  if (isList(value)) return value.map(copyData) as Data; // A list of copies of its items.
  if (!isRecord(value)) return value;
  const copy: Row = { ...value };
  for (const key in copy) if (typeof copy[key] === 'object') copy[key] = copyData(copy[key]);
  return copy as Data; // It has the same keys.
}

/** Whether a copy made by `copyData` is still like its original. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (isList(a)) return isList(b) && a.length === b.length && a.every((item, i) => isSameData(item, b[i]));
  if (!isRecord(a) || !isRecord(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && isSameData(a[key], b[key]));
}
