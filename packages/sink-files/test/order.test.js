import { readdirSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { lateColumns, SMALL } from './scenario.js';
import { inChild, partsOf, scratch, write } from './support.js';

describe("sort: 'time'", () => {
  test.each([
    ['json', false],
    ['csv', true],
  ])('orders %s across users and parts, and keeps ties in order', async (format, gzip) => {
    const tie = { time: '2026-01-10T00:00:00.000Z' };
    const plugins = [lateColumns({ 1: tie, 20: tie, 40: { ...tie, odd: '\x1f\0\r' }, 59: { last: ' # \\N ' } })];
    const rowsOf = async (settings) => {
      const parts = await partsOf((await write({ format, gzip, plugins, batchSize: 6000, ...settings })).folder);
      const read = (part) =>
        format === 'csv'
          ? parse(part, { columns: true })
          : part
              .trimEnd()
              .split('\n')
              .map((line) => JSON.parse(line));
      expect(read(parts[0])).toHaveLength(6000);
      return parts.flatMap(read);
    };
    const expected = (await rowsOf({})).sort((a, b) => Date.parse(a.time) - Date.parse(b.time));
    expect(JSON.stringify(await rowsOf({ sort: 'time' }))).toBe(JSON.stringify(expected));
  });

  test('refuses a row that is too long, in a few words', async () => {
    const plugins = [lateColumns({ 1: { essay: 'x'.repeat(9e6) } })];
    await expect(write({ ...SMALL, sort: 'time', plugins })).rejects.toThrow(/^A row is too long to sort/);
  });
});

describe('standard output', () => {
  test.each([{ format: 'json' }, { gzip: true }, { sort: 'time' }])(
    'gets what the events file would hold (%o)',
    async (settings) => {
      const cwd = scratch();
      const { stdout, code } = await inChild({ ...SMALL, ...settings, writeToDisk: '-' }, { cwd });
      const [expected] = await partsOf((await write({ ...SMALL, ...settings })).folder);
      expect([(settings.gzip ? gunzipSync(stdout) : stdout).toString(), code, readdirSync(cwd)]).toEqual([
        expected,
        0,
        [],
      ]);
    },
  );

  test('ends the run when its reader has gone', async () => {
    const { stdout, stderr } = await inChild(
      { numUsers: 1e6, numEvents: 1e9, writeToDisk: '-' },
      { shell: '"$@" | head -n 1' },
    );
    expect(stdout.toString()).toBe('event,time,insert_id,user_id,note,price,count\n');
    expect(stderr).toMatch(/^PIPE_CLOSED: [^\n]*\n$/);
  });

  test('lets another sink finish when its reader has gone', async () => {
    const { stderr } = await inChild({ writeToDisk: '-', otherSink: true }, { shell: '"$@" | head -n 1' });
    expect(stderr).toBe('the other sink got 60 users\n');
  });

  test('fails rather than lose a column that comes after the CSV header', async () => {
    expect((await inChild({ writeToDisk: '-', late: { 59: { last: 1 } } })).stderr).toMatch(
      /^COLUMN_LATE: The column "last"/,
    );
  });
});
