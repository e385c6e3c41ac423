import { Stage, type Random, type User } from '@eventloom/core';
import type { Faker } from '@faker-js/faker';
import { linesOf } from './data/lines.js';
import { FAMILY_FIRST, NAMES } from './data/names.js';
import { emailOf } from './email.js';
import type { Homes } from './homes.js';
import { isDeclared, NAME, type PeopleRun } from './keys.js';

/** The scripts that Faker spells out in Latin letters. For the others it gives character codes. */
const SPELLED = /^[\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Armenian}\p{Script=Arabic}\p{Script=Hebrew}]/u;

/** A Faker of our own, in one locale, that draws from `source.random`. The shared one is the user's to seed. */
async function loadFaker(locale: string, source: { random: Random }): Promise<Faker> {
  // Every locale's module has this shape, and its class is taken from it because the package's root loads all locales.
  const { faker } = (await import(`@faker-js/faker/locale/${locale}`)) as { faker: Faker };
  const randomizer = { next: () => source.random.float(), seed: () => undefined };
  return new (faker.constructor as typeof Faker)({ locale: faker.rawDefinitions, randomizer });
}

function readTraditions(): Map<string, Record<string, string[]>> {
  const traditions = new Map<string, Record<string, string[]>>();
  for (const [tradition, kind, names] of linesOf(NAMES)) {
    const lists = traditions.get(tradition) ?? { female: [], male: [], family: [] };
    lists[kind].push(...names.split(' '));
    traditions.set(tradition, lists);
  }
  return traditions;
}

/** Gives profiles `name`, `email` and `avatar`. Await it in `prepare`, before the scenario's columns are declared. */
export async function addNames(run: PeopleRun, homes: Homes): Promise<void> {
  const { isAnonymous, hasAvatar, locale, personas } = run.scenario;
  if (isAnonymous && locale !== undefined) run.warn('isAnonymous wins over locale: users have no names.');
  const columns = [...(isAnonymous ? [] : ['name', 'email']), ...(hasAvatar ? ['avatar'] : [])].filter(
    (column) => !isDeclared(run, column),
  );
  if (columns.length === 0) return;
  run.model.declareColumns(
    'USERS',
    columns.map((name) => ({ name, type: 'string' })),
  );

  const source = { random: run.random };
  const faker = await loadFaker(locale ?? 'en', source);
  const traditions = locale === undefined ? readTraditions() : undefined;
  const familyFirst = locale === undefined ? undefined : (FAMILY_FIRST[locale] as string | undefined); // Few are.
  const spell = (word: string) =>
    SPELLED.test(word) ? faker.internet.username({ firstName: word, lastName: word }).split(/[._]/)[0] : word;

  const introduce = (user: User) => {
    const { profile } = user;
    const random = (source.random = user.random.fork(NAME).fork('name'));
    const lacks = (column: string) => columns.includes(column) && !Object.hasOwn(profile, column);
    const sex = random.chance(0.5) ? 'female' : 'male';
    const lists = traditions?.get(homes.of(user).country.tradition);
    let given = lists ? random.pick(lists[sex]) : faker.person.firstName(sex);
    let family = lists ? random.pick(lists.family) : faker.person.lastName(sex);
    if (lacks('name')) profile.name = familyFirst === undefined ? `${given} ${family}` : family + familyFirst + given;
    else if (typeof profile.name === 'string') {
      const words = profile.name.trim().split(/\s+/);
      [given, family] = [words[0], words.slice(1).join('')];
    }
    if (lacks('email')) profile.email = emailOf(spell(given), spell(family), user.index, random);
    if (!lacks('avatar')) return;
    source.random = random.fork('avatar');
    profile.avatar = faker.image.personPortrait({ sex, size: 128 });
  };
  // Names come first, so that the scenario's values can read them, unless they have to follow those values.
  const follows = ['name', 'country', 'country_code'].some((column) => isDeclared(run, column, ...personas));
  run.hooks.user.tap({ name: NAME, stage: follows ? Stage.Declare + 2 : Stage.Assign }, introduce);
}
