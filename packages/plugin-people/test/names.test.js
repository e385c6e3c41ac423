import { computed, generate } from '@eventloom/core';
import { people } from '@eventloom/plugin-people';
import { expect, test } from 'vitest';
import { failureOf, settled, share } from '../../../test/measure.js';
import { LOCALES } from '../dist/data/names.js';

const run = (keys) =>
  generate(
    settled({
      plugins: [people()],
      numUsers: 200,
      numDays: 2,
      avgEventsPerUserPerDay: undefined,
      numEvents: 600,
      ...keys,
    }),
  );
const profilesOf = async (keys) => (await run(keys)).userProfilesData;
const ADDRESS = /^[a-z]+([._][a-z]+)?\d+@example\.(com|net|org)$/;
const letters = (text) => text.toLowerCase().replace(/[^a-z]/g, '');

test('every user has a name and an address of their own that holds it', async () => {
  const profiles = await profilesOf({ numUsers: 4000, numEvents: 8000 });
  expect(Object.keys(profiles[0])).toEqual(['distinct_id', 'name', 'email', 'created']);
  expect(new Set(profiles.map(({ email }) => email)).size).toBe(4000);
  expect(new Set(profiles.map(({ name }) => name)).size).toBeGreaterThan(3000);
  for (const { name, email } of profiles) {
    expect(email).toMatch(ADDRESS);
    if (/^[ -~]+$/.test(name)) expect(email).toContain(letters(name.split(' ').at(-1)));
  }
});

test('names suit the country, unless a locale is given', async () => {
  expect((await profilesOf({ singleCountry: 'JP' })).map(({ name }) => name.split(' ')[1])).toContain('Suzuki');
  for (const { name } of await profilesOf({ singleCountry: 'JP', locale: 'el' }))
    expect(name).toMatch(/\p{Script=Greek}/u);
});

test.each(['ja', 'zh-CN', 'ko', 'ru', 'ar', 'th', 'vi', 'de-DE'])(
  'the locale %s gives valid and distinct addresses',
  async (locale) => {
    const profiles = await profilesOf({ locale, numUsers: 60 });
    for (const { email } of profiles) expect(email).toMatch(ADDRESS);
    expect(new Set(profiles.map(({ email }) => email)).size).toBe(60);
    if (['ru', 'ar', 'vi'].includes(locale)) expect(share(profiles, ({ email }) => /^user\d/.test(email))).toBe(0);
  },
);

test('every listed locale is one that Faker has', async () => {
  const { allLocales } = await import('@faker-js/faker');
  expect(LOCALES.filter((locale) => !(locale in allLocales))).toEqual([]);
});

test('an unknown locale is refused with the valid ones', async () => {
  expect((await failureOf(run({ locale: '../index' }))).message).toMatch(/locale[^]*pt_BR/);
});

test('isAnonymous leaves out the name and address, and hasAvatar adds a picture', async () => {
  const { userProfilesData, warnings } = await run({ isAnonymous: true, hasAvatar: true, locale: 'de' });
  expect(Object.keys(userProfilesData[0])).toEqual(['distinct_id', 'avatar', 'created']);
  expect(new URL(userProfilesData[0].avatar).pathname).toMatch(/\.jpg$/);
  expect(warnings).toContain('isAnonymous wins over locale: users have no names.');
});

test("the scenario's own name wins, and the address follows it", async () => {
  for (const { name, email } of await profilesOf({ userProps: { name: ['Ada Byron'] } }))
    expect([name, email]).toEqual(['Ada Byron', expect.stringContaining('byron')]);
  for (const { email } of await profilesOf({ userProps: { email: 'x@example.com' } }))
    expect(email).toBe('x@example.com');
});

test('a computed property can read the name', async () => {
  for (const { name, loud } of await profilesOf({ userProps: { loud: computed(({ row }) => row.name.toUpperCase()) } }))
    expect(loud).toBe(name.toUpperCase());
});

test('a switch adds its columns and moves no other cell, and nor do more users', async () => {
  const keys = { numEvents: undefined, avgEventsPerUserPerDay: 2, hasIOSDevices: true };
  const plain = await run(keys);
  const rich = await run({ ...keys, hasLocation: true, hasAvatar: true, hasBrowser: true, numUsers: 300 });
  expect(rich.userProfilesData.slice(0, 200)).toMatchObject(plain.userProfilesData);
  expect(rich.eventData.slice(0, plain.eventCount)).toMatchObject(plain.eventData);
});
