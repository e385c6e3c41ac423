// Writes each package's name and version to its src/package.ts, since code that runs in a browser cannot read
// package.json. Lerna runs this when it raises versions.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const packages = new URL('../packages/', import.meta.url);
for (const folder of readdirSync(packages)) {
  const target = new URL(`${folder}/src/package.ts`, packages);
  if (!existsSync(target)) continue;
  const { name, version } = JSON.parse(readFileSync(new URL(`${folder}/package.json`, packages), 'utf8'));
  const note = '// Kept equal to package.json by scripts/stamp-versions.js.';
  writeFileSync(target, `${note}\nexport const PACKAGE = { name: '${name}', version: '${version}' };\n`);
}
