import { appendFileSync, cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { report, verify } from '@eventloom/verify';
import { parseHTML } from 'linkedom';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { command, scratchFolder } from '../../../test/command.js';
import { MARKUP, ODD_NAMES, reportText, SHOP, workshop } from './report-datasets.js';

const DAY_MS = 86_400_000;
const START_MS = Date.parse(SHOP.datasetStart);
const SMALL = { ...SHOP, numUsers: 40, numEvents: 800, numDays: 30, funnels: SHOP.funnels.slice(1), stories: [] };

const { make, remove } = workshop();
afterAll(remove);

const parse = (text) => parseHTML(text).document;
const textsOf = (node, selector) =>
  [...node.querySelectorAll(selector)].map(({ textContent }) => textContent.replace(/\s+/g, ' ').trim());
const cardOf = (page, title) => [...page.querySelectorAll('.card')].find((card) => textsOf(card, 'h3')[0] === title);
const numbersOf = (node, selector) => textsOf(node, selector).map((text) => parseFloat(text.replaceAll(',', '')));
/** The figure that ends each hint of a chart. */
const hintsOf = (card) => textsOf(card, '.wide title').map((text) => Number(text.split(' ').at(-1).replace(',', '')));
const tilesOf = (page) =>
  Object.fromEntries([...page.querySelectorAll('.tiles div')].map((tile) => textsOf(tile, '*')));
const dayOf = ({ time }) => Math.floor((Date.parse(time) - START_MS) / DAY_MS);

async function pageOf(scenario, options) {
  const { folder, rows } = await make(scenario);
  const text = await reportText(folder, options);
  expect(text).not.toMatch(/NaN|undefined|Infinity|\[object/);
  return { folder, rows, text, page: parse(text) };
}

function copyOf(folder) {
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

describe('the report of a shop', () => {
  let folder, rows, text, page, events;
  beforeAll(async () => {
    ({ folder, rows, text, page } = await pageOf(SHOP));
    const owners = new Map(rows.eventData.filter((row) => row.user_id).map((row) => [row.device_id, row.user_id]));
    events = rows.eventData.map((row) => ({ ...row, person: owners.get(row.device_id) ?? row.device_id }));
  });

  test('has every section, and nothing that runs or loads', () => {
    expect(textsOf(page, 'h2').join()).toBe('Stories,Activity,Funnels,Retention,Properties,Ad spend,Tables,Checks');
    expect(page.querySelector('[http-equiv]').getAttribute('content')).toMatch(/^default-src 'none';/);
    expect(text).not.toMatch(/<script|src=|url\(|@import|https?:|href="(?!#|data:,")/);
  });

  test('leads with the totals', () => {
    expect(tilesOf(page)).toMatchObject({
      Events: events.length.toLocaleString('en-US'),
      Users: '250',
      'Event names': '6',
      'Ad spend': String(20 * 42),
      'Stories confirmed': '1 of 1',
    });
  });

  test('draws the events and the people of each day, anonymous ones too', () => {
    const days = Array.from({ length: 42 }, (_, day) => events.filter((row) => dayOf(row) === day));
    expect(events.some((row) => row.person === row.device_id)).toBe(true);
    expect(hintsOf(cardOf(page, 'Events per day'))).toEqual(days.map((day) => day.length));
    const people = days.map((day) => new Set(day.map(({ person }) => person)).size);
    expect(hintsOf(cardOf(page, 'Active users per day'))).toEqual(people);
  });

  test('draws the mean of each hour of the week, from Monday', () => {
    const means = Array(168).fill(0);
    for (const { time } of events) means[Math.floor((Date.parse(time) - START_MS) / 3_600_000) % 168] += 1 / 6;
    const drawn = hintsOf(cardOf(page, 'Events by hour and weekday'));
    expect(drawn).toEqual(means.map((mean) => expect.closeTo(mean, 0.9)));
  });

  test('counts the steps of funnels, also for those who never sign in', () => {
    const count = (name) => events.filter(({ event }) => event === name).length;
    expect(numbersOf(cardOf(page, 'welcome'), '.bars small')).toEqual([count('land'), count('join')]);
    expect(textsOf(cardOf(page, 'checkout'), '.rate')[0]).toMatch(/convert · declared 40%$/);
  });

  test('follows newcomers for as long as the window shows them', () => {
    const activeDays = rows.userProfilesData
      .filter(({ created }) => Date.parse(created) >= START_MS)
      .map((user) => events.filter(({ person }) => person === user.distinct_id).map(dayOf))
      .filter((days) => days.length > 0)
      .map((days) => ({ first: Math.min(...days), days }));
    const seen = activeDays.filter(({ first }) => first + 7 < 42);
    const share = seen.filter(({ first, days }) => days.includes(first + 7)).length / seen.length;
    expect(textsOf(page, '#retention title')).toContain(`Day 7 ${(100 * share).toFixed(1)}% of ${seen.length} users`);
    const cohort = activeDays.filter(({ first }) => first < 7);
    const back = (week) => cohort.filter(({ first, days }) => days.some((day) => ~~((day - first) / 7) === week));
    const shares = [1, 2, 3, 4].map((week) => Math.round((100 * back(week).length) / cohort.length));
    expect(numbersOf(page, '.cohorts tbody tr:first-child td')).toEqual([cohort.length, ...shares]);
  });

  test('gives the shares of values, bins numbers, and leaves ids out', () => {
    const views = events.filter(({ event }) => event === 'view');
    const percent = (isIn) => +((100 * views.filter(isIn).length) / views.length).toFixed(1);
    expect(numbersOf(cardOf(page, 'page'), 'b')).toEqual(['a', 'b'].map((name) => percent((row) => row.page === name)));
    const seconds = cardOf(page, 'seconds');
    expect(textsOf(seconds, 'bdi')[1]).toBe('10 to under 20');
    expect(numbersOf(seconds, 'b')[1]).toBe(percent((row) => row.seconds >= 10 && row.seconds < 20));
    expect(textsOf(cardOf(page, 'age'), 'bdi').slice(0, 2)).toEqual(['20 to 29', '30 to 39']);
    expect([cardOf(page, 'ref'), cardOf(page, 'insert_id')]).toEqual([undefined, undefined]);
  });

  test('shows the spend of each day, and real rows', () => {
    expect(hintsOf(cardOf(page, 'Cost per day'))).toEqual(rows.adSpendData.map(({ cost }) => cost));
    const sampled = [0, 1, 2, 3, 4].map((fifth) => events[Math.floor((fifth * events.length) / 5)]);
    expect(textsOf(cardOf(page, 'EVENTS'), 'td:nth-child(2)')).toEqual(sampled.map(({ time }) => time));
  });

  test("gives the answer key's verdict, and a chart that shows the effect inside the shaded period", async () => {
    const [{ observed, interval }] = (await verify(copyOf(folder))).stories;
    const card = cardOf(page, SHOP.stories[0].says);
    expect(textsOf(card, '.badge, dd')).toEqual(['confirmed', `${observed.toFixed(2)}×`, '3.00×']);
    expect(textsOf(card, '.interval')).toEqual([
      `95% interval ${interval.map((x) => `${x.toFixed(2)}×`).join(' to ')}`,
    ]);
    const extentOf = (rect) => ['x', 'width'].map((name) => Number(rect.getAttribute(name)));
    const [from, width] = extentOf(card.querySelector('.wide .period rect'));
    const strips = [...card.querySelectorAll('.hint rect')];
    const inside = strips.filter((strip) => extentOf(strip)[0] > from - 1 && extentOf(strip)[0] < from + width - 1);
    expect(inside[0].textContent).toMatch(/^19 Jan 2026/);
    expect(inside.at(-1).textContent).toMatch(/1 Feb 2026\n/);
    for (const strip of strips) {
      const [cohort, rest] = [...strip.textContent.matchAll(/: ([\d.]+)/g)].map((match) => Number(match[1]));
      expect(cohort / rest > Math.sqrt(3)).toBe(inside.includes(strip));
    }
  });

  test('is the same bytes again, wherever the dataset lies', async () => {
    expect(await reportText(copyOf(folder))).toBe(text);
  });

  test('when blind, is the same whatever the manifest says was planted or declared', async () => {
    const blind = await reportText(copyOf(folder), { blind: true });
    expect(blind).not.toMatch(/stor(y|ies)|likes-more|fortnight|declared|verdict|confirmed|seed|gauge/i);
    expect(textsOf(parse(blind), 'h2').join()).toBe('Activity,Funnels,Retention,Properties,Ad spend,Tables,Checks');
    const copy = copyOf(folder);
    const path = join(copy, 'shop-MANIFEST.json');
    const manifest = JSON.parse(readFileSync(path, 'utf8'));
    delete manifest.descriptions.stories;
    manifest.descriptions.funnels[1].conversionRate = 5;
    writeFileSync(path, JSON.stringify({ ...manifest, seed: 'other' }));
    expect(await reportText(copy, { blind: true })).toBe(blind);
  });
});

test('every format gives the same figures and rows, batched and gzipped too', async () => {
  const pages = [];
  for (const output of [{ format: 'json', gzip: true }, { format: 'csv', batchSize: 300 }, { format: 'parquet' }]) {
    const { page } = await pageOf({ ...SMALL, ...output });
    // These tell of the files themselves.
    for (const lead of page.querySelectorAll('.headline .lead, #tables .lead, #checks')) lead.remove();
    pages.push(page.body.innerHTML);
  }
  expect(new Set(pages).size).toBe(1);
});

test('an event continues one entry of a funnel, and only one that is waiting', async () => {
  const { rows, page } = await pageOf({
    ...SMALL,
    events: ['a', 'b', 'c'].map((event) => ({ event, isStrictEvent: false })),
    funnels: [
      { name: 'in order', sequence: ['a', 'b', 'c'] },
      { name: 'any order', sequence: ['c', 'a', 'a'], order: 'random' },
    ],
  });
  const [inOrder, anyOrder] = [Array(3).fill(0), Array(2).fill(0)];
  for (const { distinct_id } of rows.userProfilesData) {
    const steps = rows.eventData.filter((row) => row.user_id === distinct_id).map(({ event }) => 'abc'.indexOf(event));
    const entries = [];
    for (const step of steps) {
      if (step === 0) entries.push(0);
      else if (entries.includes(step - 1)) entries[entries.indexOf(step - 1)] = step;
    }
    inOrder.forEach((_, step) => (inOrder[step] += entries.filter((reached) => reached >= step).length));
    const [c, a] = [2, 0].map((step) => steps.filter((other) => other === step).length);
    anyOrder[0] += c;
    anyOrder[1] += Math.min(c, a);
  }
  expect(numbersOf(cardOf(page, 'in order'), '.bars small')).toEqual(inOrder);
  expect(numbersOf(cardOf(page, 'any order'), '.bars small')).toEqual(anyOrder);
  expect(textsOf(cardOf(page, 'any order'), '.note')[0]).toMatch(/any order.*counts once.*“c” also occurs outside/);
});

test('stories that are left out, timed by age, for everyone or checked by SQL each get their own card', async () => {
  const longer = { property: { event: 'view', name: 'seconds', times: 2 } };
  const { page } = await pageOf({
    ...SHOP,
    numEvents: 5000,
    without: ['pro-likes-more'],
    stories: [
      ...SHOP.stories,
      { id: 'young', says: 'young', when: { since: 'birth', toDay: 7 }, effect: longer },
      { id: 'slow', says: 'slow', effect: { timeToConvert: { funnel: 'checkout', times: 2 } } },
      { id: 'own', says: 'own', check: { sql: 'SELECT count(*) FROM users', between: [200, 300] } },
    ],
  });
  expect(tilesOf(page)['Stories confirmed']).toBe('3 of 4');
  expect(textsOf(cardOf(page, SHOP.stories[0].says), '.badge, .alert').join()).toMatch(/^absent,.*made without this/);
  expect(textsOf(cardOf(page, 'young'), 'text')).toContain('Days since the user joined');
  expect(textsOf(cardOf(page, 'slow'), '.legend li')).toEqual(['All users', 'Level without the story']);
  expect(textsOf(cardOf(page, 'own'), 'dd')).toEqual(['250', '200 to 300']);
});

test("the scenario's text stays text", async () => {
  const { page, text } = await pageOf(ODD_NAMES);
  expect(page.querySelectorAll('script, img, u, h1 *, [onerror]')).toHaveLength(0);
  expect(textsOf(page, 'h1')).toEqual([ODD_NAMES.name]);
  for (const place of ['.story h3', '#activity bdi', '#funnels h3', '#properties h3'])
    expect(textsOf(page, place)).toContain(MARKUP);
  expect(text).toContain('evil\\u202etxt\\u001b');
});

test('a blind report leaves out the list of defects', async () => {
  const { folder, text } = await pageOf({ ...SMALL, dataQuality: { nullRate: 0.1, emptyEvents: 0.1 } });
  expect(text).toMatch(/\(empty\)[^]*DEFECTS/);
  expect(await reportText(folder, { blind: true })).not.toMatch(/defect|true_value/i);
});

describe('unusual datasets', () => {
  const plain = { seed: 1, datasetStart: '2026-01-05', isAnonymous: true };

  test('no events', async () => {
    const { page } = await pageOf({ ...SMALL, hook: (record, type) => (type === 'everything' ? [] : record) });
    expect(textsOf(page, '#activity .card, #funnels .card p')).toEqual([
      'The dataset has no events.',
      'Nobody enters it.',
    ]);
  });

  test('one user on one day is drawn by the hour, without the sections that have nothing to show', async () => {
    const { page, rows } = await pageOf({ ...plain, numUsers: 1, numEvents: 5, numDays: 1 });
    const hours = hintsOf(cardOf(page, 'Events per hour'));
    expect([hours.length, hours.reduce((a, b) => a + b)]).toEqual([24, rows.eventCount]);
    expect(textsOf(page, 'h2')).toEqual(['Activity', 'Tables', 'Checks']);
  });

  test('ten years and 300 event names stay a small page that says what it pools', async () => {
    const events = Array.from({ length: 300 }, (_, index) => ({ event: `event ${index}` }));
    const { page, text } = await pageOf({ ...plain, numUsers: 50, numEvents: 6000, numDays: 3650, events });
    expect(textsOf(cardOf(page, 'Events per day'), '.lead')[0]).toMatch(/as means of 21 days/);
    expect(textsOf(cardOf(page, 'Top events'), 'bdi').at(-1)).toBe('290 others');
    expect(text.length).toBeLessThan(200_000);
  });

  test('a funnel of 30 steps', async () => {
    const sequence = Array.from({ length: 30 }, (_, index) => `step ${index}`);
    const events = sequence.map((event) => ({ event }));
    const funnels = [{ name: 'long', sequence, isFirstFunnel: true }];
    const newcomers = { numUsers: 20, numEvents: 600, percentUsersBornInDataset: 100 };
    const { page, rows } = await pageOf({ ...plain, ...newcomers, events: [...events, { event: 'use' }], funnels });
    const counts = sequence.map((step) => rows.eventData.filter(({ event }) => event === step).length);
    expect(numbersOf(cardOf(page, 'long'), '.bars small')).toEqual(counts);
  });

  test('a slice covers its own days, and judges no story', async () => {
    const { page } = await pageOf({ ...SHOP, numEvents: 2000, slice: { from: '2026-01-12', until: '2026-01-19' } });
    expect(textsOf(page, '.headline .lead')[0]).toMatch(/^12 Jan 2026 to 18 Jan 2026 · a slice of 7 days/);
    expect(hintsOf(cardOf(page, 'Events per day'))).toHaveLength(7);
    expect(textsOf(page, '#stories li, #stories .badge')).toEqual([SHOP.stories[0].says]);
  });

  test('a changed file is announced at the top', async () => {
    const { folder, rows } = await make(SMALL);
    appendFileSync(join(folder, 'shop-EVENTS.json'), `${JSON.stringify(rows.eventData[0])}\n`);
    expect(textsOf(parse(await reportText(folder)), '.headline .alert')[0]).toMatch(/fails checks: hashes/);
  });
});

test('a file that cannot be the report is refused, and nothing is left behind', async () => {
  const { folder } = await make({ seed: 1, numUsers: 2, numEvents: 10, isAnonymous: true });
  mkdirSync(join(folder, 'taken.html'));
  const before = readdirSync(folder);
  await expect(report(folder, { out: join(folder, before[0]) })).rejects.toMatchObject({ code: 'USAGE' });
  await expect(report(folder, { out: join(folder, 'taken.html') })).rejects.toMatchObject({
    code: 'REPORT_UNWRITABLE',
  });
  await expect(report(folder, { memoryLimitMb: 1 })).rejects.toMatchObject({ code: 'USAGE' });
  await expect(report(scratchFolder())).rejects.toMatchObject({ code: 'MANIFEST_MISSING' });
  expect(readdirSync(folder)).toEqual(before);
});

test('the command writes the same page in another time zone and language, for the dataset that is named', async () => {
  const { folder, text } = await pageOf(SMALL, { blind: true });
  cpSync(join(folder, 'shop-MANIFEST.json'), join(folder, 'other-MANIFEST.json'));
  const out = join(folder, 'new', 'page.html');
  const args = ['report', folder, '--name', 'shop', '--blind', '--out', out, '--memory', '256', '--json'];
  const { code, stdout } = await command(args, { env: { TZ: 'Asia/Kathmandu', LC_ALL: 'de_DE.UTF-8' } });
  expect([code, JSON.parse(stdout)]).toEqual([0, { path: out, bytes: Buffer.byteLength(text) }]);
  expect(readFileSync(out, 'utf8')).toBe(text);
});
