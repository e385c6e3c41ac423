import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import {
  loadFromFile,
  loadFromText,
  loadScenario,
  parseJSONDungeon,
  readText,
  validateDungeonShape,
} from '@eventloom/runner';
import { failureOf, folderWith, load, scenarioOf } from './folder.js';

const SCENARIO = { numUsers: 5, events: [{ event: 'café “€”' }] };
const JSON_TEXT = JSON.stringify(SCENARIO, null, 2);
const YAML_TEXT = 'numUsers: 5\nevents:\n  - event: café “€”\n';
const MODULE_TEXT = `export default ${JSON_TEXT};\n`;

describe('input forms', () => {
  test.each(
    Object.entries({
      'a.json': JSON_TEXT,
      'UPPER.JSON': JSON_TEXT,
      'a.jsonc': '// note\n{ "numUsers": 5, /* five */ "events": [{ "event": "café “€”", },], }',
      'editor.json': { $schema: './x.json', ...SCENARIO },
      'wrapped.json': { schema: SCENARIO, hooks: '', timestamp: 1, version: '4.0' },
      'a.yaml': YAML_TEXT,
      'merge.yml': '<<: &base { numUsers: 5 }\nevents: [{ event: café “€” }]',
      'a.js': MODULE_TEXT,
      'a.mjs': `export const stories = [1]; export default await Promise.resolve(${JSON_TEXT});`,
      'named.js': `export const config = ${JSON_TEXT};`,
      'factory.js': `export default async () => (${JSON_TEXT});`,
      'a.cjs': `#!/usr/bin/env node\nmodule.exports = ${JSON_TEXT};`,
      'common.js': `module.exports = ${JSON_TEXT};`,
      'a.ts': `import type { Dungeon } from './types';\nenum N { Users = 5 }\nexport default { ...${JSON_TEXT}, numUsers: N.Users } satisfies Dungeon;`,
      'json.txt': JSON_TEXT,
      'no-ending': `# note\n${YAML_TEXT}`,
    }),
  )('%s', async (file, content) => {
    expect(await load({ [file]: content })).toEqual({ scenario: SCENARIO, name: file.split('.')[0], warnings: [] });
  });

  test.each([
    JSON_TEXT,
    JSON.stringify(SCENARIO),
    YAML_TEXT,
    MODULE_TEXT,
    `module.exports = ${JSON.stringify(SCENARIO)}`,
  ])('source text %#', async (text) => {
    expect(await loadScenario(text)).toEqual({ scenario: SCENARIO, name: undefined, warnings: [] });
    expect(await loadFromText(text)).toEqual(SCENARIO);
  });

  test('an object, a URL, and a path from `cwd`', async () => {
    const at = folderWith({ 'a #1?.js': MODULE_TEXT });
    expect((await loadScenario(SCENARIO)).scenario).toEqual(SCENARIO);
    expect(await loadFromFile(pathToFileURL(at('a #1?.js')))).toEqual(SCENARIO);
    expect(await loadFromFile('a #1?.js', { cwd: at() })).toEqual(SCENARIO);
  });

  test('each load starts from fresh module state, in imported files too', async () => {
    const at = folderWith({
      'a.js':
        "import { next } from './count.js'; import old from './old.cjs'; export default { seed: [next(), old()] };",
      'count.js': 'let count = 0; export const next = () => ++count;',
      'old.cjs': 'let count = 0; module.exports = () => ++count;',
    });
    expect([await loadFromFile(at('a.js')), await loadFromFile(at('a.js'))]).toEqual([
      { seed: [1, 1] },
      { seed: [1, 1] },
    ]);
  });
});

describe('files as they are saved', () => {
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const WINDOWS = { '“': '\x93', '”': '\x94', '€': '\x80' };
  const SAVINGS = {
    'a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
    'UTF-16': (text) => utf16(`\ufeff${text}`),
    'UTF-16, big-endian': (text) => utf16(`\ufeff${text}`).swap16(),
    'UTF-16 without a mark': utf16,
    'Windows-1252': (text) =>
      Buffer.from(
        text.replace(/[“”€]/g, (sign) => WINDOWS[sign]),
        'latin1',
      ),
    CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  };

  test.each(Object.keys(SAVINGS))('%s', async (saving) => {
    for (const [file, text] of Object.entries({ 'a.json': JSON_TEXT, 'a.yaml': YAML_TEXT, 'a.js': MODULE_TEXT })) {
      const { scenario, warnings } = await load({ [file]: SAVINGS[saving](text) });
      expect(scenario).toEqual(SCENARIO);
      expect(warnings).toEqual(saving === 'Windows-1252' ? [expect.stringContaining('read as Windows-1252')] : []);
    }
    expect(await readText(Readable.from([SAVINGS[saving](JSON_TEXT)]))).toBe(JSON_TEXT);
  });

  test('one Windows-1252 letter among UTF-8', async () => {
    const bytes = Buffer.concat([Buffer.from('{"a": "é€", "b": "'), Buffer.from([0xe9]), Buffer.from('"}')]);
    expect(await load({ 'a.json': bytes })).toMatchObject({
      scenario: { a: 'é€', b: 'é' },
      warnings: [expect.stringContaining('bytes that are not UTF-8')],
    });
    // The last two of these bytes would be one letter in UTF-8.
    expect(await scenarioOf({ 'a.json': Buffer.from('{"a": "\x93CAF\xc9\x94"}', 'latin1') })).toEqual({ a: '“CAFÉ”' });
  });

  test('text pasted with its code fence, or with no-break spaces', async () => {
    for (const [file, text] of Object.entries({ 'a.json': JSON_TEXT, 'a.yaml': YAML_TEXT, 'a.js': MODULE_TEXT })) {
      expect(await scenarioOf({ [file]: ['```js', text, '```', ''].join('\r\n') })).toEqual(SCENARIO);
      expect(await scenarioOf({ [file]: text.replace(/^ +/gm, (indent) => '\u00a0'.repeat(indent.length)) })).toEqual(
        SCENARIO,
      );
    }
    expect(await scenarioOf({ 'a.yaml': 'a:\u00a0b\u00a0c' })).toEqual({ a: 'b\u00a0c' });
  });

  test('a long id keeps every digit, and a postcode its zero', async () => {
    const json = await load({ 'a.json': '{"superProps": {"id": 1234567890123456789}}' });
    expect(json.scenario.superProps.id).toBe('1234567890123456789');
    expect(json.warnings).toEqual([expect.stringMatching(/a\.json:1:23: .*quotes/)]);
    expect(await scenarioOf({ 'a.yaml': 'a: [1234567890123456789, 02134, NO, 2026-01-01]' })).toEqual({
      a: ['1234567890123456789', '02134', 'NO', '2026-01-01'],
    });
  });

  test('a key that is given twice, or beside `schema`, gets a warning', async () => {
    expect((await load({ 'a.json': '{"seed": 1,\n"seed": 2}' })).warnings).toEqual([
      expect.stringMatching(/:2:1: .*twice/),
    ]);
    expect((await load({ 'a.json': { schema: SCENARIO, seed: 1 } })).warnings).toEqual([
      expect.stringMatching(/^seed/),
    ]);
  });

  test('`__proto__` is a key like any other', async () => {
    for (const file of ['a.json', 'a.yaml']) {
      const scenario = await scenarioOf({ [file]: '{"__proto__": {"hook": "x"}}' });
      expect([Object.keys(scenario), scenario.hook]).toEqual([['__proto__'], undefined]);
    }
  });
});

describe('files that cannot be used', () => {
  test.each([
    ['a.json', '{\n  "a": 1\n  "b": 2\n}', 'SCENARIO_SYNTAX', /a\.json:3:3: A comma is missing/],
    ['a.json', '{\r\n  “a”: 1}', 'SCENARIO_SYNTAX', /a\.json:2:3: .*straight double quotes/],
    ['a.yaml', 'a: 1\nb: [1, 2\nc: 3', 'SCENARIO_SYNTAX', /a\.yaml:3:1: /],
    ['a.yaml', 'a: *nowhere', 'SCENARIO_SYNTAX', /a\.yaml:1:4: No anchor/],
    ['a.yaml', 'hook: !!js/function "x"', 'SCENARIO_SYNTAX', /a\.yaml:1:7: /],
    ['a.js', 'export default {\n  a: 1\n  b: 2 };', 'SCENARIO_SYNTAX', /a\.js:3:3: /],
    ['a.cjs', 'module.exports = {\n  a: 1\n  b: 2 };', 'SCENARIO_SYNTAX', /a\.cjs:3:3: /],
    ['a.ts', 'const a: number = 1;\nexport default { a: 1 b };', 'SCENARIO_SYNTAX', /a\.ts:2:23: /],
    ['a.js', '\nexport default { a: nothing };', 'SCENARIO_THREW', /a\.js:2:21: nothing is not defined/],
    ['a.cjs', '\nmodule.exports = { a: nothing };', 'SCENARIO_THREW', /a\.cjs:2:23: nothing is not defined/],
    ['a.js', 'export default () => {\n  throw new Error("no");\n};', 'SCENARIO_THREW', /a\.js:2:9: no/],
    ['a.js', 'const config = {};', 'SCENARIO_INVALID', /no default export/],
    ['a.json', '[1]', 'SCENARIO_INVALID', /holds a list/],
    ['a.json', ' \n', 'SCENARIO_UNREADABLE', /It is empty/],
    ['a.json', Buffer.from([31, 139, 8, 0, 0]), 'SCENARIO_UNREADABLE', /not text/],
  ])('%s %#', async (file, content, code, message) => {
    expect(await failureOf(load({ [file]: content }))).toMatchObject({ code, message: expect.stringMatching(message) });
  });

  test('a path that leads nowhere suggests the file that was meant', async () => {
    const at = folderWith({ 'shop.yaml': YAML_TEXT, 'parts/a.yaml': YAML_TEXT });
    for (const name of ['shop', 'shop.json', 'shpo.yaml']) {
      expect(await failureOf(loadScenario(at(name)))).toMatchObject({
        code: 'SCENARIO_UNREADABLE',
        remedy: 'Did you mean "shop.yaml"?',
      });
    }
    await expect(loadScenario('parts', { cwd: at() })).rejects.toThrow('It is a folder.');
  });
});

describe('JSON dungeons', () => {
  const call = (functionName, ...args) => ({ functionName, args });
  const valueOf = (value) => parseJSONDungeon({ userProps: { value } }).userProps.value;

  test('calls become values', () => {
    expect(valueOf(call('range', 1, 3))).toEqual([1, 2, 3]);
    expect(valueOf(call('pickAWinner', call('range', 7, 7), null))()).toBe(7);
    expect(new Set(Array.from({ length: 60 }, valueOf(call('integer', 1, 2))))).toEqual(new Set([1, 2]));
    expect(valueOf(call('chance.integer', { min: 4, max: 4 }))()).toBe(4);
  });

  test.each(['1 + 1', '() => 2', 'function () { return 2; }', 'const a = integer(2, 2); return a;', '2 // two'])(
    'the arrow %s',
    (body) => expect(valueOf({ functionName: 'arrow', body })()).toBe(2),
  );

  test('`hooks` becomes `hook`, and a column may be named functionName', () => {
    const schema = { userProps: { functionName: 'range' } };
    expect(parseJSONDungeon(JSON.stringify({ schema, hooks: 'r => r' }))).toEqual({ ...schema, hook: 'r => r' });
  });

  test('an arrow that an export tore from its surroundings is left out, with a warning', async () => {
    const bodies = { a: '() => weighted[0]', b: 'function () { [native code] }', c: '() => 1' };
    const userProps = Object.fromEntries(
      Object.entries(bodies).map(([key, body]) => [key, { functionName: 'arrow', body }]),
    );
    const { scenario, warnings } = await loadScenario({ schema: { userProps } });
    expect(scenario).toEqual({ userProps: { c: expect.any(Function) } });
    expect(warnings).toEqual([
      expect.stringMatching(/^userProps\.a .*weighted is not/),
      expect.stringMatching(/^userProps\.b .*bound/),
    ]);
    await expect(loadScenario({ userProps })).rejects.toThrow(/^userProps\.b/);
  });

  test('every bad call is reported', async () => {
    const userProps = { a: call('pickAWiner'), b: call('chance.constructor'), c: call('range', 'x', 2) };
    const { mistakes } = await failureOf(loadScenario({ userProps }));
    expect(mistakes.map(({ path }) => path)).toEqual(['userProps.a', 'userProps.b', 'userProps.c']);
    expect(mistakes[0].remedy).toContain('pickAWinner');
  });

  test('validateDungeonShape checks the outline', () => {
    expect(validateDungeonShape(SCENARIO)).toBeUndefined();
    expect(() => validateDungeonShape({ dependencies: {} })).toThrow('no recognized key');
    expect(() => validateDungeonShape({ events: [{}], funnels: 1, hook: 1 })).toThrow(
      /events\[0\]\.event[^]*funnels[^]*hook/,
    );
  });
});
