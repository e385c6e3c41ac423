import type { Column, ColumnType } from '../kernel/tables.js';

export function typeOfConstant(value: unknown): ColumnType | undefined {
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'number';
  if (typeof value === 'bigint') return 'integer';
  if (typeof value === 'string') return 'string';
  if (typeof value === 'boolean') return 'boolean';
  if (value instanceof Date) return 'timestamp';
  return value == null ? undefined : 'json';
}

/** The one type that holds them all, if there is one. */
export function commonType(types: readonly (ColumnType | undefined)[]): ColumnType | undefined {
  const distinct = new Set(types);
  if (distinct.size === 2 && distinct.has('integer') && distinct.has('number')) return 'number';
  return distinct.size === 1 ? types[0] : undefined;
}

/** Appends the columns that are new, and widens the types of those that are not. */
export function mergeColumns(into: Column[], columns: readonly Column[]): void {
  for (const column of columns) {
    const index = into.findIndex(({ name }) => name === column.name);
    if (index < 0) into.push(column);
    else into[index] = { name: column.name, type: commonType([into[index].type, column.type]) };
  }
}
