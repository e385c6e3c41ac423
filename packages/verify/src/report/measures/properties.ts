import type { Dataset } from '../../dataset.js';
import { identifier } from '../../sql.js';
import { columnsOf } from '../../table-source.js';

/** Each costs a query, so the columns of a very wide table are not all looked at. */
const MOST_COLUMNS = 30;
const MOST_BARS = 6;
/** With more different values than this, and hardly any twice, a column holds ids or free text. */
const MOST_CATEGORIES = 50;

const NO_PROPERTIES = 'event time insert_id user_id device_id session_id distinct_id email avatar _drop'.split(' ');
/** Columns that many datasets have. They come after the scenario's own, in this order. */
const COMMON = `country os browser utm_source utm_campaign utm_medium city model carrier radio region country_code
screen_width screen_height utm_content utm_term`.split(/\s/);

interface Counted {
  readonly name: string;
  /** The rows in which it has a value. */
  readonly rowCount: number;
}

export interface Categories extends Counted {
  readonly valueCount: number;
  /** The most common ones. */
  readonly values: readonly { readonly value: string; readonly count: number }[];
}

export interface Distribution extends Counted {
  readonly median: number;
  readonly isWhole: boolean;
  /** `to` is excluded. The outer bins have no outer edge if they also hold the tail. */
  readonly bins: readonly { readonly from: number | null; readonly to: number | null; readonly count: number }[];
}

type Column = ReturnType<typeof columnsOf>[number];

export type Property = Categories | Distribution;

/** The least of 1, 2, 5, 10, 20 and so on that is at least `size`. */
function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10);
}

async function distributionOf(dataset: Dataset, counts: string, counted: Counted, isWhole: boolean) {
  const numbers = `SELECT value::DOUBLE AS value, count FROM (${counts}) WHERE isfinite(value::DOUBLE)`;
  const [{ least, low, median, high, most }] = await dataset.query<Record<string, number>>(`
SELECT min(value) AS least, min(value) FILTER (share >= 0.02) AS low, min(value) FILTER (share >= 0.5) AS median,
  min(value) FILTER (share >= 0.95) AS high, max(value) AS most
FROM (SELECT value, sum(count) OVER (ORDER BY value) / sum(count) OVER () AS share FROM (${numbers}))`);
  const step = Math.max(roundStep((high > low ? high - low : most - least) / MOST_BARS), isWhole ? 1 : 0);
  if (!(step > 0 && step < Infinity)) return undefined;
  const first = Math.floor(low / step);
  // Without the nudge, 0.3 / 0.1 falls into the bin below.
  const found = await dataset.query<{ bin: number; count: number }>(`
SELECT least(greatest(floor(value / ${step}::DOUBLE + 1e-9) - ${first}::DOUBLE, 0), ${MOST_BARS - 1})::INT AS bin, sum(count) AS count
FROM (${numbers}) GROUP BY 1 ORDER BY 1`);
  const edge = (bin: number) => +((first + bin) * step).toPrecision(15);
  const length = found[found.length - 1].bin + 1;
  const bins = Array.from({ length }, (_, bin) => ({
    from: bin === 0 && least < edge(0) ? null : edge(bin),
    to: bin === length - 1 && most >= edge(length) ? null : edge(bin + 1),
    count: found.find((other) => other.bin === bin)?.count ?? 0,
  }));
  return { ...counted, median, isWhole, bins };
}

async function measureProperty(dataset: Dataset, table: string, { name, type }: Column, counted: Counted) {
  const column = identifier(name);
  const counts = `SELECT ${column} AS value, count(*) AS count FROM ${table} WHERE ${column} IS NOT NULL GROUP BY 1`;
  const isNumeric = type === 'integer' || type === 'number';
  const text = isNumeric ? `regexp_replace(value::VARCHAR, '\\.0$', '')` : 'left(value::VARCHAR, 200)';
  const top = await dataset.query<{ text: string; count: number; valueCount: number }>(
    `SELECT ${text} AS text, count, count(*) OVER () AS valueCount FROM (${counts}) ORDER BY count DESC, value LIMIT ${MOST_BARS}`,
  );
  const [{ valueCount }] = top;
  const isMeasure = isNumeric && valueCount > MOST_BARS && !/(^|[_ ])id$/i.test(counted.name);
  const distribution = isMeasure && (await distributionOf(dataset, counts, counted, type === 'integer'));
  if (distribution) return distribution;
  if (valueCount > MOST_CATEGORIES && valueCount > counted.rowCount / 2) return undefined;
  // The last bar is kept for all other values.
  const shown = valueCount > MOST_BARS ? top.slice(0, -1) : top;
  return { ...counted, valueCount, values: shown.map(({ text, count }) => ({ value: text, count })) };
}

/** A table's properties, the fullest first. */
export async function measureProperties(dataset: Dataset, tableName: 'EVENTS' | 'USERS'): Promise<Property[]> {
  const table = dataset.manifest.tables.find(({ name }) => name === tableName);
  const ignored = tableName === 'USERS' ? [...NO_PROPERTIES, 'name', 'created'] : NO_PROPERTIES;
  if (!table) return [];
  const columns = columnsOf(table)
    .map((column, index) => ({ ...column, given: table.columns[index].name }))
    .filter(({ name, type }) => type !== 'timestamp' && !ignored.includes(name));
  if (columns.length === 0) return [];
  const counts = columns.map(({ name }) => `count(${identifier(name)})::DOUBLE`);
  const [{ rowCounts }] = await dataset.query<{ rowCounts: number[] }>(
    `SELECT [${counts.join()}] AS rowCounts FROM ${tableName}`,
  );
  const ranked = columns
    .map((column, index) => ({ ...column, rowCount: rowCounts[index] }))
    .filter(({ rowCount }) => rowCount > 0)
    .sort((a, b) => COMMON.indexOf(a.name) - COMMON.indexOf(b.name) || b.rowCount - a.rowCount);
  const properties: Property[] = [];
  for (const { given, rowCount, ...column } of ranked.slice(0, MOST_COLUMNS)) {
    const property = await measureProperty(dataset, tableName, column, { name: given, rowCount });
    if (property) properties.push(property);
  }
  return properties;
}
