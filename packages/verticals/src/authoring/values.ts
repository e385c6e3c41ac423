// Short ways to write the JSON forms of values. Core's builders hold functions, and a bundle here is plain data.
import type { Value } from '@eventloom/core';

/** One of the keys, by its weight. */
export const weighted = (weights: Readonly<Record<string, number>>) => ({ $weighted: weights });

/** One of the keys, as a number, by its weight. */
export const numbers = (weights: Readonly<Record<number, number>>) => ({
  $weighted: Object.entries(weights).map(([number, weight]) => [Number(number), weight]),
});

export const chance = (percent: number) => ({ $boolean: percent });

export const between = (min: number, max: number, decimals = 0) =>
  decimals === 0 ? { $integer: [min, max] } : { $uniform: [min, max, decimals] };

/** A whole number from 1, with a long tail. */
export const around = (median: number, sigma = 0.6) => ({ $logNormal: { median, sigma, decimals: 0, min: 1 } });

/** A number with two decimals and a long tail, such as money. */
export const amount = (median: number, sigma = 0.7) => ({ $logNormal: { median, sigma, decimals: 2, min: 0.01 } });

export const bell = (mean: number, deviation: number, min: number, max: number, decimals = 0) => ({
  $normal: { mean, deviation, min, max, decimals },
});

export const count = (mean: number) => ({ $poisson: mean });

/** A place in a list, of which the first are the most common. */
export const rank = (max: number) => ({ $zipf: max });

export const formula = (of: string, decimals = 2) => ({ $formula: [of, decimals] });

/** The case that another column names. */
export const by = (on: string, cases: Readonly<Record<string, Value>>, otherwise?: Value) => ({
  $match: { on, cases, ...(otherwise !== undefined && { otherwise }) },
});

export const copy = (column: string) => ({ $copy: column });

/** Drawn once a user, for all events that have it under one name. */
export const perUser = (value: Value) => ({ $perUser: value });

/** Drawn once a session, likewise. A funnel's `props` have no session. */
export const perSession = (value: Value) => ({ $perSession: value });

/** An id such as `ord_482910375561`, long enough not to repeat by chance. */
export const id = (prefix: string) => ({ $map: [between(1e11, 1e12 - 1), `${prefix}_{value}`] });

/** A date some days after the row's. */
export const daysAhead = (least: number, most: number) => ({ $after: { days: [least, most], format: 'date' } });

/** An attribute of the row's entry in a lookup table. */
export const ref = (key: string, attribute: string) => ({ $ref: { key, attribute } });

/** The columns for an entry of a lookup table: its key, and some of its attributes. */
export const entry = (key: string, ...attributes: string[]) => ({
  [key]: { $ref: key },
  ...Object.fromEntries(attributes.map((attribute) => [attribute, ref(key, attribute)])),
});

/** As `entry`, for things that are each sold once or soon go stale, where no entry takes a large share of the rows. */
export const evenEntry = (lookup: { readonly key: string; readonly entries: number }, ...attributes: string[]) => ({
  ...entry(lookup.key, ...attributes),
  [lookup.key]: { $zipf: { max: lookup.entries, exponent: 0.3 } },
});

/** A lookup table of the given rows, the most popular first. `drawn` adds columns that are values. */
export function table(
  key: string,
  columns: readonly string[],
  rows: readonly (readonly (string | number | boolean)[])[],
  drawn: Readonly<Record<string, Value>> = {},
) {
  const listed = columns.map((name, index) => [name, { $sequence: rows.map((row) => row[index]) }] as const);
  return { key, entries: rows.length, attributes: { ...Object.fromEntries(listed), ...drawn } };
}
