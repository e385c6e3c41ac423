import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import eventloom from 'eventloom';
import { expect, test } from 'vitest';
import { command, scratchFolder } from '../../../test/command.js';

const story = (id, event) => ({
  id,
  says: `Pro users ${event} three times as often`,
  who: { profile: { plan: 'pro' } },
  effect: { volume: { event, times: 3 } },
});
const SCENARIO = {
  numUsers: 500,
  numDays: 14,
  avgEventsPerUserPerDay: 2,
  userProps: { plan: ['free', 'pro'] },
  events: [{ event: 'view', weight: 2 }, { event: 'buy' }, { event: 'post' }],
  stories: [story('buys', 'buy'), story('posts', 'post')],
};

/** A folder with the scenario, and its dataset in `data`. */
async function project(overrides) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'shop.json'), JSON.stringify(SCENARIO));
  await eventloom(join(cwd, 'shop.json'), {
    seed: 7,
    numUsers: 120,
    verbose: false,
    writeToDisk: join(cwd, 'data'),
    ...overrides,
  });
  return cwd;
}

test('verify --twin adds true effects, by the manifest, and keeps the twins from other sinks', async () => {
  const cwd = await project({ format: 'json', gzip: true });
  const sink = "{ name: 'sink', apiVersion: 1, apply: (run) => run.hooks.write.tap('sink', () => process.exit(9)) }";
  writeFileSync(join(cwd, 'twin.mjs'), `export default { ...${JSON.stringify(SCENARIO)}, plugins: [${sink}] };`);
  const { code, stdout } = await command(['verify', 'data', '--twin', 'twin.mjs', '--json'], { cwd });
  const { path, ...answers } = JSON.parse(stdout);
  expect(code).toBe(0);
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(answers);
  // About 400 events become 1,200: four standard errors are 0.3.
  for (const { trueEffect } of answers.stories) expect(Math.abs(trueEffect - 3)).toBeLessThan(0.3);
  expect(readdirSync(join(cwd, 'data'))).toHaveLength(4);
});

test('verify exits with 1 for a story that was left out', async () => {
  const { code, stdout } = await command(['verify', 'data'], { cwd: await project({ without: 'posts' }) });
  expect(stdout).toMatch(/^confirmed +buys: Pro users buy[^]*\nabsent +posts:[^]*Stories: 1 of 2 confirmed/);
  expect(code).toBe(1);
});

test('verify exits with 2 for a flag that needs --twin', async () => {
  const { code, stderr } = await command(['verify', 'data', '--set', 'numUsers=5']);
  expect([code, stderr]).toEqual([2, expect.stringContaining('Add --twin')]);
});
