import { describe, expect, test } from 'vitest';
import { convertScenario, dungeonToJSON, loadFromText, parseJSONDungeon } from '@eventloom/runner';
import { folderWith } from './folder.js';

const SECRET = '9f8e7d6c5b4a39281706f5e4d3c2b1a0';

describe('a script as JSON', () => {
  test('keeps utilities, bound methods, and functions with the constants that they use', async () => {
    const { schema, hooks, warnings } = await dungeonToJSON(`
      import { initChance, pickAWinner as winner, range } from '@ak--47/dungeon-master/utils';
      const chance = initChance(1);
      const FACTOR = 3;
      const triple = (n) => n * FACTOR;
      export default {
        userProps: { a: winner(['x']), b: chance.integer.bind(chance, { min: 2, max: 2 }), c: range(1, 2), d: () => triple(2) },
        hook(record) { return triple(record) + winner([1])(); },
      };`);
    expect(warnings).toEqual([]);
    expect(schema.userProps).toMatchObject({
      a: { functionName: 'pickAWinner', args: [['x']] },
      b: { functionName: 'chance.integer', args: [{ min: 2, max: 2 }] },
      c: [1, 2],
    });
    expect(parseJSONDungeon(schema).userProps.d()).toBe(6);
    const { text } = await convertScenario({ schema, hooks }, { to: 'js' });
    expect((await loadFromText(text)).hook(5)).toBe(16);
  });

  test('says what it could not carry over', async () => {
    const { schema, warnings } = await dungeonToJSON(`
      import { hostname } from 'node:os';
      import { computed } from 'eventloom';
      export default { userProps: { a: () => hostname(), b: computed(() => 1), c: new Map(), d: Infinity, e: 1 } };`);
    expect(schema).toEqual({ userProps: { e: 1 } });
    expect(warnings.map((warning) => warning.split(' ')[0])).toEqual([...'abcd'].map((key) => `userProps.${key}`));
    expect(warnings[0]).toContain('`hostname`');
  });
});

test.each(['json', 'yaml', 'js'])('no credential is written as %s', async (to) => {
  const { text, warnings } = await convertScenario(
    `const TOKEN = '${SECRET}';
    export default {
      seed: 1,
      credentials: { token: TOKEN, serviceSecret: 'hunter2', region: 'EU' },
      extends: [{ serviceAccount: 'hunter3' }],
      writeToDisk: 's3://me:hunter4@bucket',
      userProps: { token: ['a column'] },
      hook: (record) => ({ ...record, TOKEN }),
    };`,
    { to },
  );
  expect(text).not.toMatch(new RegExp(`${SECRET}|hunter`));
  expect(text).toMatch(/EU[^]*a column/);
  expect(warnings).toHaveLength(5);
});

describe('data as a script', () => {
  test('keeps text as text', async () => {
    const json = String.raw`{"userProps": {"a'b\"": ["${'`${1}`'}", "*/ \\ \u2028 chance"], "__proto__": [1]}, "seed": -1.5}`;
    const { text, language } = await convertScenario(json);
    expect(language).toBe('js');
    expect(JSON.stringify(await loadFromText(text))).toBe(JSON.stringify(JSON.parse(json)));
  });

  test('refuses code that is not one function, and runs none', async () => {
    const scenario = { userProps: { a: { functionName: 'arrow', body: 'return (' } } };
    await expect(convertScenario(scenario)).rejects.toThrow(/^userProps\.a: /);
    expect((await convertScenario({ hook: '(() => { throw 1; })()' })).text).toContain('throw 1');
  });

  test('keeps relative paths true at its new place', async () => {
    const at = folderWith({ 'a.json': { extends: ['./parts/b.json', 'fintech'] } });
    const { text } = await convertScenario(at('a.json'), { to: 'json', target: at('out/a.json') });
    expect(JSON.parse(text).extends).toEqual(['../parts/b.json', 'fintech']);
  });
});
