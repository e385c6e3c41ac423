// Rewrites the reports in api/ and the golden digests from the built packages.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { apiReports } from './api-report.js';
import { goldenDigests } from './golden-digests.js';
import { ROOT } from './workspace.js';

const [reports, digests] = [apiReports(), await goldenDigests()];
const api = join(ROOT, 'api');
rmSync(api, { recursive: true, force: true });
mkdirSync(api);
for (const [id, report] of Object.entries(reports)) writeFileSync(join(api, `${id}.txt`), report);
writeFileSync(join(ROOT, 'test/golden-digests.txt'), digests);
