import { gzipSync } from 'node:zlib';
import type { Row } from '@eventloom/core';
import { toJson } from '../plain-data.js';
import type { TableSample } from './sample.js';

/** Enough for a steady mean, and for compression to find the repeats. */
const MOST_ROWS = 8000;

function cell(value: unknown): string {
  const text = typeof value === 'string' ? value : value == null ? '' : toJson(value);
  return /[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function textOf(rows: readonly Row[], names: readonly string[], format: unknown): string {
  if (format === 'json') return rows.map((row) => `${toJson(row)}\n`).join('');
  if (format === 'csv') return rows.map((row) => `${names.map((name) => cell(row[name])).join()}\n`).join('');
  // A columnar file is close in size to its columns, compressed.
  return names.map((name) => rows.map((row) => cell(row[name])).join('')).join('');
}

/** About how many bytes a table's files will have. */
export function estimateBytes({ table, rows: all, rowCount }: TableSample, format: unknown, gzip: unknown): number {
  const rows = all.slice(0, MOST_ROWS);
  if (rows.length === 0) return 0;
  const names = [...new Set([...table.columns.map(({ name }) => name), ...rows.flatMap(Object.keys)])];
  const text = textOf(rows, names, format);
  const isCompressed = gzip === true || (format !== 'json' && format !== 'csv');
  const bytes = isCompressed ? gzipSync(text, { level: 1 }).length : Buffer.byteLength(text);
  return Math.round((bytes * rowCount) / rows.length);
}
