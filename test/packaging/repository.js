// A copy of the repository as it stands, so that no test touches the checkout's files or its git state.
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PACKAGES, ROOT } from '../../scripts/workspace.js';
import { sh } from './shell.js';

const copy = (path, to) => cpSync(join(ROOT, path), join(to, path), { recursive: true, preserveTimestamps: true });

/** Copies what git would commit into a new repository, which has no remote. */
export async function copyRepository(to) {
  const listed = await sh(ROOT, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  for (const path of listed.split('\0')) if (path && existsSync(join(ROOT, path))) copy(path, to);
  await sh(to, 'git', ['init', '--quiet', '--initial-branch=main']);
  const settings = {
    'user.name': 'test',
    'user.email': 'test@example.invalid',
    'commit.gpgSign': 'false',
    'tag.gpgSign': 'false',
  };
  for (const setting of Object.entries(settings)) await sh(to, 'git', ['config', ...setting]);
  await sh(to, 'git', ['add', '--all']);
  await sh(to, 'git', ['commit', '--quiet', '--no-verify', '--message=Copy']);
}

/** Saves the copy an install and a build: it gets the checkout's output, and links to its third-party packages. */
export function lendBuild(to) {
  function link(name, target) {
    mkdirSync(dirname(join(to, 'node_modules', name)), { recursive: true });
    symlinkSync(target, join(to, 'node_modules', name));
  }
  for (const name of readdirSync(join(ROOT, 'node_modules'))) {
    if (!/^(?:\.|@?eventloom$)/.test(name)) link(name, join(ROOT, 'node_modules', name));
  }
  for (const { id, manifest } of PACKAGES) {
    link(manifest.name, join(to, 'packages', id));
    copy(`packages/${id}/dist`, to);
  }
}
