// Each vertical at its default size. VERTICALS_SEED tries another seed, to see that its stories have margin.
import { verify } from '@eventloom/verify';
import { VERTICALS } from '@eventloom/verticals';
import eventloom from 'eventloom';
import { expect, test } from 'vitest';
import { scenarioOfVertical } from '../packages/eventloom/dist/init/vertical.js';
import { scratchFolder } from './command.js';

const seed = process.env.VERTICALS_SEED;

test.each(VERTICALS)('$name has no warnings, passes every check, and has every story confirmed', async ({ name }) => {
  const folder = scratchFolder();
  const { eventCount, warnings } = await eventloom(name, {
    writeToDisk: folder,
    format: 'json',
    ...(seed && { seed }),
  });
  expect.soft(warnings).toEqual([]);
  expect.soft(eventCount).toBeGreaterThan(150_000);
  expect.soft(eventCount).toBeLessThan(400_000);

  const { stories, checks } = await verify(folder);
  const declared = (await scenarioOfVertical(name)).stories;
  expect(checks.filter(({ status }) => status === 'failed')).toEqual([]);
  expect(stories).toMatchObject(declared.map(({ id }) => ({ id, verdict: 'confirmed' })));
});

test.each(VERTICALS)('$name gives the same rows when it is written out to edit', async ({ name }) => {
  const small = { numUsers: 200, writeToDisk: false };
  const [own, original] = [await eventloom(await scenarioOfVertical(name), small), await eventloom(name, small)];
  expect(original.eventCount).toBeGreaterThan(2000);
  expect(JSON.stringify(own.tables) === JSON.stringify(original.tables)).toBe(true);
});
