import { definePlugin, generate } from '@eventloom/core';
import { workers } from '@eventloom/runner';
import { expect, test } from 'vitest';
import { DAY, failureOf, settled, START, timeOf } from '../../../test/measure.js';

/** A table without users, and one whose times fall before and after the window. */
const tables = definePlugin({
  name: 'tables',
  apiVersion: 1,
  apply(run) {
    run.hooks.prepare.tap('tables', () => {
      run.addTable({ name: 'THINGS', kind: 'things', columns: [], entityCount: 3 });
      run.addTable({ name: 'PAST', kind: 'past', columns: [], timeColumn: 'at' });
    });
    run.hooks.entities.for('THINGS').tap('tables', () => run.emit('THINGS', [{ id: 1 }, { id: 2 }, { id: 3 }]));
    run.hooks.userDone.tap('tables', ({ index }) => run.emit('PAST', [{ index, at: START + (index - 50) * DAY }]));
  },
});

const run = (slice) =>
  generate(settled({ numUsers: 100, percentUsersBornInDataset: 50, plugins: [workers(), tables], slice }));

test('adjacent slices tile every table exactly', async () => {
  const whole = await run();
  const cuts = [undefined, '2026-02-10', '2026-02-10T13:30:00Z', '2026-02-20', undefined];
  const slices = await Promise.all(cuts.slice(1).map((until, i) => run({ from: cuts[i], until })));
  const lines = (results, table) =>
    results.flatMap((result) => result.tables[table].rows.map((row) => JSON.stringify(row))).sort();
  for (const table of ['EVENTS', 'USERS', 'THINGS', 'PAST'])
    expect(lines(slices, table)).toEqual(lines([whole], table));
  const [from, until] = [Date.parse(cuts[2]), Date.parse(cuts[3])];
  expect(slices[2].eventData).toEqual(whole.eventData.filter((row) => timeOf(row) >= from && timeOf(row) < until));
  expect(slices[2].userProfilesData).toEqual(
    whole.userProfilesData.filter(({ created }) => created >= cuts[2] && created < cuts[3]),
  );
});

test.each([
  [{ from: '2026-02-10', until: '2026-02-09' }, /slice.until/],
  [{ from: '2027-01-01', until: '2027-01-02' }, /outside the window/],
])('%j is refused', async (slice, message) => expect((await failureOf(run(slice))).message).toMatch(message));
