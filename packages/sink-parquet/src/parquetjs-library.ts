import { createRequire } from 'node:module';

/** A column of the page being filled: a level for each row (0 for null), and the values that are not null. */
export interface PageColumn {
  dlevels: number[];
  rlevels: number[];
  values: unknown[];
  count: number;
}

/** A row group being filled. Both records are keyed by a field's `path`, as text. */
export interface RowBuffer {
  rowCount: number;
  pageRowCount: number;
  readonly columnData: Record<string, PageColumn>;
  readonly pages: Record<string, unknown[]>;
}

export interface Schema {
  readonly fieldList: { name: string; path: string[] }[];
}

interface Envelope {
  writeHeader(): unknown;
  writeRowGroup(buffer: RowBuffer): unknown;
  writeIndex(): unknown;
  writeFooter(metadata: object): unknown;
  close(): unknown;
}

interface FileMetaData {
  readonly schema: { converted_type: number | null; logicalType: object | null }[];
}

type Struct = new (fields?: object) => object;

interface Library {
  readonly ParquetSchema: new (fields: Record<string, object>) => Schema;
  readonly ParquetWriter: new (
    schema: Schema,
    envelope: Envelope,
    options: object,
  ) => { rowBuffer: RowBuffer; close(): Promise<void> };
  readonly ParquetEnvelopeWriter: new (
    schema: Schema,
    write: (bytes: Buffer) => unknown,
    close: () => unknown,
    offset: number,
    options: object,
  ) => Envelope;
  readonly FileMetaData: new () => FileMetaData;
  readonly ConvertedType: { readonly TIMESTAMP_MICROS: number };
  readonly LogicalType: Struct;
  readonly TimestampType: Struct;
  readonly TimeUnit: Struct;
  readonly MicroSeconds: Struct;
  readonly decodeThrift: (into: object, bytes: Buffer) => number;
  readonly serializeThrift: (struct: object) => Buffer;
}

/** The parts of parquetjs-lite that are used. It has no types, and some are not public, so its version is pinned. */
export function loadParquetjs(): Library {
  const require = createRequire(import.meta.url);
  const modules = ['parquetjs-lite', 'parquetjs-lite/gen-nodejs/parquet_types.js', 'parquetjs-lite/lib/util.js'];
  return Object.assign({}, ...modules.map((name): unknown => require(name))) as Library; // Typed above.
}

const FOOTER_TAIL_BYTES = 8;

/** The library marks times only in the old way, which readers take for local time. This marks them as UTC. */
export function withUtcTimestamps(library: Library, footer: Buffer): Buffer {
  const metadata = new library.FileMetaData();
  library.decodeThrift(metadata, footer.subarray(0, -FOOTER_TAIL_BYTES));
  const unit = new library.TimeUnit({ MICROS: new library.MicroSeconds() });
  const utc = new library.LogicalType({ TIMESTAMP: new library.TimestampType({ isAdjustedToUTC: true, unit }) });
  for (const element of metadata.schema) {
    if (element.converted_type === library.ConvertedType.TIMESTAMP_MICROS) element.logicalType = utc;
  }
  const body = library.serializeThrift(metadata);
  const tail = Buffer.from(footer.subarray(-FOOTER_TAIL_BYTES));
  tail.writeUInt32LE(body.length);
  return Buffer.concat([body, tail]);
}
