import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { loadScenario, parseJSONDungeon, readText } from '@eventloom/runner';
import { failureOf, load, scenarioOf } from './folder.js';

const NO_CODE = { allowCode: false };
const ARROW = { functionName: 'arrow', body: '1' };
const HOOK = '(record) => record';

describe('code in data', () => {
  test.each([
    ['hook', { hook: HOOK }],
    ['hook', { schema: {}, hooks: HOOK }],
    ['switches.hook', { switches: { hook: HOOK } }],
    ['extends[0].hook', { extends: [{ hook: HOOK }] }],
    ['userProps.a', { userProps: { a: ARROW } }],
    ['userProps.a.args[0][0]', { userProps: { a: { functionName: 'pickAWinner', args: [[ARROW]] } } }],
    ['extends', { extends: './b.js' }],
    ['hook', { extends: './b.yaml' }],
    ['plugins[0]', { plugins: ['./b.js'] }],
  ])('at %s is refused unless it is allowed', async (path, scenario) => {
    const files = { 'a.json': scenario, 'b.js': 'export default { seed: 1 };', 'b.yaml': `hook: "${HOOK}"` };
    expect(await failureOf(load(files, NO_CODE))).toMatchObject({
      code: 'SCENARIO_HAS_CODE',
      message: expect.stringContaining(`: ${path}.\nIf you trust it, pass --allow-code`),
    });
    await expect(load(files)).resolves.toBeDefined();
  });

  test('is refused in an object, and so is a script that is not named as one', async () => {
    expect(() => parseJSONDungeon({ hook: HOOK }, NO_CODE)).toThrow('not allowed');
    await expect(loadScenario({ hook: HOOK }, NO_CODE)).rejects.toThrow('not allowed');
    await expect(loadScenario('export default {};', NO_CODE)).rejects.toThrow('not allowed');
    await expect(load({ 'a.txt': 'export default {};' }, NO_CODE)).rejects.toThrow('not allowed');
  });

  test('does not include utilities, a column named hook, or a script', async () => {
    const userProps = { hook: 'text', a: { functionName: 'range', args: [1, 2] }, b: { $literal: ARROW } };
    expect(await scenarioOf({ 'a.json': { userProps } }, NO_CODE)).toEqual({ userProps: { ...userProps, a: [1, 2] } });
    expect(await scenarioOf({ 'a.js': `export default { hook: '${HOOK}' };` }, NO_CODE)).toEqual({ hook: HOOK });
  });
});

describe('limits', () => {
  const nested = (depth) => `{"a": ${'['.repeat(depth)}${']'.repeat(depth)}}`;
  const doubling = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`);
  const chain = Array.from({ length: 201 }, (_, i) => [`${i}.json`, { extends: `./${i + 1}.json` }]);

  test.each([
    ['16 MB', () => ({ 'a.json': Buffer.alloc(16 * 2 ** 20 + 1, ' ') })],
    ['100 levels', () => ({ 'a.json': nested(50_000) })],
    ['100 levels', () => ({ 'a.yaml': nested(50_000) })],
    ['100 levels', () => ({ 'a.yaml': 'a: &a [*a]' })],
    ['100 levels', () => ({ 'a.js': 'const a = {}; a.a = a; export default a;' })],
    ['10000 uses', () => ({ 'a.yaml': ['a0: &a0 [1]', ...doubling].join('\n') })],
    ['200 files', () => Object.fromEntries(chain)],
  ])('%s', async (limit, files) => {
    expect(await failureOf(load(files()))).toMatchObject({
      code: 'SCENARIO_LIMIT',
      message: expect.stringContaining(limit),
    });
  });

  test('a stream that never ends', async () => {
    const chunk = Buffer.alloc(2 ** 20, ' ');
    const endless = new Readable({ read: () => endless.push(chunk) });
    await expect(readText(endless)).rejects.toThrow('16 MB');
  });

  test('real depths and aliases pass', async () => {
    expect(await scenarioOf({ 'a.json': nested(90) })).toEqual(JSON.parse(nested(90)));
    const { b } = await scenarioOf({ 'a.yaml': `a: &a { x: 1 }\nb: [${Array(500).fill('*a')}]` });
    expect(b).toEqual(Array(500).fill({ x: 1 }));
  });
});
