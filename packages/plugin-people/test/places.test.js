import { generate } from '@eventloom/core';
import { people } from '@eventloom/plugin-people';
import { describe, expect, test } from 'vitest';
import { DAY, expectShare, failureOf, groupsOf, mean, settled, share, timeOf } from '../../../test/measure.js';
import { countries } from '../dist/atlas.js';

const run = (keys) =>
  generate(settled({ plugins: [people()], isAnonymous: true, hasLocation: true, hasSessionIds: true, ...keys }));
const distinct = (rows, column) => new Set(rows.map((row) => row[column]));
const placeOf = ({ country, country_code, region, city }) => [country, country_code, region, city].join('/');

describe('a home', () => {
  test('is in a real country and in one of its time zones', () => {
    const names = new Intl.DisplayNames('en', { type: 'region' });
    const canonical = (timeZone) => new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
    expect(countries.length).toBeGreaterThanOrEqual(30);
    for (const { code, name, places } of countries) {
      expect(names.of(code)).toBe(name);
      expect(places.length).toBeGreaterThan(0);
      const locale = new Intl.Locale(`und-${code}`);
      for (const { timeZone, weight } of places) {
        expect((locale.getTimeZones?.() ?? locale.timeZones).map(canonical)).toContain(canonical(timeZone));
        expect(weight).toBeGreaterThan(0);
      }
    }
  });

  test('is where nearly all sessions are, and trips last days', async () => {
    const { eventData, userProfilesData } = await run({
      numUsers: 600,
      avgEventsPerUserPerDay: 3,
      avgEventsPerSession: 1,
      activitySkew: 0,
    });
    const homes = new Map(userProfilesData.map((profile) => [profile.distinct_id, profile]));
    const isAway = (row) => placeOf(row) !== placeOf(homes.get(row.user_id));
    expect(distinct(userProfilesData, 'country').size).toBeGreaterThanOrEqual(30);
    expect(share(eventData, isAway)).toBeGreaterThan(0.015);
    expect(share(eventData, isAway)).toBeLessThan(0.06);
    expect(eventData.some((row) => row.country !== homes.get(row.user_id).country)).toBe(true);
    expect(groupsOf(eventData, 'session_id').every((rows) => distinct(rows, 'city').size === 1)).toBe(true);
    expect(groupsOf(eventData, 'city').every((rows) => new Set(rows.map(placeOf)).size === 1)).toBe(true);
    const stays = groupsOf(eventData.filter(isAway), 'user_id').flatMap((rows) => groupsOf(rows, 'city'));
    expect(mean(stays.map((rows) => (timeOf(rows.at(-1)) - timeOf(rows[0])) / DAY))).toBeGreaterThan(2);
  });

  test.each(['DE', 'germany'])('singleCountry: %s keeps everyone there', async (singleCountry) => {
    const { eventData, userProfilesData } = await run({ singleCountry, hasLocation: undefined, numUsers: 200 });
    expect([...distinct([...eventData, ...userProfilesData], 'country')]).toEqual(['Germany']);
    expect(distinct(userProfilesData, 'city').size).toBeGreaterThan(4);
  });

  test('an unknown country is refused with a suggestion', async () => {
    expect((await failureOf(run({ singleCountry: 'Germny' }))).message).toContain('Did you mean "Germany"?');
  });

  test("follows the scenario's own country", async () => {
    const { eventData, userProfilesData, warnings } = await run({
      numUsers: 200,
      userProps: { country: ['UK', 'Japan'] },
    });
    expect(new Set(userProfilesData.map((row) => `${row.country} ${row.country_code}`))).toEqual(
      new Set(['UK GB', 'Japan JP']),
    );
    expect(share(eventData, (row) => ['UK', 'Japan'].includes(row.country))).toBeGreaterThan(0.95);
    expect(warnings).toEqual([]);
    expect((await run({ numUsers: 20, userProps: { country: 'Narnia' } })).warnings.join()).toContain(
      'own country wins over hasLocation',
    );
  });
});

describe('soup.localTime', () => {
  const hourOfDayWeights = Array.from({ length: 24 }, (_, hour) => (hour === 9 ? 1 : 0));
  const keys = {
    soup: { localTime: true, hourOfDayWeights, dayOfWeekWeights: null },
    avgEventsPerSession: 1,
    numUsers: 200,
    datasetStart: '2026-03-15',
  };

  test('follows daylight saving', async () => {
    // Germany's clocks went forward on 29 March 2026.
    const { eventData } = await run({ ...keys, singleCountry: 'DE', hasLocation: false });
    const shareAt = (rows, hour) => share(rows, (row) => new Date(row.time).getUTCHours() === hour);
    expect(
      shareAt(
        eventData.filter((row) => row.time < '2026-03-29'),
        8,
      ),
    ).toBeGreaterThan(0.98);
    expect(
      shareAt(
        eventData.filter((row) => row.time >= '2026-03-29'),
        7,
      ),
    ).toBeGreaterThan(0.98);
  });

  test("reads hours in each user's own zone", async () => {
    const { eventData, userProfilesData } = await run(keys);
    for (const [country, hour] of [
      ['Japan', 0],
      ['Colombia', 14],
    ]) {
      const ids = distinct(
        userProfilesData.filter((profile) => profile.country === country),
        'distinct_id',
      );
      expect(
        share(
          eventData.filter((row) => ids.has(row.user_id)),
          (row) => new Date(row.time).getUTCHours() === hour,
        ),
      ).toBeGreaterThan(0.95);
    }
  });
});

describe('a device', () => {
  const all = {
    hasIOSDevices: true,
    hasAndroidDevices: true,
    hasDesktopDevices: true,
    hasBrowser: true,
    avgDevicePerUser: 2,
    numDays: 7,
  };

  test('never changes, and its parts fit together', async () => {
    const { eventData } = await run(all);
    const facts = (row) =>
      JSON.stringify(
        ['model', 'os', 'screen_height', 'screen_width', 'carrier', 'radio', 'browser'].map((column) => row[column]),
      );
    const devices = groupsOf(eventData, 'device_id');
    expect(devices.every((rows) => new Set(rows.map(facts)).size === 1)).toBe(true);
    for (const [{ model, os, browser, carrier, screen_height, screen_width }] of devices) {
      expect(/^iP/.test(model)).toBe(/^i/.test(os));
      expect(/iOS|Mobile Safari/.test(browser)).toBe(/^i/.test(os));
      if (browser === 'Safari') expect(os).toBe('macOS');
      if (browser === 'Samsung Internet') expect(model).toContain('Samsung');
      expect(screen_height > screen_width).toBe(/^i|Android/.test(os));
      expect(carrier !== undefined).toBe(screen_width < 500);
    }
  });

  test("has a carrier of its owner's country, and that country's share of iPhones", async () => {
    const { eventData } = await run({
      hasIOSDevices: true,
      hasAndroidDevices: true,
      singleCountry: 'India',
      numDays: 7,
    });
    expect(distinct(eventData, 'carrier')).toEqual(new Set(['Jio', 'Airtel', 'Vi', 'BSNL', undefined]));
    expectShare(groupsOf(eventData, 'user_id'), ([row]) => row.os !== 'Android', 0.05);
  });

  test.each([
    ['hasIOSDevices', ['iOS', 'iPadOS']],
    ['hasAndroidDevices', ['Android']],
    ['hasDesktopDevices', ['ChromeOS', 'Linux', 'Windows', 'macOS']],
    ['hasBrowser', [undefined]],
  ])('%s alone gives only its own kind', async (key, systems) => {
    const { eventData } = await run({ [key]: true, numDays: 3 });
    expect([...distinct(eventData, 'os')].sort()).toEqual(systems);
    expect(share(eventData, (row) => 'browser' in row)).toBe(key === 'hasBrowser' ? 1 : 0);
  });
});
