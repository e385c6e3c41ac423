import { definePlugin, EventloomError } from '@eventloom/core';
import { withDistinctNames, type Conversion, type Files } from './conversion.js';
import { convertWithDuckdb, hasDuckdb, ROWS_PER_VECTOR, widenWithDuckdb } from './duckdb.js';
import { keys } from './keys.js';
import { PACKAGE } from './package.js';
import { convertWithParquetjs } from './parquetjs.js';

const name = 'parquet';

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
        const columns = withDistinctNames(conversion.columns);
        for (const [index, { name: given }] of conversion.columns.entries()) {
          const [before, after] = [given, columns[index].name].map((text) => JSON.stringify(text));
          if (before !== after) run.warn(`Parquet readers cannot tell the column ${before} apart, so it is ${after}.`);
        }
        return { ...conversion, columns };
      };

      run.hooks.configure.tap(name, () => {
        run.find<Files>('files')?.registerFormat(name, {
          extension: 'parquet',
          convert: (conversion) =>
            (engine === 'duckdb' ? convertWithDuckdb : convertWithParquetjs)(renamed(conversion), rowGroupSize),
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
