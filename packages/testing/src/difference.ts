import { inspect, isDeepStrictEqual } from 'node:util';
import { pathTo, type Row } from '@eventloom/core';
import { toRow, type Trial } from './trial.js';

const CONTEXT = 30;

export const show = (value: unknown): string =>
  value === undefined ? 'nothing' : inspect(value, { breakLength: Infinity, maxStringLength: 80, maxArrayLength: 5 });

/** A row as a person can find it: by its place, and its event or user. */
export function rowName(table: string, index: number, row: Row): string {
  const label = row.event ?? row.distinct_id ?? row.user_id;
  return `row ${index + 1} of ${table}${label === undefined ? '' : ` (${show(label)})`}`;
}

const isBranch = (value: unknown): value is Row => typeof value === 'object' && value !== null;
const asText = (value: unknown) => (value instanceof Uint8Array ? Buffer.from(value).toString('latin1') : value);

/** The path of the first leaf at which two values differ, with both sides. */
function valueDifference(first: unknown, second: unknown, path: string): string | undefined {
  const [a, b] = [asText(first), asText(second)];
  if (isDeepStrictEqual(a, b)) return undefined;
  if (typeof a === 'string' && typeof b === 'string' && Math.max(a.length, b.length) > 2 * CONTEXT) {
    let at = 0;
    while (a[at] === b[at]) at++;
    const around = (text: string) => show(text.slice(Math.max(0, at - CONTEXT), at + CONTEXT));
    return `${path}, around character ${at + 1}, was ${around(a)} and is ${around(b)}`;
  }
  if (isBranch(a) && isBranch(b)) {
    for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
      const inner = valueDifference(a[key], b[key], pathTo(path, Array.isArray(a) ? Number(key) : key));
      if (inner) return inner;
    }
  }
  return `${path} was ${show(a)} and is ${show(b)}`;
}

function rowsDifference(table: string, a: readonly string[], b: readonly string[], isOrdered: boolean) {
  const counts = a.length === b.length ? undefined : `${table} had ${a.length} rows and has ${b.length}`;
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    if (a[index] === b[index]) continue;
    const [was, is] = [toRow(a[index]), toRow(b[index])];
    const cell = valueDifference(was, is, '') ?? (isOrdered ? 'the columns are in another order' : undefined);
    if (cell) return `${counts ? `${counts}; ` : ''}in ${rowName(table, index, was)}, ${cell}`;
  }
  return counts;
}

/** Where the rows of two trials first differ, in words. With `isOrdered` false, columns may come in any order. */
export function differenceInRows(a: Trial, b: Trial, isOrdered = true): string | undefined {
  for (const table of new Set([...a.rows.keys(), ...b.rows.keys()])) {
    const [was, is] = [a.rows.get(table), b.rows.get(table)];
    if (!was || !is) return `the table ${table} is ${was ? 'gone' : 'new'}`;
    const found = rowsDifference(table, was, is, isOrdered);
    if (found) return found;
  }
  return undefined;
}

const factsOf = ({ tables, descriptions }: Trial) => ({
  tables: Object.fromEntries(tables),
  manifest: Object.fromEntries([...descriptions].map(([name, json]) => [name, json && toRow(json)])),
});

/** Where two trials first differ in anything that both of them hold, in words. */
export function difference(a: Trial, b: Trial): string | undefined {
  return (
    differenceInRows(a, b) ??
    valueDifference(factsOf(a), factsOf(b), '') ??
    (a.encoded && b.encoded && valueDifference(a.encoded, b.encoded, 'the encoded chunks')) ??
    (a.output && b.output && valueDifference(a.output.value, b.output.value, 'the output'))
  );
}
