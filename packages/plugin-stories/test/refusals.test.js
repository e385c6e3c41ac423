import { definePlugin, field } from '@eventloom/core';
import { describe, expect, test } from 'vitest';
import { failureOf } from '../../../test/measure.js';
import { prepareShop, PRO } from './shop.js';

const more = { volume: { event: 'view', times: 2 } };
const FEW = { numUsers: 60 };
const TWO_GROUPS = {
  groupKeys: [
    ['company_id', 3],
    ['team_id', 3],
  ],
  groupProps: { company_id: { seats: [5] }, team_id: { seats: [5] } },
};
const checkout = (keys) => ({ funnels: [{ name: 'checkout', sequence: ['cart', 'buy'], ...keys }] });

async function expectRefusal(told, keys, path, words) {
  const { code, mistakes } = await failureOf(prepareShop(told, { ...FEW, ...keys }));
  expect(code).toBe('SCENARIO_INVALID');
  expect(mistakes.map((mistake) => mistake.path)).toEqual([path]);
  expect(`${mistakes[0].problem} ${mistakes[0].remedy}`).toContain(words);
}

describe('a story is refused', () => {
  test.each([
    [{}, '', 'no effect'],
    [{ ...more, churn: { share: 0.5 } }, '', 'several effects'],
    [{ glow: 2 }, '', 'no effect'],
    [{ volum: { times: 2 } }, '.effect.volum', 'volume'],
    [{ volume: { event: 'veiw', times: 2 } }, '.effect.volume.event', 'Did you mean "view"'],
    [{ volume: { event: 'review', times: 2 } }, '.effect.volume.event', 'cannot be scaled'],
    [{ volume: { times: 1 } }, '.effect.volume', 'changes nothing'],
    [{ volume: { times: -1 } }, '.effect.volume.times', '-1'],
    [{ churn: { share: 0 } }, '.effect.churn', 'changes nothing'],
    [{ conversion: { funnel: 'checkout', times: 3 } }, '.effect.conversion.times', 'at most 2.5'],
    [{ conversion: { funnel: 'chekout', times: 2 } }, '.effect.conversion.funnel', 'Did you mean "checkout"'],
    [{ property: { name: 'prise', times: 2 } }, '.effect.property.name', 'Did you mean "price"'],
    [{ property: { event: 'view', name: 'price', times: 2 } }, '.effect.property.name', '"view" has no'],
    [{ property: { name: 'theme', times: 2 } }, '.effect.property.times', 'no numbers'],
    [{ property: { name: 'price' } }, '.effect.property', 'one of `times` and `set`'],
    [{ property: { name: 'time', set: 1 } }, '.effect.property.name', 'reserved'],
    [{ property: { name: 'price', times: 2, set: { a: 1 } } }, '.effect.property.set', 'no plain value'],
    [{ property: { name: 'theme', set: ['light', 'dark'] } }, '.effect.property', '100% without the story'],
    [{ property: { event: 'review', name: 'stars', set: 5 } }, '.effect.property', 'Nothing that the story changes'],
    [{ inject: { after: 'view', event: 'view' } }, '.effect.inject.event', 'Use `volume`'],
    [{ inject: { after: 'nap', event: 'view' } }, '.effect.inject.after', 'no event'],
    [{ attribution: { source: 'google', times: 2 } }, '.effect.attribution', 'hasCampaigns'],
    [{ attribution: { source: 'gogle', times: 2 } }, '.effect.attribution.source', '"google"', { hasCampaigns: true }],
    [{ attribution: { source: 'google', times: 9 } }, '.effect.attribution', 'over 1', { hasCampaigns: true }],
    [
      { timeToConvert: { funnel: 'checkout', times: 30 } },
      '.effect.timeToConvert.times',
      'conversion window',
      checkout({ conversionWindowDays: 1 }),
    ],
    [
      { conversion: { funnel: 'checkout', times: 2 } },
      '.effect.conversion.funnel',
      'starts and ends with one event',
      checkout({ sequence: ['cart', 'buy', 'cart'] }),
    ],
  ])('for the effect %j', (effect, path, words, keys) => expectRefusal([{ effect }], keys, `stories[0]${path}`, words));

  test.each([
    [{ profile: { plan: 'gold' } }, '', 'none of the 60 users'],
    [{ did: { event: 'buy', atLeast: 500 } }, '', 'none of the 60 users'],
    [{ plan: 'pro' }, '.plan', 'under `profile`'],
    [{ share: 0 }, '', 'none of the 60 users'],
    [{ profile: { plna: 'pro' } }, '.profile.plna', 'Did you mean "plan"'],
    [{ profile: { age: { min: 5, max: 1 } } }, '.profile.age', 'lower first'],
    [{ profile: { age: { over: 5 } } }, '.profile.age', 'no condition'],
    [{ profile: { plan: [] } }, '.profile.plan', 'no condition'],
    [{ did: { event: 'nap' } }, '.did.event', 'no event'],
    [{ group: { tier: 'gold' } }, '.group.tier', 'no property'],
    [{ group: { seats: 5 } }, '.group.seats', 'under its group key', TWO_GROUPS],
  ])('for who %j', (who, path, words, keys) =>
    expectRefusal([{ who, effect: more }], keys, `stories[0].who${path}`, words),
  );

  test.each([
    [{ fromDay: 28 }, '', 'outside the window'],
    [{ to: '2020-01-01', from: '2019-01-01' }, '', 'outside the window'],
    [{ fromDay: 5, toDay: 5 }, '', 'ends before it begins'],
    [{ toDay: 5, rampDays: 6 }, '.rampDays', 'outlasts'],
    [{ from: '2026-02-04', fromDay: 2 }, '.from', 'not both'],
    [{ since: 'birth', toDay: 3 }, '.since', 'hides them', { userProps: { created: ['long ago'] } }],
  ])('for when %j', (when, path, words, keys) =>
    expectRefusal([{ when, effect: more }], keys, `stories[0].when${path}`, words),
  );

  test('for its id, or for a check whose range is upside down', async () => {
    const story = { id: 'more', effect: more };
    await expectRefusal([story, story], {}, 'stories[1].id', 'Two stories');
    await expectRefusal([{ ...story, id: 'all' }], {}, 'stories[0].id', 'every story');
    await expectRefusal([story], { without: 'mroe' }, 'without', 'Did you mean "more"');
    await expectRefusal(
      [{ check: { sql: 'SELECT 1', between: [2, 1] } }],
      {},
      'stories[0].check.between',
      '[low, high]',
    );
  });

  test('even when it is left out, so that a twin is never the only valid world', () =>
    expectRefusal(
      [{ who: { profile: { plan: 'gold' } }, effect: more }],
      { without: 'all' },
      'stories[0].who',
      'none',
    ));
});

describe('a warning tells', () => {
  const warningsOf = async (told, keys) => [...(await prepareShop(told, keys)).run.warnings].join('\n');

  test('how much of a story is left when a later one overrides a part of it', async () => {
    const paint = (set, who) => ({ who, effect: { property: { event: 'share', name: 'colour', set } } });
    const half = await warningsOf([paint('red'), paint('blue', { profile: { isAdmin: true } })]);
    // Half of 200 users are admins, give or take 14 points.
    expect(Math.abs(/"story 0"\): the files will show about ([\d.]+)% and not 100%/.exec(half)[1] - 50)).toBeLessThan(
      14,
    );
    expect(half).not.toContain('story 1');
    expect(await warningsOf([paint('red', PRO), paint('blue')])).toContain('next to nothing of it');
  });

  test('that a check is not planted, and cannot be left out', async () => {
    const told = [{ who: PRO, check: { sql: 'SELECT 1', between: [0, 1] } }];
    expect(await warningsOf(told, { ...FEW, without: 'all' })).toMatch(
      /do not apply to a check[^]*must read `without`/,
    );
  });

  test('that a strict count spoils the twin', async () => {
    const keys = { ...FEW, strictEventCount: true, numEvents: 500, avgEventsPerUserPerDay: undefined };
    expect(await warningsOf([{ who: PRO, effect: more }], keys)).toContain('strictEventCount wins over the twin');
  });
});

describe("another plugin's effect", () => {
  const adding = (kind, effect) =>
    definePlugin({
      name: 'own',
      apiVersion: 1,
      keys: { 'stories[].effect.glow': field.optional(field.number()) },
      apply: (run) => run.hooks.configure.tap('own', () => kind && run.find('stories').addEffect(kind, effect)),
    });
  const measuring = (declared) => () => ({ label: 'Glow', outcome: 'glow', kind: 'times', declared, sql: 'SELECT 1' });

  test.each([
    ['was never added', adding(), PRO, '.effect.glow', 'No plugin has added'],
    ['has no measurement', adding('glow', () => undefined), PRO, '.effect.glow', 'no measurement'],
    ['declares no number', adding('glow', () => measuring(NaN)), PRO, '.effect.glow', 'cannot be NaN'],
    ['has nothing to be held against', adding('glow', measuring), {}, '', 'everyone always'],
  ])('is refused if it %s', (_, plugin, who, path, words) =>
    expectRefusal([{ who, effect: { glow: 2 } }], { plugins: [plugin] }, `stories[0]${path}`, words),
  );

  test('cannot take the name of another', async () => {
    const failure = await failureOf(prepareShop([], { plugins: [adding('churn', measuring)] }));
    expect(failure.code).toBe('EFFECT_DUPLICATE');
  });
});
