import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { terminalWith } from './terminal.js';

const QUICK = ['--set', 'stories=null'];

test('the starter runs, and its story is confirmed', async () => {
  const eventloom = terminalWith();
  expect(await eventloom('init')).toMatchObject({ code: 0, stdout: expect.stringContaining('run scenario.json') });
  expect(await eventloom('run', 'scenario.json', '--users', '600', '--events', '30000')).toMatchObject({ code: 0 });
  expect((await eventloom.json('verify', 'data')).stories).toMatchObject([{ verdict: 'confirmed' }]);
});

test.each(['fintech.json', "it's/mine.yaml", 'mine.mjs'])('a vertical written to %s gives its rows', async (file) => {
  const eventloom = terminalWith();
  const { stdout } = await eventloom('init', 'fintech', ...(file === 'fintech.json' ? [] : ['--out', file]));
  expect(stdout).toContain(file.includes("'") ? String.raw`run 'it'\''s/mine.yaml'` : `run ${file}`);
  const [own, original] = [await eventloom('preview', file, ...QUICK), await eventloom('preview', 'fintech', ...QUICK)];
  expect(own.stdout.split('\n').length).toBeGreaterThan(10);
  expect(own).toEqual({ code: 0, stdout: original.stdout, stderr: '' });
});

test('a tracking plan becomes a scenario, here on stdout', async () => {
  const rules = { type: 'object', properties: { size: { enum: ['s', 'm'] } }, required: ['size'] };
  const eventloom = terminalWith({ 'plan.json': { events: [{ name: 'Shirt Picked', rules }] } });
  const { stdout } = await eventloom('init', '--from', 'plan.json', '--out', '-');
  expect(JSON.parse(stdout).events).toMatchObject([{ event: 'Shirt Picked' }]);
  expect(existsSync(eventloom.at('scenario.json'))).toBe(false);
});

test('nothing is replaced without --force', async () => {
  const eventloom = terminalWith({ 'scenario.json': 'mine', 'package.json': 'mine' });
  for (const [file, ...args] of [['scenario.json'], ['package.json', '--plugin', 'gift-cards', '--out', '.']]) {
    expect(await eventloom('init', ...args)).toMatchObject({ code: 2, stderr: expect.stringContaining('--force') });
    expect(readFileSync(eventloom.at(file), 'utf8')).toBe('mine');
    expect(await eventloom('init', ...args, '--force')).toMatchObject({ code: 0 });
    expect(JSON.parse(readFileSync(eventloom.at(file), 'utf8'))).toBeTypeOf('object');
  }
});

test.each([
  [['fintech', '--plugin', 'x'], 'exclude one another'],
  [['fintec'], 'fintech'],
  [['--out', 'scenario.txt'], 'End it with .json'],
  [['--plugin', 'x', '--out', '-'], 'stdout'],
  [['--plugin', 'x', '--out', 'taken'], 'is a file'],
])('init %j is refused', async (args, words) => {
  const { code, stderr } = await terminalWith({ taken: '' })('init', ...args);
  expect([code, stderr]).toEqual([2, expect.stringContaining(words)]);
});
