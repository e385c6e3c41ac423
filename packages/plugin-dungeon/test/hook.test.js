import { prepare } from '@eventloom/core';
import { initChance, integer } from '@eventloom/plugin-dungeon/utils';
import dayjs from 'dayjs';
import { describe, expect, test } from 'vitest';
import { DAY, END, FUNNEL, named, on, run, scenario, sideTables, START, sum, timeOf, tolerance } from './support.js';

const isSorted = (rows) => rows.every((row, i) => i === 0 || rows[i - 1].time <= row.time);
const FULL = { plugins: [sideTables], funnels: [FUNNEL] };

describe('every type', () => {
  test('is called, in order for each user', async () => {
    const seen = [];
    await run({ ...FULL, numUsers: 1, avgEventsPerUserPerDay: 5, hook: (_, type) => void seen.push(type) });
    const forUser = ['user', 'scd-pre', 'funnel-pre', 'event', 'funnel-post', 'everything', 'mirror'];
    expect(seen.filter((type, i) => type !== seen[i - 1])).toEqual(['ad-spend', 'group', 'lookup', ...forUser]);
  });

  test.each([
    ['its record', (record) => record],
    ['nothing', () => {}],
    ['null', () => null],
    ['false', () => false],
  ])('changes nothing by returning %s', async (_, hook) => {
    const [plain, hooked] = [await run(FULL), await run({ ...FULL, hook })];
    for (const table of ['eventData', 'userProfilesData', 'scdTableData', 'groupProfilesData', 'mirrorEventData'])
      expect(hooked[table]).toEqual(plain[table]);
  });

  test('gets the window and the scenario, with defaults', async () => {
    const metas = new Map();
    await run({ ...FULL, numUsers: '10', mine: { a: 1 }, hook: (_, type, meta) => void metas.set(type, meta) });
    expect(metas.size).toBe(10);
    const window = { datasetStart: START / 1000, datasetEnd: END / 1000 };
    for (const meta of metas.values()) {
      expect(meta).toMatchObject(window);
      expect(meta.config).toMatchObject({ ...window, numUsers: 10, numDays: 28, sessionTimeout: 30, mine: { a: 1 } });
      expect(meta.config.funnels).toEqual([FUNNEL]);
      expect(meta.config.numEvents).toBeGreaterThan(200);
    }
  });

  test('draws the same in any order of batches, and differently in each call', async () => {
    const chance = initChance('constant');
    const hook = (record, type) => {
      if (type === 'funnel-pre') record.conversionRate = integer(0, 100);
      else for (const row of [record].flat()) row[type] = chance.guid();
    };
    const make = () => prepare(scenario({ ...FULL, numUsers: 200, hook }));
    const [a, b] = [await make(), await make()];
    const indexes = Array.from({ length: a.batchCount }, (_, index) => index);
    const forwards = indexes.map((index) => a.produce(index));
    const backwards = indexes.toReversed().map((index) => b.produce(index));
    expect(JSON.stringify(backwards.toReversed())).toBe(JSON.stringify(forwards));
    const drawn = forwards
      .flatMap(({ chunks }) => chunks.filter(({ table }) => table !== 'EVENTS').flatMap(({ rows }) => rows))
      .flatMap((row) =>
        ['user', 'scd-pre', 'event', 'everything', 'mirror', 'group', 'lookup', 'ad-spend'].map((type) => row[type]),
      )
      .filter(Boolean);
    expect(drawn.length).toBeGreaterThan(10_000);
    expect(new Set(drawn).size).toBe(drawn.length);
  });
});

describe('user and scd-pre', () => {
  test('a changed profile reaches funnel conditions and super properties, and a returned one is ignored', async () => {
    const { eventData, userProfilesData } = await run({
      superProps: { plan: ['x'] },
      funnels: [{ ...FUNNEL, conditions: { plan: 'new' } }],
      percentUsersBornInDataset: 50,
      hook: on('user', (profile, meta) => {
        expect(meta.user).toEqual({ distinct_id: profile.distinct_id, created: profile.created });
        profile.plan = meta.userIsBornInDataset ? 'new' : 'old';
        return { ignored: true };
      }),
    });
    for (const { plan, created, ignored } of userProfilesData)
      expect([plan, ignored]).toEqual([Date.parse(created) >= START ? 'new' : 'old', undefined]);
    expect(new Set(named(eventData, 'browse').map((row) => row.plan))).toEqual(new Set(['new']));
  });

  test('a changed id gets a warning', async () => {
    const { warnings } = await run({ hook: on('user', (profile) => void (profile.distinct_id = 'x')) });
    expect(warnings.join()).toMatch(/distinct_id/);
  });

  test('a returned list replaces a history, and later calls see it', async () => {
    const hook = (record, type, meta) => {
      if (type === 'everything') meta.profile.tiers = meta.scd.tier.length;
      if (type !== 'scd-pre') return record;
      expect([meta.type, meta.scd.tier, meta.allSCDs.tier]).toEqual(['tier', record, record]);
      return [{ ...record[0], owner: meta.profile.distinct_id }];
    };
    const { scdTableData, userProfilesData } = await run({ ...FULL, hook });
    expect(scdTableData[0].map((row) => row.owner)).toEqual(userProfilesData.map((row) => row.distinct_id));
    expect(userProfilesData.every((row) => row.tiers === 1)).toBe(true);
  });
});

describe('funnel-pre', () => {
  const withFunnel = (action, funnel, rest) =>
    run({ funnels: [{ ...FUNNEL, ...funnel }], hook: on('funnel-pre', action), ...rest });

  test('sets the conversion of one segment', async () => {
    const action = (record, { profile }) => void (record.conversionRate *= profile.plan === 'pro' ? 3 : 1);
    const plan = ['free', 'pro'];
    const { eventData } = await withFunnel(action, {}, { numUsers: 600, userProps: { plan }, superProps: { plan } });
    for (const [name, share] of Object.entries({ free: 0.2, pro: 0.6 })) {
      const rows = eventData.filter((row) => row.plan === name);
      const entries = named(rows, 'browse').length;
      expect(Math.abs(named(rows, 'buy').length / entries - share)).toBeLessThan(tolerance(share, entries));
    }
  });

  test('changes the steps, their order and their time', async () => {
    const attempts = [];
    const hook = (record, type) => {
      if (type === 'funnel-post') attempts.push([...record]);
      if (type !== 'funnel-pre') return;
      record.sequence.push('review');
      Object.assign(record, { conversionRate: 100, timeToConvert: 0.01, order: 'first-and-last-fixed' });
    };
    await run({ funnels: [FUNNEL], hook });
    const whole = attempts.filter((rows) => rows.length === 4);
    expect(new Set(whole.map((rows) => rows.map((row) => row.event).join()))).toEqual(
      new Set(['browse,cart,buy,review', 'browse,buy,cart,review']),
    );
    const meanSeconds = sum(whole.map((rows) => timeOf(rows[3]) - timeOf(rows[0]))) / whole.length / 1000;
    // The deviation of one attempt is under its mean.
    expect(Math.abs(meanSeconds - 36)).toBeLessThan((4 * 36) / Math.sqrt(whole.length));
  });

  test('gets a copy, so that nothing leaks into another attempt', async () => {
    const props = { coupon: ['none'], gone: 1, kept: ['a', 'b'] };
    const { eventData } = await withFunnel(
      (record) => {
        expect(record).toMatchObject({ ...FUNNEL, props, conditions: {}, mine: 7 });
        expect(Object.keys(record.props)).toEqual(['coupon', 'gone', 'kept']);
        record.props.coupon[0] = 'sale';
        record.props.added = () => [5];
        record.conditions.plan = 'never';
        delete record.props.gone;
      },
      { props, mine: 7 },
    );
    const rows = named(eventData, 'browse');
    expect(new Set(rows.map((row) => [row.coupon, row.added, row.gone, row.kept].join()))).toEqual(
      new Set(['sale,5,,a', 'sale,5,,b']),
    );
    expect(props.coupon).toEqual(['none']);
  });

  test('tells of the attempt and its experiment, as funnel-post does', async () => {
    const metas = [];
    const hook = (record, type, meta) => {
      if (type !== 'funnel-post') return;
      metas.push(meta);
      if (meta.firstEventTime * 1000 > START) expect(meta.firstEventTime).toBe(Math.floor(timeOf(record[0]) / 1000));
      if (record[0].event === '$experiment_started')
        expect(record[0]['Variant name']).toBe(meta.experiment.variantName);
    };
    const experiment = { name: 'Test', startDaysBeforeEnd: 14 };
    const funnel = { ...FUNNEL, isFirstFunnel: true, attempts: { min: 1, max: 1 }, experiment };
    await run({ funnels: [funnel], percentUsersBornInDataset: 100, hook });
    const shapes = metas.map((meta) => [meta.attemptNumber, meta.totalAttempts, meta.isFinalAttempt].join());
    expect(new Set(shapes)).toEqual(new Set(['1,2,false', '2,2,true']));
    const startDate = (END - 14 * DAY) / 1000;
    for (const meta of metas) {
      expect(meta).toMatchObject({ isFirstFunnel: true, isBorn: true, persona: null, funnel: { name: 'Buy' } });
      expect(meta.experiment?.startDate ?? null).toBe(meta.firstEventTime < startDate ? null : startDate);
    }
  });

  test('warns of a change that cannot apply, and refuses nonsense', async () => {
    const { warnings } = await withFunnel((record) => void (record.weight = 9));
    expect(warnings.join()).toMatch(/weight in funnel-pre/);
    await expect(withFunnel((record) => void (record.conversionRate *= undefined))).rejects.toThrow(/conversion rate/);
  });
});

describe('event', () => {
  const withEvent = async (action) => (await run({ hook: on('event', action) })).eventData;

  test('runs once an event, and may change or replace it', async () => {
    const launch = dayjs(START).add(14, 'day');
    const rows = await withEvent((record, meta) => {
      if (record.event === 'view') return { ...record, event: 'seen', by: meta.user.distinct_id };
      if (record.event === 'buy' && dayjs(record.time).isAfter(launch)) record.amount *= 2;
    });
    expect(named(rows, 'view')).toEqual([]);
    expect(new Set(named(rows, 'seen').map((row) => row.by === row.user_id))).toEqual(new Set([true]));
    for (const row of named(rows, 'buy')) expect(row.amount).toBe(timeOf(row) > +launch ? 20 : 10);
  });

  test('may return a list, whose events do not pass through it again', async () => {
    const { eventData: plain } = await run();
    const rows = await withEvent((record) => {
      record.calls = (record.calls ?? 0) + 1;
      if (record.event === 'view') return [];
      return record.event === 'buy' ? [{ ...record, event: 'receipt' }, record, null] : [record];
    });
    expect(named(rows, 'view')).toEqual([]);
    expect(named(rows, 'receipt')).toHaveLength(named(plain, 'buy').length);
    expect(named(rows, 'buy').map((row) => row.insert_id)).toEqual(named(plain, 'buy').map((row) => row.insert_id));
    expect(new Set(rows.map((row) => row.insert_id)).size).toBe(rows.length);
    expect(rows.every((row) => row.calls === 1)).toBe(true);
  });

  test('drops an event for _drop, and with a warning for {}', async () => {
    const hook = (record, type) => {
      if (type === 'everything') expect(record.filter((row) => !['cart', 'buy'].includes(row.event))).toEqual([]);
      if (type === 'event' && record.event === 'view') record._drop = true;
      return type === 'event' && record.event === 'browse' ? {} : record;
    };
    const { eventData, warnings } = await run({ hook });
    expect(new Set(eventData.map((row) => row.event))).toEqual(new Set(['cart', 'buy']));
    expect(warnings.join()).toContain('{}');
  });
});

describe('funnel-post and everything', () => {
  test('funnel-post splices steps in and out', async () => {
    const hook = on('funnel-post', (rows) => {
      const index = rows.findIndex((row) => row.event === 'cart');
      if (index >= 0) rows.splice(index, 1, { ...rows[index], event: 'coupon' });
      return [];
    });
    const [plain, hooked] = [await run({ funnels: [FUNNEL] }), await run({ funnels: [FUNNEL], hook })];
    const renamed = plain.eventData.map((row) => (row.event === 'cart' ? { ...row, event: 'coupon' } : row));
    expect(hooked.eventData).toEqual(renamed);
  });

  test.each([
    ['ISO text', (ms) => new Date(ms).toISOString()],
    ['text with an offset', (ms) => `${new Date(ms + DAY / 12).toISOString().slice(0, 19)}+02:00`],
    ['a Date', (ms) => new Date(ms)],
    ['a dayjs value', (ms) => dayjs(ms)],
    ['unix seconds', (ms) => ms / 1000],
    ['unix milliseconds', (ms) => ms],
  ])('a time may be %s, and everything gets sorted ISO times', async (_, spell) => {
    const noon = START + DAY / 2;
    const hook = (record, type) => {
      if (type === 'event' && record.event === 'buy') record.time = spell(noon);
      if (type === 'funnel-post') record.push({ ...record[0], event: 'late', time: spell(noon) });
      if (type !== 'everything') return;
      expect(record.every((row) => row.time === new Date(row.time).toISOString()) && isSorted(record)).toBe(true);
      record.push({ event: 'bare', time: spell(noon) });
    };
    const { eventData } = await run({ numUsers: 10, funnels: [FUNNEL], hook });
    for (const name of ['buy', 'late', 'bare'])
      expect(new Set(named(eventData, name).map(timeOf))).toEqual(new Set([noon]));
  });

  test('tags all events of a power user, and the profile', async () => {
    const hook = on('everything', (record, { profile }) => {
      profile.isPower = named(record, 'buy').length > 3;
      for (const event of record) event.isPower = profile.isPower;
    });
    const { eventData, userProfilesData } = await run({ hook });
    expect(new Set(userProfilesData.map((row) => row.isPower)).size).toBe(2);
    for (const { distinct_id, isPower } of userProfilesData) {
      const rows = eventData.filter((row) => row.user_id === distinct_id);
      expect([named(rows, 'buy').length > 3, ...rows.map((row) => row.isPower)]).not.toContain(!isPower);
    }
  });

  test('churns users by a slice, at the likelihood it draws', async () => {
    const chance = initChance('churn');
    const hook = on('everything', (record) => (chance.bool({ likelihood: 30 }) ? record.slice(0, 0) : record));
    const { eventData } = await run({ numUsers: 1000, avgEventsPerUserPerDay: 0.1, hook });
    expect(Math.abs(new Set(eventData.map((row) => row.user_id)).size / 1000 - 0.7)).toBeLessThan(tolerance(0.7, 1000));
  });

  test('injects events, which get an identity and an id, and stay in the window', async () => {
    const hook = on('everything', (record) => [
      { ...record[0], time: END },
      { ...record[0], event: 'clone' },
      { event: 'milestone', time: record.at(-1).time },
      ...record,
      {},
    ]);
    const [plain, { eventData }] = [await run(), await run({ hook })];
    expect(eventData).toHaveLength(plain.eventData.length + 2 * 40);
    expect(new Set(named(eventData, 'milestone').map((row) => row.user_id)).size).toBe(40);
    expect(new Set(eventData.map((row) => row.insert_id)).size).toBe(eventData.length);
  });

  test('warns of a map that returns nothing', async () => {
    const { warnings } = await run({ hook: on('everything', (record) => record.map(() => {})) });
    expect(warnings.join()).toContain('undefined');
  });

  test('knows when a user authenticates', async () => {
    const kinds = new Set();
    const hook = on('everything', (record, { authTime, isPreAuth, userIsBornInDataset }) => {
      for (const event of record) expect(isPreAuth(event)).toBe(event.user_id === undefined);
      const join = named(record, 'join')[0];
      expect(authTime).toBe(join ? timeOf(join) : null);
      kinds.add([userIsBornInDataset, authTime !== null].join());
    });
    await run({
      hook,
      avgDevicePerUser: 1,
      percentUsersBornInDataset: 50,
      events: [{ event: 'land' }, { event: 'join', isAuthEvent: true }, { event: 'view' }],
      funnels: [{ sequence: ['land', 'join'], isFirstFunnel: true }],
    });
    expect(kinds).toEqual(new Set(['false,false', 'true,false', 'true,true']));
  });
});

test('the table hooks change a copy of each row, and what they return is ignored', async () => {
  const hook = (record, type, meta) => {
    if (type === 'ad-spend') record.time = new Date(START + DAY);
    if (type === 'group') record.tags.push(meta.key);
    if (type === 'lookup' || type === 'mirror') record.by = type;
    return ['ad-spend', 'group', 'lookup', 'mirror'].includes(type) ? {} : record;
  };
  const result = await run({ ...FULL, hook });
  expect(result.adSpendData[0]).toEqual({ insert_id: 's1', time: '2026-01-02T00:00:00.000Z', cost: 1 });
  expect(result.groupProfilesData[0][4]).toEqual({ team: '5', tags: ['a', 'team'] });
  expect(result.lookupTableData[0][0]).toEqual({ id: 1, sku: 1, by: 'lookup' });
  expect(result.mirrorEventData).toEqual(result.eventData.map((row) => ({ ...row, by: 'mirror' })));
  expect(result.eventData.some((row) => row.by)).toBe(false);
});
