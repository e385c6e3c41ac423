import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { readManifest } from '@eventloom/sink-files';
import { sendTables } from '@eventloom/sink-mixpanel';
import eventloom from 'eventloom';
import { describe, expect, test } from 'vitest';
import { command, scratchFolder } from '../../../test/command.js';
import { failureOf } from '../../../test/measure.js';
import { ACCOUNT, startMixpanel, TOKEN } from '../../sink-mixpanel/test/server.js';
import { checkDataset, readRows } from '../dist/dataset-rows.js';
import { project, SMALL } from './fixtures/shop-project.js';

const SECRETS = new RegExp(`${TOKEN}|${ACCOUNT.serviceAccount}|p@ss|${btoa(`${TOKEN}:`)}`);

describe('Mixpanel', () => {
  test('--dry-run shows what would go, and `send` then delivers just that', async () => {
    const server = await startMixpanel();
    const cwd = project({ scdProps: { plan: ['free', 'pro'] }, credentials: { token: TOKEN } });
    const proxy = ['--mixpanel-url', server.url];
    const rehearsal = await command(['run', 'shop.mjs', '--dry-run', ...proxy], { cwd });
    const manifest = await readManifest(join(cwd, 'data'));
    const rows = Object.fromEntries(manifest.tables.map((table) => [table.name, table.rows]));
    expect(rehearsal.stdout).toContain(`EVENTS would go to ${server.url}/import: ${rows.EVENTS} rows`);
    expect(rehearsal.stderr).toContain('plan-SCD is not sent to Mixpanel: it needs serviceAccount');
    expect(server.requests).toEqual([]);

    const env = { MIXPANEL_TOKEN: TOKEN, MIXPANEL_SERVICE_SECRET: ACCOUNT.serviceSecret };
    const account = ['--set', `serviceAccount=${ACCOUNT.serviceAccount}`, '--set', `projectId=${ACCOUNT.projectId}`];
    const sent = await command(['send', 'data', '--json', ...proxy, ...account], { cwd, env });
    const results = Object.entries(JSON.parse(sent.stdout).importResults);
    expect(Object.fromEntries(results.map(([table, { accepted }]) => [table, accepted]))).toEqual(rows);
    expect([sent.code, server.events.size, server.users.size]).toEqual([0, rows.EVENTS + rows['plan-SCD'], 20]);
    expect(JSON.stringify([rehearsal, sent, manifest])).not.toMatch(SECRETS);
  });

  test("a refusal exits with 1, the server's reason and the counts, and leaves no dataset", async () => {
    const server = await startMixpanel({ fault: ({ login }) => [401, { error: `Who is ${login}?` }] });
    const cwd = project();
    const args = ['run', 'shop.mjs', '--json', '--token', TOKEN, '--region', 'EU', '--mixpanel-url', server.url];
    const { code, stdout, stderr } = await command(args, { cwd, env: { EVENTLOOM_DEBUG: '1' } });
    const { error } = JSON.parse(stdout);
    expect([code, error.code, readdirSync(join(cwd, 'data'))]).toEqual([1, 'MIXPANEL_FAILED', []]);
    expect(error.importResults.USERS).toMatchObject({ generated: 20, accepted: 0, rejected: 20 });
    expect(stderr).toContain('HTTP 401: Who is');
    expect(stdout + stderr).not.toMatch(SECRETS);
  });

  test('a past slice of a window that reaches into the future is taken', async () => {
    const dayMs = 86_400_000;
    const scenario = { ...SMALL, datasetStart: Date.now() - 7 * dayMs, mixpanel: { dryRun: true } };
    const { importResults, eventCount } = await eventloom({ ...scenario, slice: { until: Date.now() } });
    expect(eventCount).toBeGreaterThan(0);
    expect(importResults.EVENTS).toMatchObject({ rejected: 0, dryRun: { rows: eventCount } });

    const { url } = await startMixpanel();
    const live = (until) => ({ ...scenario, token: TOKEN, mixpanel: { url }, slice: { until } });
    expect((await eventloom(live(Date.now()))).importResults.EVENTS.accepted).toBeGreaterThan(0);
    const error = await failureOf(eventloom(live(Date.now() + dayMs)));
    expect(error.mistakes.map(({ path }) => path)).toEqual(['datasetEnd']);
    expect(inspect(error, { depth: 9 })).not.toMatch(SECRETS);
  });
});

describe('a dataset on disk', () => {
  const properties = {
    text: ['', 'a, "b"\r\n🙂', '=1+1', '@SUM(A1)', "'@ana (design)", '007', null],
    price: [5, 12.5, 1e21],
    count: [0, -3],
    flag: [true, false],
    nested: [{ a: [1, null] }, { b: 'x' }],
  };
  const scenario = {
    ...SMALL,
    events: [
      { event: 'buy', properties },
      { event: 'join', isFirstEvent: true, isAuthEvent: true },
    ],
    avgDevicePerUser: 1,
    hasCampaigns: true,
    hasAdSpend: true,
    groupKeys: [['team', 3]],
    batchSize: 200,
  };

  async function sourcesOf(folder) {
    const manifest = await readManifest(folder);
    await checkDataset(folder, manifest);
    return manifest.tables.map((table) => ({ ...table, read: () => readRows(folder, table, manifest) }));
  }

  test('is sent in every format as the run itself sends it', async () => {
    const direct = await startMixpanel();
    await eventloom({ ...scenario, token: TOKEN, mixpanel: { url: direct.url } });
    const texts = new Set([...direct.events.values()].map((record) => record.properties.text ?? null));
    expect(texts).toEqual(new Set(properties.text));
    for (const output of [{ format: 'csv', gzip: true }, { format: 'json' }, { format: 'parquet' }]) {
      const writeToDisk = join(scratchFolder(), "a=1 [it's]");
      await eventloom({ ...scenario, ...output, writeToDisk });
      const server = await startMixpanel();
      await sendTables(await sourcesOf(writeToDisk), { token: TOKEN, mixpanel: { url: server.url } });
      for (const kind of ['events', 'users', 'groups']) expect(server[kind], output.format).toEqual(direct[kind]);
    }
  });

  test('with a row too long to read fails in a few words', async () => {
    const writeToDisk = scratchFolder();
    await eventloom({ ...SMALL, numUsers: 1, userProps: { essay: 'x'.repeat(9e6) }, writeToDisk });
    const error = await failureOf(sendTables(await sourcesOf(writeToDisk), { mixpanel: { dryRun: true } }));
    expect(error.message).toMatch(/^The files of USERS cannot be read: .{1,200}\nGenerate the dataset in/);
  });

  test('is refused if a file has changed', async () => {
    const writeToDisk = scratchFolder();
    await eventloom({ ...SMALL, writeToDisk });
    writeFileSync(join(writeToDisk, 'shop-USERS.csv'), '\n', { flag: 'a' });
    await expect(sourcesOf(writeToDisk)).rejects.toThrow(/shop-USERS.csv has changed since it was written/);
  });
});
