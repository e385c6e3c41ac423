import { cpSync, mkdirSync, readdirSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { changing, entityTable, lateColumns, SMALL } from './scenario.js';
import { inChild, scratch, snapshot, write } from './support.js';

const tapping = (hook, tap) => ({
  name: hook,
  apiVersion: 1,
  apply: (run) => run.hooks[hook].tapPromise(hook, async (value) => tap(value)),
});
const fail = () => {
  throw new Error('broken');
};

describe('an earlier dataset stays whole', () => {
  async function afterEarlier(disturb) {
    const { folder } = await write({ ...SMALL, seed: 'earlier', batchSize: 120 });
    const before = snapshot(folder);
    await disturb(folder);
    expect(snapshot(folder)).toEqual(before);
  }

  test('when the run is stopped', () =>
    afterEarlier(async (writeToDisk) => {
      const stop = new AbortController();
      const stopped = write(
        { writeToDisk, plugins: [tapping('written', () => stop.abort())] },
        { signal: stop.signal },
      );
      await expect(stopped).rejects.toMatchObject({ code: 'ABORTED' });
    }));

  test('when a hook or another sink fails', () =>
    afterEarlier(async (writeToDisk) => {
      for (const plugin of [changing((user) => void (user.index === 50 && fail())), tapping('close', fail)]) {
        await expect(write({ writeToDisk, plugins: [plugin] })).rejects.toThrow('broken');
      }
    }));

  test('when the disk takes no more', () =>
    afterEarlier(async (writeToDisk) => {
      const { stderr } = await inChild({ writeToDisk }, { shell: 'ulimit -f 500; exec "$@"' });
      expect(stderr).toMatch(/^WRITE_FAILED: Writing to .* EFBIG.*\nLower `batchSize`/);
    }));

  test('when a run was killed between two renames, once the next run has opened the folder', () =>
    afterEarlier(async (writeToDisk) => {
      await inChild({ ...SMALL, writeToDisk, killAtRenameTo: 'shop-MANIFEST.json' });
      expect(readdirSync(writeToDisk).sort()).toEqual(['.shop.partial', 'shop-EVENTS.csv', 'shop-USERS.csv']);
      await expect(write({ ...SMALL, writeToDisk, plugins: [changing(fail)] })).rejects.toThrow('broken');
    }));
});

test('a file in place of the folder, or a folder in place of a file, is explained', async () => {
  const folder = scratch();
  writeFileSync(join(folder, 'file'), '');
  await expect(write({ ...SMALL, writeToDisk: join(folder, 'file/out') })).rejects.toThrow(
    /A file stands where a folder/,
  );
  mkdirSync(join(folder, 'shop-USERS.csv'));
  await expect(write({ ...SMALL, writeToDisk: folder })).rejects.toThrow(/shop-USERS.csv is a folder/);
  expect(readdirSync(folder).sort()).toEqual(['file', 'shop-USERS.csv']);
});

test('a file system that makes no folders fails the run, and does not hang it', async () => {
  const { stderr } = await inChild({ ...SMALL, writeToDisk: join(scratch(), 'a/b'), refusesFolders: true });
  expect(stderr).toMatch(/^WRITE_FAILED: .*\nChoose a folder that you may write to/);
});

test('two tables cannot share a file', async () => {
  const clash = write({ ...SMALL, batchSize: 150, plugins: [entityTable('EVENTS-001', 1)] });
  await expect(clash).rejects.toMatchObject({ code: 'FILE_DUPLICATE' });
});

test('a second run into the same files is turned away, and the first ends well', async () => {
  const writeToDisk = scratch();
  let second;
  const intruder = tapping(
    'close',
    async () => (second = await write({ ...SMALL, writeToDisk }).catch((error) => error)),
  );
  await write({ ...SMALL, writeToDisk, plugins: [intruder] });
  expect(second.code).toBe('OUTPUT_BUSY');
  expect(snapshot(writeToDisk)).toEqual(snapshot((await write(SMALL)).folder));
});

describe('resume', () => {
  // One user a batch, and a checkpoint after 16.
  const LONG = { numUsers: 20, numEvents: 56_000, batchSize: 20_000, percentUsersBornInDataset: 0 };
  const late = { 3: { early: '=1' }, 18: { after: 1 } };

  async function resumed(settings) {
    const made = [];
    const counter = { ...changing((user) => void made.push(user.index)), name: 'counter' };
    return { made, ...(await write({ ...LONG, resume: true, ...settings, plugins: [counter, lateColumns(late)] })) };
  }

  test.each([{ gzip: true }, { format: 'json', sort: 'time' }])(
    'after kill -9 redoes only the rest, to the same bytes (%o)',
    async (settings) => {
      const writeToDisk = scratch();
      expect((await inChild({ ...LONG, ...settings, late, writeToDisk, killAtUser: 19 })).signal).toBe('SIGKILL');
      expect(readdirSync(writeToDisk)).toEqual(['.shop.partial']);
      await expect(resumed({ ...settings, writeToDisk, seed: 'other' })).rejects.toThrow(
        /another seed \("files", not "other"\)/,
      );
      await expect(resumed({ ...settings, writeToDisk, numDays: 20, avgEventsPerSession: 3 })).rejects.toMatchObject({
        code: 'RESUME_MISMATCH',
      });

      const whole = await resumed(settings);
      const rest = await resumed({ ...settings, writeToDisk });
      expect([whole.made.length, rest.made]).toEqual([20, [16, 17, 18, 19]]);
      expect(rest.result).toMatchObject({
        eventCount: whole.result.eventCount,
        userCount: 20,
        warnings: whole.result.warnings,
      });
      expect(snapshot(writeToDisk)).toEqual(snapshot(whole.folder));

      const again = await resumed({ ...settings, writeToDisk });
      expect([again.made, again.result.eventCount, again.result.files]).toEqual([
        [],
        whole.result.eventCount,
        rest.result.files,
      ]);
    },
  );

  test('keeps the work of a run that fails, and starts again if that is damaged', async () => {
    const settings = { ...SMALL, resume: true, plugins: [entityTable('IDS', 34_000)] };
    const [kept, damaged] = [scratch(), scratch()];
    await expect(
      write({ ...settings, writeToDisk: kept, plugins: [settings.plugins, changing(fail)] }),
    ).rejects.toThrow('broken');
    cpSync(kept, damaged, { recursive: true });
    const part = join(damaged, '.shop.partial/table2.0');
    truncateSync(part, statSync(part).size >> 1);
    expect((await write({ ...settings, writeToDisk: kept })).result.warnings).toEqual([]);
    expect((await write({ ...settings, writeToDisk: damaged })).result.warnings).toEqual([
      expect.stringContaining('damaged'),
    ]);
    expect(snapshot(damaged)).toEqual(snapshot(kept));
  });

  test('is refused beside a sink that would miss rows', async () => {
    await expect(write({ ...SMALL, resume: true, plugins: [tapping('write', () => {})] })).rejects.toMatchObject({
      code: 'RESUME_UNSUPPORTED',
    });
  });
});
