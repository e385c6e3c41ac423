import { EventloomError, isoTime, parseTime, type Row, type Window } from '@eventloom/core';

/** A value, and when it came into force. */
export interface Entry {
  readonly startMs: number;
  readonly value: unknown;
  /** The row that it was read from, which may hold a hook's own columns. */
  readonly row?: Readonly<Row>;
}

/** Entries in order of time, each with a value other than the one before. */
export type History = readonly Entry[];

export function isSame(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  const [left, right]: [string, unknown][][] = [Object.entries(a), Object.entries(b)];
  if (left.length !== right.length) return false;
  return left.every(([key, value], index) => key === right[index][0] && isSame(value, right[index][1]));
}

/** Keeps the real changes. Of two entries at one time, the later in the list wins. */
export function toHistory(entries: readonly Entry[]): History {
  return entries
    .toSorted((a, b) => a.startMs - b.startMs)
    .filter((entry, index, sorted) => sorted[index + 1]?.startMs !== entry.startMs)
    .filter((entry, index, kept) => index === 0 || !isSame(kept[index - 1].value, entry.value));
}

/** The value in force at a time. Before the first entry, that is the first entry's. */
export function valueAt(history: History, timeMs: number): unknown {
  let index = history.length - 1;
  while (index > 0 && history[index].startMs > timeMs) index--;
  const value = history[index]?.value;
  return typeof value === 'object' ? structuredClone(value) : value;
}

/** Adds a last change, for a profile that was changed once its events were made. It comes after `settledMs`. */
export function endOn(history: History, value: unknown, settledMs: number, window: Window): History {
  const last = history.at(-1);
  if (!last || isSame(last.value, value)) return history;
  const startMs = Math.min(window.endMs - 1, Math.max(last.startMs, settledMs) + 1);
  return toHistory([...history, { startMs, value }]);
}

/** Reads rows that a hook may have changed or made. What starts past the window's end is dropped. */
export function readHistory(rows: unknown, property: string, window: Window): History {
  const entries = [rows ?? []].flat().map((given: unknown): Entry => {
    const row: Row = typeof given === 'object' ? { ...given } : {};
    const startMs = parseTime(row.startTime ?? row.time);
    if (!Number.isNaN(startMs) && Object.hasOwn(row, property)) return { startMs, value: row[property] ?? null, row };
    const lack = Number.isNaN(startMs) ? 'no readable `startTime`' : `no \`${property}\``;
    throw new EventloomError('HISTORY_INVALID', `A hook left an entry of "${property}" with ${lack}.`, {
      remedy: `Every entry is an object with \`${property}\` and \`startTime\`: ISO text, a Date or a unix time.`,
    });
  });
  return toHistory(entries.filter(({ startMs }) => startMs < window.endMs));
}

/** The columns of a type 2 dimension, for an entry and the one that follows it. */
export function timeColumns(entry: Entry, next: Entry | undefined, insertMs: number): Row {
  const startTime = isoTime(entry.startMs);
  return { startTime, insertTime: isoTime(insertMs), time: startTime, endTime: next ? isoTime(next.startMs) : null };
}
