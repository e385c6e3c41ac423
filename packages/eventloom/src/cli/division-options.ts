import { DAY_MS } from '@eventloom/core';
import type { Command } from 'commander';
import { nonEmpty } from './scenario-options.js';

/** The flags that divide a run among threads, machines, attempts or days. */
export interface DivisionFlags {
  readonly workers?: string;
  readonly shard?: string;
  readonly resume?: boolean;
  readonly from?: string;
  readonly until?: string;
}

export function addDivisionOptions(command: Command): Command {
  return command
    .option('-w, --workers <n>', 'worker threads (default: all cores, if the run is large enough to gain)', nonEmpty)
    .option('--shard <i/n>', 'write only this share of the users, from 1; or auto, or auto/N', nonEmpty)
    .option('--resume', 'go on from where a killed run stopped')
    .option('--from <date>', 'emit only rows from this date on; today and yesterday work too', nonEmpty)
    .option('--until <date>', 'emit only rows before this date', nonEmpty);
}

const DAYS_AGO = new Map([
  ['today', 0],
  ['yesterday', 1],
]);

/** Read here and once, so that every thread gets the same date even if midnight passes. */
function dateOf(text: string | undefined, nowMs: number): string | number | undefined {
  const daysAgo = DAYS_AGO.get(text?.trim().toLowerCase() ?? '');
  return daysAgo === undefined ? text : (Math.floor(nowMs / DAY_MS) - daysAgo) * DAY_MS;
}

/** The scenario keys that the flags stand for. */
export function divisionKeys({ workers, resume, from, until }: DivisionFlags): object {
  const nowMs = Date.now();
  const slice = from || until ? { from: dateOf(from, nowMs), until: dateOf(until, nowMs) } : undefined;
  return { concurrency: workers, resume, slice };
}
