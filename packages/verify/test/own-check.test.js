import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { verify } from '@eventloom/verify';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../../test/command.js';
import { failureOf } from '../../../test/measure.js';
import { withDataset } from '../dist/dataset.js';
import { editManifest, expectSqlToAgree, PRO, storyOf, verdictsOf, written } from './datasets.js';

const checking = (queries, between = [20, 20]) => ({
  numUsers: 20,
  stories: queries.map((sql, index) => ({ id: `check ${index}`, check: { sql, between } })),
});

test("a hook's story is confirmed by its check, and not once the hook is gone", async () => {
  const keys = checking(["SELECT avg(amount) FROM events WHERE event = 'buy'"], [90, 110]);
  const hook = (row, type) => (type === 'event' && row.amount ? { ...row, amount: 100 } : row);
  const [planted] = (await verify(await written({ ...keys, hook }))).stories;
  expect(planted).toMatchObject({ verdict: 'confirmed', observed: 100, declared: [90, 110], interval: null });
  const [missing] = (await verify(await written(keys))).stories;
  expect(missing).toMatchObject({ verdict: 'absent', note: 'It is not between 90 and 110.' });
});

test('a check may be written in any way that gives one number', async () => {
  const answers = await verify(
    await written(
      checking([
        'select count(*) from USERS;\n',
        'SELECT count(*) FROM users; -- all of them',
        "SELECT count(*) FROM users WHERE plan <> '; -- x' -- all of them",
        "SELECT 'users' AS label, count(*) AS Observed FROM users",
        'with events as (select * from users) select count(*) from events',
        'SELECT count(DISTINCT user_id)::DECIMAL(9, 2) FROM events JOIN users ON user_id = distinct_id, range(2)',
      ]),
    ),
  );
  expect(answers.stories.map(({ observed, note }) => note ?? observed)).toEqual(Array(6).fill(20));
  await expectSqlToAgree(answers);
});

test('a check that gives no number says why, and the others go on', async () => {
  const queries = [
    'SELEC 1',
    'SELECT nope FROM users',
    'SELECT 1 FROM users',
    'SELECT NULL',
    "SELECT 'x'",
    'SELECT 20',
  ];
  const answers = await verify(await written(checking(queries)));
  const notes = [/syntax error/, /nope/, /several rows/, /gave none/, /convert/].map((words) =>
    expect.stringMatching(words),
  );
  expect(answers.stories.map(({ note }) => note)).toEqual([...notes, undefined]);
  await expectSqlToAgree(answers);
});

/** A file to read, a path to write and a server to call, with SQL that tries each. */
async function outside() {
  const folder = scratchFolder();
  const [readable, writable] = [join(folder, 'other.csv'), join(folder, 'new.csv')];
  writeFileSync(readable, 'n\n20\n');
  const requests = [];
  const server = createServer((request, response) => response.end(requests.push(request.url) && 'n\n20\n'));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  return {
    queries: [
      `SELECT n FROM read_csv('${readable}')`,
      `SELECT n FROM '${readable}'`,
      `SELECT 19 + count(*) FROM glob('${folder}/*')`,
      `SELECT n FROM 'http://127.0.0.1:${server.address().port}/other.csv'`,
      `COPY users TO '${writable}'`,
      `SELECT 20) AS a; COPY users TO '${writable}'; SELECT * FROM (SELECT 20`,
      `ATTACH '${writable}'`,
      'SET enable_external_access = true',
    ],
    writable,
    expectUntouched: () => expect([existsSync(writable), requests]).toEqual([false, []]),
  };
}

test('a check reaches no other file and no server, and such SQL is not passed on', async () => {
  const { queries, writable, expectUntouched } = await outside();
  const settings = [
    `SELECT 20 FROM enable_logging(storage = 'file', storage_path = '${writable}')`,
    'DROP TABLE users',
  ];
  const answers = await verify(await written(checking([...queries, ...settings, 'SELECT count(*) FROM users'])));
  expect(Object.values(verdictsOf(answers))).toEqual([...Array(10).fill('absent'), 'confirmed']);
  await expectSqlToAgree(answers);
  expectUntouched();
});

test('the connection itself is locked too', async () => {
  const { queries, expectUntouched } = await outside();
  await withDataset(await written({ numUsers: 5 }), {}, async (dataset) => {
    for (const sql of queries) await expect(dataset.query(sql), sql).rejects.toThrow();
  });
  expectUntouched();
});

test.each(['sql', 'people'])("a measurement's %s in an edited manifest is held to the same", async (key) => {
  const { queries } = await outside();
  const folder = await written({ numUsers: 10, stories: [storyOf('volume', PRO)] });
  editManifest(folder, ({ descriptions }) => (descriptions.stories[0].measurement[key] = queries[0]));
  const failure = await failureOf(verify(folder));
  expect(failure).toMatchObject({ code: 'MEASUREMENT_FAILED', message: expect.stringContaining('calls read_csv()') });
});
