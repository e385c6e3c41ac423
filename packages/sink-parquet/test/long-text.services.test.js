import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { generate } from '@eventloom/core';
import { files } from '@eventloom/sink-files';
import { parquet } from '@eventloom/sink-parquet';
import { expect, test, vi } from 'vitest';
import { scratchFolder } from '../../../test/command.js';

test('DuckDB writes a row group that is larger than the memory it starts with', async () => {
  const writeToDisk = scratchFolder();
  const create = vi.spyOn(DuckDBInstance, 'create');
  let count = 0;
  await generate({
    ...{ plugins: [files(), parquet()], seed: 1, numUsers: 100, numEvents: 10_000, strictEventCount: true },
    events: [{ event: 'post', properties: { essay: () => String(count++).padEnd(20_000, 'x') } }],
    ...{ writeToDisk, format: 'parquet', parquet: { engine: 'duckdb' } },
  });
  const [first, second] = create.mock.calls.map(([, options]) => parseInt(options.memory_limit));
  expect(second).toBe(2 * first);
  const duckdb = await (await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' })).connect();
  const file = join(writeToDisk, 'dataset-EVENTS.parquet');
  const read = await duckdb.runAndReadAll('select sum(length(essay))::int from read_parquet($1)', [file]);
  expect(read.getRowsJS()).toEqual([[10_000 * 20_000]]);
});
