// What the scripts share: the packages of this repository, and running a command in it.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '..');

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Each package: `id` is the name of its folder, and `folder` the path. */
export const PACKAGES = readdirSync(join(ROOT, 'packages'))
  .map((id) => ({ id, folder: join(ROOT, 'packages', id) }))
  .filter(({ folder }) => existsSync(join(folder, 'package.json')))
  .map((entry) => ({ ...entry, manifest: readManifest(entry.folder) }));

/** Runs a command at the root. If it fails, this process ends with its exit code. */
export function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

export function npm(args) {
  run('npm', args, { shell: process.platform === 'win32' });
}
