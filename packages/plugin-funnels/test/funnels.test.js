import { definePlugin, generate, prepare } from '@eventloom/core';
import { funnels } from '@eventloom/plugin-funnels';
import { describe, expect, test } from 'vitest';
import {
  countInDays,
  DAY,
  dayOf,
  expectNear,
  expectShare,
  failureOf,
  groupsOf,
  HOUR,
  mean,
  named,
  settled,
  share,
  START,
  timeOf,
} from '../../../test/measure.js';

const STEPS = ['a', 'b', 'c', 'd'];

function scenario(funnel, { plugins = [], ...keys } = {}) {
  let attempt = 0;
  return settled({
    plugins: [funnels(), plugins],
    numUsers: 600,
    events: [{ event: 'read', weight: 2 }, ...STEPS.map((event) => ({ event })), { event: 'error' }],
    funnels: [
      { sequence: STEPS, conversionRate: 40, timeToConvert: 0.2, props: { attempt: () => ++attempt }, ...funnel },
    ],
    ...keys,
  });
}

/** The attempts that lie well inside the window. */
const attemptsIn = (rows, fromDay = 2, toDay = 25) =>
  groupsOf(rows, 'attempt').filter(([first]) => dayOf(first) >= fromDay && dayOf(first) < toDay);
const eventsOf = async (funnel, keys) => (await generate(scenario(funnel, keys))).eventData;
const attemptsOf = async (funnel, keys) => attemptsIn(await eventsOf(funnel, keys));
const pathOf = (rows) => rows.map((row) => row.event).join('');
const isComplete = (rows) => rows.length === STEPS.length;
const hoursOf = (rows) => (timeOf(rows.at(-1)) - timeOf(rows[0])) / HOUR;
/** Times to convert vary by about 0.9 of their mean. */
const expectHours = (attempts, hours) =>
  expectNear(mean(attempts.map(hoursOf)), hours, (4 * 0.9) / Math.sqrt(attempts.length));
const listening = (hook, tap) =>
  definePlugin({
    name: 'listener',
    apiVersion: 1,
    apply: (run) => run.hooks.configure.tap('listener', () => run.find('funnels').hooks[hook].tap('listener', tap)),
  });

describe('a funnel', () => {
  test.each([0, 12.5, 70, 100])('converts %s percent, and drop-outs stop on the way', async (conversionRate) => {
    const attempts = await attemptsOf({ conversionRate });
    expectShare(attempts, isComplete, conversionRate / 100);
    expect(attempts.every((rows) => 'abcd'.startsWith(pathOf(rows)))).toBe(true);
  });

  test.each([0.05, 3, 30])('takes %s hours on average, and keeps the declared volume', async (timeToConvert) => {
    const rows = await eventsOf({ timeToConvert }, { numUsers: 1200, numDays: 42 });
    expectHours(attemptsIn(rows, 7, 35).filter(isComplete), timeToConvert);
    expectNear(rows.length, 1200 * 42 * 1.5, 0.07);
  });

  test('ends inside its conversion window, with its mean and no pile at the bound', async () => {
    const converted = (await attemptsOf({ timeToConvert: 8, conversionWindowDays: 1 }, { soup: 'global' })).filter(
      isComplete,
    );
    expectHours(converted, 8);
    expect([Math.max(...converted.map(hoursOf)) <= 24, share(converted, (rows) => hoursOf(rows) > 23) < 0.01]).toEqual([
      true,
      true,
    ]);
  });

  test('keeps the daily rhythm in later steps, and has them from the first day to the last', async () => {
    const soup = { dayOfWeekWeights: null, hourOfDayWeights: [...Array(8).fill(0.1), ...Array(16).fill(1)] };
    const last = named(
      await eventsOf({ timeToConvert: 60, conversionRate: 90 }, { soup, numUsers: 2000, activitySkew: 0 }),
      'd',
    );
    expectNear(
      share(last, (row) => /T0[0-7]/.test(row.time)),
      0.8 / 16.8,
      0.3,
    );
    for (const day of [0, 26]) expectNear(countInDays(last, day, day + 2), last.length / 14, 0.2);
  });

  test('leaves sessions their declared size though its steps are hours apart', async () => {
    const sessions = groupsOf(
      await eventsOf({ timeToConvert: 2 }, { hasSessionIds: true, numUsers: 1000, avgEventsPerUserPerDay: 3 }),
      'session_id',
    );
    expectNear(mean(sessions.map((rows) => rows.length)), 6, 0.2);
    expect(share(sessions, (rows) => rows.length === 1)).toBeLessThan(0.3);
  });

  test('keeps to the active days', async () => {
    const rows = await eventsOf({ timeToConvert: 20 }, { avgActiveDaysPerUser: 6, numUsers: 1500 });
    expectNear(mean(groupsOf(rows, 'user_id').map((own) => new Set(own.map(dayOf)).size)), 6, 0.06);
  });

  test("is entered by its weight, or by its first step's", async () => {
    const entries = (rows) => rows.filter((row) => row.event === 'a' || row.event === 'read');
    expectShare(entries(await eventsOf({ weight: 6 })), (row) => row.event === 'a', 0.75);
    expectShare(
      entries(
        await eventsOf(
          { sequence: ['a', 'b'] },
          { events: [{ event: 'read', weight: 2 }, { event: 'a', weight: 3 }, { event: 'b' }] },
        ),
      ),
      (row) => row.event === 'a',
      0.6,
    );
  });

  test('owns its steps, unless one says isStrictEvent: false', async () => {
    const rows = await eventsOf(
      { sequence: ['a', 'b'] },
      {
        events: [
          { event: 'a', weight: 2 },
          { event: 'b', isStrictEvent: false },
        ],
      },
    );
    expect([...new Set(rows.filter((row) => !row.attempt).map((row) => row.event))]).toEqual(['b']);
  });

  test('draws props once an attempt, from bindPropsIndex on, over the properties of its events', async () => {
    const events = STEPS.map((event) => ({ event, properties: { colour: 'none' } }));
    const rows = await eventsOf(
      { bindPropsIndex: 1, props: { attempt: () => crypto.randomUUID(), colour: ['red', 'blue'] } },
      { events },
    );
    expect(named(rows, 'a').every((row) => row.colour === 'none')).toBe(true);
    expect(groupsOf(rows, 'attempt').every((own) => groupsOf(own, 'colour').length === 1)).toBe(true);
    expectShare(named(rows, 'b'), (row) => row.colour === 'red', 0.5);
  });

  test.each([
    ['pro', ['pro']],
    [
      ['pro', 'team'],
      ['pro', 'team'],
    ],
  ])('with the condition %j is entered by those users alone', async (plan, wanted) => {
    const plans = ['free', 'pro', 'team'];
    const rows = await eventsOf({ conditions: { plan } }, { userProps: { plan: plans }, superProps: { plan: plans } });
    expect(
      groupsOf(named(rows, 'a'), 'plan')
        .map(([row]) => row.plan)
        .sort(),
    ).toEqual(wanted);
  });

  test('skips a repeated step half of the time, unless repeats are required', async () => {
    const funnel = { sequence: ['a', 'a', 'b'], conversionRate: 100 };
    expectShare(await attemptsOf(funnel), (rows) => pathOf(rows) === 'ab', 0.5);
    expectShare(await attemptsOf({ ...funnel, requireRepeats: true }), (rows) => pathOf(rows) === 'aab', 1);
  });

  test("puts an exclusion event after each drop-out's last step", async () => {
    const rows = await eventsOf({ exclusionEvents: ['error'] });
    expectNear(named(rows, 'error').length, named(rows, 'a').length - named(rows, 'd').length, 0.01);
  });

  test('passes its hints on to the manifest', async () => {
    const hints = { name: 'Main', description: 'Text', reentry: true, stepFilters: { 0: { prop: 'x' } } };
    expect((await prepare(scenario(hints))).run.descriptions.get('funnels')).toMatchObject([hints]);
  });
});

describe('order', () => {
  test.each([
    ['sequential', /^abcd$/, 1],
    ['random', /^....$/, 24],
    ['first-fixed', /^a...$/, 6],
    ['last-fixed', /^...d$/, 6],
    ['first-and-last-fixed', /^a..d$/, 2],
    ['middle-fixed', /^.bc.$/, 2],
    ['interrupted', /^abcd$/, 1],
  ])('%s gives %s, in %s ways, and its conversion', async (order, pattern, ways) => {
    const attempts = await attemptsOf({ order });
    const paths = [...new Set(attempts.filter(isComplete).map(pathOf))];
    expect(paths).toEqual(Array(ways).fill(expect.stringMatching(pattern)));
    expectShare(attempts, (rows) => pathOf(rows).includes('d'), 0.4);
  });

  test('interrupted puts other events between the steps', async () => {
    const between = async (order) => {
      const rows = await eventsOf({ order, timeToConvert: 0.01, conversionRate: 100 });
      return share(
        rows.flatMap((row, i) => (row.event === 'b' ? [rows[i - 1]] : [])),
        (row) => row?.event !== 'a',
      );
    };
    expect([(await between('sequential')) < 0.25, (await between('interrupted')) > 0.65]).toEqual([true, true]);
  });
});

describe('a first funnel', () => {
  const events = [
    { event: 'land', weight: 2 },
    { event: 'form' },
    { event: 'join', isFirstEvent: true, isAuthEvent: true },
    { event: 'tour' },
    { event: 'read', weight: 2 },
  ];
  const onboarding = (funnel, keys) =>
    generate(
      scenario(
        { sequence: ['land', 'form', 'join', 'tour'], isFirstFunnel: true, props: {}, ...funnel },
        {
          events,
          numUsers: 2000,
          avgEventsPerUserPerDay: 0.8,
          percentUsersBornInDataset: 100,
          hasAnonIds: true,
          ...keys,
        },
      ),
    );

  test('turns away those who stop before its gate, and only those', async () => {
    const { eventData, userProfilesData } = await onboarding({});
    const users = groupsOf(eventData, 'device_id');
    const [joined, left] = [true, false].map((isIn) => users.filter((own) => named(own, 'join').length > 0 === isIn));
    expectShare(users, (own) => named(own, 'tour').length === 1, 0.4);
    expect([...new Set(left.map(pathOf))].sort()).toEqual(['land', 'landform']);
    expect(userProfilesData.filter((profile) => profile._drop)).toHaveLength(left.length);
    expect(
      share(
        joined.filter((own) => named(own, 'tour').length === 0),
        (own) => named(own, 'read').length > 0,
      ),
    ).toBeGreaterThan(0.4);
    expect(joined.every((own) => pathOf(own.slice(0, 3)) === 'landformjoin' && !own[1].user_id && own[2].user_id)).toBe(
      true,
    );
  });

  test('gives a step back to the pool if it has a weight', async () => {
    const later = (await onboarding({})).eventData.filter(
      (row) => row.user_id && row.event !== 'join' && row.event !== 'tour',
    );
    expectShare(later, (row) => row.event === 'land', 0.5);
    expect(named(later, 'form')).toEqual([]);
  });

  test('has failed attempts that stop before the gate, then a final one at its own rate', async () => {
    const users = groupsOf(
      (await onboarding({ sequence: ['form', 'join'], attempts: { min: 1, max: 3, conversionRate: 80 } })).eventData,
      'device_id',
    ).filter(([first]) => dayOf(first) < 26);
    expect([...new Set(users.map((own) => named(own, 'form').length))].sort()).toEqual([2, 3, 4]);
    expectShare(users, (own) => named(own, 'join').length === 1, 0.8);
  });

  test('is allowed for in numEvents', async () => {
    expectNear(
      (
        await onboarding(
          { conversionRate: 20 },
          { avgEventsPerUserPerDay: undefined, numEvents: 40_000, numUsers: 4000, activitySkew: 0.5 },
        )
      ).eventCount,
      40_000,
      0.1,
    );
  });
});

describe('an experiment', () => {
  const armsOf = (rows) => {
    const variantOf = new Map(named(rows, '$experiment_started').map((row) => [row.user_id, row['Variant name']]));
    return (name) => attemptsIn(rows).filter(([first]) => variantOf.get(first.user_id) === name);
  };

  test('true has three even arms with their conversion and time', async () => {
    const rows = await eventsOf({ name: 'Pay', experiment: true }, { numUsers: 1500 });
    const starts = named(rows, '$experiment_started');
    expect(starts[0]['Experiment name']).toBe('Pay Experiment');
    expectNear(starts.length, named(rows, 'a').length, 0.002);
    expect(groupsOf(starts, 'user_id').every((own) => groupsOf(own, 'Variant name').length === 1)).toBe(true);
    for (const [name, conversion, time] of [
      ['Control', 1, 1],
      ['Variant A', 0.7, 1.5],
      ['Variant B', 1.3, 0.7],
    ]) {
      expectShare(armsOf(rows)(name), isComplete, 0.4 * conversion);
      expectHours(armsOf(rows)(name).filter(isComplete), 0.2 * time);
    }
  });

  test('has weights, a start, and may draw anew for each attempt', async () => {
    const experiment = {
      name: 'X',
      sticky: false,
      startDaysBeforeEnd: 10,
      variants: [{ name: 'A', weight: 3 }, { name: 'B' }],
    };
    const starts = named(await eventsOf({ experiment }), '$experiment_started');
    expectShare(starts, (row) => row['Variant name'] === 'A', 0.75);
    expect([
      Math.min(...starts.map(dayOf)),
      groupsOf(starts, 'user_id').some((own) => groupsOf(own, 'Variant name').length === 2),
    ]).toEqual([18, true]);
  });
});

test('inferred funnels come from the seed, and leave the weights as declared', async () => {
  const events = [8, 4, 2, 1, 1].map((weight, index) => ({ event: `e${index}`, weight }));
  const inferring = (seed) => scenario({}, { seed, events, funnels: [], alsoInferFunnels: true, numUsers: 1500 });
  const sequences = async (seed) =>
    (await prepare(inferring(seed))).run.descriptions.get('funnels').map((funnel) => funnel.sequence);
  expect((await sequences(1)).length).toBeGreaterThan(0);
  expect(await sequences(1)).not.toEqual(await sequences(2));
  const { eventData } = await generate(inferring(1));
  for (const { event, weight } of events)
    expectNear(named(eventData, event).length / eventData.length, weight / 16, 0.07);
});

describe('its hooks', () => {
  test('beforeAttempt changes one attempt, and a higher rate only adds steps', async () => {
    const ids = (rows) => rows.map((row) => row.insert_id);
    const raise = listening(
      'beforeAttempt',
      (attempt) => void (attempt.timeMs >= START + 14 * DAY && (attempt.conversionPercent = 80)),
    );
    const [before, after] = [await eventsOf({}), await eventsOf({}, { plugins: [raise] })];
    expectShare(attemptsIn(after, 2, 13), isComplete, 0.4);
    expectShare(attemptsIn(after, 15, 25), isComplete, 0.8);
    const kept = new Set(ids(after));
    expect(share(ids(named(before, 'd')), (id) => kept.has(id))).toBeGreaterThan(0.995);
  });

  test('beforeAttempt may replace the sequence and the props', async () => {
    const plugins = [
      listening(
        'beforeAttempt',
        (attempt) =>
          void Object.assign(attempt, {
            sequence: ['a', 'new'],
            conversionPercent: 100,
            props: { ...attempt.props, tag: ['x'] },
          }),
      ),
    ];
    expect(new Set((await attemptsOf({}, { plugins })).map((rows) => pathOf(rows) + rows[1].tag))).toEqual(
      new Set(['anewx']),
    );
  });

  test('ATTEMPT_INVALID: beforeAttempt may not leave nonsense', async () => {
    const plugins = [listening('beforeAttempt', (attempt) => void (attempt.conversionPercent = undefined))];
    expect(await failureOf(eventsOf({}, { plugins }))).toMatchObject({
      code: 'ATTEMPT_INVALID',
      place: { path: 'funnels[0]' },
    });
  });

  test('afterAttempt may splice the rows', async () => {
    const plugins = [
      listening(
        'afterAttempt',
        (_, rows) => void rows.splice(1, 9, { ...rows[0], event: 'z', time: timeOf(rows[0]) + 1 }),
      ),
    ];
    expect(new Set((await attemptsOf({}, { plugins })).map(pathOf))).toEqual(new Set(['az']));
  });
});

test.each([
  [{ sequence: ['a', 'raed'] }, /funnels\[0\].sequence\[1\]: .* Did you mean "read"/],
  [{ sequence: [] }, /funnels\[0\].sequence/],
  [{ conversionRate: 150 }, /funnels\[0\].conversionRate/],
  [{ order: 'sideways' }, /"sequential", "random"/],
  [{ exclusionEvents: ['nope'] }, /exclusionEvents\[0\]/],
  [{ attempts: { min: 2, max: 1 } }, /attempts.max/],
  [{ bindPropsIndex: 4 }, /bindPropsIndex/],
  [{ props: { time: 1 } }, /props.time/],
  [{ experiment: { variants: [{ name: 'A', weight: 0 }] } }, /experiment.variants/],
])('%j is refused', async (funnel, message) =>
  expect((await failureOf(prepare(scenario(funnel)))).message).toMatch(message),
);

test.each([
  [{ conversionRate: 0.35 }, /is a percentage.* write 35/],
  [{ timeToConvert: 48, conversionWindowDays: 1 }, /conversionWindowDays wins/],
  [{ conversionRate: 90, experiment: true }, /"Variant B" would convert over 100%/],
  [{ conditions: { plna: 'x' } }, /conditions.plna is no declared profile property/],
])('%j gets a warning', async (funnel, message) =>
  expect([...(await prepare(scenario(funnel))).run.warnings].join('\n')).toMatch(message),
);
