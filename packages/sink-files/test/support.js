import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { generate } from '@eventloom/core';
import { readManifest } from '@eventloom/sink-files';
import { expect, onTestFinished } from 'vitest';
import { scenario } from './scenario.js';

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "eventloom [it's] a=1 "));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** Every entry of a folder, with the hash of each file. */
export const snapshot = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { withFileTypes: true }).map((entry) => [
      entry.name,
      entry.isFile() ? sha256(readFileSync(join(folder, entry.name))) : 'folder',
    ]),
  );

export async function write(settings = {}, options = {}) {
  const folder = settings.writeToDisk ?? scratch();
  const result = await generate(scenario({ ...settings, writeToDisk: folder }), options);
  return { folder, result };
}

/** The text of each part of a table, after checking the part against the manifest. */
export async function partsOf(folder, table = 'EVENTS') {
  const manifest = await readManifest(folder);
  return manifest.tables
    .find(({ name }) => name === table)
    .files.map((file) => {
      const bytes = readFileSync(join(folder, file.path));
      expect(file).toMatchObject({ bytes: bytes.length, sha256: sha256(bytes) });
      return (manifest.gzip ? gunzipSync(bytes) : bytes).toString();
    });
}

export const FIXTURE = join(import.meta.dirname, 'fixtures/run.js');

/** Runs the scenario in a process of its own. `shell` is a command line in which `"$@"` stands for the run. */
export function inChild(settings, { shell = 'exec "$@"', cwd } = {}) {
  const child = spawn('bash', ['-c', shell, 'bash', process.execPath, FIXTURE, JSON.stringify(settings)], { cwd });
  const [stdout, stderr] = [[], []];
  child.stdout.on('data', (bytes) => stdout.push(bytes));
  child.stderr.on('data', (bytes) => stderr.push(bytes));
  return new Promise((resolve) =>
    child.on('close', (code, signal) =>
      resolve({ code, signal, stdout: Buffer.concat(stdout), stderr: Buffer.concat(stderr).toString() }),
    ),
  );
}
