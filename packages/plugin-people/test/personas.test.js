import { generate, prepare } from '@eventloom/core';
import { funnels } from '@eventloom/plugin-funnels';
import { people } from '@eventloom/plugin-people';
import { expect, test } from 'vitest';
import {
  countInDays,
  DAY,
  dayOf,
  expectNear,
  expectShare,
  failureOf,
  groupsOf,
  named,
  settled,
  share,
  timeOf,
} from '../../../test/measure.js';

/** Two personas, `a` with the given keys and a plain `b`. Events carry the name in `kind`. */
const scenario = (persona, keys) =>
  settled({
    plugins: [people(), funnels()],
    isAnonymous: true,
    numUsers: 1024,
    activitySkew: 0,
    avgEventsPerSession: 1,
    avgEventsPerUserPerDay: 1,
    superProps: { kind: 'none' },
    personas: [
      { name: 'a', properties: { kind: 'a' }, ...persona },
      { name: 'b', properties: { kind: 'b' } },
    ],
    ...keys,
  });
const of = (rows, kind) => rows.filter((row) => row.kind === kind);
const FUNNEL = {
  events: [{ event: 'view' }, { event: 'buy' }],
  funnels: [{ sequence: ['view', 'buy'], conversionRate: 30, timeToConvert: 0.1 }],
};

test('personas have their share and their volume, inside numEvents', async () => {
  const { eventData, userProfilesData } = await generate(
    scenario({ weight: 1 / 3, eventMultiplier: 3 }, { avgEventsPerUserPerDay: undefined, numEvents: 20_000 }),
  );
  expect(of(userProfilesData, 'a').length).toBe(256);
  expectShare(eventData, (row) => row.kind === 'a', 0.5);
  expectNear(eventData.length, 20_000, 4 / Math.sqrt(20_000));
});

test("properties are values, and win over userProps and the plugin's own columns", async () => {
  const keys = { userProps: { plan: 'free' }, numDays: 2, isAnonymous: false, hasLocation: true };
  const { userProfilesData } = await generate(
    scenario({ properties: { kind: 'a', plan: ['pro', 'team'], email: 'a@example.com', country: 'France' } }, keys),
  );
  expectShare(of(userProfilesData, 'a'), (row) => row.plan === 'pro', 0.5);
  expect(new Set(of(userProfilesData, 'a').map((row) => `${row.email} ${row.country_code}`))).toEqual(
    new Set(['a@example.com FR']),
  );
  expect(share(of(userProfilesData, 'b'), (row) => row.plan === 'free' && row.email !== 'a@example.com')).toBe(1);
});

test('conversionModifier multiplies conversion', async () => {
  const { eventData } = await generate(scenario({ conversionModifier: 2 }, { ...FUNNEL, numUsers: 512 }));
  const rate = (kind) => named(of(eventData, kind), 'buy').length / named(of(eventData, kind), 'view').length;
  // About 4,500 entries each.
  expectNear(rate('a'), 0.6, 0.05);
  expectNear(rate('b'), 0.3, 0.09);
});

test('churnRate is the share with no event in the last quarter', async () => {
  const { eventData, userProfilesData } = await generate(
    scenario({ churnRate: 0.3 }, { numUsers: 512, avgEventsPerUserPerDay: 2 }),
  );
  const stayed = new Set(eventData.filter((row) => dayOf(row) >= 21).map((row) => row.user_id));
  const goneShare = (kind) => share(of(userProfilesData, kind), (row) => !stayed.has(row.distinct_id));
  expectNear(goneShare('a'), 0.3, 0.03);
  expect(goneShare('b')).toBeLessThan(0.02);
  expect(groupsOf(eventData, 'user_id').length).toBe(512);
});

test('activeWindow ends activity that many days after the birth, with no cliff', async () => {
  const { eventData, userProfilesData } = await generate(
    scenario({ activeWindow: { maxDays: 10 } }, { percentUsersBornInDataset: 20 }),
  );
  const births = new Map(userProfilesData.map((row) => [row.distinct_id, Date.parse(row.created)]));
  const ages = of(eventData, 'a').map((row) => (timeOf(row) - births.get(row.user_id)) / DAY);
  expect(Math.max(...ages)).toBeLessThan(10);
  expect(Math.max(...ages)).toBeGreaterThan(9.9);
  expect(countInDays(of(eventData, 'a'), 9, 10)).toBeLessThan(countInDays(of(eventData, 'a'), 2, 3) / 2);
  expect(groupsOf(eventData, 'user_id').length).toBe(1024);
});

test("a persona's engagementDecay replaces the scenario's", async () => {
  const { eventData } = await generate(
    scenario({ engagementDecay: { model: 'none' } }, { engagementDecay: { model: 'step', halfLife: 14 } }),
  );
  const trend = (kind) => countInDays(of(eventData, kind), 14, 28) / countInDays(of(eventData, kind), 0, 14);
  // About 7,000 events a fortnight.
  expectNear(trend('a'), 1, 0.07);
  expectNear(trend('b'), 0.5, 0.09);
});

test.each([
  [{ conversionModifier: 4 }, FUNNEL, 'would take funnels[0] to 120%'],
  [{ conversionModifier: 2 }, {}, 'there are no funnels'],
  [{ churnRate: 0.2 }, { macro: 'flat' }, 'churnRate wins over macro'],
  [{ churnRate: 0.2 }, { retentionCurve: { day1: 0.5, day7: 0.2 } }, 'churnRate wins over retentionCurve'],
  [{ churnRate: 0.2, activeWindow: { maxDays: 3 } }, {}, 'activeWindow wins over its churnRate'],
  [
    { engagementDecay: { halfLife: 9 } },
    { retentionCurve: { day1: 0.5, day7: 0.2 } },
    'retentionCurve wins over personas[0].engagementDecay',
  ],
])('%j with other keys says which wins', async (persona, keys, message) => {
  const warnings = [];
  await prepare(scenario(persona, keys), { onWarning: (warning) => warnings.push(warning) });
  expect(warnings.join()).toContain(message);
});

test.each([
  [[{ name: 'a' }, { name: 'a' }], 'personas[1].name'],
  [[{ name: 'a', weight: 0 }], 'the weight 0'],
  [[{ name: 'a', eventMultiplier: 0 }], 'the eventMultiplier 0'],
  [[{ name: 'a', churnRate: 30 }], 'personas[0].churnRate'],
  [[{ name: 'a', properties: { distinct_id: 'x' } }], 'reserved'],
])('%j is refused', async (personas, message) => {
  expect((await failureOf(prepare(scenario({}, { personas })))).message).toContain(message);
});
