import { field, Stage } from '@eventloom/core';
import { checkPlugin, ContractError } from '@eventloom/testing';
import { describe, expect, test } from 'vitest';
import { failureOf } from '../../../test/measure.js';
import { applying, doubling, fairScore, lineSink, name, scoring } from './broken.js';

const SMALL = { numUsers: 12, numEvents: 120 };
/** Two batches of users. */
const LARGER = { numUsers: 40, numEvents: 4400 };

const check = (create, { scenario, ...options } = {}) =>
  checkPlugin(create, { ...options, scenario: { ...SMALL, ...scenario } });

async function expectFailure(expected, words, create, options) {
  const error = await failureOf(check(create, options));
  expect(error).toBeInstanceOf(ContractError);
  expect(
    error.failures.map((failure) => failure.check),
    error.message,
  ).toEqual([expected]);
  expect(error.failures[0].problem).toMatch(words);
  return error;
}

test('a sound plugin passes in the default world, and its result comes back', async () => {
  const { tables } = await checkPlugin(scoring(() => fairScore));
  expect(tables.SCORES.rows).toHaveLength(200);
});

test('a plugin may be an instance of a class', async () => {
  class Scores {
    #name = name;
    apiVersion = 1;
    get name() {
      return this.#name;
    }
    apply(run) {
      run.describe(this.#name, { version: 2 });
    }
  }
  await expect(check(() => new Scores())).resolves.toMatchObject({ userCount: 12 });
});

test('the message lists every failure with its remedy', async () => {
  const careless = applying((run) =>
    run.hooks.event.tap(name, (row) => ({ ...row, page: 'none', luck: Math.random() })),
  );
  const error = await failureOf(check(careless));
  expect(error.code).toBe('CONTRACT_BROKEN');
  expect(error.failures.map((failure) => failure.check)).toEqual(['tables', 'untouched', 'repeatable']);
  for (const { problem, remedy } of error.failures) expect(error.message).toContain(`${problem}\n    ${remedy}`);
});

describe('repeatable', () => {
  let count = 0;
  test.each([
    ['Math.random', () => Math.random, /second run.*row 1 of SCORES \('[\w-]+'\), score was 0\.\d+ and is 0\.\d+/],
    ['Math.random, once a run', (run) => () => run.once('luck', Math.random), /second run/],
    ['a counter in the module', () => () => count++, /second run/],
    ['the year, for each user', () => () => new Date().getUTCFullYear(), /clock/],
    [
      'the year, in apply',
      (_, year = Math.floor(Date.now() / 31_557_600_000)) =>
        () =>
          year,
      /clock/,
    ],
    ['the local hour', () => (user) => new Date(user.life.birthMs).getHours(), /time zone/],
  ])('%s', (_, setUp, words) => expectFailure('repeatable', words, scoring(setUp)));

  test('the clock, in prepare', () =>
    expectFailure(
      'repeatable',
      /clock.*manifest\.subject\.year was \d+ and is \d+/,
      applying((run) => run.hooks.prepare.tap(name, () => run.describe(name, { year: new Date().getUTCFullYear() }))),
    ));

  test('state in the plugin object', () => {
    const create = (runs = 0) =>
      scoring(
        (_, number = runs++) =>
          () =>
            number,
      )();
    return expectFailure('repeatable', /one plugin object.*score was 0 and is 1/, create);
  });

  test('the real clock and zone come back, even after a failure', async () => {
    const [RealDate, { TZ }, year] = [Date, process.env, new Date().getUTCFullYear()];
    const create = scoring(() => () => (new Date().getUTCFullYear() === year ? 1 : assert()));
    const assert = () => expect.unreachable('Too late');
    await expectFailure('repeatable', /clock.*it fails: .*Too late/, create);
    expect([Date, process.env.TZ]).toEqual([RealDate, TZ]);
  });
});

describe('workers', () => {
  test.each([
    [
      'a counter',
      (_, count = 0) =>
        () =>
          count++,
      /shards.*row 5 of SCORES .*score was 4 and is 0/,
    ],
    [
      'one stream for all users',
      (run, random = run.random.fork(name)) =>
        () =>
          random.float(),
      /shards/,
    ],
    ['state from open', (run, opened = 0) => (run.hooks.open.tap(name, () => void opened++), () => opened), /shards/],
    [
      'users seen before',
      (_, seen = new Set()) =>
        (user) =>
          seen.has(user.id) ? 2 : +!!seen.add(user.id),
      /second time/,
    ],
    ['a function in the memo', (run) => run.once('score', () => () => 1), /another thread.*could not be cloned/],
  ])('%s', (_, setUp, words) => expectFailure('workers', words, scoring(setUp)));

  test('state that only another order of batches brings out', () => {
    const setUp =
      (_, highest = -1) =>
      (user) =>
        +((highest = Math.max(highest, user.index)) > user.index);
    return expectFailure('workers', /another order.*score was 0 and is 1/, scoring(setUp), { scenario: LARGER });
  });

  test('a plugin may refuse shards', async () => {
    const setUp = (run) => (run.shard && run.refuse('shard', 'No shards.', 'Run it whole.'), fairScore);
    await expect(check(scoring(setUp))).resolves.toMatchObject({ userCount: 12 });
  });
});

describe('order', () => {
  const neighbour = (own) => ({
    name: own,
    apiVersion: 1,
    apply(run) {
      run.publish('neighbour', { score: 7 });
      run.hooks.user.tap(own, (user) => void (user.profile.score = 7));
    },
  });
  const beside = (own) => ({ scenario: { plugins: [neighbour(own)] } });

  test('looking for a service in apply', async () => {
    const create = scoring(
      (run, service = run.find('neighbour')) =>
        () =>
          service?.score ?? 0,
    );
    await expectFailure('order', /comes before.*score was 7 and is 0/, create, beside('a'));
    await expectFailure('order', /comes after.*score was 0 and is 7/, create, beside('z'));
  });

  test("reading another's work in the same stage, but not in a later one", async () => {
    const reading = (stage) =>
      scoring((run, scores = new WeakMap()) => {
        run.hooks.user.tap({ name, stage }, (user) => void scores.set(user, user.profile.score ?? 0));
        return (user) => scores.get(user);
      });
    await expectFailure('order', /comes before/, reading(Stage.Enrich), beside('a'));
    await check(reading(Stage.Adjust), beside('a'));
  });

  test.each([
    [
      'run',
      (run, luck = run.random.float()) =>
        () =>
          luck,
    ],
    ['user', () => (user) => user.random.float()],
    ['session', () => (user) => user.sessions[0].random.float()],
    ['draft', () => (user) => user.drafts[0].random.float()],
  ])('drawing from %s.random without a fork', (_, setUp) =>
    expectFailure('order', /shared randomness/, scoring(setUp)),
  );
});

describe('untouched', () => {
  const editing = (edit) =>
    applying((run) => run.hooks.timeline.tap(name, (user) => void (user.events = edit(user.events))));
  const dropping = editing((events) => events.filter((row) => row.event !== 'buy'));
  const adding = editing((events) => [...events, { event: 'view', time: events[0].time }]);
  const noSessions = { hasSessionIds: false };

  test('a changed cell, unless it is allowed', async () => {
    const words =
      /changes EVENTS\.price in \d+ of \d+ rows: in row \d+ of EVENTS \('buy'\), (5|20|80) became (10|40|160)/;
    const { message } = await expectFailure('untouched', words, doubling());
    expect(message).toContain("add 'EVENTS.price' to `mayChange`");
    await expectFailure('untouched', words, doubling(), { mayChange: ['EVENTS.page', 'USERS.*'] });
    await check(doubling(), { mayChange: ['EVENTS.price'] });
    await check(doubling(), { mayChange: ['EVENTS.*'] });
  });

  test('a deleted cell', () =>
    expectFailure(
      'untouched',
      /USERS\.plan in 12 of 12 rows.*became nothing/,
      applying((run) => run.hooks.user.tap(name, (user) => void delete user.profile.plan)),
    ));

  test('removed and added rows, unless they are allowed', async () => {
    await expectFailure('untouched', /removes \d+ of \d+ rows.*'buy'/, dropping, {
      scenario: noSessions,
      mayAddRows: ['EVENTS'],
    });
    await check(dropping, { scenario: noSessions, mayRemoveRows: ['EVENTS'] });
    await expectFailure('untouched', /adds 12 to/, adding, { scenario: noSessions, mayRemoveRows: ['EVENTS'] });
    await check(adding, { scenario: noSessions, mayAddRows: ['EVENTS'] });
  });

  test("another plugin's table, whose rows have no id", async () => {
    const scenario = { plugins: [{ ...scoring(() => fairScore)(), name: 'other' }] };
    const onScores = (edit) =>
      applying((run) => run.hooks.rows.tap(name, (rows, table) => (table.name === 'SCORES' ? edit(rows) : rows)));
    const zeroing = onScores((rows) => rows.map((row) => ({ ...row, score: 0 })));
    await expectFailure('untouched', /SCORES\.score in 12 of 12/, zeroing, { scenario });
    const thinning = onScores((rows) => rows.filter((row) => row.score < 0.5));
    await expectFailure('untouched', /removes \d+ of 12/, thinning, { scenario });
    await check(thinning, { scenario, mayRemoveRows: ['SCORES'] });
  });

  test('acting with its keys unset', async () => {
    const options = { settings: { doubles: true }, mayChange: ['EVENTS.price'] };
    await expectFailure('untouched', /none of its keys set, it changes EVENTS\.price/, doubling(), options);
    await check(
      doubling((scenario) => scenario.doubles),
      options,
    );
    await check(() => ({ ...doubling()(), keys: { doubles: field.boolean() } }), options);
  });
});

describe('tables', () => {
  const columns = (...more) => ({ columns: [{ name: 'user_id' }, ...more] });
  const score = { name: 'score' };
  test.each([
    ['an undeclared table', { name: 'POINTS' }, 1, /No table is named "SCORES"/],
    ['an undeclared column', columns(), 1, /row 1 of SCORES .*score is 1, and there is no such column/],
    ['a column twice', columns(score, score), 1, /declares the column score twice/],
    ['an unknown type', columns({ ...score, type: 'float' }), 1, /unknown type 'float'/],
    ['a wrong type', columns({ ...score, type: 'integer' }), 1.5, /score is 1\.5, and its type is integer/],
    ['a time column that is missing', { timeColumn: 'at' }, 1, /timeColumn of SCORES, at,/],
    ['a time that cannot be read', { timeColumn: 'score' }, 'May 4', /its type is timestamp/],
    ['NaN', {}, NaN, /score is NaN, which no file can hold/],
    ['a set inside a list', columns(score), [new Set([1])], /no file can hold/],
  ])('%s', (_, table, value, words) =>
    expectFailure(
      'tables',
      words,
      scoring(() => () => value, table),
    ),
  );

  test('a table that stays empty', () =>
    expectFailure(
      'tables',
      /NOTES is declared and gets no rows/,
      applying((run) =>
        run.hooks.prepare.tap(name, () => void run.addTable({ name: 'NOTES', kind: 'notes', columns: [] })),
      ),
    ));

  test.each([[null], [undefined], [2n ** 70n]])('%s is a fine number', (value) => check(scoring(() => () => value)));
});

describe('sinks', () => {
  test('a sound one passes', () => check(...lineSink(() => ({}))));

  test('it may spoil what it encoded, once that is written', () =>
    check(...lineSink(() => ({ write: ({ encoded }) => encoded[name].splice(0) }))));

  test('encoding what cannot cross threads', () =>
    expectFailure('workers', /could not be cloned/, ...lineSink(() => ({ line: () => () => 1, write: () => ['x'] }))));

  test('output that differs between runs', () =>
    expectFailure(
      'repeatable',
      /the output\[0\] was 0\.\d+ and is/,
      ...lineSink(() => ({ write: () => [Math.random()] })),
    ));

  test('state that goes from encode to write', () => {
    const setUp = (_, last = 'none') => ({ line: (row) => (last = row.event ?? 'user'), write: () => [last] });
    return expectFailure('workers', /the output\[0\] was 'user' and is 'none'/, ...lineSink(setUp));
  });

  test('reading rows that did not cross threads', () =>
    expectFailure('workers', /it fails/, ...lineSink(() => ({ write: (chunk) => [chunk.rows.length] }))));

  test('changing rows while it writes', () => {
    const write = ({ rows = [], table }) => (rows.forEach((row) => delete row.time), [table]);
    return expectFailure(
      'untouched',
      /while it writes them: .*time was '2025.*' and is nothing/,
      ...lineSink(() => ({ write })),
    );
  });
});

describe('effect', () => {
  test('a plugin that is not turned on', () =>
    expectFailure(
      'effect',
      /same with and without/,
      applying((run) => run.hooks.user.tap(name, () => undefined)),
    ));

  test('a sink that wrote nothing', () =>
    expectFailure('effect', /gives nothing/, ...lineSink(() => ({ write: () => [] }))));

  test('an observer has one', () => check(applying((run) => run.hooks.done.tap(name, () => undefined))));
});

describe('mistakes in the call', () => {
  const sound = doubling((scenario) => scenario.doubles);
  test.each([
    ['create', sound(), undefined],
    ['create', () => undefined, undefined],
    ['options', sound, null],
    ['doubles', sound, { doubles: true }],
    ['mayChange', sound, { mayChange: 'EVENTS.price' }],
    ['mayChange[0]', sound, { mayChange: ['price'] }],
    ['mayAddRows[1]', sound, { mayAddRows: ['USERS', 'events'] }],
    ['scenario.doubles', sound, { scenario: { doubles: true } }],
    ['scenario.plugins', sound, { scenario: { plugins: [sound()] } }],
    ['settings.numUsers', sound, { settings: { numUsers: 5 } }],
    ['readOutput', lineSink(() => ({}))[0], { scenario: SMALL }],
  ])('%s', async (path, create, options) => {
    await expect(checkPlugin(create, options)).rejects.toMatchObject({ code: 'USAGE', place: { path } });
  });

  test('an ordinary run that fails keeps its own error', async () => {
    await expect(check(sound, { settings: { doubles: 'perhaps' } })).rejects.toMatchObject({
      code: 'SCENARIO_INVALID',
    });
  });
});
