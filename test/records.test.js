// A change to the public API or to what a seed gives must be deliberate.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { apiReports } from '../scripts/api-report.js';
import { goldenDigests } from '../scripts/golden-digests.js';
import { ROOT } from '../scripts/workspace.js';

const REMEDY = 'If the change is meant, run `npm run update-records` and commit the result';
const recorded = (path) => readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n');

test('the public API is as api/ records it', () => {
  const reports = Object.entries(apiReports());
  expect(readdirSync(join(ROOT, 'api')).sort(), REMEDY).toEqual(reports.map(([id]) => `${id}.txt`).sort());
  for (const [id, report] of reports) expect.soft(report, `${id}. ${REMEDY}`).toBe(recorded(`api/${id}.txt`));
});

test('the golden scenarios give the recorded bytes', async () => {
  expect(await goldenDigests(), REMEDY).toBe(recorded('test/golden-digests.txt'));
});
