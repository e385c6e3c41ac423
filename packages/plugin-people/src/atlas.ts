import { WeightedTable } from '@eventloom/core';
import { CITIES } from './data/cities.js';
import { COUNTRIES, COUNTRY_ALIASES } from './data/countries.js';
import { linesOf } from './data/lines.js';

export const LOCATION_COLUMNS = ['country', 'country_code', 'region', 'city'] as const;
export type Location = Readonly<Record<(typeof LOCATION_COLUMNS)[number], unknown>>;

export interface Country {
  readonly code: string;
  readonly name: string;
  readonly iosShare: number;
  readonly tradition: string;
  readonly carriers: WeightedTable<string>;
  readonly places: Place[];
}

export interface Place {
  readonly country: Country;
  readonly timeZone: string;
  /** Among all places. */
  readonly weight: number;
  readonly location: Location;
}

const cityLines = linesOf(CITIES);

export const countries: readonly Country[] = linesOf(COUNTRIES).map(
  ([code, name, weight, iosPercent, tradition, usualZone, carriers]) => {
    const country: Country = {
      code,
      name,
      tradition,
      iosShare: Number(iosPercent) / 100,
      carriers: new WeightedTable(carriers.split(', '), (_, rank) => 0.75 ** rank),
      places: [],
    };
    const cities = cityLines
      .filter(([of]) => of === code)
      .flatMap(([, line]) => line.split('; ').map((city) => city.split(', ')));
    const allMillions = cities.reduce((sum, [, , millions]) => sum + Number(millions), 0);
    for (const [city, region, millions, timeZone = usualZone] of cities) {
      const location = { country: name, country_code: code, region, city };
      country.places.push({ country, timeZone, location, weight: (Number(weight) * Number(millions)) / allMillions });
    }
    return country;
  },
);

const bySpelling = new Map(
  countries.flatMap((country) => [country.code, country.name].map((text) => [text.toLowerCase(), country] as const)),
);

/** The country of that name or code, in any letter case. */
export function findCountry(spelling: unknown): Country | undefined {
  const text = String(spelling).trim().toLowerCase();
  return bySpelling.get(Object.hasOwn(COUNTRY_ALIASES, text) ? COUNTRY_ALIASES[text].toLowerCase() : text);
}

const tables = new Map<Country | undefined, WeightedTable<Place>>();

/** The places of a country, or of the whole world. */
export function placesIn(country: Country | undefined): WeightedTable<Place> {
  let table = tables.get(country);
  if (!table) {
    const places = country?.places ?? countries.flatMap((each) => each.places);
    tables.set(country, (table = new WeightedTable(places, (place) => place.weight)));
  }
  return table;
}
