import { createRequire } from 'node:module';
import type * as Regexpp from '@eslint-community/regexpp';
import type { Faker } from '@faker-js/faker';
import type { Ajv2020, ErrorObject, Format } from 'ajv/dist/2020.js';
import type * as Yaml from 'yaml';

// `require` loads a library at its first use and keeps the API synchronous, which `import()` would not.
const require = createRequire(import.meta.url);

function lazy<Library>(name: string): () => Library {
  let library: Library | undefined;
  return () => (library ??= require(name) as Library); // Each use below names the module's type.
}

function loadIfThere<Library>(name: string): Library | undefined {
  try {
    return lazy<Library>(name)();
  } catch (error) {
    if (error instanceof Error && 'code' in error && error.code === 'MODULE_NOT_FOUND') return undefined;
    throw error;
  }
}

export const loadAjv = lazy<{ Ajv2020: typeof Ajv2020 }>('ajv/dist/2020.js');
export const loadFormats = lazy<{ fullFormats: Record<string, Format> }>('ajv-formats/dist/formats.js');
export const loadLanguages = lazy<Record<string, (errors: ErrorObject[]) => void>>('ajv-i18n');
export const loadRegexpp = lazy<typeof Regexpp>('@eslint-community/regexpp');
export const loadYaml = lazy<typeof Yaml>('yaml');
export const loadChance = lazy<new (random: () => number) => object>('chance');
export const loadEveryLocale = lazy<{ allLocales: Record<string, unknown> }>('@faker-js/faker');

/** Faker's own instance for a locale, or `undefined` if there is no such locale. */
export function loadFaker(locale: string): Faker | undefined {
  return /^\w+$/.test(locale) ? loadIfThere<{ faker: Faker }>(`@faker-js/faker/locale/${locale}`)?.faker : undefined;
}

const META_SCHEMA =
  /^https?:\/\/json-schema\.org\/(?:draft-0([467])\/schema|draft\/(2019-09|2020-12)\/(schema|meta\/[a-z-]+))$/;

/** The meta-schema that a URI names, from the copies that come with Ajv. */
export function loadMetaSchema(uri: string): unknown {
  const [, early, late, part] = META_SCHEMA.exec(uri) ?? [];
  if (early) return loadIfThere(`${early === '4' ? 'ajv-draft-04' : 'ajv'}/dist/refs/json-schema-draft-0${early}.json`);
  return late && loadIfThere(`ajv/dist/refs/json-schema-${late}/${part}.json`);
}
