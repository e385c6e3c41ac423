// Installs the dependencies if they are missing, then compiles the packages that changed.
// Arguments are package folders to build (all by default) and flags for tsc.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function run(command, args, options) {
  const { status } = spawnSync(command, args, { stdio: 'inherit', ...options });
  if (status !== 0) process.exit(status ?? 1);
}

const tsc = 'node_modules/typescript/bin/tsc';
if (!existsSync(tsc)) {
  run('npm', ['ci', '--include=dev', '--no-audit', '--no-fund'], { shell: process.platform === 'win32' });
}

const args = process.argv.slice(2);
const flags = args.filter((arg) => arg.startsWith('-'));
const named = args.filter((arg) => !arg.startsWith('-'));
const projects = (named.length > 0 ? named : readdirSync('packages'))
  .map((name) => `packages/${name}/tsconfig.json`)
  .filter((project) => named.length > 0 || existsSync(project));
run(process.execPath, [tsc, '--build', ...flags, ...projects]);
