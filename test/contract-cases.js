// How each first-party plugin that needs no server is turned on, and what it is meant to change.
import { adspend } from '@eventloom/plugin-adspend';
import { dungeon } from '@eventloom/plugin-dungeon';
import { integer } from '@eventloom/plugin-dungeon/utils';
import { funnels } from '@eventloom/plugin-funnels';
import { groups } from '@eventloom/plugin-groups';
import { lookups, ref } from '@eventloom/plugin-lookups';
import { mirrors } from '@eventloom/plugin-mirrors';
import { people } from '@eventloom/plugin-people';
import { quality } from '@eventloom/plugin-quality';
import { scd } from '@eventloom/plugin-scd';
import { schema } from '@eventloom/plugin-schema';
import { stories } from '@eventloom/plugin-stories';
import { text } from '@eventloom/plugin-text';
import { workers } from '@eventloom/runner';
import { files } from '@eventloom/sink-files';
import { parquet } from '@eventloom/sink-parquet';
import { scratchFolder, textOf } from './command.js';

const onBuy = (properties) => ({ events: [{ event: 'buy', properties }] });
const anyEvents = { mayChange: ['EVENTS.*'], mayAddRows: ['EVENTS'], mayRemoveRows: ['EVENTS'] };
const companies = { groupKeys: [['company_id', 6]], groupProps: { company_id: { size: [10, 100] } } };
const checkout = { funnels: [{ sequence: ['view', 'buy'], conversionRate: 40 }] };

function writing(settings, scenario) {
  const folder = scratchFolder();
  return { scenario, settings: { ...settings, writeToDisk: folder }, readOutput: () => textOf(folder, /EVENTS|USERS/) };
}

/** By the folder of each package: its plugin, and a function that gives the options. */
export const CASES = {
  'plugin-adspend': [adspend, () => ({ settings: { hasCampaigns: true, hasAdSpend: true } })],
  'plugin-dungeon': [
    dungeon,
    () => ({
      settings: { hook: (record, type) => void (type === 'event' && (record.price &&= integer(1, 99))) },
      mayChange: ['EVENTS.price'],
    }),
  ],
  'plugin-funnels': [funnels, () => ({ settings: checkout, ...anyEvents })],
  'plugin-groups': [groups, () => ({ settings: companies })],
  'plugin-lookups': [
    lookups,
    () => ({
      settings: {
        lookupTables: [{ key: 'sku', entries: 12, attributes: { cost: [5, 8, 13] } }],
        ...onBuy({ sku: ref('sku'), cost: ref('sku', 'cost') }),
      },
    }),
  ],
  'plugin-mirrors': [
    mirrors,
    () => ({ settings: { mirrorProps: { price: { strategy: 'update', events: ['buy'], values: [7, 9] } } } }),
  ],
  'plugin-people': [people, () => ({ settings: { hasLocation: true, hasIOSDevices: true, hasBrowser: true } })],
  'plugin-quality': [
    quality,
    () => ({
      settings: { dataQuality: { nullRate: 0.1, duplicateRate: 0.05, botUsers: 1, botEventsPerUser: 20 } },
      mayChange: ['EVENTS.page', 'EVENTS.price'],
      mayAddRows: ['EVENTS', 'USERS'],
    }),
  ],
  'plugin-scd': [
    scd,
    () => ({
      scenario: { plugins: [groups()], ...companies },
      settings: { scdProps: { plan: ['free', 'pro', 'team'], tier: { type: 'company_id', values: ['a', 'b'] } } },
    }),
  ],
  'plugin-schema': [
    schema,
    () => ({ settings: onBuy({ code: { $regex: '[A-Z]{4}' }, size: { $schema: { type: 'integer', maximum: 9 } } }) }),
  ],
  'plugin-stories': [
    stories,
    () => ({
      scenario: { plugins: [funnels()], ...checkout },
      settings: {
        stories: [{ id: 'more', who: { profile: { plan: 'pro' } }, effect: { volume: { event: 'view', times: 2 } } }],
      },
      mayAddRows: ['EVENTS'],
      // A new event can join two sessions into one.
      mayChange: ['EVENTS.session_id', 'EVENTS.device_id'],
    }),
  ],
  'plugin-text': [text, () => ({ settings: onBuy({ review: { $text: { style: 'review' } } }) })],
  runner: [workers, () => ({ settings: { slice: { from: '2025-03-17' } }, mayRemoveRows: ['EVENTS', 'USERS'] })],
  'sink-files': [files, () => writing({ format: 'csv', gzip: true })],
  'sink-parquet': [parquet, () => writing({ format: 'parquet' }, { plugins: [files()] })],
};
