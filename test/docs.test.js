// Runs every `js` example in the manual and the READMEs that starts with an import.
import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';

const root = join(import.meta.dirname, '..');
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs')).map((page) => `docs/${page}`),
  ...readdirSync(join(root, 'packages')).map((name) => `packages/${name}/README.md`),
].filter((page) => page.endsWith('.md') && existsSync(join(root, page)));

const examples = pages.flatMap((page) => {
  const blocks = readFileSync(join(root, page), 'utf8').matchAll(/^```js\n(import [^]*?)^```$/gm);
  return [...blocks].map(([, code], index) => ({ page, number: index + 1, code }));
});

test.each(examples)('$page, example $number', async ({ code }) => {
  const folder = mkdtempSync(join(tmpdir(), 'eventloom-example-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  writeFileSync(join(folder, 'example.mjs'), code);
  const { stdout } = await promisify(execFile)(process.execPath, ['example.mjs'], { cwd: folder });
  // A comment that starts with an arrow states what the example prints.
  for (const [, printed] of code.matchAll(/\/\/ → (.+)/g)) expect(stdout).toContain(printed);
});
