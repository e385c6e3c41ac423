import { decayField, field, suggest, type OutputOf, type Run, type SettingsOf } from '@eventloom/core';
import { countries, findCountry } from './atlas.js';
import { LOCALES } from './data/names.js';

export const NAME = 'people';

const flag = () => field.optional(field.boolean(), false);

const persona = field.object({
  name: field.text(),
  description: field.optional(field.text()),
  weight: field.optional(field.number({ min: 0 }), 1),
  eventMultiplier: field.optional(field.number({ min: 0 }), 1),
  conversionModifier: field.optional(field.number({ min: 0 }), 1),
  properties: field.properties(),
  engagementDecay: field.optional(decayField),
  churnRate: field.optional(field.share()),
  activeWindow: field.optional(field.object({ maxDays: field.number({ above: 0 }) })),
});

/** An entry of `personas`, as it was read. */
export type Persona = OutputOf<typeof persona>;

const country = field.map(field.text(), (text, refuse) => {
  const names = countries.map(({ name }) => name).sort();
  return findCountry(text)?.code ?? refuse(`There are no cities for ${JSON.stringify(text)}.`, suggest(text, names));
});

/** `pt-BR` and `de-DE` are as good as Faker's `pt_BR` and `de`. */
const locale = field.map(field.text(), (text, refuse) => {
  const wanted = text.trim().toLowerCase().replaceAll('-', '_');
  const [language] = wanted.split('_');
  const find = (test: (known: string) => boolean) => LOCALES.find((known) => test(known.toLowerCase()));
  return (
    find((known) => known === wanted) ??
    find((known) => known === language) ??
    find((known) => known.startsWith(`${wanted}_`)) ??
    refuse(`There are no names for the locale ${JSON.stringify(text)}.`, `Give one of ${LOCALES.join(', ')}.`)
  );
});

export const keys = {
  isAnonymous: flag(),
  hasAvatar: flag(),
  locale: field.optional(locale),
  personas: field.optional(field.list(persona), []),
  hasLocation: field.optional(field.boolean()),
  singleCountry: field.optional(country),
  hasIOSDevices: flag(),
  hasAndroidDevices: flag(),
  hasDesktopDevices: flag(),
  hasBrowser: flag(),
};

export type PeopleRun = Run<SettingsOf<typeof keys>>;

/** Whether the scenario gives a profile column itself, to all users or to those of one persona. */
export function isDeclared({ scenario }: PeopleRun, column: string, ...personas: (Persona | undefined)[]): boolean {
  return (
    Object.hasOwn(scenario.userProps, column) || personas.some((each) => each && Object.hasOwn(each.properties, column))
  );
}
