import { expect, onTestFinished, test, vi } from 'vitest';
import { SHOP, terminalWith } from './terminal.js';

test('a run warns of an answer key that no longer fits, and only then', async () => {
  const eventloom = terminalWith({ 'my shop.json': SHOP });
  await eventloom('run', 'my shop.json');
  await eventloom('verify', 'data');
  expect((await eventloom('run', 'my shop.json', '-q')).stderr).toBe('');
  expect((await eventloom('run', 'my shop.json', '-q', '--seed', '2')).stderr).toMatch(
    /ANSWERS.json is about an earlier/,
  );
});

test("a data file cannot send the environment's token to a proxy of its own", async () => {
  const eventloom = terminalWith({ 'shop.json': { ...SHOP, mixpanel: { url: 'http://127.0.0.1:9', dryRun: true } } });
  expect(await eventloom('run', 'shop.json')).toMatchObject({ code: 0 });
  vi.stubEnv('MIXPANEL_TOKEN', '0f3a9c51d27e4b68a1c5e09b7d34f286');
  onTestFinished(() => vi.unstubAllEnvs());
  expect((await eventloom.json('run', 'shop.json')).error.code).toBe('SCENARIO_PROXY_REFUSED');
  for (const consent of [['--allow-code'], ['--mixpanel-url', 'http://127.0.0.1:9']])
    expect(await eventloom('run', 'shop.json', ...consent)).toMatchObject({ code: 0 });
});
