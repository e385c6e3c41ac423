import { restartLoadStream } from '@eventloom/plugin-dungeon';
import * as h from '@eventloom/plugin-dungeon/hook-helpers';
import { beforeEach, describe, expect, test } from 'vitest';
import { at, DAY, MINUTE, minutesOf, named, on, run, shareOf, START, sum, timeOf, tolerance } from './support.js';

const DAY_MINUTES = 1440;
const namesOf = (events) => events.map(({ event }) => event).join(' ');
const journey = () => [at('a', 0), at('x', 5), at('x', 6), at('b', 10), at('b', 30)];
const daily = (name, days) => Array.from({ length: days }, (_, day) => at(name, day * DAY_MINUTES + 600));

beforeEach(() => restartLoadStream());

describe('cohorts', () => {
  test('hashFloat is FNV-1a, by its published test values', () => {
    expect(['', 'a', 'foobar'].map((id) => h.hashFloat(id) * 2 ** 32)).toEqual([0x811c9dc5, 0xe40c292c, 0xbf9cf968]);
  });

  test('hashCohort takes its percent of users', async () => {
    const { userProfilesData } = await run({ numUsers: 2000, avgEventsPerUserPerDay: 0.04 });
    const share = shareOf(userProfilesData, (row) => h.hashCohort(row.distinct_id, 30));
    expect(Math.abs(share - 0.3)).toBeLessThan(tolerance(0.3, 2000));
  });

  test('bins include their start and not their end', () => {
    const bins = { one: [1, 2], more: [2, null] };
    expect(['a', 'b', 'z'].map((name) => h.binUsersByEventCount(journey(), name, bins))).toEqual(['one', 'more', null]);
    expect(h.binUsersByEventInRange(journey(), 'b', START / 1000, new Date(START + 10 * MINUTE), bins)).toBe('one');
  });

  test('countEventsBetween and userInProfileSegment', () => {
    expect([h.countEventsBetween(journey().reverse(), 'a', 'b'), h.countEventsBetween(journey(), 'b', 'a')]).toEqual([
      2, 0,
    ]);
    const answers = ['pro', ['free', 'pro'], ['free']].map((values) =>
      h.userInProfileSegment({ plan: 'pro' }, 'plan', values),
    );
    expect([...answers, h.userInProfileSegment(null, 'plan', 'pro')]).toEqual([true, true, false, false]);
  });
});

describe('mutations', () => {
  test('cloneEvent shares nothing with its template', () => {
    const template = at('a', 0, { tags: ['x'] });
    const clone = h.cloneEvent(template, { event: 'b' });
    clone.tags.push('y');
    expect([template, clone]).toEqual([at('a', 0, { tags: ['x'] }), at('b', 0, { tags: ['x', 'y'] })]);
  });

  test('dropEventsWhere and scalePropertyValue act in place, and count', () => {
    const events = [at('a', 0, { n: 2 }), at('x', 1), at('a', 2, { n: null }), at('b', 3, { n: 2 })];
    expect(h.dropEventsWhere(events, ({ event }) => event === 'x')).toBe(1);
    expect(h.scalePropertyValue(events, ({ event }) => event === 'a', 'n', 1.5)).toBe(1);
    expect(events.map(({ n }) => n)).toEqual([3, null, 2]);
  });

  test.each([0, 0.5, 1, 3])('scaleEventCount by %s', (factor) => {
    const events = journey();
    expect(h.scaleEventCount(events, 'b', factor)).toBe(2 * factor - 2);
    expect([named(events, 'b').length, events.length]).toEqual([2 * factor, 3 + 2 * factor]);
    expect(new Set(minutesOf(events)).size).toBe(events.length);
  });

  test('a factor that a lookup did not find, and a count under 0, change nothing', () => {
    const events = journey();
    h.scaleEventCount(events, 'b', undefined);
    h.scaleFunnelTTC(events, undefined);
    h.injectBurst(events, events[0], -2, START, MINUTE);
    expect(events).toEqual(journey());
  });

  test('scaleEventCount holds for users with one event each', () => {
    const added = sum(Array.from({ length: 4000 }, () => h.scaleEventCount([at('a', 0)], 'a', 1.3)));
    expect(Math.abs(added / 4000 - 0.3)).toBeLessThan(tolerance(0.3, 4000));
  });
});

describe('timing', () => {
  test('shifts and scales', () => {
    expect(h.shiftEventTime({ event: 'a', time: new Date(START) }, MINUTE)).toEqual(at('a', 1));
    const [pair, funnel] = [journey(), journey().reverse()];
    expect([h.scaleTimingBetween(pair, 'a', 'b', 0.2), h.scaleTimingBetween(pair, 'a', 'z', 2)]).toEqual([true, false]);
    expect(minutesOf(pair)).toEqual([0, 5, 6, 2, 30]);
    expect([h.scaleFunnelTTC(funnel, 2), h.scaleFunnelTTC(null, 2)]).toEqual([4, 0]);
    expect(minutesOf(funnel)).toEqual([60, 20, 12, 10, 0]);
  });

  test('findFirstSequence tries later steps when a gap is too long', () => {
    const events = [at('a', 0), at('a', 100), at('b', 101), at('b', 109), at('c', 118)];
    expect(minutesOf(h.findFirstSequence(events, ['a', 'b', 'c'], 10))).toEqual([100, 109, 118]);
    expect(minutesOf(h.findFirstSequence(events, ['a', 'b', 'b']))).toEqual([0, 101, 109]);
    expect(h.findFirstSequence(events, ['a', 'b', 'c'], 5)).toBeNull();
    expect(h.findFirstSequence(events, ['c'])[0]).toBe(events[4]);
  });
});

describe('injections', () => {
  test('after an event, and between two', () => {
    const events = journey();
    expect(h.injectAfterEvent(events, events[3], events[1], MINUTE, { event: 'after' })).toEqual(at('after', 11));
    expect(h.injectBetween(events, 'a', 'b', events[1], { event: 'between' })).toEqual(at('between', 5));
    expect([h.injectBetween(events, 'b', 'a', events[0]), h.injectAfterEvent(events, undefined, events[0], 1)]).toEqual(
      [null, null],
    );
    expect(namesOf(events)).toBe('a between x x b after b');
  });

  test('a burst around a time', () => {
    const events = journey();
    const minutes = minutesOf(h.injectBurst(events, events[0], 200, at('', 100).time, 10 * MINUTE, { event: 'error' }));
    expect([named(events, 'error').length, Math.round(minutes[0]), Math.round(minutes.at(-1))]).toEqual([200, 90, 110]);
  });

  test.each([
    [6, 6],
    [1, 2],
    [50, 10],
  ])('on new days, up to %s', (target, expected) => {
    const events = [...daily('view', 10), ...daily('post', 2)];
    h.injectOnNewDays(events, 'post', target, { overrides: { added: true } });
    const posts = named(events, 'post');
    expect([posts.length, new Set(posts.map(({ time }) => time.slice(0, 10))).size]).toEqual([expected, expected]);
    expect(posts.filter(({ added }) => added)).toHaveLength(expected - 2);
  });
});

test('identity helpers split at the time of authentication, or by user_id without one', () => {
  const events = [
    at('land', 0, { device_id: 'd' }),
    at('join', 1, { device_id: 'd', user_id: 'u' }),
    at('view', 2, { user_id: 'u' }),
  ];
  const split = { preAuth: [events[0]], postAuth: events.slice(1) };
  expect(h.splitByAuth(events, START + MINUTE)).toEqual({ ...split, stitch: events[1] });
  expect(h.splitByAuth(events, null)).toEqual({ ...split, stitch: null });
  expect(events.map((event) => h.isPreAuthEvent(event, START + 2 * MINUTE))).toEqual([true, true, false]);
});

describe('journeys', () => {
  test.each([false, true])('a lifecycle wave, with dropAll %s', (dropAll) => {
    const events = [...daily('post', 10), ...daily('view', 10)];
    const wave = { dormantFromDay: 2, dormantDays: 5, valueMomentEvent: 'post', dropAll };
    expect(h.applyLifecycleWave(events, 'u', wave)).toBe(events);
    const days = (name) => named(events, name).map((event) => Math.floor((timeOf(event) - START) / DAY));
    expect(days('post')).toEqual([0, 1, 7, 7, 7, 7, 8, 9]);
    expect(days('view')).toHaveLength(dropAll ? 5 : 10);
  });

  test('a path follows the first anchor directly, for its share of ids', () => {
    const biased = (share) => {
      const events = [
        at('a', 0, { os: 'x', own: 1 }),
        at('x', 0.5, { os: 'x' }),
        at('b', 9, { os: 'x', n: 1 }),
        at('a', 20, { os: 'x' }),
      ];
      return h.applyPathBias(events, 'foobar', { anchor: 'a', path: ['b', 'new'], share, gapSeconds: [60, 60] });
    };
    // The id's hash is 0.7485.
    expect(namesOf(biased(0.74))).toBe('a x b a');
    expect(namesOf(biased(0.75))).toBe('a b new x b a');
    expect(biased(1).slice(1, 3)).toEqual([at('b', 1, { os: 'x', n: 1 }), at('new', 2, { os: 'x' })]);
  });

  test('a session shape makes sessions of its size and length', () => {
    const events = Array.from({ length: 24 }, (_, i) => at(`e${i}`, i * 14 * 60));
    const order = namesOf(events);
    h.applySessionShape(events, 'u', { sessionsPerWeek: 3, eventsPerSession: 4, sessionMinutes: 9 });
    const minutes = minutesOf(events);
    const sessions = [0, 4, 8, 12, 16, 20].map((first) => minutes[first + 3] - minutes[first]);
    expect([namesOf(events), sessions]).toEqual([order, [9, 9, 9, 9, 9, 9]]);
    expect(minutes.filter((minute, i) => minute - minutes[i - 1] > 30)).toHaveLength(5);
  });

  test('a session shape loses no event at the end of the window', async () => {
    const shape = { sessionsPerWeek: 2, eventsPerSession: 5, sessionMinutes: 2000 };
    const hook = on('everything', (record, meta) => h.applySessionShape(record, meta.user.distinct_id, shape));
    const [plain, shaped] = [await run({ hasSessionIds: true }), await run({ hasSessionIds: true, hook })];
    expect(shaped.eventData.map((row) => row.insert_id)).toEqual(plain.eventData.map((row) => row.insert_id));
    expect(new Set(shaped.eventData.map((row) => row.session_id)).size).toBeLessThanOrEqual(40 * 4 * 2);
  });
});

test.each([
  [() => h.scaleEventCount(journey(), 'a', NaN), /factor cannot be NaN/],
  [() => h.shiftEventTime({ event: 'a', time: 'soon' }, 1), /"soon"/],
  [() => h.binUsersByEventCount([], 'a', { low: 3 }), /"low" is not a range/],
  [() => h.applyLifecycleWave(journey(), 'u', { dormantDays: 3 }), /dormantFromDay/],
])('refuses %s', (call, problem) => expect(call).toThrow(problem));
