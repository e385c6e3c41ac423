import type { ColumnType, Table } from '@eventloom/core';
import { gunzipSync } from 'node:zlib';
import { Kind, typeOf } from './encoding/kinds.js';
import { isSameList, reshapeCsv } from './encoding/lines.js';
import type { Piece } from './encoding/piece.js';

/** Whole rows, encoded. */
export interface Block {
  readonly bytes: Uint8Array;
  readonly isGzipped: boolean;
  readonly rowCount: number;
}

export const plainBytes = ({ bytes, isGzipped }: Block) => (isGzipped ? gunzipSync(bytes) : bytes);

/** The columns of a table so far: the declared ones, then the others in order of appearance. */
export class Columns {
  kinds: Map<string, number>;
  formulaCount = 0;

  constructor(private readonly table: Pick<Table, 'name' | 'columns'>) {
    this.kinds = new Map(table.columns.map(({ name }) => [name, 0]));
  }

  get names(): string[] {
    return [...this.kinds.keys()];
  }

  add(name: string, kinds: number): void {
    this.kinds.set(name, (this.kinds.get(name) ?? 0) | kinds);
  }

  /** Takes note of a piece, and gives its rows with the table's cells, whatever its thread had met. */
  absorb(piece: Piece): Block {
    for (const [name, kinds] of piece.seen) this.add(name, kinds);
    this.formulaCount += piece.formulaCount;
    if (!piece.cells || isSameList(piece.cells, this.names)) return piece;
    const bytes = reshapeCsv(plainBytes(piece), piece.cells, this.names);
    return { bytes, isGzipped: false, rowCount: piece.rowCount };
  }

  typed(): { name: string; type: ColumnType }[] {
    const declared = new Map(this.table.columns.map(({ name, type }) => [name, type]));
    return [...this.kinds].map(([name, kinds]) => {
      const type = typeOf(kinds, declared.get(name));
      return { name, type: type === 'mixed' ? 'string' : type };
    });
  }

  /** Says where the output differs from the rows. `isTyped` is for a format that has one type a column. */
  warnings(isTyped: boolean): string[] {
    const { name: table } = this.table;
    const warnings: string[] = [];
    for (const [name, kinds] of this.kinds) {
      const column = `The column ${JSON.stringify(name)} of ${table}`;
      if (kinds & Kind.NotFinite) warnings.push(`${column} holds NaN or Infinity, which is written as null.`);
      if (isTyped && typeOf(kinds) === 'mixed') warnings.push(`${column} holds mixed kinds, so it is written as text.`);
    }
    if (this.formulaCount > 0) {
      const cells = this.formulaCount === 1 ? '1 cell' : `${this.formulaCount} cells`;
      warnings.push(
        `${cells} of ${table} got a leading ' so that a spreadsheet runs no formula. \`csv: { escapeFormulas: false }\` turns that off.`,
      );
    }
    return warnings;
  }
}
