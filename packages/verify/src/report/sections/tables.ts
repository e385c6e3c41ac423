import type { Contents } from '../contents.js';
import { countOf, formatBytes, formatText } from '../format.js';
import { html } from '../html.js';
import type { Sample } from '../measures/samples.js';
import { card, table, type Section } from '../parts.js';

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

function cellOf(cell: string | null) {
  if (cell === null) return html`<td class="null">–</td>`;
  // In full, a row's ids would push all its properties out of sight.
  return UUID.test(cell) ? html`<td title="${cell}">${cell.slice(0, 8)}…</td>` : html`<td>${formatText(cell, 60)}</td>`;
}

function tableCard({ name, rowCount, columnCount, fileCount, bytes, columns, rows }: Sample) {
  const lead = [
    countOf(rowCount, 'row'),
    countOf(columnCount, 'column') + (columnCount > columns.length ? `, ${columns.length} shown` : ''),
    `${formatBytes(bytes)} in ${countOf(fileCount, 'file')}`,
  ];
  const head = columns.map((column) => html`<th>${formatText(column.name, 60)} <small>${column.type}</small></th>`);
  const cells = rows.map((row) => row.map(cellOf));
  const title = formatText(name);
  return card(html`<code>${title}</code>`, lead.join(' · '), table(`Rows of ${title}`, 'sample', head, cells));
}

export function tablesSection({ tables }: Contents): Section {
  return {
    id: 'tables',
    title: 'Tables',
    lead: 'A few rows from even steps through each. A dash is a missing value.',
    body: html`<div class="stack">${tables.map(tableCard)}</div>`,
  };
}
