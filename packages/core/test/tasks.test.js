import { prepare } from '@eventloom/core';
import { expect, test } from 'vitest';

test('the tasks say which users each batch holds', async () => {
  const prepared = await prepare({ seed: 1, numUsers: 120, numEvents: 12_000, events: [{ event: 'view' }] });
  expect(prepared.tasks.length).toBeGreaterThan(1);
  expect(prepared.tasks).toHaveLength(prepared.batchCount);
  const { from, to } = prepared.tasks[1];
  const { rows } = prepared.produce(1).chunks.find(({ table }) => table === 'USERS');
  expect(rows).toHaveLength(to - from);
  expect(rows[0].distinct_id).toBe(prepared.run.model.simulate(from).id);
});
