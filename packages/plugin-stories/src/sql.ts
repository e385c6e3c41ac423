import type { Table } from '@eventloom/core';

/** A user's text as a SQL value. */
export const literal = (text: string) => `'${text.replaceAll("'", "''").replaceAll('\0', "' || chr(0) || '")}'`;

/** A user's text as the name of a column or a table. */
export const identifier = (name: string) => `"${name.replaceAll('"', '""')}"`;

/** SQL ignores the case of names, so the answer key reads the second of `plan` and `Plan` as `Plan_1`. */
export function columnSql(table: Table | undefined, name: string): string {
  const alike = (table?.columns ?? []).filter((column) => column.name.toLowerCase() === name.toLowerCase());
  const place = alike.findIndex((column) => column.name === name);
  return identifier(place > 0 ? `${name}_${place}` : name);
}

export const isAmong = (column: string, texts: readonly string[]) =>
  texts.length === 1 ? `${column} = ${literal(texts[0])}` : `${column} IN (${texts.map(literal).join(', ')})`;

export type Scalar = string | number | boolean | null;

const ISO_TIME = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/;
const isNumeric = (value: Scalar) => Number.isFinite(Number(value)) && String(Number(value)) === String(value);

/** Files differ in how they type a column, so a value is compared as what it looks like: a number, a time or text. */
export function equalsAnySql(column: string, values: readonly Scalar[]): string {
  const tests = values.map((value) => {
    if (value === null) return `${column} IS NULL`;
    if (isNumeric(value)) return `TRY_CAST(${column} AS DOUBLE) = ${value}`;
    if (ISO_TIME.test(String(value))) return `TRY_CAST(${column} AS TIMESTAMP) = TRY_CAST('${value}' AS TIMESTAMP)`;
    return `CAST(${column} AS VARCHAR) = ${literal(String(value))}`;
  });
  return tests.length === 1 ? tests[0] : `(${tests.join(' OR ')})`;
}

export function equalsAny(cell: unknown, values: readonly Scalar[]): boolean {
  if (cell === undefined || cell === null) return values.includes(null);
  const isScalar = typeof cell === 'string' || typeof cell === 'number' || typeof cell === 'boolean';
  return isScalar && values.some((value) => value !== null && String(value) === String(cell));
}
