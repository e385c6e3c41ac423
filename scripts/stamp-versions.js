// Carries the versions in each package.json to where Lerna does not: to src/package.ts, since code that runs in a
// browser cannot read package.json; to the ranges of peers; and to the root. Lerna runs this when it raises versions.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rootFields } from './root-manifest.js';
import { PACKAGES, readManifest, ROOT } from './workspace.js';

function update(path, text) {
  if (existsSync(path) && readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
}

function updateManifest(folder, fields) {
  const before = readManifest(folder);
  const after = { ...before, ...fields };
  if (JSON.stringify(after) !== JSON.stringify(before)) {
    update(join(folder, 'package.json'), `${JSON.stringify(after, null, 2)}\n`);
  }
}

const NOTE = '// Kept equal to package.json by scripts/stamp-versions.js.';
const ranges = new Map(PACKAGES.map(({ manifest }) => [manifest.name, `^${manifest.version}`]));

for (const { folder, manifest } of PACKAGES) {
  const code = `export const PACKAGE = { name: '${manifest.name}', version: '${manifest.version}' };`;
  update(join(folder, 'src/package.ts'), `${NOTE}\n${code}\n`);
  const peers = Object.entries(manifest.peerDependencies ?? {}).map(([name, range]) => [
    name,
    ranges.get(name) ?? range,
  ]);
  if (peers.length > 0) updateManifest(folder, { peerDependencies: Object.fromEntries(peers) });
}
updateManifest(ROOT, rootFields());
