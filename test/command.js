// Runs the built command line in a child process.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

const BIN = join(import.meta.dirname, '../packages/eventloom/bin/eventloom.js');

/** A folder that is removed after the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'eventloom-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Starts `eventloom`. `output` fills as it prints, and `ended` gives its exit code too. */
export function start(args, { cwd, env } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { ...process.env, ...env } });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].on('data', (text) => (output[stream] += text));
  onTestFinished(() => child.kill('SIGKILL'));
  return { child, output, ended: once(child, 'close').then(([code]) => ({ code, ...output })) };
}

export const command = (args, options) => start(args, options).ended;

/** The text of a folder's files whose names match, joined in the order of their names. */
export function textOf(folder, pattern) {
  const names = readdirSync(folder).filter((name) => pattern.test(name));
  return names
    .sort()
    .map((name) => readFileSync(join(folder, name), 'latin1'))
    .join('');
}
