import type { Row } from '@eventloom/core';

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

/** An object literal that is no value builder. */
export function isRecord(value: unknown): value is Row {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return (prototype === null || Object.getPrototypeOf(prototype) === null) && !('compileValue' in value);
}

// Pools of hundreds of numbers are copied and compared for each funnel attempt, so these two make no call for one.
function copyList(list: readonly unknown[]): unknown[] {
  const copy = list.slice();
  for (let i = 0; i < copy.length; i++) if (typeof copy[i] === 'object') copy[i] = copyData(copy[i]);
  return copy;
}

function isSameList(a: readonly unknown[], b: readonly unknown[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i] && !isSameData(a[i], b[i])) return false;
  return a.length === b.length;
}

/** A copy of every list and object literal in `value`. Functions and instances are shared. */
export function copyData<Data>(value: Data): Data {
  if (typeof value !== 'object') return value;
  if (isList(value)) return copyList(value) as Data; // A list of copies of its items.
  if (!isRecord(value)) return value;
  const copy: Row = { ...value };
  for (const key in copy) if (typeof copy[key] === 'object') copy[key] = copyData(copy[key]);
  return copy as Data; // It has the same keys.
}

/** Whether a copy made by `copyData` is still like its original. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (isList(a)) return isList(b) && isSameList(a, b);
  if (!isRecord(a) || !isRecord(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && isSameData(a[key], b[key]));
}
