import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { textOf } from '../../../test/command.js';
import { SHOP, terminalWith } from './terminal.js';

const script = (keys, head = '') => `${head}\nexport default { ...${JSON.stringify(SHOP)}, ${keys} };`;

describe('check', () => {
  test('writes nothing, and counts a small run exactly', async () => {
    const eventloom = terminalWith({ 'a.json': { ...SHOP, groupKeys: [['team', 3]] } });
    const { tables } = await eventloom.json('check', 'a.json');
    expect(await eventloom('check', 'a.json')).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(
        /^a\.json is valid: 20 users over 14 days from 2026-01-01[^]*team-GROUPS +3 [^]*the same/,
      ),
    });
    expect(readdirSync(eventloom.at())).toEqual(['a.json']);
    const written = await eventloom.json('run', 'a.json');
    expect(Object.fromEntries(tables.map(({ name, rows }) => [name, rows]))).toEqual(written.tables);
  });

  test('estimates a larger run', async () => {
    const eventloom = terminalWith({ 'a.json': { ...SHOP, numUsers: 8000, format: 'json' } });
    const [events, users] = (await eventloom.json('check', 'a.json')).tables;
    const { eventCount } = await eventloom.json('run', 'a.json');
    expect([events.isExact, users.isExact, users.rows]).toEqual([false, true, 8000]);
    // The sample has about 10,000 sessions, whose number and sizes leave a standard error of about 1%.
    expect(Math.abs(events.rows / eventCount - 1)).toBeLessThan(0.04);
    expect(Math.abs(events.bytes / statSync(eventloom.at('data/a-EVENTS.json')).size - 1)).toBeLessThan(0.04);
  });

  test.runIf(process.platform !== 'win32')('reads a named pipe once', async () => {
    const eventloom = terminalWith();
    execFileSync('mkfifo', [eventloom.at('pipe')]);
    const [report] = await Promise.all([
      eventloom.json('check', 'pipe'),
      writeFile(eventloom.at('pipe'), JSON.stringify(SHOP)),
    ]);
    expect(report).toMatchObject({ userCount: 20, isRepeatable: true });
  });

  test('exits with 2 for a mistake, and with --strict for a warning', async () => {
    const eventloom = terminalWith({ 'a.json': SHOP });
    const doubtful = ['check', 'a.json', '--set', 'funnels[0].conversionRate=0.35'];
    expect(await eventloom(...doubtful)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/warning: .*percentage/),
    });
    expect((await eventloom(...doubtful, '--strict')).code).toBe(2);
    expect((await eventloom('check', 'a.json', '--strict')).code).toBe(0);
    expect((await eventloom('check', 'a.json', '--users', '0')).code).toBe(2);
  });

  test.each([
    ['superProps: { a: () => Math.random(), b: () => 1 }', /^superProps\.a is not repeatable: it uses Math\.random/],
    ['superProps: { a: [Math.random()] }', /^superProps\.a .*Math\.random/],
    ['userProps: { a: () => new Date().getFullYear() }', /^userProps\.a .*the clock/],
    ['userProps: { a: () => ++count }', /^userProps\.a .*state across users/],
    ['userProps: { a: () => crypto.randomUUID() }', /^userProps\.a .*randomness of its own/],
    ['hook(r, type) { if (type === "event") r.a = Math.random(); }', /^The "event" hook .*Math\.random/],
    ['hook(r, type) { if (type === "user") r.a = ++count; }', /^The "user" hook .*state across users/],
    ['hook(r, type) { if (type === "everything") r[0].a = Date.now(); }', /^The "everything" hook .*the clock/],
    [
      'hook: "(r, type) => { if (type === \'event\') r.a = Math.random(); }"',
      /^The hook, .*column a of EVENTS.*Math\.random/,
    ],
  ])('names what is not repeatable in %s', async (keys, finding) => {
    const report = await terminalWith({ 'a.js': script(keys, 'let count = 0;') }).json('check', 'a.js');
    expect(report).toMatchObject({ isRepeatable: false, warnings: [expect.stringMatching(finding)] });
  });

  test('passes Chance, state that is kept by user, and a scenario with no seed or dates', async () => {
    const head = "import { initChance } from 'eventloom/utils'; const chance = initChance(1); const tiers = new Map();";
    const keys = `seed: undefined, datasetStart: undefined, datasetEnd: undefined, superProps: { a: chance.guid.bind(chance) },
      hook(record, type, { user }) {
        if (type === 'user') tiers.set(user.distinct_id, chance.d6());
        if (type === 'event') record.tier = tiers.get(user.distinct_id);
      }`;
    const report = await terminalWith({ 'a.js': script(keys, head) }).json('check', 'a.js');
    expect(report).toMatchObject({ isRepeatable: true, seed: null, warnings: [] });
  });
});

describe('preview', () => {
  test('shows a user of the dataset', async () => {
    const eventloom = terminalWith({ 'a.json': SHOP });
    const { profile, events } = await eventloom.json('preview', 'a.json', '--user', '3');
    await eventloom('run', 'a.json', '--format', 'json');
    const table = (name) =>
      readFileSync(eventloom.at(`data/a-${name}.json`), 'utf8')
        .trim()
        .split('\n')
        .map(JSON.parse);
    expect(profile).toEqual(table('USERS')[2]);
    expect(events).toEqual(table('EVENTS').filter((row) => row.user_id === profile.distinct_id));
  });

  test('prints a profile, its history and a journey, with no control characters', async () => {
    const eventloom = terminalWith({
      'a.json': { ...SHOP, superProps: { a: '\u001b[2J' }, scdProps: { plan: ['free', 'pro'] } },
    });
    const { stdout } = await eventloom('preview', 'a.json', '--limit', '2');
    expect(stdout).toMatch(/^User \d+ of 20\n[^]*plan +(free|pro)[^]*History[^]*\\u001b\[2J[^]*more: raise --limit/);
    expect(stdout.match(/^ {2}2026-01-\d\d \d\d:/gm)).toHaveLength(2);
    expect(await eventloom('preview', 'a.json', '--user', '21')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('1 to 20'),
    });
  });
});

describe('schema', () => {
  test("lists the files' columns, those of a hook included", async () => {
    const keys = 'groupKeys: [["team", 3]], hook(r, type) { if (type === "event") r.seen = true; }';
    const eventloom = terminalWith({ 'a.js': script(keys) });
    const { tables } = await eventloom.json('schema', 'a.js');
    await eventloom('run', 'a.js');
    expect(tables.map(({ name }) => name)).toEqual(['EVENTS', 'USERS', 'team-GROUPS']);
    for (const { name, columns } of tables)
      expect(columns.map((column) => column.name).join()).toBe(
        textOf(eventloom.at('data'), new RegExp(name)).split(/\r?\n/)[0],
      );
    expect((await eventloom('schema', 'a.js')).stdout).toMatch(
      /time +timestamp[^]*amount +number .* on buy\n[^]*seen +boolean +true\n/,
    );
  });

  test('takes a scenario or --json-schema', async () => {
    const eventloom = terminalWith({ 'a.json': SHOP });
    expect([(await eventloom('schema')).code, (await eventloom('schema', 'a.json', '--json-schema')).code]).toEqual([
      2, 2,
    ]);
  });
});

describe('convert', () => {
  test('there and back gives the same dataset', async () => {
    const head = "import * as u from '@ak--47/dungeon-master/utils'; const chance = u.initChance(1); const RISE = 2;";
    const keys = `name: 'a', token: 'your-token',
      superProps: { a: u.pickAWinner(['x', 'y']), b: chance.word.bind(chance), c: u.weighNumRange(1, 9), d: u.date(9) },
      hook(record, type) { if (record.event === 'buy') record.amount *= RISE + chance.d4(); }`;
    const eventloom = terminalWith({ 'a.js': script(keys, head) });
    expect((await eventloom('convert', 'a.js', 'b.json')).stderr).toMatch(/token is a credential[^]*came out the same/);
    await eventloom('convert', 'b.json', '--out', 'c.yaml');
    await eventloom('convert', 'c.yaml', 'new/d.js');
    for (const [index, file] of ['a.js', 'b.json', 'c.yaml', 'new/d.js'].entries()) {
      await eventloom('run', file, '--allow-code', '--out', `o${index}`);
      expect(textOf(eventloom.at(`o${index}`), /csv/)).toBe(textOf(eventloom.at('o0'), /csv/));
    }
  });

  test('says when the result gives other data', async () => {
    const eventloom = terminalWith({
      'a.js': script('superProps: { a: () => BOX.a }', 'const BOX = { a: 1 }; BOX.a = 2;'),
    });
    const { stdout, stderr } = await eventloom('convert', 'a.js');
    expect(JSON.parse(stdout).numUsers).toBe(20);
    expect(stderr).toContain('it differs in the column a of EVENTS');
  });

  test('replaces a file only with --force, and writes only a language that it knows', async () => {
    const eventloom = terminalWith({ 'a.json': SHOP, 'b.yaml': 'mine' });
    for (const args of [['b.yaml'], ['b.txt'], ['c.js', '--to', 'json'], ['c.js', '-o', 'd.js']])
      expect((await eventloom('convert', 'a.json', ...args)).code).toBe(2);
    expect(readFileSync(eventloom.at('b.yaml'), 'utf8')).toBe('mine');
    await eventloom('convert', 'a.json', 'b.yaml', '--force');
    expect(readFileSync(eventloom.at('b.yaml'), 'utf8')).toBe(
      (await eventloom('convert', 'a.json', '--to', 'yaml')).stdout,
    );
  });
});
