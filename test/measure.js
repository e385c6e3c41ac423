// What tests measure rows with. Nothing here comes from the code under test.
import { expect } from 'vitest';

export const DAY = 86_400_000;
export const HOUR = 3_600_000;
/** A Monday. */
export const START = Date.parse('2026-02-02T00:00:00Z');

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const share = (rows, test) => rows.filter(test).length / rows.length;
export const named = (rows, name) => rows.filter((row) => row.event === name);
export const timeOf = (row) => Date.parse(row.time);
export const dayOf = (row) => Math.floor((timeOf(row) - START) / DAY);
export const countInDays = (rows, from, to) => rows.filter((row) => dayOf(row) >= from && dayOf(row) < to).length;

/** The rows, in lists that agree on a column. */
export function groupsOf(rows, column) {
  const lists = new Map();
  for (const row of rows)
    if (row[column] !== undefined) (lists.get(row[column]) ?? lists.set(row[column], []).get(row[column])).push(row);
  return [...lists.values()];
}

/** Passes if `value` is within a share of `target`. */
export function expectNear(value, target, tolerance) {
  expect(value).toBeGreaterThanOrEqual(target * (1 - tolerance));
  expect(value).toBeLessThanOrEqual(target * (1 + tolerance));
}

/** Passes if the share of `rows` that pass `test` is within four standard errors of `target`. */
export function expectShare(rows, test, target) {
  expect(rows.length).toBeGreaterThan(100);
  expect(Math.abs(share(rows, test) - target)).toBeLessThanOrEqual(
    4 * Math.sqrt((target * (1 - target)) / rows.length),
  );
}

/** The error that a promise rejects with. */
export function failureOf(promise) {
  return promise.then(
    () => expect.unreachable('It did not fail.'),
    (error) => error,
  );
}

/** A small scenario of four weeks in which nobody joins or leaves. */
export const settled = (keys) => ({
  seed: 'test',
  numUsers: 500,
  avgEventsPerUserPerDay: 1.5,
  datasetStart: START,
  numDays: 28,
  percentUsersBornInDataset: 0,
  events: [
    { event: 'read', weight: 3, properties: { section: ['news', 'sport'] } },
    { event: 'post', weight: 1 },
  ],
  ...keys,
});
