import { computed, fixture, generate, prepare, value } from '@eventloom/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DAY, expectShare, groupsOf, HOUR, mean, named, settled, sum } from '../../../test/measure.js';

const N = 8000;
const END = Date.parse('2026-01-01');
const draws = (x, count = N, options = {}) =>
  fixture({ x }, options)
    .many(count)
    .map((record) => record.x);
const deviationOf = (numbers, middle = mean(numbers)) => Math.sqrt(mean(numbers.map((x) => (x - middle) ** 2)));
/** Within four standard errors. */
const expectMean = (numbers, target) =>
  expect(Math.abs(mean(numbers) - target)).toBeLessThan((4 * deviationOf(numbers)) / Math.sqrt(numbers.length));
const sorted = (numbers) => numbers.toSorted((a, b) => a - b);
const tiny = (keys) =>
  settled({
    numUsers: 40,
    numDays: 7,
    avgEventsPerUserPerDay: undefined,
    numEvents: 1200,
    hasSessionIds: true,
    ...keys,
  });

describe('numbers', () => {
  test.each([
    [value.uniform(10, 20), 15, 10 / Math.sqrt(12)],
    [value.integer(1, 6), 3.5, Math.sqrt(35 / 12)],
    [value.normal(190, 10), 190, 10],
    [value.logNormal(40, 20), 40, 20],
    [
      value.logNormal({ median: 10, sigma: 0.5 }),
      10 * Math.exp(0.125),
      10 * Math.exp(0.125) * Math.sqrt(Math.expm1(0.25)),
    ],
    [value.exponential(5), 5, 5],
    [value.exponential({ rate: 4 }), 0.25, 0.25],
    [value.poisson(3), 3, Math.sqrt(3)],
    [value.poisson(900), 900, 30],
  ])('%j has its mean and deviation', (builder, expectedMean, deviation) => {
    const numbers = draws(builder);
    expectMean(numbers, expectedMean);
    expectMean(
      numbers.map((x) => (x - expectedMean) ** 2),
      deviation ** 2,
    );
  });

  test.each([0, 1, 2.5])('zipf with the exponent %d gives each rank its share', (exponent) => {
    const numbers = draws(value.zipf({ min: 11, max: 16, exponent }));
    const weights = [1, 2, 3, 4, 5, 6].map((rank) => rank ** -exponent);
    weights.forEach((weight, i) => expectShare(numbers, (x) => x === 11 + i, weight / sum(weights)));
  });

  test('the ends of a range with decimals are as likely as any step', () => {
    const numbers = draws(value.uniform(1.1, 1.4, 1));
    for (const step of [1.1, 1.2, 1.3, 1.4]) expectShare(numbers, (x) => x === step, 0.25);
  });

  test('bounds leave no pile, and a deep cut is told', () => {
    const warnings = [];
    const numbers = draws(value.exponential({ mean: 10, min: 5, max: 6, decimals: 0 }), N, {
      onWarning: (text) => warnings.push(text),
    });
    expect(new Set(numbers)).toEqual(new Set([5, 6]));
    expectShare(numbers, (x) => x === 5, 1 / (1 + Math.exp(-0.1)));
    expect(warnings).toEqual([expect.stringMatching(/template.x.\$exponential cut off about 8\d%/)]);
  });

  test('a boolean has its percent', () => expectShare(draws(value.boolean(30)), (x) => x === true, 0.3));
});

describe('choices', () => {
  test.each([
    value.choose({ from: ['a', 'b', 'c'], weights: [3, 1, 0] }),
    value.weighted({ a: 3, b: 1 }),
    value.weighted([
      ['a', 3],
      [null, 1],
    ]),
    value.choose(['a', 'a', 'a', ['b']]),
  ])('%j follows its weights', (builder) => {
    expectShare(draws(builder), (x) => x === 'a', 0.75);
  });

  test('columns that choose a field from one list agree', () => {
    const from = [
      { country: 'FR', city: 'Paris' },
      { country: 'JP', city: 'Osaka' },
    ];
    const records = fixture({
      country: value.choose({ from, field: 'country' }),
      city: value.choose({ from: structuredClone(from), field: 'city' }),
    }).many(50);
    expect(new Set(records.map(({ country, city }) => country + city))).toEqual(new Set(['FRParis', 'JPOsaka']));
  });

  test('distinct items never repeat, and every order of a shuffle is as likely', () => {
    const lists = draws(value.distinct([1, 2, 2, 3, 4], [2, 3]));
    expect(lists.every((list) => new Set(list).size === list.length)).toBe(true);
    expectShare(lists, (list) => list.length === 2, 0.5);
    expectShare(lists, (list) => list[1] === 2, 0.25);
    const orders = draws(value.shuffle([1, 2, 3])).map((list) => list.join(''));
    for (const order of ['123', '132', '213', '231', '312', '321']) expectShare(orders, (x) => x === order, 1 / 6);
  });
});

describe('numbered values', () => {
  test('sequences and counters go in order', () => {
    expect(draws(value.sequence(['a', 'b', 'c']), 4)).toEqual(['a', 'b', 'c', 'a']);
    expect(draws(value.sequence({ from: ['a', 'b', 'c'], reverse: true, loop: false }), 3)).toEqual(['c', 'b', 'a']);
    expect(draws(value.increment(10, -5), 4)).toEqual([10, 5, 0, -5]);
    expect(draws(value.increment({ prefix: 'INV-', digits: 3 }), 2)).toEqual(['INV-001', 'INV-002']);
  });

  test('unique values are a permutation of their range', () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 300 }), fc.nat(), (max, seed) => {
        expect(sorted(draws(value.unique({ min: 1, max }), max, { seed }))).toEqual(
          Array.from({ length: max }, (_, i) => i + 1),
        );
      }),
      { seed: 1, numRuns: 40 },
    );
    const wide = draws(value.unique({ min: 1, max: 2 ** 52 }));
    expect(new Set(wide).size).toBe(N);
    expectShare(wide, (x) => x > 2 ** 51, 0.5);
    expect(sorted(draws(value.unique([3, 1, 1, 2]), 3))).toEqual([1, 2, 3]);
  });

  test('they hold inside lists, and across shards', async () => {
    const properties = { order: value.unique({ max: 5000 }), lines: value.array({ id: value.increment() }, [1, 3]) };
    const scenario = tiny({ events: [{ event: 'buy', properties }, { event: 'look' }] });
    const shards = await Promise.all([1, 2].map((index) => generate(scenario, { shard: { index, count: 2 } })));
    const rows = named(
      shards.flatMap((shard) => shard.eventData),
      'buy',
    );
    const ids = rows.flatMap((row) => row.lines.map(({ id }) => id));
    expect([groupsOf(rows, 'order').length, new Set(ids).size]).toEqual([rows.length, ids.length]);
    expect(rows.length).toBeGreaterThan(400);
  });

  test.each([
    value.unique(['a', 'b']),
    value.sequence({ from: ['a', 'b'], loop: false }),
    value.array(value.unique({ max: 50 }), 2),
  ])('%j with too few values is refused before the run', async (x) => {
    await expect(prepare(tiny({ userProps: { x } }))).rejects.toThrow(
      /userProps\.x.*different values, and [48]0 are needed/,
    );
  });
});

describe('ids and dates', () => {
  const isBusiness = (time, from = 9, to = 17) =>
    ((date) => date.getUTCDay() % 6 !== 0 && date.getUTCHours() >= from && date.getUTCHours() < to)(new Date(time));

  test('ids are well formed and distinct', () => {
    const [uuids, objectIds] = [draws(value.uuid(), 500), draws(value.objectId(), 500)];
    expect(uuids.every((id) => /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/.test(id))).toBe(true);
    expect(objectIds.every((id) => /^[\da-f]{24}$/.test(id) && parseInt(id.slice(0, 8), 16) === END / 1000)).toBe(true);
    expect(new Set([...uuids, ...objectIds]).size).toBe(1000);
  });

  test('business hours are even over the working week', () => {
    const times = draws(value.datetime({ min: '2026-02-07', max: '2026-02-21', businessHours: true }));
    expect(times.every((time) => isBusiness(time) && time > '2026-02-09' && time < '2026-02-21')).toBe(true);
    expectShare(times, (time) => new Date(time).getUTCDay() === 1, 1 / 5);
    expectShare(times, (time) => new Date(time).getUTCHours() === 9, 1 / 8);
    expect(
      draws(value.datetime({ min: '1960-01-01', max: '1969-01-01', businessHours: [6, 8] }), 200).every((time) =>
        isBusiness(time, 6, 8),
      ),
    ).toBe(true);
  });

  test('a range with no business hours moves to the next business day in its direction', () => {
    const options = { window: { end: '2026-02-08' } };
    const daysOf = (builder) =>
      new Set(
        draws(builder({ hours: [1, 2], businessHours: true }), 50, options).map(
          (time) => isBusiness(time) && time.slice(0, 10),
        ),
      );
    expect([daysOf(value.before), daysOf(value.after)]).toEqual([new Set(['2026-02-06']), new Set(['2026-02-09'])]);
  });

  test('relative times count from the window, a column or the row', async () => {
    expect(draws(value.before(14), 1)).toEqual(['2025-12-18T00:00:00.000Z']);
    expect(draws(value.after({ minutes: 90, from: 'windowStart' }), 1)).toEqual(['2025-12-02T01:30:00.000Z']);
    const records = fixture({
      expires: value.after({ days: [1, 3], from: 'created' }),
      created: value.nullable(value.before([0, 100]), 10),
    }).many(N);
    const gaps = records
      .filter(({ created }) => created)
      .map(({ created, expires }) => (Date.parse(expires) - Date.parse(created)) / DAY);
    expect(gaps.every((days) => days >= 1 && days <= 3)).toBe(true);
    expectMean(gaps, 2);
    expect(records.every(({ created, expires }) => (created === null) === (expires === null))).toBe(true);
    const { eventData } = await generate(tiny({ superProps: { due: value.after({ hours: 2 }) } }));
    expect(new Set(eventData.map((row) => Date.parse(row.due) - Date.parse(row.time)))).toEqual(new Set([2 * HOUR]));
  });

  test.each([
    ['date', '2025-12-31'],
    ['unix', END / 1000 - 86_400],
    ['unixMs', END - DAY],
    ['DD/MM/YYYY HH:mm', '31/12/2025 00:00'],
  ])('the format %s', (format, expected) => {
    expect(draws(value.before({ days: 1, format }), 1)).toEqual([expected]);
  });
});

describe('shapes', () => {
  test("an object's fields read each other and the row around them, in any order", () => {
    const line = value.object({
      total: value.formula('price * quantity * (1 + tax)', 2),
      quantity: [1, 2],
      price: 9.99,
    });
    const { lines } = fixture({ lines: value.array(line, 20), tax: 0.2 }).one();
    expect(new Set(lines.map(({ quantity, total }) => `${quantity} ${total}`))).toEqual(
      new Set(['1 11.99', '2 23.98']),
    );
  });

  test('lists have their length, independent items, and uniqueness if asked', () => {
    expectShare(draws(value.array(['a', 'b'], 2)), ([a, b]) => a === b, 0.5);
    expectMean(
      draws(value.array(0, value.poisson(2))).map(({ length }) => length),
      2,
    );
    for (const list of draws(value.array({ of: value.integer(1, 5), length: 5, unique: true }), 50))
      expect(sorted(list)).toEqual([1, 2, 3, 4, 5]);
    for (const unique of ['age', (item) => item.age])
      expect(
        sorted(
          draws(value.array({ of: { id: value.uuid(), age: value.integer(1, 4) }, length: 4, unique }), 1)[0].map(
            ({ age }) => age,
          ),
        ),
      ).toEqual([1, 2, 3, 4]);
  });

  test('keyed objects take their keys from a count, a value or their items', () => {
    expect(draws(value.keyed('x', 2), 1)).toEqual([{ 1: 'x', 2: 'x' }]);
    expect(Object.keys(draws(value.keyed({ of: 1, key: ['__proto__', 'b'], length: 2 }), 1)[0]).sort()).toEqual([
      '__proto__',
      'b',
    ]);
    expect(draws(value.keyed({ of: { sku: value.increment({ prefix: 's' }) }, keyBy: 'sku', length: 2 }), 1)).toEqual([
      { s1: { sku: 's1' }, s2: { sku: 's2' } },
    ]);
  });

  test('missing leaves the key out, at any depth, and nullable keeps it', () => {
    const records = fixture({
      a: value.missing(1, 30),
      b: value.nullable(value.missing(1, 50), 20),
      c: { d: '$missing' },
    }).many(N);
    expectShare(records, (record) => !('a' in record), 0.3);
    expectShare(records, ({ b }) => b === null, 0.2);
    expectShare(records, (record) => !('b' in record), 0.4);
    expect(records[0].c).toStrictEqual({});
  });

  test('fields are copied, joined, mapped and matched', () => {
    const template = {
      label: value.template('{{{plan}}} in {home.city}, $& {gone}'),
      city: value.copy('home.city'),
      seats: value.match('plan', { free: 1, pro: [5] }, 99),
      other: value.match('city', { Rome: 1 }, null),
      weight: value.map(70, '{value} kg'),
      loud: value.map(value.copy('plan'), (plan) => plan.toUpperCase()),
      plan: 'pro',
      home: { city: 'Oslo' },
      gone: '$missing',
    };
    const warnings = [];
    expect(fixture(template, { onWarning: (text) => warnings.push(text) }).one()).toMatchObject({
      label: '{pro} in Oslo, $& ',
      city: 'Oslo',
      seats: 5,
      other: null,
      weight: '70 kg',
      loud: 'PRO',
    });
    expect(warnings).toEqual([]);
  });

  test('a field that no row has is told, and inherited names are not fields', () => {
    const warnings = [];
    const template = {
      price: 1,
      a: value.copy('prise'),
      b: value.copy('constructor'),
      c: value.copy('price.constructor'),
    };
    expect(fixture(template, { onWarning: (text) => warnings.push(text) }).one()).toEqual({ price: 1 });
    expect(warnings[0]).toContain('Did you mean "price"?');
  });

  test.each([
    ['1 + 2 * 3 - 4 / 2', 5],
    ['10 - 3 - 2', 5],
    ['-a % 4 + .5e1', 3],
    ['max(a, 2, {b c}) + pow(2, 3)', 15],
    ['a / 0', null],
    ['none + 1', null],
  ])('the formula %s gives %s', (text, expected) => {
    expect(fixture({ x: value.formula(text), a: 6, 'b c': 7, none: null }).one().x).toBe(expected);
  });

  test('perUser and perSession hold across event types, and a profile can be read', async () => {
    const properties = {
      theme: value.perUser(value.uuid()),
      tab: value.perSession(value.uuid()),
      other: value.perUser(value.uuid()),
      tier: value.copy('user.plan'),
    };
    const { eventData } = await generate(
      tiny({
        userProps: { plan: 'pro' },
        events: [
          { event: 'a', properties },
          { event: 'b', properties },
        ],
      }),
    );
    expect(groupsOf(eventData, 'theme')).toEqual(groupsOf(eventData, 'user_id'));
    expect(groupsOf(eventData, 'tab')).toEqual(groupsOf(eventData, 'session_id'));
    expect(eventData.every((row) => row.theme !== row.other && row.tier === 'pro')).toBe(true);
  });
});

describe('models', () => {
  const models = {
    person: { fields: { name: 'Ada', boss: value.model('person') }, depth: 2 },
    student: { extends: 'person', fields: { name: 'Bo', school: { $model: 'school' } } },
    school: { fields: { pupils: value.array(value.model({ name: 'student', depth: 0 }), 2) } },
  };
  const one = (template, options) => fixture(template, { models, ...options }).one();

  test('hold themselves to a depth, and then are null or no items', () => {
    expect(one(value.model('person'))).toEqual({
      name: 'Ada',
      boss: { name: 'Ada', boss: { name: 'Ada', boss: null } },
    });
    expect(one(value.model({ name: 'person', depth: 0 }))).toEqual({ name: 'Ada', boss: null });
    expect(one({ $model: { name: 'node', fields: { kids: { $array: [{ $model: 'node' }, 2] } } } })).toEqual({
      kids: [{ kids: [] }, { kids: [] }],
    });
  });

  test('extend and refer to one another, in a scenario too', async () => {
    const { userProfilesData } = await generate(
      tiny({ models, userProps: { x: { $model: { name: 'student', fields: { year: 2 } } } } }),
    );
    expect(userProfilesData[0].x).toMatchObject({ name: 'Bo', year: 2, boss: { name: 'Ada' }, school: { pupils: [] } });
  });

  test("run their callbacks around each record, a base's first", () => {
    const base = {
      fields: { n: 1, twice: value.formula('n * 2') },
      before: ({ index }) => ({ n: index + 10 }),
      after: (record) => void (record.trail = 'base'),
    };
    const heir = value.model({ extends: 'base', after: (record) => ({ ...record, trail: `${record.trail} heir` }) });
    expect(fixture(heir, { models: { base } }).many(2)).toEqual([
      { n: 10, twice: 20, trail: 'base heir' },
      { n: 11, twice: 22, trail: 'base heir' },
    ]);
  });

  test('that never end are refused', () => {
    expect(() => one(value.model('a'), { models: { a: { extends: 'b' }, b: { extends: 'a' } } })).toThrow(
      'extends itself',
    );
    const self = { $model: 'a' };
    expect(() => one(self, { models: { a: { depth: 12, fields: { x: self, y: self, z: self } } } })).toThrow(
      'Lower their depth',
    );
  });
});

describe('JSON forms', () => {
  const typed = {
    integer: [
      value.integer(1, 5),
      value.normal(5, 1, 0),
      value.poisson(2),
      value.zipf(9),
      value.increment(),
      value.unique({ max: 99 }),
      value.nullable(1, 5),
      value.weighted([
        [1, 1],
        [null, 1],
      ]),
    ],
    number: [
      value.uniform(),
      value.logNormal(5, 2),
      value.exponential(2),
      value.choose([1, 2.5]),
      value.formula('1 / 3'),
      value.match('created', { a: 1 }, 0.5),
    ],
    string: [
      value.uuid(),
      value.objectId(),
      value.sequence(['a']),
      value.template('a'),
      value.map(1, '{value}'),
      value.perUser(['a']),
      value.literal('$oid'),
    ],
    timestamp: [value.datetime('2020-01-01', '2021-01-01'), value.before([1, 2]), value.after(1)],
    boolean: [value.boolean(), value.missing(true, 5)],
    json: [
      value.object({ a: [1, 2] }),
      value.array(1, 2),
      value.keyed(1, 2),
      value.shuffle([1, 2]),
      value.distinct([1, 2], 1),
      value.model({ fields: { a: 1 } }),
    ],
  };

  test('give the same rows as their builders, and each column has its type', async () => {
    const entries = Object.entries(typed).flatMap(([type, builders]) =>
      builders.map((builder, i) => [type + i, builder, type]),
    );
    const userProps = Object.fromEntries(entries);
    const prepared = await prepare(tiny({ userProps }));
    expect(prepared.run.tables.get('USERS').columns.slice(2)).toEqual(
      entries.map(([name, , type]) => ({ name, type })),
    );
    const fromJson = await generate(tiny({ userProps: JSON.parse(JSON.stringify(userProps)) }));
    expect(fromJson.userProfilesData).toEqual((await prepared.execute()).userProfilesData);
  });

  test("include mongo-gen's operators, and leave other text alone", () => {
    const template = {
      _id: '$objectid',
      age: '$number',
      at: '$datetime',
      gone: '$missing',
      score: { $number: { min: 500, max: 500 } },
      day: { $date: [1358831035, 1358831035] },
      status: { $choose: { from: ['read', 'deleted'], weights: [0, 1] } },
      note: { $missing: { percent: 0, ifnot: 'here' } },
      friends: { $array: { of: '$oid', number: { $number: [2, 2] } } },
      either: ['$number', '$number'],
      source: '$organic',
      kept: { $literal: '$number' },
    };
    const id = expect.stringMatching(/^[\da-f]{24}$/);
    expect(fixture(template).one()).toStrictEqual({
      _id: id,
      age: expect.any(Number),
      at: expect.stringMatching(/Z$/),
      score: 500,
      day: '2013-01-22T05:03:55.000Z',
      status: 'deleted',
      note: 'here',
      friends: [id, id],
      either: expect.any(Number),
      source: '$organic',
      kept: '$number',
    });
  });

  test.each([
    [{ $normal: { mean: 'high' } }, 'x.$normal.mean: It cannot be "high"'],
    [{ $normal: { deviaton: 2 } }, 'x.$normal.deviaton: There is no such option. Did you mean "deviation"?'],
    [{ $normal: { min: 9 } }, 'almost nothing'],
    [{ $normal: [1, 2, 3, 4] }, 'Give [mean, deviation, decimals]'],
    [{ $gaussian: {} }, 'There is no value named $gaussian'],
    [{ $number: [5, 1] }, 'Its min, 5, is above its max, 1'],
    [{ $uniform: [0.11, 0.19, 1] }, 'No number with 1 decimals'],
    [{ $logNormal: { mean: 1, median: 1 } }, 'do not fix one curve'],
    [{ $exponential: { mean: 1, rate: 1 } }, 'both a mean and a rate'],
    [{ $choose: { from: [1, 2], weights: [1] } }, 'x.$choose.weights: There are 1 weights for 2 items'],
    [{ $choose: [] }, 'x.$choose.from: It has 0 items'],
    [{ $choose: { from: [{ a: 1 }], field: 'b' } }, 'from[0]: It has no "b"'],
    [{ $weighted: { a: -1 } }, 'x.$weighted.a'],
    [{ $weighted: { a: 0 } }, 'Every weight is 0'],
    [{ $distinct: [[1, 1], 2] }, 'only 1 different items'],
    [{ $unique: [{ $integer: [1, 2] }] }, 'could repeat'],
    [{ $increment: { step: 0 } }, 'would not count'],
    [{ $datetime: ['2026-02-07', '2026-02-01'] }, 'above its max'],
    [{ $datetime: { min: '2026-02-07', max: '2026-02-08', businessHours: true } }, 'No business hours'],
    [{ $before: { days: 1, hours: 1 } }, 'one distance'],
    [{ $before: { days: 1, format: 'epoch' } }, 'no format "epoch"'],
    [{ $array: [{ $poisson: -1 }, 2] }, 'x.$array.of.$poisson.mean'],
    [{ $array: { of: 1 } }, 'x.$array.length: It is missing'],
    [{ $array: { of: [1, 2], length: 3, unique: true } }, 'only 2 different values'],
    [{ $array: [{ $array: [1, 5000] }, 5000] }, 'over a million items'],
    [{ $array: [{ $increment: {} }, { $poisson: 2 }] }, 'Rows are not numbered here'],
    [{ $perUser: { $increment: {} } }, 'Rows are not numbered here'],
    [{ $missing: { percent: 30 } }, 'no value for the other rows'],
    [{ $formula: '1 +' }, 'ends too early'],
    [{ $formula: 'process.exit(1)' }, 'There is no function process.exit'],
    [{ $formula: '1; 2' }, 'stray ";"'],
    [{ $model: 'nobody' }, 'no model named "nobody"'],
  ])('%j is refused', (x, message) => {
    expect(() => fixture({ x })).toThrow(message);
  });

  test.each([
    [{ $array: { of: { $integer: [1, 2] }, length: 3, unique: true } }, 'only 2 different items'],
    [{ $array: [1, { $uniform: [1, 2] }] }, 'A length cannot be'],
    [{ $formula: 'word * 2' }, 'word is "a", which is no number'],
    [{ $after: { days: 1, from: 'word' } }, 'which is no time'],
    [{ $perUser: 1 }, 'This row has no user'],
    [{ $copy: 'x' }, 'depends on itself'],
  ])('%j fails when it is drawn', (x, message) => {
    expect(() => fixture({ x, word: 'a' }).one()).toThrow(message);
  });
});

describe('a fixture', () => {
  const template = {
    id: value.increment(),
    token: value.uuid(),
    label: computed(({ row }) => `${row.home.city}!`),
    home: value.object({ city: 'Oslo', sign: value.template('to {city}') }),
    geo: { lat: 1, lon: 2 },
  };

  test('repeats under a seed, however its records are asked for', () => {
    const source = fixture(template, { seed: 7 });
    const [third, fourth] = (source.one(), source.many(1), source.iterate());
    expect([third, fourth]).toEqual(fixture(template, { seed: 7 }).many(4).slice(2));
    expect(fixture(template, { seed: 8 }).one().token).not.toBe(fixture(template, { seed: 7 }).one().token);
  });

  test('takes deep overrides, which computed fields follow and other fields ignore', () => {
    const overrides = { home: { city: 'Rome' }, geo: { lon: value.integer(5, 5) }, tags: ['a', 'b'], id: undefined };
    const { token } = fixture(template).one();
    expect(fixture(template).one(overrides)).toStrictEqual({
      token,
      label: 'Rome!',
      home: { city: 'Rome', sign: 'to Rome' },
      geo: { lat: 1, lon: 5 },
      tags: ['a', 'b'],
    });
    expect(fixture({ a: 1 }).many(2, (record, index) => ({ ...record, index }))).toEqual([
      { a: 1, index: 0 },
      { a: 1, index: 1 },
    ]);
  });

  test('refuses more records than there are unique values, and can go on', () => {
    const source = fixture({ x: value.unique([1, 2]) });
    expect(() => source.many(3)).toThrow('2 different values, and 3 are needed');
    expect(sorted(source.many(2).map(({ x }) => x))).toEqual([1, 2]);
  });

  test("uses a plugin's forms, as a run does", async () => {
    const shout = {
      name: 'shout',
      apiVersion: 1,
      forms: { $shout: (text) => value.literal(text.toUpperCase()) },
      apply() {},
    };
    expect(fixture({ $shout: 'hi' }, { plugins: [shout] }).one()).toBe('HI');
    expect((await generate(tiny({ plugins: [shout], userProps: { x: { $shout: 'hi' } } }))).userProfilesData[0].x).toBe(
      'HI',
    );
  });

  test('refuses bad arguments', () => {
    expect(() => fixture({}, { sead: 1 })).toThrow('Did you mean "seed"?');
    expect(() => fixture({}, { window: { start: '2026-02-01', end: '2026-01-01' } })).toThrow('not after');
    expect(() => fixture({}).many(-1)).toThrow('count');
    expect(() => fixture({}).one([1])).toThrow('overrides');
    expect(() => fixture({}).one(JSON.parse('{"__proto__": {"a": 1}}'))).toThrow('reserved');
  });
});
