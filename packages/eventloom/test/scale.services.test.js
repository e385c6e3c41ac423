import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { command, scratchFolder, start, textOf } from '../../../test/command.js';

const SCENARIO = join(import.meta.dirname, 'fixtures/every-table.mjs');
const TABLES = ['EVENTS', 'USERS', 'plan-SCD', 'team_id-GROUPS', 'sku-LOOKUP', 'ADSPEND', 'MIRROR', 'DEFECTS'];

async function run(folder, flags, env) {
  const { code, stderr } = await command(['run', SCENARIO, '--out', folder, ...flags.split(' ')], { env });
  expect(code, stderr).toBe(0);
  return { folder, stderr };
}

const rowsOf = (folder, table) => textOf(folder, new RegExp(`^world-${table}`));
/** The manifest holds the hash of every other file. */
const contentsOf = (folder) => [readdirSync(folder), readFileSync(join(folder, 'world-MANIFEST.json'), 'utf8')];

test.each(['--format json', '--format csv --gzip --set batchSize=7000'])(
  '%s gives the same bytes on any number of workers',
  async (flags) => {
    const [one, three] = await Promise.all([run(scratchFolder(), flags), run(scratchFolder(), `${flags} --workers 3`)]);
    expect(three.stderr).not.toMatch(/thread/);
    expect(contentsOf(three.folder)).toEqual(contentsOf(one.folder));
  },
);

test('shards hold exactly the rows of the whole, and merge only when all are there', async () => {
  const [whole, folder] = [scratchFolder(), scratchFolder()];
  await Promise.all([
    run(whole, '--quiet'),
    run(folder, '--shard 1/3'),
    run(folder, '--shard auto/3 --workers 2', { JOB_COMPLETION_INDEX: '2' }),
  ]);
  const early = await command(['merge', folder]);
  expect([early.code > 0, early.stderr]).toEqual([true, expect.stringMatching(/\b2\b/)]);
  await run(folder, '--shard 2/3');
  const { code, stdout } = await command(['merge', folder, '--json']);
  expect([code, JSON.parse(stdout).tables.find(({ name }) => name === 'USERS').rows]).toEqual([0, 600]);
  for (const table of TABLES) expect(rowsOf(folder, table) === rowsOf(whole, table), table).toBe(true);
  expect(TABLES.filter((table) => rowsOf(whole, table) === '')).toEqual([]);
});

test('--resume after kill -9 redoes only what was unfinished, and ends with the same bytes', async () => {
  const [whole, folder] = [scratchFolder(), scratchFolder()];
  const flags = '--format csv --users 2000 --set batchSize=30000 --set mirrorProps=null';
  const killed = start(['run', SCENARIO, '--out', folder, ...flags.split(' ')], { env: { HALT_AT: '1900' } });
  await Promise.all([run(whole, flags), vi.waitFor(() => expect(killed.output.stderr).toContain('halted'), 60_000)]);
  killed.child.kill('SIGKILL');
  await killed.ended;
  expect(readdirSync(folder).filter((name) => !name.startsWith('.'))).toEqual([]);
  const { stderr } = await run(folder, `${flags} --resume`, { COUNT_USERS: '1' });
  // Checks before output make a few hundred users too. A run from the start would make over 2,000.
  expect(stderr.split('#').length).toBeLessThan(1500);
  expect(contentsOf(folder)).toEqual(contentsOf(whole));
});

test('--from and --until tile every table', async () => {
  const [whole, ...slices] = await Promise.all(
    ['--quiet', '--until 2026-02-11', '--from 2026-02-11'].map((flags) => run(scratchFolder(), flags)),
  );
  const lines = (runs, table) => runs.flatMap(({ folder }) => rowsOf(folder, table).split('\n').filter(Boolean)).sort();
  for (const table of TABLES) expect(lines(slices, table).join() === lines([whole], table).join(), table).toBe(true);
  expect(lines([slices[0]], 'EVENTS').every((line) => JSON.parse(line).time < '2026-02-11')).toBe(true);
});

test('--from yesterday --until today gives one day of a window that ends in the future', async () => {
  const day = (ahead) => new Date(Date.now() + ahead * 86_400_000).toISOString().slice(0, 10);
  const { folder } = await run(scratchFolder(), `--set datasetStart=${day(-10)} --from yesterday --until today`);
  expect(new Set(rowsOf(folder, 'EVENTS').match(/(?<="time":")[\d-]+/g)).size).toBe(1);
});
