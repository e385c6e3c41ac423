// Prints the CPU time of an event with each data-type plugin at work, on one thread and with no output.
import { prepare } from '@eventloom/core';
import { adspend } from '@eventloom/plugin-adspend';
import { groups } from '@eventloom/plugin-groups';
import { lookups, ref } from '@eventloom/plugin-lookups';
import { mirrors } from '@eventloom/plugin-mirrors';
import { scd } from '@eventloom/plugin-scd';

const ROUNDS = 5;
const PLANS = ['free', 'free', 'pro', 'team'];

const BASE = {
  plugins: [adspend(), groups(), lookups(), mirrors(), scd()],
  seed: 'bench',
  numUsers: 2000,
  numEvents: 200_000,
  datasetStart: '2026-01-05',
  numDays: 90,
  events: [{ event: 'view', weight: 4, properties: { page: ['home', 'docs'] } }, { event: 'buy' }],
  userProps: { plan: PLANS },
  superProps: { plan: PLANS },
};

const CASES = {
  none: {},
  hasCampaigns: { hasCampaigns: true },
  'a group key': { groupKeys: [['company_id', 100]] },
  'an SCD on every event': { scdProps: { plan: PLANS } },
  'two refs on every event': {
    lookupTables: [{ key: 'sku', entries: 1000, attributes: { price: [5, 10] } }],
    superProps: { plan: PLANS, sku: ref('sku'), price: ref('sku', 'price') },
  },
  'a mirror with a new property': { mirrorProps: { margin: { values: [1, 2] } } },
};

async function microsecondsPerEvent(keys) {
  const prepared = await prepare({ ...BASE, ...keys });
  const before = process.cpuUsage();
  let events = 0;
  for (let index = 0; index < prepared.batchCount; index++) {
    events += prepared.produce(index).chunks.find(({ table }) => table === 'EVENTS')?.rowCount ?? 0;
  }
  const { user, system } = process.cpuUsage(before);
  return (user + system) / events;
}

const best = {};
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, keys] of Object.entries(CASES)) {
    best[name] = Math.min(best[name] ?? Infinity, await microsecondsPerEvent(keys));
  }
}
for (const [name, cost] of Object.entries(best)) {
  console.log(`${name.padEnd(30)} ${cost.toFixed(2)} µs an event`);
}
