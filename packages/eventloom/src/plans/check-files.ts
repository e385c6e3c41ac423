import { createReadStream } from 'node:fs';
import { EventloomError } from '@eventloom/core';
import type { TrackingPlan } from '@eventloom/plugin-schema';
import { savedLines } from './saved-lines.js';
import { Tally } from './tally.js';

/** A file with this many lines and no row among them is of another kind. */
const PATIENCE = 1000;
const DOS_END = '\u001a';

function refuseKind(file: string, firstLine: string): never {
  const remedy = /^[[{]/.test(firstLine)
    ? `If it is one JSON document, put each row on a line of its own: jq -c '${firstLine[0] === '[' ? '.[]' : '.'}'`
    : 'Give NDJSON, such as `eventloom run --format json` writes.';
  throw new EventloomError('ROWS_UNREADABLE', `${file}: It does not have a JSON object on each line.`, { remedy });
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

async function checkFile(path: string, plan: TrackingPlan, tally: Tally, warn: (message: string) => void) {
  const file = path === '-' ? 'stdin' : path;
  let [line, hasRows] = [0, false];
  let firstLine: string | undefined;
  for await (const lines of savedLines(path === '-' ? process.stdin : createReadStream(path), file, warn)) {
    for (const written of lines) {
      line++;
      // Trimming also takes off a byte-order mark, which files that were joined have in the middle.
      const text = written.trim();
      if (text === '' || text === DOS_END) continue;
      firstLine ??= text;
      const row = parse(text.endsWith(DOS_END) ? text.slice(0, -1) : text);
      if (row === undefined) tally.addUnreadable('json', 'the line is not JSON', { file, line });
      else tally.add(plan.check(row), { file, line });
      hasRows ||= row !== undefined && (text[0] === '{' || plan.format === 'schema');
    }
    if (!hasRows && firstLine !== undefined && line > PATIENCE) break;
  }
  if (firstLine === undefined) warn(`${file} is empty.`);
  else if (!hasRows) refuseKind(file, firstLine);
}

/** Holds every line of some NDJSON files to a plan, in flat memory. `-` is standard input. */
export async function checkFiles(paths: readonly string[], plan: TrackingPlan, warn: (message: string) => void) {
  const tally = new Tally(plan.events);
  for (const path of paths) await checkFile(path, plan, tally, warn);
  if (tally.counts.rows > 0) return tally;
  throw new EventloomError('ROWS_UNREADABLE', 'There are no rows to check.', { remedy: 'Give a file that has some.' });
}
