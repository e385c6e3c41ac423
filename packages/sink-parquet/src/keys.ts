import { field } from '@eventloom/core';

const options = field.object({
  engine: field.optional(field.oneOf(['parquetjs', 'duckdb'], { 'parquetjs-lite': 'parquetjs' }), 'parquetjs'),
  rowGroupSize: field.optional(field.integer({ min: 1 }), 102_400),
});

export const keys = { parquet: field.operational(field.optional(options, {})) };
