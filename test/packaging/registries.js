// Two registries on loopback: a Verdaccio with no uplink, and one that has nothing.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { runServer } from 'verdaccio';
import { afterAll, expect } from 'vitest';
import { PACKAGES } from '../../scripts/workspace.js';
import { LERNA, NX_OFFLINE, sh, userEnvironment, writeFiles } from './shell.js';

async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterAll(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

/** It answers 404 to everything. As a proxy, it lets nothing through. */
export const startEmptyRegistry = () => listen(createServer((_, response) => response.writeHead(404).end('{}')));

export async function startVerdaccio(folder) {
  const server = await runServer({
    self_path: folder,
    storage: join(folder, 'storage'),
    auth: { htpasswd: { file: join(folder, 'htpasswd'), max_users: -1 } },
    uplinks: {},
    packages: { '**': { access: '$all', publish: '$all' } },
    web: { enable: false },
    log: { type: 'stdout', level: 'fatal' },
  });
  return listen(server);
}

/**
 * Runs `lerna publish` so that it can reach `registry` alone: it gets none of the user's settings or tokens, no manifest may
 * name a registry, and any other host would be asked through the proxy `deadEnd`, which refuses.
 */
export async function publish(repository, { home, registry, deadEnd }) {
  expect(new URL(registry).hostname).toBe('127.0.0.1');
  const manifests = PACKAGES.map(({ id }) => `packages/${id}/package.json`);
  for (const path of ['.npmrc', 'lerna.json', 'package.json', ...manifests]) {
    expect(readFileSync(join(repository, path), 'utf8'), path).not.toMatch(/registry"?\s*[:=]/);
  }
  writeFiles(home, {
    '.npmrc': `registry=${registry}\n${registry.replace('http:', '')}:_authToken=none\n`,
    'global-npmrc': '',
  });
  return sh(repository, LERNA, ['publish', 'from-package', '--yes', '--registry', registry], {
    PATH: userEnvironment().PATH,
    HOME: home,
    npm_config_globalconfig: join(home, 'global-npmrc'),
    HTTP_PROXY: deadEnd,
    HTTPS_PROXY: deadEnd,
    NO_PROXY: '127.0.0.1',
    ...NX_OFFLINE,
  });
}
