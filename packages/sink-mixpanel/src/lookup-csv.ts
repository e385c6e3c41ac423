import type { Row } from '@eventloom/core';

function cell(value: unknown): string {
  if (value == null) return '';
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A whole lookup table, from the JSON of its rows. Mixpanel joins on the first column, so that is `key`. */
export function lookupCsv(lines: readonly string[], key: string): string {
  const rows = lines.map((line) => new Map(Object.entries(JSON.parse(line) as Row))); // `pack` wrote them from rows.
  const names = new Set([key]);
  for (const row of rows) for (const name of row.keys()) names.add(name);
  const columns = [...names];
  const body = rows.map((row) => columns.map((name) => row.get(name)));
  return [columns, ...body].map((values) => `${values.map(cell).join(',')}\n`).join('');
}
