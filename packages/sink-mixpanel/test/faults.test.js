import childProcess from 'node:child_process';
import { syncBuiltinESMExports } from 'node:module';
import { generate } from '@eventloom/core';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { failureOf } from '../../../test/measure.js';
import { delayMsAfter } from '../dist/child/backoff.js';
import { verdictOf } from '../dist/verdict.js';
import { sending, tables } from './scenario.js';
import { ACCOUNT, startMixpanel, TOKEN } from './server.js';

const never = () => new Promise(() => undefined);
const lookup = { name: 'sku-LOOKUP', kind: 'lookup', details: { key: 'sku' }, rows: [{ sku: 1 }] };
const withLookup = (options) => ({
  ...ACCOUNT,
  plugins: [tables(lookup)],
  mixpanel: { lookupTableIds: { sku: 'a' }, ...options },
});

function expectAllAccounted({ importResults }) {
  for (const { generated, accepted, rejected, skipped } of Object.values(importResults)) {
    expect(accepted + rejected + skipped).toBe(generated);
  }
}

function watchForks() {
  const fork = vi.spyOn(childProcess, 'fork');
  syncBuiltinESMExports();
  onTestFinished(() => {
    fork.mockRestore();
    syncBuiltinESMExports();
  });
  return fork.mock;
}

test('429, 5xx and dropped connections are tried again, after Retry-After, and no row is doubled', async () => {
  const faults = {
    '/import': [
      [429, { error: 'slow down' }, { 'Retry-After': '1' }],
      [503, '<html>busy</html>'],
      'drop',
      'drop after',
    ],
    '/engage': [[500, ''], 'drop'],
    '/lookup-tables/a': [[502, 'bad gateway']],
  };
  const server = await startMixpanel({ fault: ({ path }) => faults[path].shift() });
  const { importResults, eventCount, eventData, warnings } = await generate(sending(server, withLookup()));
  expect(importResults).toMatchObject({
    EVENTS: { accepted: eventCount, retries: 4 },
    USERS: { accepted: 10, retries: 2 },
    'sku-LOOKUP': { accepted: 1, retries: 1 },
  });
  expect([server.events.size, server.users.size, eventData.length]).toEqual([eventCount, 10, 0]);
  const [first, second] = server.requests.filter(({ path }) => path === '/import');
  expect(second.atMs - first.atMs).toBeGreaterThan(990);
  expect(warnings).toContainEqual(expect.stringContaining('HTTP 429'));
});

test("a partial accept is not repeated, the rest goes on, and the run fails with the server's reason", async () => {
  const server = await startMixpanel({ refuse: ({ event }) => event === 'post' && 'posts are not wanted' });
  const error = await failureOf(generate(sending(server, { numUsers: 60 })));
  const { generated, accepted, rejected } = error.importResults.EVENTS;
  const sent = server.requests.filter(({ path }) => path === '/import').flatMap(({ text }) => JSON.parse(text));
  expect([generated, accepted, rejected]).toEqual([
    sent.length,
    server.events.size,
    sent.filter(({ event }) => event === 'post').length,
  ]);
  expect(error.code).toBe('MIXPANEL_REJECTED');
  expect(error.message).toContain(`${rejected} × properties: posts are not wanted`);
  expect(server.users.size).toBe(60);
});

test('a bad token stops a large run at once, and no secret is shown or left where others can see it', async () => {
  const forks = watchForks();
  const token = 'ffeeddccbbaa99887766554433221100';
  vi.stubEnv('MIXPANEL_SERVICE_SECRET', ACCOUNT.serviceSecret);
  onTestFinished(() => vi.unstubAllEnvs());
  const server = await startMixpanel();
  const error = await failureOf(
    generate(sending(server, { token, numUsers: 1_000_000, mixpanel: { parallelRequests: 2 } })),
  );
  expect(error.code).toBe('MIXPANEL_FAILED');
  expect(error.message).toContain('HTTP 401: Invalid credentials [secret]');
  // Backpressure: generation gets no further than the requests under way, and one batch.
  expect(server.requests.length).toBeLessThanOrEqual(2);
  expect(error.importResults.EVENTS.generated).toBeLessThan(15_000);
  expectAllAccounted(error);
  expect(JSON.stringify([error, error.stack, forks.calls])).not.toMatch(/ffeeddcc|p@ss/);
  expect(forks.results[0].value.killed).toBe(true);
});

test('a lookup table that is refused to the last retry fails the run', async () => {
  const server = await startMixpanel({
    fault: ({ method }) => (method === 'PUT' ? [503, { error: 'no room' }] : undefined),
  });
  const error = await failureOf(generate(sending(server, withLookup({ maxRetries: 2, parallelRequests: 1 }))));
  expect(error.importResults['sku-LOOKUP']).toMatchObject({
    accepted: 0,
    retries: 2,
    reasons: { 'HTTP 503: no room': 1 },
  });
  expect(error.importResults.USERS.accepted).toBe(10);
});

test('a closed port fails the run', async () => {
  const server = await startMixpanel();
  server.stop();
  const error = await failureOf(generate(sending(server)));
  expect(error.message).toContain('ECONNREFUSED');
  expectAllAccounted(error);
});

test('an upload process that is ended fails the run', async () => {
  const forks = watchForks();
  const server = await startMixpanel({ fault: () => never(forks.results[0].value.kill('SIGTERM')) });
  const error = await failureOf(generate(sending(server)));
  expect(error.message).toContain('the upload process ended (SIGTERM)');
  expectAllAccounted(error);
});

test('a signal stops a run that is waiting for the server', async () => {
  const controller = new AbortController();
  const server = await startMixpanel({ fault: () => never(controller.abort()) });
  expect((await failureOf(generate(sending(server), { signal: controller.signal }))).code).toBe('ABORTED');
});

test('a redirect is not followed, so credentials stay with the given URL', async () => {
  const other = await startMixpanel();
  const server = await startMixpanel({ fault: ({ path }) => [307, `moved ${TOKEN}`, { Location: other.url + path }] });
  expect((await failureOf(generate(sending(server)))).message).toContain('HTTP 307: moved [secret]');
  expect(other.requests).toEqual([]);
});

describe('of ten rows', () => {
  test.each([
    ['events', 200, '{"num_records_imported":7}', 7, false],
    ['events', 200, '{"num_records_imported":99}', 10, false],
    ['events', 200, '<html>Sign in</html>', 0, true],
    ['events', 400, '{"error":"bad JSON"}', 0, true],
    ['events', 400, '{"num_records_imported":9,"failed_records":[{"index":1},{"index":1}]}', 9, false],
    ['users', 200, '1', 10, false],
    ['users', 200, '{"status":1,"num_good_events":4}', 4, false],
    ['users', 200, '{"status":0,"error":"no token"}', 0, true],
    ['groups', 200, '', 0, true],
    ['lookup', 404, '{"status":"OK"}', 0, true],
  ])('%s with %i %s: %i are accepted', (kind, status, body, accepted, isFatal) => {
    const verdict = verdictOf({ status, body }, { kind }, 10);
    expect(verdict).toMatchObject({ accepted, isFatal });
    expect(verdict.rejections.reduce((sum, [, rows]) => sum + rows, 0)).toBe(10 - accepted);
  });
});

test('waits double from 2 s to 60 s, with jitter, and only where another try can help', () => {
  const delay = (setback, maxRetries = 7) =>
    delayMsAfter({ tries: 1, hasContact: true, ...setback }, { maxRetries, retryDelayMs: 2000 });
  [2, 4, 8, 16, 32, 60, 60].forEach((seconds, i) => {
    const waits = Array.from({ length: 50 }, () => delay({ status: 429, tries: i + 1 }) / 1000);
    expect(waits.every((wait) => wait >= seconds && wait < seconds * 1.25)).toBe(true);
    expect(new Set(waits).size).toBeGreaterThan(1);
  });
  expect([
    delay({ status: 429, tries: 8 }),
    delay({ status: 503 }, 0),
    delay({ status: 400 }),
    delay({ status: 401 }),
  ]).toEqual([0, 0, 0, 0]);
  expect(delay({ code: 'ECONNREFUSED', tries: 3, hasContact: false })).toBe(0);
  expect(delay({ code: 'ECONNREFUSED', tries: 3 })).toBeGreaterThan(0);
});
