import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { readPlan } from '@eventloom/plugin-schema';
import { describe, expect, test } from 'vitest';
import { command, scratchFolder, start } from '../../../test/command.js';
import { scenarioFromPlan } from '../dist/init/from-plan.js';
import { scenarioDictionary } from '../dist/inspect/dictionary.js';
import { prepareJob } from '../dist/launch.js';
import { checkFiles } from '../dist/plans/check-files.js';
import { savedLines } from '../dist/plans/saved-lines.js';

const SEGMENT = join(import.meta.dirname, '../../plugin-schema/test/fixtures/segment-plan.json');
const rules = {
  properties: { city: { enum: ['Köln', '€'] }, tags: { items: { type: 'string' } } },
  additionalProperties: false,
};
const PLAN = {
  events: [
    { name: 'go', rules },
    { name: 'stay', rules: {} },
  ],
};
const ndjson = (...rows) => rows.map((row) => `${typeof row === 'string' ? row : JSON.stringify(row)}\n`).join('');

function fileOf(name, content, folder = scratchFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const tallyOf = async (content) => checkFiles([fileOf('rows', content)], await readPlan(PLAN), () => undefined);

describe('lines', () => {
  const text = '{"a":"Köln €"}\n\n{}\n';
  const utf16 = (marked) => Buffer.from(marked, 'utf16le');

  test.each([
    ['UTF-8', Buffer.from(text)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR CR LF', Buffer.from(text.replaceAll('\n', '\r\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16', utf16(`\ufeff${text}`)],
    ['big-endian UTF-16 with no mark', utf16(text).swap16()],
    ['Windows-1252', Buffer.from(text.replace('€', '\x80'), 'latin1')],
    ['gzip', gzipSync(text)],
    ['gzip in two members', Buffer.concat([gzipSync(text.slice(0, 5)), gzipSync(text.slice(5))])],
  ])('in %s are the same however the bytes are cut', async (name, bytes) => {
    for (const pieces of [[bytes], [...bytes].map((byte) => Buffer.of(byte))]) {
      const [lines, warnings] = [[], []];
      for await (const some of savedLines(Readable.from(pieces), 'rows', (warning) => warnings.push(warning)))
        lines.push(...some);
      expect(lines.slice(0, 3)).toEqual(['{"a":"Köln €"}', '', '{}']);
      expect(warnings).toHaveLength(name === 'Windows-1252' ? 1 : 0);
    }
  });

  test('come before the input ends', async () => {
    async function* endless() {
      for (;;) yield Buffer.from('{}\n');
    }
    const lines = savedLines(endless(), 'rows', () => undefined);
    expect((await lines.next()).value).toEqual(['{}']);
    await lines.return();
  });
});

describe('checking files', () => {
  test('counts rows by event and by problem, with the first line of each', async () => {
    const go = (fields) => ({ event: 'go', ...fields });
    const rows = [
      go({ city: 'Köln' }),
      '',
      go({ tags: [1, 2] }),
      '{"event":',
      go({ city: 'Bonn', tags: ['a', 3] }),
      { event: 'run' },
      '[]',
    ];
    const { counts, events, problems } = await tallyOf(`\ufeff${ndjson(...rows)}`);
    expect(counts).toEqual({ rows: 6, valid: 1, invalid: 2, unplanned: 1, unreadable: 2 });
    expect(events).toEqual([
      { event: 'go', isPlanned: true, rows: 3, invalid: 2 },
      { event: 'run', isPlanned: false, rows: 1, invalid: 0 },
      { event: 'stay', isPlanned: true, rows: 0, invalid: 0 },
    ]);
    expect(problems).toMatchObject([
      { event: 'go', path: '/tags/*', count: 2, line: 3, found: '1' },
      { keyword: 'json', count: 1, line: 4 },
      { path: '/city', line: 5, found: '"Bonn"', message: expect.stringContaining('["Köln","€"]') },
      { keyword: 'event', line: 7 },
    ]);
  });

  test('keeps a bounded list when every row has a new name', async () => {
    const rows = Array.from({ length: 1200 }, (_, i) => [{ event: `e${i}` }, { event: 'go', [`p${i}`]: 1 }]).flat();
    const { counts, events, problems, unlisted } = await tallyOf(ndjson(...rows));
    expect(counts).toMatchObject({ invalid: 1200, unplanned: 1200 });
    expect([problems.length, unlisted, events.length]).toEqual([1000, 200, 1003]);
  });

  test.each([
    ['nothing', '\n', /no rows/],
    ['CSV', 'event,city\ngo,Bonn\n', /--format json/],
    ['one list', JSON.stringify([{ event: 'go' }]), /jq -c '\.\[\]'/],
    ['an indented list', JSON.stringify([{ event: 'go' }], null, 2), /jq -c '\.\[\]'/],
    ['gzip that is cut short', gzipSync(ndjson({ event: 'go' })).subarray(0, -6), /cut short/],
  ])('refuses a file of %s', async (_, content, text) => {
    await expect(tallyOf(content)).rejects.toMatchObject({
      code: 'ROWS_UNREADABLE',
      message: expect.stringMatching(text),
    });
  });
});

test('a plan may be YAML, or JSON with comments in UTF-16', async () => {
  const yaml = fileOf(
    'shop.yaml',
    'events:\n  - name: go\n    rules: { properties: { city: { const: Köln } }, required: [city] }\n',
  );
  const json = fileOf(
    'shop.json',
    Buffer.from(
      '\ufeff// Ours\r\n{"events": [{"name": "go", "rules": {"properties": {"city": {"const": "Köln"}}, "required": ["city"],}}]}',
      'utf16le',
    ),
  );
  for (const path of [yaml, json])
    expect((await scenarioFromPlan(path)).scenario.events).toEqual([
      { event: 'go', weight: 2, properties: { city: 'Köln' } },
    ]);
  await expect(scenarioFromPlan(fileOf('cut.json', '{"rules": ['))).rejects.toMatchObject({
    code: 'PLAN_UNREADABLE',
    message: expect.stringContaining('cut.json:1:'),
  });
});

test("a scenario's dictionary has each event's own columns, with what its schema and hooks add", async () => {
  const schema = { properties: { price: { type: 'number', minimum: 1, description: 'In euros' } } };
  const source = {
    ...{ name: 'shop', seed: 1, numUsers: 10, numEvents: 300, isAnonymous: true, superProps: { app: 'web' } },
    events: [
      { event: 'view', description: 'A page loads.', properties: { page: ['a', 'b'] } },
      { event: 'buy', properties: { price: [5, 7, 9] }, schema },
    ],
    hook: (row, type) => (type === 'event' && row.page === 'a' ? { ...row, depth: 1 } : row),
  };
  const { sections } = scenarioDictionary(await prepareJob({ source, overrides: {}, options: {} }));
  expect(sections.map(({ title, entries }) => `${title}: ${entries.map(({ name }) => name)}`)).toEqual([
    'EVENTS: event,time,insert_id,user_id,app',
    'Event: view: page,depth',
    'Event: buy: price',
    'USERS: distinct_id,created',
  ]);
  expect(sections[1]).toMatchObject({
    description: 'A page loads.',
    entries: [{ isRequired: true, rules: ['seen as "a", "b"'] }, { isRequired: false }],
  });
  expect(sections[2].entries).toMatchObject([{ type: 'number', rules: ['at least 1'], description: 'In euros' }]);
});

test('user_id is a shared column even if one event never has it', async () => {
  const source = {
    ...{ seed: 1, numUsers: 30, numEvents: 300, avgDevicePerUser: 1, percentUsersBornInDataset: 100 },
    events: [{ event: 'land', isFirstEvent: true }, { event: 'join', isAuthEvent: true }, { event: 'use' }],
    funnels: [{ sequence: ['land', 'join'], isFirstFunnel: true }],
  };
  const { sections } = scenarioDictionary(await prepareJob({ source, overrides: {}, options: {} }));
  expect(sections[0].entries).toContainEqual(expect.objectContaining({ name: 'user_id', isRequired: false }));
});

describe('the command line', () => {
  test("what a plan's scenario writes passes the plan", async () => {
    const cwd = scratchFolder();
    fileOf('shop.json', JSON.stringify((await scenarioFromPlan(SEGMENT)).scenario), cwd);
    const { stdout } = await command(['run', 'shop.json', '-u', '30', '-e', '600', '--gzip', '--json'], { cwd });
    const files = ['EVENTS', 'USERS', 'group_id-GROUPS'].map((table) => `data/segment-plan-${table}.json.gz`);
    const checked = await command(['validate', ...files, '--plan', SEGMENT, '--json'], { cwd });
    const rows = JSON.parse(stdout).eventCount + 30 + 50;
    expect([checked.code, JSON.parse(checked.stdout)]).toMatchObject([0, { isValid: true, rows, valid: rows }]);
  });

  test('validate fails for invalid and unplanned rows, and differently for a bad plan', async () => {
    const plan = fileOf('plan.json', JSON.stringify(PLAN));
    const piped = (rows, ...flags) => {
      const { child, ended } = start(['validate', '-', '--plan', plan, ...flags]);
      child.stdin.end(ndjson(...rows));
      return ended;
    };
    const invalid = await piped([{ event: 'go', tags: [1] }], '--allow-unplanned', '--language', 'de');
    expect(invalid.code).toBe(1);
    expect(invalid.stdout).toContain('go /tags/*: muss sein: string\n    1 row, at stdin:1, which has 1');
    expect(await piped([{ event: 'run' }])).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/run +1 +not in the plan/),
    });
    expect((await piped([{ event: 'run' }], '--allow-unplanned')).code).toBe(0);
    expect((await command(['validate', plan, '--plan', `${plan}.gone`])).code).toBe(2);
  });

  test('docs tells a plan, a schema and a scenario apart, and takes a formatter', async () => {
    const formatter = fileOf(
      'names.mjs',
      'export const section = ({ title }) => title, document = (_, all) => all.join();',
    );
    const scenario = fileOf('app.yaml', 'numUsers: 5\nnumEvents: 50\nevents: [{ event: go }]');
    expect((await command(['docs', SEGMENT])).stdout).toContain('| `total` | number | yes | above 0 |  | With tax |');
    const ofSchema = await command(['docs', fileOf('go 1.json', JSON.stringify(rules)), '--json']);
    expect(JSON.parse(ofSchema.stdout)).toMatchObject({
      title: 'go 1.json',
      sections: [{ entries: [{ name: 'city' }, { name: 'tags' }] }],
    });
    const zod = `import { z } from ${JSON.stringify(import.meta.resolve('zod'))};\nexport default z.object({ at: z.date() });`;
    expect((await command(['docs', fileOf('order.mjs', zod)])).stdout).toContain('| `at` | date | yes |');
    const ofScenario = await command(['docs', scenario, '--formatter', formatter, '--set', 'events[0].event=run']);
    expect(ofScenario.stdout).toBe('EVENTS,Event: run,USERS\n');
  });
});
