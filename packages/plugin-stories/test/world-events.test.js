import { generate } from '@eventloom/core';
import { funnels } from '@eventloom/plugin-funnels';
import { stories } from '@eventloom/plugin-stories';
import { describe, expect, test } from 'vitest';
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
  START,
} from '../../../test/measure.js';

const world = (worldEvents, keys) => generate(settled({ plugins: [stories(), funnels()], worldEvents, ...keys }));
const eventsOf = async (worldEvents, keys) => (await world(worldEvents, keys)).eventData;
const usual = await eventsOf([]);
/** A week holds about 850 visits of uneven size, so two runs differ by about 4%. */
const WEEK_TOLERANCE = 0.13;

describe('a world event', () => {
  test('raises and lowers the volume, has an aftermath, and leaves other days alone', async () => {
    const aftermath = { duration: 7, volumeMultiplier: 0.5 };
    const rows = await eventsOf([{ name: 'sale', startDay: 7, duration: 7, volumeMultiplier: 3, aftermath }]);
    expectNear(countInDays(rows, 7, 14) / countInDays(usual, 7, 14), 3, WEEK_TOLERANCE);
    expectNear(countInDays(rows, 14, 21) / countInDays(usual, 14, 21), 0.5, WEEK_TOLERANCE);
    const firstDays = (all) => all.filter((row) => dayOf(row) < 6).map((row) => row.insert_id);
    const kept = new Set(firstDays(rows));
    expect(firstDays(usual).filter((id) => !kept.has(id))).toEqual([]);
  });

  test('lasts for good without a duration, and counts a negative day from the end', async () => {
    const rows = await eventsOf([{ startDay: -7, duration: null, volumeMultiplier: 2 }]);
    expectNear(countInDays(rows, 21, 28) / countInDays(usual, 21, 28), 2, WEEK_TOLERANCE);
    expectNear(countInDays(rows, 0, 21) / countInDays(usual, 0, 21), 1, 0.01);
  });

  test('scales and marks only the events that it names', async () => {
    const injectProps = { promo: 'spring', section: 'offers' };
    const rows = await eventsOf([
      { startDay: 7, duration: 7, volumeMultiplier: 2, affectsEvents: ['read'], injectProps },
    ]);
    const gain = (name) => countInDays(named(rows, name), 7, 14) / countInDays(named(usual, name), 7, 14);
    expectNear(gain('read'), 2, 0.05);
    expectNear(gain('post'), 1, 0.01);
    const isAffected = (row) => row.event === 'read' && dayOf(row) >= 7 && dayOf(row) < 14;
    expect(rows.every((row) => isAffected(row) === (row.promo === 'spring' && row.section === 'offers'))).toBe(true);
  });

  test('moves sign-ups too', async () => {
    const keys = { percentUsersBornInDataset: 100, avgEventsPerUserPerDay: 0.1 };
    const { userProfilesData } = await world([{ startDay: 7, duration: 7, volumeMultiplier: 3 }], keys);
    expectShare(userProfilesData, ({ created }) => Math.floor((Date.parse(created) - START) / DAY / 7) === 1, 3 / 6);
  });

  test('changes the conversion and the entries of funnels together', async () => {
    let attempt = 0;
    const rows = await eventsOf([{ startDay: 14, volumeMultiplier: 2, conversionModifier: 0.5 }], {
      funnels: [
        { sequence: ['read', 'post'], conversionRate: 60, timeToConvert: 0.05, props: { attempt: () => ++attempt } },
      ],
    });
    const attempts = groupsOf(rows, 'attempt').filter(([first]) => first.event === 'read');
    const [before, during] = [false, true].map((isLate) => attempts.filter(([first]) => dayOf(first) >= 14 === isLate));
    expectShare(before, (steps) => steps.length === 2, 0.6);
    expectShare(during, (steps) => steps.length === 2, 0.3);
    expectNear(during.length / before.length, 2, WEEK_TOLERANCE);
  });

  test('refuses an unknown event and a reserved column', async () => {
    const { mistakes } = await failureOf(world([{ startDay: 1, affectsEvents: ['raed'], injectProps: { time: 1 } }]));
    expect(mistakes.map(({ path }) => path)).toEqual([
      'worldEvents[0].affectsEvents[0]',
      'worldEvents[0].injectProps.time',
    ]);
  });

  test('says what cannot take effect', async () => {
    const { warnings } = await world([{ startDay: 40, conversionModifier: 2, aftermath: { duration: 1 } }], {
      numUsers: 5,
    });
    expect(warnings.join('\n')).toMatch(/outside the window[^]*aftermath never comes[^]*no step of a funnel/);
  });
});
