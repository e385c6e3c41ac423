// Commands and folders outside the checkout.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll } from 'vitest';
import { ROOT } from '../../scripts/workspace.js';

export const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
export const LERNA = join(ROOT, 'node_modules/.bin/lerna');
export const NX_OFFLINE = { NX_DAEMON: 'false', NX_NO_CLOUD: 'true' };

/** A folder that is removed after the file's tests. */
export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'eventloom-packaging-')));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The environment without what ties it to the checkout: `npm run` passes on its paths, and git hooks theirs. */
export function userEnvironment() {
  const isOfCheckout = ([name, value]) =>
    /^(?:npm_(?!config_)|npm_config_(?:local_)?prefix|GIT_|INIT_CWD|NODE_PATH|VITEST)/i.test(name) ||
    (name !== 'PATH' && value.includes(ROOT));
  const kept = Object.entries(process.env).filter((entry) => !isOfCheckout(entry));
  const PATH = process.env.PATH.split(':').filter((folder) => !folder.endsWith('node_modules/.bin'));
  return { ...Object.fromEntries(kept), PATH: PATH.join(':') };
}

/** Gives what the command printed, and fails with all of that if it fails. */
export function sh(cwd, command, args, env = userEnvironment()) {
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, maxBuffer: 1 << 28 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

export function writeFiles(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
}

export function bytesIn(folder) {
  const files = readdirSync(folder, { recursive: true }).map((path) => statSync(join(folder, path)));
  return files.reduce((total, file) => total + (file.isFile() ? file.size : 0), 0);
}
