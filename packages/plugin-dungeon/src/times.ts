import { isoTime, parseTime, type Row } from '@eventloom/core';

const ISO_LENGTH = '2026-01-01T00:00:00.000Z'.length;

/** Writes a time that a hook set as ISO text. One that cannot be read is left for the owner of the table to refuse. */
export function tidyTime(row: Row, column = 'time'): void {
  const time = row[column];
  if (typeof time === 'string' && time.length === ISO_LENGTH && time[ISO_LENGTH - 1] === 'Z') return;
  const timeMs = parseTime(time);
  if (!Number.isNaN(timeMs) && !Object.isFrozen(row)) row[column] = isoTime(timeMs);
}
