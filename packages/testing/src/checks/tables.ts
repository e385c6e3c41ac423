import type { Batch, ColumnType, Row, Table } from '@eventloom/core';
import { rowName, show } from '../difference.js';
import type { Finding } from '../failure.js';

const isTime = (value: unknown) =>
  typeof value === 'string'
    ? /^\d{4}-\d\d-\d\d/.test(value) && !Number.isNaN(Date.parse(value))
    : value instanceof Date && !Number.isNaN(value.getTime());

const FITS: Record<ColumnType, (value: unknown) => boolean> = {
  string: (value) => typeof value === 'string',
  integer: (value) => Number.isInteger(value) || typeof value === 'bigint',
  number: (value) => typeof value === 'number' || typeof value === 'bigint',
  boolean: (value) => typeof value === 'boolean',
  timestamp: isTime,
  json: () => true,
};

/** Whether a sink can write the value and lose nothing. */
function isWritable(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'object' || value === null) return !['function', 'symbol'].includes(typeof value);
  if (value instanceof Date) return isTime(value);
  return (
    !(value instanceof Map || value instanceof Set || value instanceof Promise) &&
    Object.values(value).every(isWritable)
  );
}

type Report = (topic: string, problem: () => string, remedy: string) => void;

function checkDeclaration({ name, columns, timeColumn }: Table, rowCount: number, report: Report): void {
  const names = columns.map((column) => column.name);
  columns.forEach(({ name: column, type }, index) => {
    if (names.indexOf(column) < index) {
      report(`twice ${column}`, () => `${name} declares the column ${column} twice.`, 'Declare it once.');
    }
    if (type !== undefined && !Object.hasOwn(FITS, type)) {
      const remedy = `Use one of ${Object.keys(FITS).join(', ')}.`;
      report(`type name ${column}`, () => `${name}.${column} has the unknown type ${show(type)}.`, remedy);
    }
  });
  if (timeColumn !== undefined && !names.includes(timeColumn)) {
    report('time', () => `The timeColumn of ${name}, ${timeColumn}, is not among its columns.`, 'Declare it.');
  }
  if (rowCount === 0) {
    report('empty', () => `${name} is declared and gets no rows.`, 'Emit some, or give `settings` that fill it.');
  }
}

function checkCells({ name, columns, timeColumn }: Table, rows: readonly Row[], report: Report): void {
  const types = new Map(columns.map((column) => [column.name, column.name === timeColumn ? 'timestamp' : column.type]));
  const declare = `Declare it in \`prepare\`, with \`run.${/^(EVENTS|USERS)$/.test(name) ? 'model.declareColumns' : 'addTable'}\`.`;
  rows.forEach((row, index) => {
    for (const [column, value] of Object.entries(row)) {
      if (value === undefined) continue;
      const cell = () => `In ${rowName(name, index, row)}, ${column} is ${show(value)}`;
      const type = types.get(column);
      if (!types.has(column)) {
        report(`undeclared ${column}`, () => `${cell()}, and there is no such column.`, declare);
      } else if (!isWritable(value)) {
        report(`value ${column}`, () => `${cell()}, which no file can hold.`, 'Give plain data, or null.');
      } else if (value !== null && type && Object.hasOwn(FITS, type) && !FITS[type](value)) {
        report(`type ${column}`, () => `${cell()}, and its type is ${type}.`, 'Correct the value or the type.');
      }
    }
  });
}

/** Where rows and declarations disagree: the first case of each fault, by a key that names the fault. */
export function tableFaults(tables: ReadonlyMap<string, Table>, batches: readonly Batch[]): Map<string, Finding> {
  const faults = new Map<string, Finding>();
  const chunks = batches.flatMap((batch) => batch.chunks);
  for (const table of tables.values()) {
    const rows = chunks.flatMap((chunk) => (chunk.table === table.name ? (chunk.rows ?? []) : []));
    const report: Report = (topic, problem, remedy) => {
      const key = `${table.name} ${topic}`;
      if (!faults.has(key)) faults.set(key, { problem: problem(), remedy });
    };
    checkDeclaration(table, rows.length, report);
    checkCells(table, rows, report);
  }
  return faults;
}
