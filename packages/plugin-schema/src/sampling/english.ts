import { loadFaker } from '../libraries.js';

function readLists() {
  const { person, location, commerce, color, word, lorem } = loadFaker('en')?.rawDefinitions ?? {};
  const list = (words: readonly string[] | null | undefined) => words ?? [];
  const plain = (words: readonly string[] | null | undefined) =>
    list(words).filter((text) => /^[a-z]{3,9}$/i.test(text));
  return {
    firstNames: plain([...list(person?.first_name?.female), ...list(person?.first_name?.male)]),
    lastNames: plain(person?.last_name?.generic),
    jobAreas: list(person?.job_area),
    jobTypes: list(person?.job_type),
    cities: list(location?.city_name),
    states: list(location?.state),
    countries: list(location?.country),
    countryCodes: location?.country_code?.map(({ alpha2 }) => alpha2) ?? [],
    timeZones: list(location?.time_zone),
    streetKinds: list(location?.street_suffix),
    departments: list(commerce?.department),
    qualities: list(commerce?.product_name?.adjective),
    products: list(commerce?.product_name?.product),
    colors: list(color?.human),
    nouns: plain(word?.noun).map((noun) => noun.toLowerCase()),
    adjectives: plain(word?.adjective),
    lorem: list(lorem?.word),
  };
}

export type English = ReturnType<typeof readLists>;

let lists: English | undefined;

/** Faker's English word lists, loaded at first use. Picking from them is many times faster than its methods. */
export const english = (): English => (lists ??= readLists());
