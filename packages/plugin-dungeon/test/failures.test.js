import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import * as failing from './fixtures/failing-hook.js';
import { FUNNEL, named, on, run, sideTables } from './support.js';

const failure = (rest) =>
  run({ plugins: [sideTables], funnels: [FUNNEL], ...rest }).then(
    () => undefined,
    (error) => error,
  );
const node = (code) =>
  execFileSync(process.execPath, ['--input-type=module', '-e', code], { cwd: import.meta.dirname, encoding: 'utf8' });

describe('an error in a hook', () => {
  const forUsers = ['user', 'scd-pre', 'funnel-pre', 'event', 'funnel-post', 'everything', 'mirror'];

  test.each([...forUsers, 'ad-spend', 'group', 'lookup'])('names the type %s, the user and the seed', async (type) => {
    const cause = new Error('my own bug');
    const hook = on(type, () => {
      throw cause;
    });
    const error = await failure({ hook });
    expect(error).toMatchObject({ code: 'HOOK_FAILED', cause, place: { hook: type, seed: 'hooks' } });
    expect(error.message).toMatch(/failures\.test\.js:\d+:\d+: my own bug/);
    expect(typeof error.place.user).toBe(forUsers.includes(type) ? 'string' : 'undefined');
  });

  test('names the innermost line of the scenario, and none of a library', () => {
    const messages = node(`
      import * as failing from './fixtures/failing-hook.js';
      import { run } from './support.js';
      for (const name of ['inOwnFunction', 'inLibrary', 'inUtility'])
        await run({ hook: failing[name] }).catch((error) => console.log(error.problem));
    `);
    expect(messages.match(/failing-hook\.js:\d+/g)).toEqual([3, 6, 7].map((line) => `failing-hook.js:${line}`));
  });

  test("keeps a utility's remedy", async () => {
    expect((await failure({ hook: failing.inUtility })).message).toMatch(
      /integer: min cannot be "many"[^]*Give a number/,
    );
  });

  test('may be any thrown value', async () => {
    const hook = () => {
      throw 'plain text';
    };
    expect((await failure({ hook })).message).toContain('failed: plain text');
  });

  test('is a promise, or an async function before any output', async () => {
    const hook = on('everything', () => Promise.reject(new Error('unseen')));
    expect(await failure({ hook })).toMatchObject({ code: 'HOOK_ASYNC', place: { hook: 'everything' } });
    expect((await failure({ hook: async (record) => record })).message).toMatch(/^hook: .*synchronous/);
  });

  test.each([[{ name: 'no event key' }], [{ event: 'x', time: 'soon' }], ['text']])('is the row %j', async (row) => {
    for (const hook of [on('event', () => [row]), on('everything', () => [row])])
      expect((await failure({ hook })).code).toBe('ROW_INVALID');
  });
});

describe('a hook as text', () => {
  const body = `{ if (type === 'event') record.seen = 1; } // A comment.`;

  test.each([
    `function (record, type) ${body}`,
    `\r\n  (record, type) => ${body}`,
    `function named(record, type) { if (type === 'event') record.seen = 1; };\n`,
    `hook(record, type) ${body}`,
    `hook: function (record, type) ${body}`,
    `const chance = initChance('a');\nfunction hook(record, type) ${body}`,
  ])('may be %j', async (hook) => {
    const { eventData } = await run({ numUsers: 2, hook });
    expect(new Set(eventData.map((row) => row.seen))).toEqual(new Set([1]));
  });

  test('has dayjs, chance, the utilities and the helpers', async () => {
    const hook = `(record, type) => {
      if (type !== 'everything') return;
      dropEventsWhere(record, (event) => event.event !== 'buy');
      for (const event of record) event.all = [dayjs.utc(event.time).year(), chance.pickone([1]), u.integer(2, 2)].join();
    }`;
    const { eventData } = await run({ hook });
    expect(named(eventData, 'buy')).toEqual(eventData);
    expect(eventData[0].all).toBe('2026,1,2');
  });

  test('fails with a line of the text', async () => {
    expect((await failure({ hook: 'function () {\n\n  missing();\n}' })).message).toContain('at line 3 of its text');
  });

  test.each([
    ['function (record {', /does not parse/],
    ['42', /gives no function/],
    ['missing()', /missing is not defined/],
    ['async (record) => record', /synchronous/],
    [42, /a function/],
  ])('is refused before any output if it is %j', async (hook, problem) => {
    expect(await failure({ hook })).toMatchObject({ code: 'SCENARIO_INVALID', mistakes: [{ path: 'hook' }] });
    expect((await failure({ hook })).message).toMatch(problem);
  });
});

test('Chance loads only when it is asked for', () => {
  const loaded = node(`
    import { createRequire } from 'node:module';
    import * as utils from '@eventloom/plugin-dungeon/utils';
    import { run } from './support.js';
    const report = () => console.log(Object.keys(createRequire(import.meta.url).cache).some((file) => file.endsWith('chance.js')));
    await run({ userProps: { size: utils.weighNumRange(1, 9) }, hook: '(record) => record' });
    report();
    utils.getChance();
    report();
  `);
  expect(loaded).toBe('false\ntrue\n');
});
