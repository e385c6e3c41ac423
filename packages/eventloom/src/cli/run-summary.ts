import { readFileSync, statSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import type { Result } from '@eventloom/core';
import { formatBytes, formatCount, formatTable } from './terminal.js';
import { describeUploads } from './upload-summary.js';

/** The part of a manifest that the summary reads. */
interface Manifest {
  readonly tables: readonly { readonly files: readonly { readonly path: string; readonly rows: number }[] }[];
}

const MOST_FILES_LISTED = 30;

const sizeOf = (path: string) => statSync(path, { throwIfNoEntry: false })?.size;

/** Each file with its rows and bytes, where those can be had without a download. */
function filesOf({ files }: Result) {
  const rows = new Map<string, number>();
  for (const path of files.filter((file) => /-MANIFEST[^/\\]*\.json$/.test(file) && sizeOf(file) !== undefined)) {
    const { tables } = JSON.parse(readFileSync(path, 'utf8')) as Manifest; // The run has just written it.
    for (const file of tables.flatMap((table) => table.files)) rows.set(join(dirname(path), file.path), file.rows);
  }
  return files.map((path) => ({ path, rows: rows.get(join(path)), bytes: sizeOf(path) }));
}

/** A run's result without its rows, as `--json` prints it. */
export function summarize(result: Result) {
  const { seed, eventCount, userCount, files, time, importResults, warnings, validatedConfig } = result;
  const tables = Object.fromEntries(Object.entries(result.tables).map(([name, { rowCount }]) => [name, rowCount]));
  const window = { start: validatedConfig.datasetStart, end: validatedConfig.datasetEnd };
  return {
    name: validatedConfig.name,
    seed,
    window,
    eventCount,
    userCount,
    tables,
    files,
    time,
    importResults,
    warnings,
  };
}

export function describeRun(result: Result): string {
  const { eventCount, userCount, time, seed, importResults } = result;
  const files = filesOf(result);
  const listed = files.length > MOST_FILES_LISTED ? files.slice(0, MOST_FILES_LISTED - 1) : files;
  const near = (path: string) =>
    path.includes('://') || relative('.', path).startsWith('..') ? path : relative('.', path);
  const rows = listed.map(({ path, rows, bytes }) => [
    near(path),
    rows === undefined ? '' : formatCount(rows),
    bytes === undefined ? '' : formatBytes(bytes),
  ]);
  return [
    `${formatCount(eventCount)} events and ${formatCount(userCount)} users in ${time.human}, with seed ${seed}`,
    ...(rows.length > 0 ? [formatTable([['file', 'rows', 'size'], ...rows])] : []),
    ...(listed.length < files.length ? [`  and ${formatCount(files.length - listed.length)} more files`] : []),
    ...describeUploads(importResults),
  ].join('\n');
}
