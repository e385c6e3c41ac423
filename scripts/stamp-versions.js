// Writes each package's name and version to its src/package.ts, since code that runs in a browser cannot read
// package.json, and brings the root package.json in line with packages/eventloom.
// Lerna runs this when it raises versions.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { rootFields } from './root-manifest.js';
import { PACKAGES, readManifest, ROOT } from './workspace.js';

function update(path, text) {
  if (existsSync(path) && readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
}

const NOTE = '// Kept equal to package.json by scripts/stamp-versions.js.';
for (const { folder, manifest } of PACKAGES) {
  const code = `export const PACKAGE = { name: '${manifest.name}', version: '${manifest.version}' };`;
  update(join(folder, 'src/package.ts'), `${NOTE}\n${code}\n`);
}
update(join(ROOT, 'package.json'), `${JSON.stringify({ ...readManifest(ROOT), ...rootFields() }, null, 2)}\n`);
