import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { redirect } from '../dist/hosts.js';
import { startMixpanel } from './server.js';

test('every address of the library maps to the given URL or to the region, and any other is refused', () => {
  const proxy = { url: 'http://127.0.0.1:9/p', region: 'EU' };
  expect(redirect('https://api-in.mixpanel.com/import', proxy)).toBe('http://127.0.0.1:9/p/import');
  expect(redirect('https://mixpanel.com/api/app/me/?a=1', proxy)).toBe('http://127.0.0.1:9/p/api/app/me/?a=1');
  expect(redirect('https://api.mixpanel.com/import', { region: 'IN' })).toBe('https://api-in.mixpanel.com/import');
  expect(redirect('https://mixpanel.com/api/app', { region: 'EU' })).toBe('https://eu.mixpanel.com/api/app');
  expect(() => redirect('https://data.mixpanel.com/api/2.0/export', proxy)).toThrow('refused');
});

test('a guarded process reaches its one server, and no client reaches another', async () => {
  const [allowed, other] = [await startMixpanel(), await startMixpanel()];
  const script = `
    import http from 'node:http';
    import net from 'node:net';
    import tls from 'node:tls';
    import { once } from 'node:events';
    import { allowOnly } from ${JSON.stringify(new URL('../dist/child/guard.js', import.meta.url))};
    const [allowed, other] = process.argv.slice(1);
    allowOnly([allowed]);
    const { port, hostname: host } = new URL(other);
    const attempts = [
      () => fetch(allowed),
      () => fetch(other),
      () => once(http.get(other), 'response'),
      () => once(tls.connect({ host, port }), 'connect'),
      () => once(new net.Socket().connect(port, host), 'connect'),
    ];
    for (const attempt of attempts) {
      await (async () => attempt())().then(() => console.log('reached'), (error) => console.log((error.cause ?? error).message));
    }
    process.exit();`;
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--input-type=module',
    '-e',
    script,
    allowed.url,
    other.url,
  ]);
  expect(stdout.trim().split('\n')).toEqual([
    'reached',
    ...Array(4).fill(expect.stringContaining('the upload talks only to')),
  ]);
  expect([allowed.requests.length, other.requests.length]).toEqual([1, 0]);
});
