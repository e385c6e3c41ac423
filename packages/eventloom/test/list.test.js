import { PARTS, VERTICALS } from '@eventloom/verticals';
import { expect, test } from 'vitest';
import { scenarioOfVertical } from '../dist/init/vertical.js';
import { terminalWith } from './terminal.js';

test('list shows each vertical and part on a line with its summary', async () => {
  const eventloom = terminalWith();
  const lines = (await eventloom('list')).stdout.split('\n').map((line) => line.trim().split(/ {2,}/));
  for (const { name, summary } of [...VERTICALS, ...PARTS]) expect(lines).toContainEqual([name, summary]);
  expect(await eventloom.json('list')).toEqual({ verticals: VERTICALS, parts: PARTS });
});

test('a vertical to edit is flat, starts with its name, and is a copy', async () => {
  const scenario = await scenarioOfVertical('fintech');
  expect(Object.keys(scenario)[0]).toBe('name');
  expect(Object.keys(scenario).filter((key) => ['extends', 'plugins'].includes(key))).toEqual([]);
  expect(scenario.events).toContainEqual(expect.objectContaining({ event: 'Signed Up' }));
  scenario.stories[0].id = 'changed';
  expect((await scenarioOfVertical('fintech')).stories[0].id).not.toBe('changed');
});

test.each([
  ['fintec', 'Did you mean "fintech"'],
  ['parts/checkout', 'eventloom list'],
  ['package.json', 'eventloom list'],
])('%s is no vertical to edit', async (name, remedy) => {
  await expect(scenarioOfVertical(name)).rejects.toMatchObject({
    code: 'USAGE',
    message: expect.stringContaining(remedy),
  });
});
