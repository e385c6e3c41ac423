// What a scenario's hook costs: events per CPU second with and without one, in memory and on one thread.
// Usage: node bench/hooks.js [users]
import { readFileSync } from 'node:fs';
import { prepare } from '@eventloom/core';
import { dungeon } from '@eventloom/plugin-dungeon';
import { getChance } from '@eventloom/plugin-dungeon/utils';
import { funnels } from '@eventloom/plugin-funnels';

const ROUNDS = 15;
const { hasLocation, hasCampaigns, ...base } = JSON.parse(readFileSync(new URL('travel-deals.json', import.meta.url)));
const numUsers = Number(process.argv[2] ?? 600);
const chance = getChance();

const HOOKS = {
  'no hook': undefined,
  'event and everything touch every row'(record, type) {
    if (type === 'event') record.is_booking = record.event === 'book trip';
    if (type === 'everything') for (const event of record) event.is_heavy_user = record.length > 100;
    return record;
  },
  'a Chance draw for each event'(record, type) {
    if (type === 'event') record.is_sampled = chance.bool({ likelihood: 10 });
    return record;
  },
  'everything drops and clones'(record, type) {
    if (type !== 'everything') return record;
    return record.flatMap((event) =>
      event.event === 'ask for help' ? [] : event.total ? [event, { ...event }] : event,
    );
  },
};

/** Events per CPU second, with each row also turned into JSON if `isEncoded`. */
function measure(prepared, isEncoded) {
  const before = process.cpuUsage();
  let events = 0;
  for (let index = 0; index < prepared.batchCount; index++) {
    const { rows } = prepared.produce(index).chunks.find(({ table }) => table === 'EVENTS');
    events += rows.length;
    if (isEncoded) for (const row of rows) JSON.stringify(row);
  }
  const { user, system } = process.cpuUsage(before);
  return events / ((user + system) / 1e6);
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
const runs = await Promise.all(
  Object.values(HOOKS).map((hook) => prepare({ ...base, plugins: [funnels(), dungeon()], numUsers, hook })),
);

for (const isEncoded of [false, true]) {
  // The cases take turns, so that a busy moment on the machine slows them all.
  const rounds = Array.from({ length: ROUNDS }, () => runs.map((prepared) => measure(prepared, isEncoded)));
  console.log(isEncoded ? 'Rows as JSON' : 'Rows only');
  Object.keys(HOOKS).forEach((name, index) => {
    const rate = median(rounds.map((rates) => rates[index]));
    const share = median(rounds.map((rates) => rates[index] / rates[0]));
    console.log(`  ${name.padEnd(38)} ${Math.round(rate / 1000)}k events/s  ${share.toFixed(2)}`);
  });
}
