import type { Warn } from './types.js';

/** A bound such as a JSON Schema's `maximum: 9223372036854775807` must stay a number, and loses nothing by rounding. */
const BOUND = /^(?:min|max|minimum|maximum|exclusiveMinimum|exclusiveMaximum)$/;

/** Reads the numbers of one file. An integer with more digits than a number keeps becomes text, with one warning. */
export function digitKeeper(placeOf: (offset: number) => string, warn: Warn) {
  let hasWarned = false;
  return (value: number, written: string, key: unknown, offset: number): number | string => {
    if (Number.isSafeInteger(value) || !/^[+-]?\d+$/.test(written) || BOUND.test(String(key))) return value;
    if (!hasWarned) {
      warn(
        `${placeOf(offset)}: Integers as long as ${written} are kept as text, with every digit. Put them in quotes.`,
      );
    }
    hasWarned = true;
    return written;
  };
}
