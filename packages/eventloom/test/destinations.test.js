import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import eventloom from 'eventloom';
import { describe, expect, test } from 'vitest';
import { command, scratchFolder, start } from '../../../test/command.js';
import { project, SMALL } from './fixtures/shop-project.js';

describe('--out -', () => {
  test("with --sort time prints the events in order, and none of the scenario's logs", async () => {
    const cwd = project();
    const args = ['run', 'shop.mjs', '--out', '-', '--format', 'json', '--sort', 'time'];
    const { code, stdout, stderr } = await command(args, { cwd });
    const { eventData } = await eventloom(SMALL);
    const expected = eventData.toSorted((a, b) => Date.parse(a.time) - Date.parse(b.time));
    expect(expected).not.toEqual(eventData);
    expect(stdout).toBe(expected.map((row) => `${JSON.stringify(row)}\n`).join(''));
    expect([code, readdirSync(cwd)]).toEqual([0, ['shop.mjs']]);
    expect(stderr).toMatch(/^loading\n(a user\n){20}/);
  });

  test('ends quietly when the reader leaves', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'shop.json'), JSON.stringify({ ...SMALL, numUsers: 1e6, numEvents: 1e9 }));
    const { child, ended } = start(['run', 'shop.json', '--out', '-', '--quiet', '--workers', '2'], { cwd });
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: '', stdout: expect.stringMatching(/^event,time,/) });
  });
});
