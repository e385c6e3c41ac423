import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { command, start, textOf } from '../../../test/command.js';
import { SHOP, terminalWith } from './terminal.js';

const rowsOf = (text) => String(text).trim().split('\n').map(JSON.parse);

describe('run', () => {
  test('always writes, names its files after the scenario, and lists them', async () => {
    const eventloom = terminalWith({ 'my shöp.json': { ...SHOP, writeToDisk: false, cleanup: true } });
    const { code, stdout, stderr } = await eventloom('run', 'my shöp.json');
    expect(code).toBe(0);
    expect(readdirSync(eventloom.at('data'))).toEqual(
      ['EVENTS.csv', 'MANIFEST.json', 'USERS.csv'].map((end) => `my shöp-${end}`),
    );
    expect(stdout).toMatch(/events and 20 users .* seed shop\n[^]*shöp-USERS\.csv +20 +[\d.]+ kB/);
    expect(stderr).toMatch(/cleanup has no effect[^]*^100% .* events\/s$/m);
  });

  test('a flag beats the scenario', async () => {
    const eventloom = terminalWith({
      'a.json': { ...SHOP, format: 'csv', writeToDisk: 'own', strictEventCount: true },
    });
    const flags = '--out o --format JSONL --gzip --users 7 --events 1,000 --days 3 --seed 0'.split(' ');
    expect(await eventloom.json('run', 'a.json', ...flags)).toMatchObject({
      seed: 0,
      userCount: 7,
      eventCount: 1000,
      window: { start: '2026-01-01T00:00:00.000Z', end: '2026-01-04T00:00:00.000Z' },
      warnings: [],
    });
    expect(rowsOf(gunzipSync(readFileSync(eventloom.at('o/a-EVENTS.json.gz'))))).toHaveLength(1000);
    expect(existsSync(eventloom.at('own'))).toBe(false);
  });

  test('--no-gzip and --quiet', async () => {
    const eventloom = terminalWith({ 'a.json': { ...SHOP, gzip: true } });
    expect(await eventloom('run', 'a.json', '--no-gzip', '-q')).toEqual({ code: 0, stdout: '', stderr: '' });
    expect(readdirSync(eventloom.at('data'))).toContain('a-EVENTS.csv');
  });

  test('--set reaches a key by its path, an item by its number or name, and a grouped key', async () => {
    const eventloom = terminalWith({ 'a.json': { ...SHOP, switches: { hasSessionIds: false } } });
    const settings = [
      'format=json',
      'funnels[0].conversionRate=100%',
      'events.buy.properties.amount=[7]',
      'superProps["a.b"]=x=y',
      'superProps.id=1234567890123456789',
      'switches.hasSessionIds=true',
    ];
    await eventloom('run', 'a.json', ...settings.flatMap((setting) => ['--set', setting]));
    const buys = rowsOf(textOf(eventloom.at('data'), /EVENTS/)).filter(({ event }) => event === 'buy');
    expect(buys.length).toBeGreaterThan(20);
    for (const row of buys)
      expect(row).toMatchObject({ amount: 7, 'a.b': 'x=y', id: '1234567890123456789', session_id: expect.any(String) });
  });

  test('a value as people write it gives the same bytes', async () => {
    const loose = { ...SHOP, numUsers: '20', format: 'CSV', gzip: 'false', datasetEnd: '2026-01-15 00:00' };
    loose.funnels = [{ ...SHOP.funnels[0], conversionRate: '35%' }];
    const eventloom = terminalWith({ 'clean.json': SHOP, 'loose.json': loose });
    await eventloom('run', 'clean.json');
    for (const date of ['2026/01/01', 'Jan 1, 2026', '1767225600', '1767225600000']) {
      await eventloom('run', 'loose.json', '--set', `datasetStart=${date}`);
      expect(textOf(eventloom.at('data'), /loose.*csv/)).toBe(textOf(eventloom.at('data'), /clean.*csv/));
    }
  });

  test('several scenarios are all checked before one is written', async () => {
    const files = { 'a.json': SHOP, 'b.json': SHOP, 'a.yaml': 'numUsers: 3', 'bad.json': { numUser: 1 } };
    const eventloom = terminalWith(files);
    const { code, stderr } = await eventloom('run', 'a.json', 'bad.json', 'a.yaml');
    expect([code, existsSync(eventloom.at('data'))]).toEqual([2, false]);
    expect(stderr).toMatch(/In bad\.json: numUser[^]*In a\.yaml: Its files would replace those of a\.json/);
    expect((await eventloom.json('run', 'a.json', 'b.json')).map(({ name }) => name)).toEqual(['a', 'b']);
  });

  test('code in JSON runs only with --allow-code', async () => {
    const eventloom = terminalWith({
      'a.json': { schema: SHOP, hooks: '(r, type) => type === "everything" ? [] : r' },
    });
    expect(await eventloom('run', 'a.json')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('--allow-code'),
    });
    expect(await eventloom.json('run', 'a.json', '--allow-code')).toMatchObject({ eventCount: 0, userCount: 20 });
  });
});

describe('a failure has no stack trace', () => {
  const files = {
    'a.json': SHOP,
    'bad.json': { ...SHOP, numUsers: -1, datasetStart: '03/04/2026' },
    'hook.js': 'export default { numUsers: 2, numEvents: 9,\n  hook(record) { return record.a.b; } };',
  };

  test.each([
    ['', 2, /Usage: eventloom/],
    ['rnu', 2, /Did you mean run/],
    ['a.json', 2, /eventloom run a\.json/],
    ['run', 2, /missing required argument/],
    ['run a.json --user 3', 2, /Did you mean --users/],
    ['run a.json --users many', 2, /numUsers: It cannot be "many"/],
    ['run a.json --format xml', 2, /format: /],
    ['run a.json --seed=', 2, /It is empty/],
    ['run a.json --set numUsers', 2, /path=value/],
    ['run a.json --set events.byu.weight=1', 2, /Did you mean "buy"/],
    ['run a.json --set events[9].weight=1', 2, /has 3 items/],
    ['run a.json --set seed.x=1', 2, /not an object/],
    ['run a.json --set macro={a:1}', 2, /not valid JSON/],
    ['run a.json --out - --json', 2, /cannot share stdout/],
    ['run none.json', 2, /no such file/],
    ['run bad.json', 2, /2 mistakes:\n.*numUsers.*\n.*ambiguous/],
    ['run hook.js', 1, /"user" hook failed at .*hook\.js:2:\d+: .*user "[\w-]{36}"/],
    ['run a.json --out a.json/x', 1, /a\.json/],
  ])('eventloom %s', async (line, exitCode, message) => {
    const { code, stderr } = await terminalWith(files)(...line.split(' ').filter(Boolean));
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(code).toBe(exitCode);
  });

  test('and with --json it is data', async () => {
    const { error } = await terminalWith(files).json('run', 'bad.json');
    expect(error).toMatchObject({
      code: 'SCENARIO_INVALID',
      mistakes: [{ path: 'numUsers' }, { path: 'datasetStart' }],
    });
  });
});

describe('as a process', () => {
  test("reads standard input, and keeps a scenario's logs out of --json", async () => {
    const { child, ended } = start(['run', '-', '--allow-code', '--json'], { cwd: terminalWith().at() });
    child.stdin.end(Buffer.from(`\ufeffconsole.log('hello'); export default ${JSON.stringify(SHOP)}`, 'utf16le'));
    const { stdout, stderr } = await ended;
    expect(JSON.parse(stdout).userCount).toBe(20);
    expect(stderr).toContain('hello');
  });

  test('finds a vertical on worker threads, from a folder with no packages', async () => {
    const eventloom = terminalWith({
      'a.json': { extends: ['parts/checkout'], seed: 1, numUsers: 30, numEvents: 9000 },
    });
    const { stdout } = await command(['run', 'a.json', '--workers', '2', '--out', 'two', '--json'], {
      cwd: eventloom.at(),
    });
    const { eventCount, warnings } = await eventloom.json('run', 'a.json', '--out', 'one');
    expect(JSON.parse(stdout)).toMatchObject({ eventCount, warnings });
    expect(textOf(eventloom.at('two'), /EVENTS/) === textOf(eventloom.at('one'), /EVENTS/)).toBe(true);
  });

  test('Ctrl-C exits with 130, and leaves the earlier dataset whole', async () => {
    const eventloom = terminalWith({ 'a.json': { ...SHOP, progressInterval: 0 } });
    await eventloom('run', 'a.json');
    const before = textOf(eventloom.at('data'), /./);
    const { child, output, ended } = start(['run', 'a.json', '-u', '50000000', '-w', '1'], { cwd: eventloom.at() });
    while (!output.stderr.includes('events/s')) await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ code: 130, stderr: expect.stringMatching(/Stopped\.\n$/) });
    expect(textOf(eventloom.at('data'), /./)).toBe(before);
  });
});
