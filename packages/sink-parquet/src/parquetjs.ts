import type { ColumnType } from '@eventloom/core';
import { writeFile } from 'node:fs/promises';
import type { Conversion } from './conversion.js';
import { loadParquetjs, withUtcTimestamps, type RowBuffer } from './parquetjs-library.js';
import { spooledRows } from './spooled-rows.js';

const ROWS_PER_PAGE = 4096;

const TYPES: Readonly<Record<ColumnType, readonly [parquetType: string, read: (cell: string) => unknown]>> = {
  string: ['UTF8', String],
  integer: ['INT64', BigInt],
  number: ['DOUBLE', Number],
  boolean: ['BOOLEAN', (cell) => cell === 'true'],
  timestamp: ['TIMESTAMP_MICROS', (cell) => BigInt(Date.parse(cell)) * 1000n],
  json: ['JSON', String],
};

const nothing = () => undefined;

/**
 * Fills the library's column buffers directly. Its `appendRow` is several times slower, rounds integers over 2^53,
 * and reads a column named `constructor` as a method.
 */
async function* parquetBytes({ from, columns, gzip, signal }: Conversion, rowGroupSize: number) {
  const library = loadParquetjs();
  const keys = columns.map((_, index) => `c${index}`);
  // Its statistics order text by UTF-16, and would make readers skip row groups that match.
  const options = { optional: true, compression: gzip ? 'GZIP' : 'SNAPPY', statistics: false };
  const fields = columns.map(({ type }, index) => [keys[index], { ...options, type: TYPES[type][0] }] as const);
  const schema = new library.ParquetSchema(Object.fromEntries(fields));
  for (const [index, field] of schema.fieldList.entries()) {
    field.name = columns[index].name;
    // As text, the path is the key of the column's buffers. Its enumerable members go into the file.
    field.path = Object.defineProperty([field.name], 'toString', { value: () => keys[index] });
  }
  const ready: Buffer[] = [];
  const file = new library.ParquetEnvelopeWriter(schema, (bytes) => ready.push(bytes), nothing, 0, {
    pageIndex: false,
  });
  const nowhere = {
    writeHeader: nothing,
    writeRowGroup: nothing,
    writeIndex: nothing,
    writeFooter: nothing,
    close: nothing,
  };

  const readers = columns.map(({ type }) => TYPES[type][1]);
  const pageColumns = keys.map(() => ({ dlevels: [] as number[], rlevels: [], values: [] as unknown[], count: 0 }));
  const emptyGroup = (): RowBuffer => ({
    rowCount: 0,
    pageRowCount: 0,
    columnData: Object.fromEntries(keys.map((key, index) => [key, pageColumns[index]])),
    pages: Object.fromEntries(keys.map((key) => [key, []])),
  });
  let group = emptyGroup();
  // Closing a writer is the one way to have it encode a page, which also empties the columns.
  const endPage = () => Object.assign(new library.ParquetWriter(schema, nowhere, {}), { rowBuffer: group }).close();

  file.writeHeader();
  for await (const rows of spooledRows(from)) {
    signal?.throwIfAborted();
    for (const row of rows) {
      for (let index = 0; index < row.length; index++) {
        const cell = row[index];
        pageColumns[index].dlevels.push(cell === null ? 0 : 1);
        if (cell !== null) pageColumns[index].values.push(readers[index](cell));
      }
      group.rowCount++;
      if (++group.pageRowCount === ROWS_PER_PAGE || group.rowCount === rowGroupSize) await endPage();
      if (group.rowCount < rowGroupSize) continue;
      file.writeRowGroup(group);
      group = emptyGroup();
    }
    yield* ready.splice(0);
  }
  await endPage();
  if (group.rowCount > 0) file.writeRowGroup(group);
  yield* ready.splice(0);
  file.writeFooter({});
  yield withUtcTimestamps(library, ready[0]);
}

export function convertWithParquetjs(conversion: Conversion, rowGroupSize: number): Promise<void> {
  return writeFile(conversion.to, parquetBytes(conversion, rowGroupSize));
}
