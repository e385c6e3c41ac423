// Small datasets on disk, for the tests of the report.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { report } from '@eventloom/verify';
import eventloom from 'eventloom';

/** A shop with one story, and every section of the report. */
export const SHOP = {
  name: 'shop',
  seed: 'report',
  datasetStart: '2026-01-05',
  numDays: 42,
  numUsers: 250,
  numEvents: 9000,
  macro: 'growth',
  isAnonymous: true,
  avgDevicePerUser: 1,
  userProps: { plan: ['free', 'pro'], age: { $integer: [20, 69] } },
  events: [
    { event: 'land', weight: 0 },
    { event: 'join', weight: 0, isAuthEvent: true },
    { event: 'view', weight: 6, properties: { page: ['a', 'a', 'b'], seconds: { $uniform: [0, 60, 1] } } },
    { event: 'like', weight: 2, properties: { ref: { $uuid: {} } } },
    { event: 'cart' },
    { event: 'pay' },
  ],
  funnels: [
    { name: 'welcome', sequence: ['land', 'join'], isFirstFunnel: true, conversionRate: 70, timeToConvert: 0.1 },
    { name: 'checkout', sequence: ['cart', 'pay'], conversionRate: 40, timeToConvert: 0.1 },
  ],
  campaigns: [{ name: 'spring', network: 'Google', dailyBudget: 20 }],
  stories: [
    {
      id: 'pro-likes-more',
      says: 'Pro users are thrice as fond of things for a fortnight',
      who: { profile: { plan: 'pro' } },
      when: { fromDay: 14, toDay: 28 },
      effect: { volume: { event: 'like', times: 3 } },
    },
  ],
};

export const MARKUP = `</title></style><img src=x onerror=alert(1)><script>alert("&amp;'")</script>`;
const WORD = 'W'.repeat(300);

/** Markup and overlong words in every place that takes text. */
export const ODD_NAMES = {
  name: `<b>&"odd'`,
  seed: MARKUP,
  datasetStart: '2026-01-05',
  numDays: 21,
  numUsers: 80,
  numEvents: 2500,
  isAnonymous: true,
  userProps: { [`user ${MARKUP}`]: [MARKUP, WORD, 'evil\u202etxt\u001b', ''] },
  groupKeys: [['<i>team', 3]],
  events: [{ event: MARKUP, properties: { [MARKUP]: [1, 2], [WORD]: [WORD] } }, { event: WORD }, { event: '<u>' }],
  funnels: [{ name: MARKUP, sequence: [WORD, '<u>'] }],
  campaigns: [
    { name: MARKUP, network: MARKUP, dailyBudget: 5 },
    { name: WORD, network: WORD, dailyBudget: 5 },
  ],
  stories: [
    { id: MARKUP, says: MARKUP, who: { share: 0.5 }, effect: { property: { event: MARKUP, name: MARKUP, times: 2 } } },
    { id: WORD, says: WORD, check: { sql: `SELECT "${MARKUP.replaceAll('"', '')}" FROM events`, between: [0, 1] } },
  ],
};

/** Makes datasets in one temporary folder, which `remove` takes away. */
export function workshop() {
  const root = mkdtempSync(join(tmpdir(), 'eventloom-report-'));
  return {
    async make(scenario) {
      const folder = mkdtempSync(join(root, 'data-'));
      const rows = await eventloom({
        format: 'json',
        ...scenario,
        writeToDisk: folder,
        keepRows: true,
        concurrency: 1,
      });
      return { folder, rows };
    },
    remove: () => rmSync(root, { recursive: true, force: true }),
  };
}

export const reportText = async (folder, options) => readFileSync((await report(folder, options)).path, 'utf8');
