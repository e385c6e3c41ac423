import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { definePlugin, field, Stage } from '@eventloom/core';
import { verify } from '@eventloom/verify';
import eventloom from 'eventloom';
import { describe, expect, test } from 'vitest';
import { failureOf, mean, named } from '../../../test/measure.js';
import { judge } from '../dist/answers/verdict.js';
import { edit, EU, expectConfirmed, expectSqlToAgree, PRO, SHOP, storyOf, verdictsOf, written } from './datasets.js';

const SEVEN = {
  hasCampaigns: true,
  macro: 'growth',
  numUsers: 600,
  stories: [
    storyOf('volume', PRO, { fromDay: 7, toDay: 21 }),
    storyOf('property', EU),
    storyOf('conversion', PRO),
    storyOf('timeToConvert', EU),
    storyOf('churn', { share: 0.3 }, { fromDay: 14 }),
    storyOf('inject', { did: { event: 'view', atLeast: 2 } }),
    storyOf('attribution', PRO),
  ],
};

describe('seven stories in one growing product', () => {
  test('are confirmed at their size, by SQL that runs as it stands', async () => {
    const folder = await written(SEVEN);
    const { path, ...answers } = await verify(folder);
    expect(answers.stories.map(({ declared }) => declared)).toEqual([2, 1.5, 2, 0.5, 0.6, 0.4, 2]);
    expect(answers.stories.filter((answer) => 'expected' in answer)).toEqual([]);
    expectConfirmed(answers);
    expect(answers).toMatchObject({ formatVersion: 1, isVerified: true });
    expect(path).toBe(join(folder, 'shop-ANSWERS.json'));
    expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(answers);
    await expectSqlToAgree(answers);
  });

  test('are still listed when they are left out, and none is found', async () => {
    const answers = await verify(await written({ ...SEVEN, without: 'all' }));
    expect(Object.values(verdictsOf(answers))).toEqual(Array(7).fill('absent'));
    expect(answers.isVerified).toBe(false);
  });
});

describe('a verdict', () => {
  test.each([
    ['confirmed', 2, [1.7, 2, 2.3], 500],
    ['confirmed', 0.5, [0.45, 0.52, 0.6], 500],
    ['weak', 2, [0.8, 1.7, 3.5], 500],
    ['weak', 2, [1.7, 2, 2.3], 29],
    ['absent', 2, [0.9, 1.02, 1.1], 500],
    ['absent', 2, [1.2, 1.3, 1.4], 500],
    ['absent', 2, [3.6, 4, 4.4], 500],
    ['absent', 2, [0.3, 0.9, 2.7], 500],
    ['reversed', 2, [0.4, 0.5, 0.6], 500],
    ['reversed', 0.5, [1.7, 2, 2.3], 500],
  ])('is %s for %d declared and %j found among %d users', (verdict, declared, [low, times, high], cohortSize) => {
    const estimate = { times, error: (high - low) / 4, interval: [low, high], cohortSize };
    expect(judge(estimate, declared, 1000).verdict).toBe(verdict);
  });

  test('is weak on little data, and the users that it asks for confirm it', async () => {
    const keys = { avgEventsPerUserPerDay: 0.5, stories: [storyOf('volume', PRO)] };
    const [weak] = (await verify(await written({ ...keys, numUsers: 30 }))).stories;
    expect(weak.verdict).toBe('weak');
    expect(weak.note).toContain(`About ${weak.usersNeeded} users`);
    expectConfirmed(await verify(await written({ ...keys, numUsers: weak.usersNeeded })));
  });

  test('is reversed when the cohort and the rest change places in the files', async () => {
    const folder = await written({ numUsers: 120, stories: [storyOf('property', PRO)] });
    edit(folder, 'shop-USERS.csv', (text) =>
      text.replace(/,(pro|free),/g, (_, plan) => (plan === 'pro' ? ',free,' : ',pro,')),
    );
    expect(verdictsOf(await verify(folder))).toEqual({ property: 'reversed' });
  });
});

describe('a twin', () => {
  const keys = { numUsers: 100, stories: [storyOf('property', EU), storyOf('conversion', PRO)] };
  const twinOf = (scenario) => (overrides) => eventloom({ ...SHOP, ...scenario }, overrides);

  test('gives the true effect: the same users, with the story against without it', async () => {
    const { stories } = await verify(await written({ ...keys, without: 'conversion' }), { twin: twinOf(keys) });
    expect(stories.map(({ trueEffect }) => trueEffect)).toEqual([expect.closeTo(1.5, 3), 1]);
  });

  test('is refused if it comes from another scenario', async () => {
    const events = SHOP.events.with(5, { event: 'buy', properties: { amount: [1, 2] } });
    const failure = await failureOf(verify(await written(keys), { twin: twinOf({ ...keys, events, macro: 'viral' }) }));
    expect(failure.code).toBe('TWIN_MISMATCH');
    expect(failure.message).toContain('in events, macro.');
  });
});

describe("another plugin's effect", () => {
  const tipping = (sql) =>
    definePlugin({
      name: 'tips',
      apiVersion: 1,
      keys: { 'stories[].effect.tip': field.optional(field.object({ times: field.number() })) },
      apply(run) {
        run.hooks.configure.tap('tips', () =>
          run.find('stories').addEffect('tip', ({ times }, story) => {
            run.hooks.event.tap({ name: 'tips', stage: Stage.Adjust }, (row, draft, user) =>
              row.amount ? { ...row, amount: row.amount * times ** story.strengthAt(user, draft.timeMs) } : row,
            );
            return () => ({ label: 'Mean bill', outcome: 'property:amount', kind: 'times', declared: times, sql });
          }),
        );
      },
    });
  const keysOf = (sql) => ({
    numUsers: 200,
    plugins: [tipping(sql)],
    stories: [{ id: 'tip', who: PRO, effect: { tip: { times: 2 } } }],
  });

  test('is measured by its own SQL', async () => {
    const keys = keysOf(
      "SELECT user_id, epoch_ms(time) AS time_ms, amount AS value, 1 AS base FROM events WHERE event = 'buy'",
    );
    const answers = await verify(await written(keys));
    expectConfirmed(answers);
    await expectSqlToAgree(answers);
    expect(verdictsOf(await verify(await written({ ...keys, without: 'tip' })))).toEqual({ tip: 'absent' });
  });

  test('fails with its name if that SQL does', async () => {
    const failure = await failureOf(verify(await written({ ...keysOf('SELECT bill FROM events'), numUsers: 10 })));
    expect(failure).toMatchObject({ code: 'MEASUREMENT_FAILED', message: expect.stringMatching(/"tip".*bill/) });
  });
});

test('observed is what plain arithmetic on the rows gives', async () => {
  const keys = { numUsers: 150, numDays: 7, stories: [storyOf('property', PRO)] };
  const { eventData, userProfilesData } = await eventloom({ ...SHOP, ...keys });
  const pros = new Set(userProfilesData.filter(({ plan }) => plan === 'pro').map((user) => user.distinct_id));
  const buysOf = (isPro) => named(eventData, 'buy').filter((row) => pros.has(row.user_id) === isPro);
  const meanOf = (isPro) => mean(buysOf(isPro).map((row) => row.amount));
  const [{ observed, cohortSize }] = (await verify(await written(keys))).stories;
  expect(observed).toBeCloseTo(meanOf(true) / meanOf(false), 5);
  expect(cohortSize).toBe(new Set(buysOf(true).map((row) => row.user_id)).size);
});
