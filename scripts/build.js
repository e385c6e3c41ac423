// Installs the dependencies if they are missing, then compiles the packages that changed.
// Arguments are package folders to build (all by default) and flags for tsc.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { npm, PACKAGES, ROOT, run } from './workspace.js';

const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
if (!existsSync(tsc)) npm(['ci', '--include=dev', '--no-audit', '--no-fund']);

/** tsc leaves the output of a deleted source file behind, where it would be published. */
function removeOrphans(folder) {
  const dist = join(folder, 'dist');
  for (const file of existsSync(dist) ? readdirSync(dist, { recursive: true }) : []) {
    const source = file.replace(/(?:\.d\.ts|\.js)$/, '.ts');
    if (source !== file && !existsSync(join(folder, 'src', source))) rmSync(join(dist, file), { force: true });
  }
}

const args = process.argv.slice(2);
const flags = args.filter((arg) => arg.startsWith('-'));
const named = args.filter((arg) => !arg.startsWith('-')).map((name) => join(ROOT, 'packages', name));
const folders = named.length > 0 ? named : PACKAGES.map(({ folder }) => folder);
folders.forEach(removeOrphans);
run(process.execPath, [tsc, '--build', ...flags, ...folders]);
