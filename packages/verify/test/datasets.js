// Datasets to verify, and a DuckDB that knows nothing of them.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import eventloom from 'eventloom';
import { expect } from 'vitest';
import { scratchFolder } from '../../../test/command.js';

export const PRO = { profile: { plan: 'pro' } };
export const EU = { profile: { region: 'eu' } };

export const SHOP = {
  name: 'shop',
  seed: 'test',
  numUsers: 400,
  avgEventsPerUserPerDay: 1.5,
  datasetStart: '2026-02-02',
  numDays: 28,
  userProps: { plan: ['free', 'pro'], region: ['eu', 'us'] },
  events: [
    { event: 'view', weight: 3 },
    { event: 'search', weight: 2 },
    { event: 'share' },
    { event: 'review' },
    { event: 'cart', weight: 3 },
    { event: 'buy', properties: { amount: [10, 20, 35.5] } },
  ],
  funnels: [{ name: 'checkout', sequence: ['cart', 'buy'], conversionRate: 30, timeToConvert: 0.05 }],
  verbose: false,
};

export const EFFECTS = {
  volume: { event: 'share', times: 2 },
  property: { event: 'buy', name: 'amount', times: 1.5 },
  conversion: { funnel: 'checkout', times: 2 },
  timeToConvert: { funnel: 'checkout', times: 0.5 },
  churn: { share: 0.6 },
  inject: { after: 'search', event: 'review', share: 0.4 },
  attribution: { source: 'google', times: 2 },
};

/** A story with the effect of that name. */
export const storyOf = (id, who, when) => ({ id, who, when, effect: { [id]: EFFECTS[id] } });

/** Writes the shop with these keys, and gives its folder. */
export async function written(keys, folder = scratchFolder()) {
  await eventloom({ ...SHOP, writeToDisk: folder, ...keys });
  return folder;
}

export function edit(folder, file, change) {
  writeFileSync(join(folder, file), change(readFileSync(join(folder, file), 'utf8')));
}

export function editManifest(folder, change) {
  edit(folder, 'shop-MANIFEST.json', (text) => {
    const manifest = JSON.parse(text);
    change(manifest);
    return JSON.stringify(manifest);
  });
}

/** Passes if each answer's SQL, run as it stands, gives its `observed`. */
export async function expectSqlToAgree({ stories }) {
  const instance = await DuckDBInstance.create(':memory:');
  const connection = await instance.connect();
  try {
    for (const { id, sql, observed } of stories)
      expect([id, (await connection.runAndReadAll(sql)).getRowObjectsJS()]).toEqual([id, [{ observed }]]);
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

export const verdictsOf = ({ stories }) => Object.fromEntries(stories.map(({ id, verdict }) => [id, verdict]));
export const checksOf = ({ checks }, status) =>
  checks.filter((check) => check.status === status).map(({ name }) => name);

/** Passes if every story is confirmed, and within twice its interval, or four standard errors, of what it should be. */
export function expectConfirmed({ stories, checks }) {
  for (const { id, verdict, declared, expected = declared, observed, interval } of stories) {
    expect([id, verdict]).toEqual([id, 'confirmed']);
    expect(Math.abs(observed - expected), id).toBeLessThanOrEqual(interval[1] - interval[0]);
  }
  expect(checks.filter(({ status }) => status === 'failed')).toEqual([]);
}
