import type { ManifestTable } from '@eventloom/sink-files';
import type { Dataset } from '../../dataset.js';
import { identifier } from '../../sql.js';
import { columnsOf } from '../../table-source.js';

const SAMPLE_ROWS = 5;
const MOST_COLUMNS = 80;

/** A cell as text that is the same from every format. */
function textSql({ name, type }: ReturnType<typeof columnsOf>[number]): string {
  const column = identifier(name);
  if (type === 'timestamp') return `strftime(${column}, '%Y-%m-%dT%H:%M:%S.%gZ')`;
  return type === 'number' ? `regexp_replace(${column}::VARCHAR, '\\.0$', '')` : `left(${column}::VARCHAR, 200)`;
}

/** A table's size, and a few rows from even steps through it: its first ones would all be one user's. */
export async function sampleTable(dataset: Dataset, table: ManifestTable) {
  const name = identifier(table.name);
  const columns = columnsOf(table).slice(0, MOST_COLUMNS);
  const [{ rowCount }] = await dataset.query<{ rowCount: number }>(`SELECT count(*) AS rowCount FROM ${name}`);
  const places = Array.from({ length: SAMPLE_ROWS }, (_, index) => Math.floor((index * rowCount) / SAMPLE_ROWS));
  const rows: (string | null)[][] = [];
  for (const place of rowCount > 0 && columns.length > 0 ? new Set(places) : []) {
    const [{ cells }] = await dataset.query<{ cells: (string | null)[] }>(
      `SELECT [${columns.map(textSql).join()}] AS cells FROM (SELECT * FROM ${name} LIMIT 1 OFFSET ${place})`,
    );
    rows.push(cells);
  }
  return {
    name: table.name,
    rowCount,
    columnCount: table.columns.length,
    fileCount: table.files.length,
    bytes: table.files.reduce((sum, { bytes }) => sum + bytes, 0),
    columns: table.columns.slice(0, MOST_COLUMNS).map(({ name, type }) => ({ name, type })),
    rows,
  };
}

export type Sample = Awaited<ReturnType<typeof sampleTable>>;
