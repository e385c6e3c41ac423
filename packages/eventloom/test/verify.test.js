import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import eventloom from 'eventloom';
import { expect, test } from 'vitest';
import { command, scratchFolder } from '../../../test/command.js';
import { describeAnswers } from '../dist/cli/answers-summary.js';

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

test('verify --twin adds true effects, with the seed, window and users of the manifest', async () => {
  const cwd = await project({ format: 'json', gzip: true });
  const { code, stdout } = await command(['verify', 'data', '--twin', 'shop.json', '--json'], { cwd });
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

test('the summary gives each kind of figure in its own terms', () => {
  const stories = [
    {
      id: 'a',
      says: 'A',
      kind: 'times',
      declared: 2,
      expected: 1.5,
      observed: 1.456,
      interval: [1.3, 1.6],
      cohortSize: 1200,
      verdict: 'confirmed',
      trueEffect: 1.5,
    },
    {
      id: 'b',
      says: 'B',
      kind: 'share',
      declared: 0.025,
      observed: null,
      interval: null,
      cohortSize: 1,
      verdict: 'absent',
      note: 'None.',
    },
    {
      id: 'c',
      says: 'C',
      kind: 'check',
      declared: [1, 20000],
      observed: 12345.678,
      interval: null,
      cohortSize: null,
      verdict: 'confirmed',
    },
  ];
  const checks = [
    { name: 'hashes', status: 'passed', detail: 'Fine.' },
    { name: 'volume', status: 'failed', detail: 'Too few.' },
  ];
  expect(describeAnswers({ stories, checks, path: 'x.json' }).split('\n')).toEqual([
    'confirmed  a: A',
    '           declared 2.00x, expected in the files 1.50x, observed 1.46x (1.30x to 1.60x), true effect 1.50x, 1,200 users',
    'absent     b: B',
    '           declared 2.5%, observed nothing, 1 user',
    '           None.',
    'confirmed  c: C',
    '           declared 1 to 20000, observed 12345.7',
    'failed     volume: Too few.',
    'Stories: 2 of 3 confirmed.',
    'Checks: 1 passed, 1 failed.',
    'Answers: x.json',
  ]);
});
