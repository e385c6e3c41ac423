import { definePlugin, field, generate, prepare, Stage } from '@eventloom/core';
import { describe, expect, test } from 'vitest';
import { failureOf, settled } from '../../../test/measure.js';

const plugin = (name, apply = () => {}, rest = {}) => definePlugin({ name, apiVersion: 1, apply, ...rest });
const run = (plugins, keys, options) => generate(settled({ numUsers: 20, plugins, ...keys }), options);
const tapping = (hook, tap) => plugin('mine', ({ hooks }) => hooks[hook].tap('mine', tap));
const size = { size: field.optional(field.number()) };
const table = { name: 'THINGS', kind: 'things', columns: [] };
const inPrepare = (action) => plugin('mine', (api) => api.hooks.prepare.tap('mine', () => void action(api)));

test.each([
  ['PLUGIN_INVALID', /Call it: maker\(\)/, [function maker() {}]],
  ['PLUGIN_INVALID', /`name` and an `apply`/, [{ name: 'a' }]],
  ['PLUGIN_VERSION', /version 2.*plugin "a"/, [plugin('a', undefined, { apiVersion: 2 })]],
  ['PLUGIN_DUPLICATE', /plugin "a"/, [plugin('a'), [plugin('a')]]],
  ['PLUGIN_MISSING', /requires "b"/, [plugin('a', undefined, { requires: ['b'] })]],
  [
    'KEY_CLAIMED',
    /"size" belongs to plugin "a"/,
    [plugin('a', undefined, { keys: size }), plugin('b', undefined, { keys: size })],
  ],
  ['KEY_CLAIMED', /"seed" belongs to plugin "core"/, [plugin('a', undefined, { keys: { seed: field.text() } })]],
  [
    'SERVICE_DUPLICATE',
    /"s" is published twice/,
    ['a', 'b'].map((name) => plugin(name, (api) => api.publish('s', {}))),
  ],
  ['TABLE_DUPLICATE', /"events"/, [inPrepare((api) => api.addTable({ ...table, name: 'events' }))]],
  ['TABLE_UNKNOWN', /"NOPE"/, [plugin('a', (api) => api.hooks.userDone.tap('a', () => api.emit('NOPE', [{}])))]],
  ['EMIT_MISPLACED', /hook "prepare"/, [inPrepare((api) => api.emit('EVENTS', [{}]))]],
  ['MODEL_NOT_READY', /`ready` hook/, [inPrepare((api) => api.model.simulate(0))]],
  ['HOOK_ASYNC', /hook "user"/, [tapping('user', async () => {})]],
  ['SCALE_INVALID', /hook "plan"/, [tapping('plan', (plan) => plan.scale({ fromMs: 0, toMs: 1, factor: -1 }))]],
  ['USER_TOO_LARGE', /2,000,000/, [tapping('plan', (plan) => plan.scale({ fromMs: 0, toMs: Infinity, factor: 1e12 }))]],
  ['ROW_INVALID', /time "soon"/, [tapping('event', (row) => ({ ...row, time: 'soon' }))]],
  ['ROW_INVALID', /no `event` name/, [tapping('timeline', (user) => void user.events.push({ time: 1 }))]],
  ['PLUGIN_FAILED', / \(plugin "a", hook "apply"\)/, [plugin('a', (api) => api.no.such)]],
])('%s: %s', async (code, message, plugins) => {
  const error = await failureOf(run(plugins));
  expect(error.code).toBe(code);
  expect(error.message).toMatch(message);
});

test('SHARD_INVALID: a shard past the count', async () => {
  expect((await failureOf(run([], {}, { shard: { index: 3, count: 2 } }))).code).toBe('SHARD_INVALID');
});

test('a shard needs a seed', async () => {
  expect((await failureOf(run([], { seed: undefined }, { shard: { index: 1, count: 2 } }))).message).toMatch(/^seed: /);
});

test('an error in a tap names the plugin, the hook, the user and the seed, and keeps its cause', async () => {
  const cause = new Error('my bug');
  const { userProfilesData } = await run([]);
  const error = await failureOf(
    run([
      tapping('timeline', (user) => {
        if (user.index === 7) throw cause;
      }),
    ]),
  );
  expect(error.place).toEqual({
    plugin: 'mine',
    hook: 'timeline',
    user: userProfilesData[7].distinct_id,
    seed: 'test',
  });
  expect(error.cause).toBe(cause);
});

test('hooks run in their documented order', async () => {
  const seen = new Set();
  const watcher = plugin('mine', (api) => {
    api.hooks.prepare.tap('mine', () => void api.addTable({ ...table, entityCount: 1 }));
    api.hooks.entities.for('THINGS').tap('mine', () => void seen.add('entities'));
    for (const [name, hook] of Object.entries(api.hooks)) {
      if (name !== 'entities' && name !== 'progress') hook.tap('mine', () => void seen.add(name));
    }
  });
  await run([watcher]);
  expect([...seen].join(' ')).toBe(
    'configure prepare ready open entities written user history plan event timeline userDone rows encode write close done',
  );
});

test('stages order taps, then names do, and the list never does', async () => {
  const marker = (name, stage) =>
    plugin(name, ({ hooks }) =>
      hooks.user.tap({ name, stage }, ({ profile }) => void (profile.marks = (profile.marks ?? '') + name)),
    );
  const plugins = [marker('a', Stage.Custom), marker('b', Stage.Enrich), marker('c', Stage.Enrich)];
  for (const list of [plugins, [[plugins[2], false], plugins[1], [[plugins[0], plugins[0]]]]]) {
    expect((await run(list)).userProfilesData[0].marks).toBe('bca');
  }
});

test("a plugin finds another's hook by name, and an error in it names both", async () => {
  const owner = plugin('z', (api) => {
    const greet = api.createHook('greet');
    api.publish('greeter', { greet });
    api.hooks.user.tap('z', (user) => greet.call(user));
  });
  const guest = (tap) =>
    plugin('a', (api) => api.hooks.configure.tap('a', () => api.find('greeter').greet.tap('a', tap)));
  expect((await run([owner, guest((user) => void (user.profile.hi = 1))])).userProfilesData[0].hi).toBe(1);
  expect((await failureOf(run([owner, guest((user) => user.no.such)]))).place).toMatchObject({
    plugin: 'a',
    hook: 'greet',
  });
});

test('a table without users is made in ranges, and passes the rows hook', async () => {
  const things = plugin('mine', (api) => {
    api.hooks.prepare.tap('mine', () => void api.addTable({ ...table, entityCount: 4500 }));
    api.hooks.entities.for('THINGS').tap('mine', ({ from, to }) =>
      api.emit(
        'THINGS',
        Array.from({ length: to - from }, (_, i) => ({ id: from + i })),
      ),
    );
    api.hooks.rows.tap('mine', (rows, { kind }) => (kind === 'things' ? rows.filter(({ id }) => id % 2 === 0) : rows));
  });
  expect((await run([things])).tables.THINGS.rows.map(({ id }) => id)).toEqual(
    Array.from({ length: 2250 }, (_, i) => 2 * i),
  );
});

describe('output', () => {
  const sink = (name, log, write = () => {}) =>
    plugin(name, ({ hooks }) => {
      hooks.write.tapPromise(name, async (chunk) => write(chunk));
      hooks.close.tap(name, () => void log.push(`${name} closed`));
      hooks.abort.tap(name, () => {
        log.push(`${name} aborted`);
        throw new Error('and cleaning up fails too');
      });
    });

  test('rows are kept only when nothing is written, or when asked', async () => {
    const kept = async (plugins, keepRows) => (await run(plugins, { keepRows })).eventData.length > 0;
    expect([
      await kept([]),
      await kept([], false),
      await kept([sink('a', [])]),
      await kept([sink('a', [])], true),
    ]).toEqual([true, false, false, true]);
  });

  test('a slow sink holds generation back', async () => {
    let [made, ahead, written] = [0, 0, 0];
    const slow = sink('slow', [], async ({ table: name, rowCount }) => {
      await new Promise((resolve) => setTimeout(resolve, 2));
      ahead = Math.max(ahead, made - written);
      if (name === 'USERS') written += rowCount;
    });
    await run([slow, tapping('userDone', () => void made++)], { numUsers: 1000 });
    expect([written, ahead < 150]).toEqual([1000, true]);
  });

  test('a failed write aborts every sink and closes none', async () => {
    const log = [];
    const error = await failureOf(run([sink('a', log), sink('b', log, () => Promise.reject(new Error('disk full')))]));
    expect([error.problem, error.place.plugin, log]).toEqual(['disk full', 'b', ['a aborted', 'b aborted']]);
  });

  test('ABORTED: a signal stops the run between batches', async () => {
    const [log, controller] = [[], new AbortController()];
    const error = await failureOf(
      run([sink('a', log, () => controller.abort())], { numUsers: 5000 }, { signal: controller.signal }),
    );
    expect([error.code, log]).toEqual(['ABORTED', ['a aborted']]);
  });

  test('progress rises to the totals, and progressInterval thins it', async () => {
    const updates = async (progressInterval) => {
      const seen = [];
      const result = await run([], { numUsers: 500, progressInterval, onProgress: (update) => seen.push(update) });
      const generation = seen.filter(({ phase }) => phase === 'generation');
      expect(generation.at(-1)).toMatchObject({ users: 500, events: result.eventCount, percentComplete: 100 });
      return generation.length;
    };
    expect([(await updates(0)) > 3, await updates(1e9)]).toEqual([true, 1]);
  });

  test('verbose prints progress', async ({ onTestFinished }) => {
    const [lines, { error }] = [[], console];
    console.error = (line) => lines.push(line);
    onTestFinished(() => void (console.error = error));
    await run([], { verbose: true });
    expect(lines.join('\n')).toMatch(/100%: 20 users/);
  });

  test('a warning from many users reaches the result and the listener once', async () => {
    const heard = [];
    const worrier = plugin('a', (api) => api.hooks.user.tap('a', () => api.warn('Hmm.')));
    const { warnings } = await run([worrier], { numUsers: 400 }, { onWarning: (message) => heard.push(message) });
    expect([warnings, heard]).toEqual([['Hmm.'], ['Hmm.']]);
  });
});

test('a run prepared from a memo makes the same batches in any order, without a seed or dates', async () => {
  const scenario = { numUsers: 300, numEvents: 15_000, strictEventCount: true, events: [{ event: 'a' }] };
  const first = await prepare(scenario);
  const second = await prepare(scenario, { memo: structuredClone(first.memo) });
  expect(first.batchCount).toBeGreaterThan(2);
  expect([second.produce(2), second.produce(0)]).toEqual([first.produce(0), first.produce(2)].reverse());
});

test('shards hold exactly the rows of the whole, in order', async () => {
  const shards = await Promise.all(
    [1, 2, 3].map((index) => run([], { numUsers: 100 }, { shard: { index, count: 3 } })),
  );
  expect(shards.flatMap((shard) => shard.eventData)).toEqual((await run([], { numUsers: 100 })).eventData);
});

test('secrets are in no result, source or fingerprint, and operational keys leave the fingerprint alone', async () => {
  const keys = {
    token2: field.secret(field.optional(field.text())),
    pace: field.operational(field.optional(field.number())),
  };
  const prepared = (more) => prepare(settled({ numUsers: 5, plugins: [plugin('a', undefined, { keys })], ...more }));
  const [plain, keyed, edited] = await Promise.all([{}, { token2: 'hush', pace: 2 }, { numUsers: 6 }].map(prepared));
  expect(JSON.stringify([keyed.run.source, (await keyed.execute()).validatedConfig])).not.toContain('hush');
  expect(keyed.run.fingerprint()).toBe(plain.run.fingerprint());
  expect(edited.run.fingerprint()).not.toBe(plain.run.fingerprint());
});
