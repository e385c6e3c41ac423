import { definePlugin, EventloomError } from '@eventloom/core';
import { withDistinctNames, type Conversion, type Files } from './conversion.js';
import { convertWithDuckdb, hasDuckdb, isRowTooLong, ROWS_PER_VECTOR, widenWithDuckdb } from './duckdb.js';
import { keys } from './keys.js';
import { PACKAGE } from './package.js';
import { convertWithParquetjs } from './parquetjs.js';

const name = 'parquet';

/** A Parquet file needs a column, even for a table that has none. */
const STAND_IN = { name: '_empty', type: 'string' } as const;

/** Adds `format: 'parquet'` to the files sink. */
export function parquet() {
  return definePlugin({
    name,
    apiVersion: 1,
    package: PACKAGE,
    keys,
    requires: ['files'],
    apply(run) {
      const { engine, rowGroupSize } = run.scenario.parquet;
      const renamed = (conversion: Conversion): Conversion => {
        if (conversion.columns.length === 0) return { ...conversion, columns: [STAND_IN] };
        const columns = withDistinctNames(conversion.columns);
        for (const [index, { name: given }] of conversion.columns.entries()) {
          const [before, after] = [given, columns[index].name].map((text) => JSON.stringify(text));
          if (before !== after) run.warn(`Parquet readers cannot tell the column ${before} apart, so it is ${after}.`);
        }
        return { ...conversion, columns };
      };
      async function convert(conversion: Conversion): Promise<void> {
        if (engine !== 'duckdb') return convertWithParquetjs(conversion, rowGroupSize);
        await convertWithDuckdb(conversion, rowGroupSize).catch((error: unknown) => {
          if (!isRowTooLong(error)) throw error;
          run.warn('A row is too long for DuckDB, so the built-in writer wrote its file.');
          return convertWithParquetjs(conversion, rowGroupSize);
        });
      }

      run.hooks.configure.tap(name, () => {
        run.find<Files>('files')?.registerFormat(name, {
          extension: 'parquet',
          convert: (conversion) => convert(renamed(conversion)),
          async widen(conversion, earlier) {
            if (await hasDuckdb()) return widenWithDuckdb(conversion, earlier, rowGroupSize);
            throw new EventloomError('PARQUET_NEEDS_DUCKDB', 'The shards differ in their columns or types.', {
              remedy: 'Install @duckdb/node-api, which can give them one schema, and merge again.',
            });
          },
        });
      });
      run.hooks.prepare.tapPromise(name, async () => {
        if (run.scenario.format !== name || engine !== 'duckdb') return;
        const rounded = Math.ceil(rowGroupSize / ROWS_PER_VECTOR) * ROWS_PER_VECTOR;
        if (rounded !== rowGroupSize) {
          run.warn(
            `DuckDB rounds parquet.rowGroupSize up to ${rounded}, a multiple of ${ROWS_PER_VECTOR}. The engine "parquetjs" keeps any size.`,
          );
        }
        // Only the main thread converts, so the others take its word and load nothing.
        let isMainThread = false;
        run.once(name, () => (isMainThread = true));
        if (isMainThread && !(await hasDuckdb())) {
          run.refuse('parquet.engine', 'DuckDB did not load.', 'Install @duckdb/node-api, or use "parquetjs".');
        }
      });
    },
  });
}
