import { restartLoadStream } from '@eventloom/plugin-dungeon';
import * as p from '@eventloom/plugin-dungeon/hook-patterns';
import { beforeEach, expect, test } from 'vitest';
import { at, FUNNEL, minutesOf, named, on, run, shareOf, tolerance } from './support.js';

// Three views on two days.
const history = () => [at('view', 0), at('view', 1), at('view', 1500), at('buy', 1510, { amount: 10 })];
const binning = { cohortEvent: 'view', bins: { low: [0, 3], high: [3, Infinity] } };

beforeEach(() => restartLoadStream());

test('applyFrequencyByFrequency bins by days unless it is told to count events', () => {
  const options = { ...binning, targetEvent: 'buy', multipliers: { high: 3 } };
  const events = history();
  expect(p.applyFrequencyByFrequency(events, {}, options)).toEqual({ bin: 'low', delta: 0 });
  expect(p.applyFrequencyByFrequency(events, {}, { ...options, binBy: 'events' })).toEqual({ bin: 'high', delta: 2 });
  expect(named(events, 'buy')).toHaveLength(3);
  expect(() => p.applyFrequencyByFrequency(events, {}, { ...options, binBy: 'days' })).toThrow(/distinctDays/);
  expect(() => p.applyFrequencyByFrequency(events, {}, binning)).toThrow(/multipliers/);
});

test('applyAggregateByBin multiplies a property', () => {
  const events = history();
  const options = { ...binning, event: 'buy', propertyName: 'amount', deltas: { low: 1.5 } };
  expect(p.applyAggregateByBin(events, {}, options)).toEqual({ bin: 'low', scaled: 1 });
  expect(events[3].amount).toBe(15);
});

test('applyFunnelFrequencyBreakdown keeps the last step for its share', async () => {
  const options = { cohortEvent: 'browse', bins: { all: [0, 9] }, dropMultipliers: { all: 0.4 }, finalStep: 'buy' };
  const hook = on('funnel-post', (rows, meta) =>
    p.applyFunnelFrequencyBreakdown(null, meta.profile, [...rows], options),
  );
  const base = { numUsers: 300, funnels: [{ ...FUNNEL, conversionRate: 70 }] };
  const [plain, hooked] = [(await run(base)).eventData, (await run({ ...base, hook })).eventData];
  const buys = named(plain, 'buy').length;
  expect(Math.abs(named(hooked, 'buy').length / buys - 0.4)).toBeLessThan(tolerance(0.4, buys));
  expect(named(hooked, 'cart')).toHaveLength(named(plain, 'cart').length);

  const events = history();
  const outcome = p.applyFunnelFrequencyBreakdown(events, {}, events.slice(2), {
    ...binning,
    dropMultipliers: { low: 0 },
  });
  expect([outcome, named(events, 'buy')]).toEqual([{ bin: 'low', droppedFinal: true }, []]);
});

test('the time to convert scales by segment', () => {
  const options = { segmentKey: 'plan', factors: { pro: 0.5 } };
  const [funnel, events] = [history().slice(2), history()];
  expect(p.applyTTCBySegment(funnel, { plan: 'constructor' }, options).shifted).toBe(0);
  expect(p.applyTTCBySegment(funnel, { plan: 'pro' }, options)).toEqual({
    segmentValue: 'pro',
    factor: 0.5,
    shifted: 1,
  });
  p.applyTTCBySegmentV2(events, { plan: 'pro' }, { ...options, steps: ['view', 'buy'], maxGapMinutes: 60 });
  expect([minutesOf(funnel), minutesOf(events)]).toEqual([
    [1500, 1505],
    [0, 1, 1500, 1505],
  ]);
});

test.each([
  [undefined, 'new,old,old,'],
  ['lastTouch', 'old,old,new,'],
  ['both', 'new,old,new,'],
])('applyAttributedBySource rewrites touches for the model %s', (model, expected) => {
  const events = history().map((event) => (event.event === 'view' ? { ...event, utm_source: 'old' } : event));
  p.applyAttributedBySource(events, {}, { weights: { new: 1 }, model });
  expect(events.map((event) => event.utm_source).join()).toBe(expected);
});

test('applyAttributedBySource follows its weights, and refuses nonsense', () => {
  const apply = (options) => {
    const events = [at('view', 0, { channel: 'old' })];
    p.applyAttributedBySource(events, {}, { property: 'channel', ...options });
    return events[0].channel;
  };
  const sources = Array.from({ length: 2000 }, () => apply({ weights: { a: 7, b: 3 } }));
  expect(Math.abs(shareOf(sources, (source) => source === 'a') - 0.7)).toBeLessThan(tolerance(0.7, 2000));
  expect(() => apply({ weights: {} })).toThrow(/weight above 0/);
  expect(() => apply({ weights: { a: 1 }, model: 'first' })).toThrow(/firstTouch/);
});
