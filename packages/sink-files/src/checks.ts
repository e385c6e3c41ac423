import { suggest, type Run } from '@eventloom/core';
import { faultOf } from './destinations/places.js';
import type { Settings } from './keys.js';
import { DEFAULT_NAME } from './manifest.js';
import { partNames } from './names.js';
import type { Registry } from './service.js';
import { loadDuckdb } from './staging/time-sort.js';

export const STANDARD_OUTPUT = '-';

const TEXT_FORMATS = ['csv', 'json'];
const LONGEST_FILE_NAME_BYTES = 255;

export function checkFormat(run: Run<Settings>, { formats }: Registry, isWritten: boolean): void {
  const { format } = run.scenario;
  if (TEXT_FORMATS.includes(format) || formats.has(format)) return;
  if (format !== 'parquet') {
    const known = [...new Set([...TEXT_FORMATS, 'parquet', ...formats.keys()])];
    run.refuse('format', `It cannot be ${JSON.stringify(format)}.`, suggest(format, known));
  } else if (isWritten) {
    const remedy = 'Install @eventloom/sink-parquet and add its plugin to `plugins`.';
    run.refuse('format', 'No loaded plugin writes Parquet.', remedy);
  }
}

function checkStandardOutput(run: Run<Settings>): void {
  const { format, resume, cleanup } = run.scenario;
  if (!TEXT_FORMATS.includes(format)) {
    run.refuse('format', `${format} cannot be streamed to standard output.`, 'Use csv or json, or write to a folder.');
  }
  if (resume) run.refuse('resume', 'Standard output cannot be resumed.', 'Write to a folder.');
  if (cleanup) run.warn('`cleanup` has no effect on standard output.');
}

/** Refuses what would keep the run from writing to `place`. */
export async function checkOutput(run: Run<Settings>, registry: Registry, place: string): Promise<void> {
  const { name = DEFAULT_NAME, sort, resume, keepRows } = run.scenario;
  checkFormat(run, registry, true);
  if (sort) {
    const remedy = 'Install @duckdb/node-api.';
    await loadDuckdb().catch(() => run.refuse('sort', 'Sorting needs DuckDB, which did not load.', remedy));
    if (run.shard) run.warn('With shards, `sort` orders the files of each shard, and not the shards among them.');
  }
  if (place === STANDARD_OUTPUT) return checkStandardOutput(run);

  const fault = faultOf(place, registry);
  if (fault) run.refuse('writeToDisk', ...fault);
  if (/[/\\]/.test(name)) {
    run.refuse('name', 'It begins every file name, so it cannot hold a slash.', 'Give the folder in `writeToDisk`.');
  }
  for (const table of run.tables.keys()) {
    const [file] = partNames(name, `${table}-000000`, run.shard, 1, 'parquet');
    if (Buffer.byteLength(file) > LONGEST_FILE_NAME_BYTES) {
      run.refuse('name', `The file name of the table ${table} would be too long.`, "Shorten it, or the table's key.");
    }
  }
  if (resume && keepRows) {
    run.refuse('resume', 'A resumed run does not make the earlier rows again.', 'Leave out `keepRows`.');
  }
}
