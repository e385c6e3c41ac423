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

test('--days leaves out the stories that it cuts off, for the twin too, and the scenario itself may not', async () => {
  const story = (id, when) => ({ id, when, effect: { volume: { event: 'search', times: 2 } } });
  const stories = [
    story('early', { fromDay: 3 }),
    story('late', { fromDay: 10 }),
    story('dated', { from: '2026-01-08' }),
  ];
  const eventloom = terminalWith({
    'shop.json': { ...SHOP, stories },
    'short.json': { ...SHOP, stories, datasetEnd: '2026-01-08' },
  });
  expect((await eventloom.json('run', 'shop.json', '--days', '7')).warnings).toContainEqual(
    expect.stringMatching(/after day 7.* left out: "late", "dated"\.$/),
  );
  const answers = await eventloom.json('verify', 'data', '--twin', 'shop.json');
  expect(answers.stories).toMatchObject([{ id: 'early', trueEffect: expect.any(Number) }]);
  expect(await eventloom('run', 'short.json')).toMatchObject({ code: 2 });
});
