import { isoTime, parseTime, Stage, type Row, type Run, type Table } from '@eventloom/core';

export interface Slice {
  readonly from?: number | undefined;
  readonly until?: number | undefined;
}

/**
 * Lets through only the rows of a part of the window. Each row of the whole dataset has one time that decides its
 * slice, so adjacent slices tile exactly: its own; or else its user's birth; or else the window's start.
 */
export function applySlice(run: Run, slice: Slice, name: string): void {
  const { startMs, endMs } = run.window;
  const { from = startMs, until = endMs } = slice;
  if (until <= from) run.refuse('slice.until', 'It is not after the start of the slice.', 'Give a later date.');
  else if (from >= endMs || until <= startMs) {
    run.refuse(
      'slice',
      `It lies outside the window, ${isoTime(startMs)} to ${isoTime(endMs)}.`,
      'Move it, or widen the window.',
    );
  }
  run.describe('slice', { from: isoTime(from), until: isoTime(until) });

  let fallbackMs = startMs;
  const holds = (timeMs: number) => {
    const inWindowMs = Math.min(endMs - 1, Math.max(startMs, Number.isNaN(timeMs) ? fallbackMs : timeMs));
    return inWindowMs >= from && inWindowMs < until;
  };
  const keep = (rows: readonly Row[], { timeColumn }: Table) => {
    if (timeColumn === undefined) return holds(NaN) ? rows : [];
    return rows.filter((row) => holds(parseTime(row[timeColumn])));
  };
  run.hooks.userDone.tap({ name, stage: Stage.Base }, (user) => void (fallbackMs = user.life.birthMs));
  run.hooks.userDone.tap({ name, stage: Infinity }, () => void (fallbackMs = startMs));
  // After every other tap, so that tables derived from these rows see them all.
  run.hooks.rows.tap({ name, stage: Infinity }, keep);
}
