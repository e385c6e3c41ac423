import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { command, scratchFolder } from './command.js';

const root = join(import.meta.dirname, '..');
const readme = readFileSync(join(root, 'README.md'), 'utf8');
const blockOf = (language) => new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, 'm').exec(readme)[1];

test('the scenario is the one that init writes', async () => {
  const { stdout } = await command(['init', '--out', '-']);
  expect(JSON.parse(blockOf('json'))).toEqual(JSON.parse(stdout));
});

test('the verdict is the one that the example gets, and all of its stories are confirmed', async () => {
  const folder = scratchFolder();
  await command(['run', join(root, 'examples/notes-app.json'), '--out', folder]);
  expect(await command(['verify', folder])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(blockOf('text')),
  });
});
