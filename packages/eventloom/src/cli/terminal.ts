import { toJson } from '../plain-data.js';

const writeOut = process.stdout.write.bind(process.stdout);

/** A scenario's text must not drive the terminal, so control characters other than line ends are shown as escapes. */
const harmless = (text: string) =>
  text.replace(/[^\P{Cc}\n\t]/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Prints a command's result, on stdout. */
export const print = (text = ''): void => void writeOut(`${harmless(text)}\n`);

export const printJson = (data: unknown): void => print(toJson(data, 2));

/** Prints on stderr, over a progress bar if there is one. */
export function printNote(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? '\r\u001b[K' : ''}${harmless(text)}\n`);
}

export const printWarning = (message: string): void => printNote(`warning: ${message}`);

/** Keeps stdout for `print`. What a scenario's own code logs goes to stderr from here on. */
export function reserveStdout(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}

/** With thousands marked. `toLocaleString` would add a noticeable part to start-up. */
export const formatCount = (count: number): string => String(Math.round(count)).replace(/\B(?=(?:\d{3})+$)/g, ',');

export function formatBytes(bytes: number): string {
  const power = Math.max(0, Math.min(4, Math.floor(Math.log10(bytes) / 3)));
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

/** Lines of aligned cells. The first `textColumns` are set to the left, and the figures after them to the right. */
export function formatTable(rows: readonly (readonly string[])[], textColumns = 1): string {
  const widths = (rows.at(0) ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  const pad = (cell: string, column: number) =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return rows.map((row) => `  ${row.map(pad).join('  ')}`.trimEnd()).join('\n');
}
