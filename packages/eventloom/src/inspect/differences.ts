import { pathTo } from '@eventloom/core';
import { isPlainObject, type Data } from '../plain-data.js';
import type { Trial } from './trial.js';

const isBranch = (value: unknown): value is Data => isPlainObject(value) || Array.isArray(value);

/** A value's data as text. Functions count by their JSON form or their source. */
export function textOf(value: unknown): string {
  try {
    return JSON.stringify(value, (_, inner: unknown) =>
      typeof inner === 'function' || typeof inner === 'bigint' ? String(inner) : inner,
    );
  } catch {
    return 'an object that holds itself';
  }
}

/** The paths at which two loads of a scenario differ. A list of constants counts as one value. */
export function dataDifferences(a: unknown, b: unknown, path = ''): string[] {
  if (path === 'plugins' || textOf(a) === textOf(b)) return [];
  if (!isBranch(a) || !isBranch(b) || 'compileValue' in a || (Array.isArray(a) && !a.some(isBranch))) return [path];
  const keys = [...new Set([...Object.keys(a), ...Object.keys(b)])];
  return keys.flatMap((key) => dataDifferences(a[key], b[key], pathTo(path, Array.isArray(a) ? Number(key) : key)));
}

/** Where the rows of two trials first differ, in words, or `undefined` if they are the same. */
export function rowDifference(a: Trial, b: Trial): string | undefined {
  const unit = [...a.units.keys()].find((key) => a.units.get(key) !== b.units.get(key));
  if (unit === undefined) return undefined;
  const [first, second] = [a, b].map(({ units }) => JSON.parse(units.get(unit) ?? '{}') as Data); // As a trial wrote it.
  const name = Object.keys(first).find((key) => textOf(first[key]) !== textOf(second[key])) ?? 'EVENTS';
  const [rows, others] = [first[name], second[name]];
  if (!Array.isArray(rows) || !Array.isArray(others) || rows.length !== others.length) return `the rows of ${name}`;
  const path = dataDifferences(rows, others).at(0) ?? '';
  return path === '' ? `the rows of ${name}` : `the column ${path.replace(/^\[\d+\]\.?/, '')} of ${name}`;
}
