import type { ColumnType } from '@eventloom/core';

/** One file to write in a registered format. */
export interface Conversion {
  /** The path to read. */
  readonly from: string;
  /** The path to write. Scratch files may go beside it. */
  readonly to: string;
  /** The same for every part of the table. */
  readonly columns: readonly { readonly name: string; readonly type: ColumnType }[];
  readonly gzip: boolean;
  readonly signal: AbortSignal | undefined;
}

/** A format that needs a table's final columns and types before it can write a row. */
export interface FileFormat {
  /** Without the dot. */
  readonly extension: string;
  /**
   * Writes one part from UTF-8 CSV that has a header and one cell for each of `columns`. An empty cell is null, `""`
   * is the empty text, times are ISO 8601 with an offset, and nested values are JSON.
   */
  convert(conversion: Conversion): Promise<void>;
  /** Writes a file of this format again with more columns or wider types, so that shards agree. */
  widen?(conversion: Conversion, earlier: Conversion['columns']): Promise<void>;
}

/** The objects directly under one URL. Names have no slash. */
export interface Store {
  list(): Promise<{ readonly name: string; readonly bytes: number }[]>;
  read(name: string): AsyncIterable<Uint8Array>;
  /** Streams a local file to `name`. The object must appear whole or not at all. */
  upload(name: string, path: string, signal: AbortSignal | undefined): Promise<void>;
  /** Succeeds if there is no such object, too. */
  remove(name: string): Promise<void>;
}

/** What `run.find('files')` gives. Register in the `configure` hook. */
export interface FilesService {
  /** Makes `name` a value of `format`. */
  registerFormat(name: string, format: FileFormat): void;
  /** Makes URLs that start with `scheme://` values of `writeToDisk`. `open` is called when output begins. */
  registerStore(scheme: string, open: (url: string) => Promise<Store>): void;
}

export class Registry implements FilesService {
  readonly formats = new Map<string, FileFormat>();
  readonly stores = new Map<string, (url: string) => Promise<Store>>();

  registerFormat(name: string, format: FileFormat): void {
    this.formats.set(name.toLowerCase(), format);
  }

  registerStore(scheme: string, open: (url: string) => Promise<Store>): void {
    this.stores.set(scheme.toLowerCase(), open);
  }
}
