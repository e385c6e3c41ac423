// Digests of the files that the scenarios in test/golden write.
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import eventloom from 'eventloom';
import { ROOT } from './workspace.js';

const GOLDEN = join(ROOT, 'test/golden');

function lineOf(path) {
  const bytes = readFileSync(path);
  return `${createHash('sha256').update(bytes).digest('hex').slice(0, 16)} ${String(bytes.length).padStart(8)} ${basename(path)}\n`;
}

/** One line a file: its digest, size and name. Manifests are left out, since they hold the packages' versions. */
export async function goldenDigests() {
  const folder = mkdtempSync(join(tmpdir(), 'eventloom-golden-'));
  try {
    const scenarios = readdirSync(GOLDEN).map((name) => join(GOLDEN, name));
    const results = await eventloom(scenarios, { writeToDisk: folder, concurrency: 1 });
    const paths = results.flatMap(({ files }) => files).filter((path) => !path.endsWith('MANIFEST.json'));
    return paths.sort().map(lineOf).join('');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
