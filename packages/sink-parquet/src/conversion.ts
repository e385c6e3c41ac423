import type { ColumnType } from '@eventloom/core';

export interface TypedColumn {
  readonly name: string;
  readonly type: ColumnType;
}

/** One file to write, as the files sink asks for it. */
export interface Conversion {
  readonly from: string;
  readonly to: string;
  readonly columns: readonly TypedColumn[];
  readonly gzip: boolean;
  readonly signal: AbortSignal | undefined;
}

/** The part of the files sink's service that this plugin uses. */
export interface Files {
  registerFormat(
    name: string,
    format: {
      readonly extension: string;
      convert(conversion: Conversion): Promise<void>;
      widen(conversion: Conversion, earlier: readonly TypedColumn[]): Promise<void>;
    },
  ): void;
}

/** Most readers ignore the case of a column's name and refuse an empty one, so such a name gets a number. */
export function withDistinctNames(columns: readonly TypedColumn[]): TypedColumn[] {
  const given = new Set(columns.map(({ name }) => name.toLowerCase()));
  const taken = new Set(['']);
  return columns.map(({ name, type }) => {
    let distinct = name.replaceAll('\0', '_');
    for (
      let n = 1;
      taken.has(distinct.toLowerCase()) || (distinct !== name && given.has(distinct.toLowerCase()));
      n++
    ) {
      distinct = `${name.replaceAll('\0', '_')}_${n}`;
    }
    taken.add(distinct.toLowerCase());
    return { name: distinct, type };
  });
}
