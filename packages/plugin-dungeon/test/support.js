import { generate, Stage } from '@eventloom/core';
import { dungeon } from '@eventloom/plugin-dungeon';
import { funnels } from '@eventloom/plugin-funnels';

export const MINUTE = 60_000;
export const DAY = 86_400_000;
export const START = Date.UTC(2026, 0, 1);
export const END = START + 28 * DAY;
export const FUNNEL = { name: 'Buy', sequence: ['browse', 'cart', 'buy'], conversionRate: 20, timeToConvert: 0.2 };

export const scenario = ({ plugins = [], ...rest } = {}) => ({
  plugins: [funnels(), dungeon(), ...plugins],
  seed: 'hooks',
  numUsers: 40,
  avgEventsPerUserPerDay: 1,
  datasetStart: '2026-01-01',
  numDays: 28,
  events: [
    { event: 'view', weight: 5 },
    { event: 'browse', weight: 3 },
    { event: 'cart' },
    { event: 'buy', properties: { amount: [10] } },
  ],
  ...rest,
});

export const run = (rest) => generate(scenario(rest));

/** A hook that acts on one type. */
export const on = (wanted, action) => (record, type, meta) => (type === wanted ? action(record, meta) : record);

export const named = (rows, name) => rows.filter((row) => row.event === name);
export const timeOf = (row) => Date.parse(row.time);
export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
export const shareOf = (items, test) => items.filter(test).length / items.length;

/** Four standard errors of a share. */
export const tolerance = (share, count) => 4 * Math.sqrt((share * (1 - share)) / count);

/** An event some minutes into the window. */
export const at = (event, minutes, rest) => ({
  event,
  time: new Date(START + minutes * MINUTE).toISOString(),
  ...rest,
});
export const minutesOf = (events) => events.map((event) => (timeOf(event) - START) / MINUTE);

/** Gives users a history, and adds a table of each kind that has a hook type. */
export const sideTables = {
  name: 'side tables',
  apiVersion: 1,
  apply(run) {
    const tables = [
      ['ADSPEND', 'adspend', undefined, (i) => ({ insert_id: `s${i}`, time: new Date(START).toISOString(), cost: 1 })],
      ['team-GROUPS', 'groups', 'team', (i) => ({ team: String(i), tags: ['a'] })],
      ['sku-LOOKUP', 'lookup', 'sku', (i) => ({ id: i, sku: i })],
    ];
    run.hooks.prepare.tap('side tables', () => {
      run.addTable({ name: 'MIRROR', kind: 'mirror', columns: [] });
      run.addTable({ name: 'tier-SCD', kind: 'scd', columns: [] });
      for (const [name, kind, key, rowOf] of tables) {
        const timeColumn = kind === 'adspend' ? 'time' : undefined;
        run.addTable({ name, kind, columns: [], entityCount: 5, timeColumn, details: { key } });
        run.hooks.entities.for(name).tap('side tables', () => run.emit(name, [1, 2, 3, 4, 5].map(rowOf)));
      }
    });
    run.hooks.history.tap({ name: 'side tables', stage: Stage.Declare }, (user) => {
      user.history.tier = ['a', 'b'].map((tier) => ({ distinct_id: user.id, tier }));
    });
    run.hooks.userDone.tap('side tables', (user) => {
      run.emit('tier-SCD', user.history.tier);
      run.emit('MIRROR', user.events);
    });
  },
};
