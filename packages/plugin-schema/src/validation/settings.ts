import { field, suggest } from '@eventloom/core';
import { referenceFields, type ReferenceOptions } from '../graph/documents.js';
import type { Violation } from '../graph/judge.js';
import { loadAjv, loadLanguages } from '../libraries.js';
import { optionReader } from '../options.js';

/** Only its author knows what a keyword holds and checks, and `never` lets them name any type. */
export type KeywordCheck = (value: never, argument: never) => boolean | string;
export type FormatCheck = string | RegExp | ((text: string) => boolean);
export type Wording = string | ((violation: Violation) => string);

/** How values are checked. What changes a value, a rule or a language applies to JSON Schemas only. */
export interface ValidatorOptions extends ReferenceOptions {
  /** With `false`, only the first error is given. */
  readonly allErrors?: boolean | undefined;
  /** Formats of your own: a regular expression, or a test of the text. They win over the built-in ones. */
  readonly formats?: Readonly<Record<string, FormatCheck>> | undefined;
  /** Keywords of your own. Each gets the value and what the schema gives it, and returns `true`, `false` or a message. */
  readonly keywords?: Readonly<Record<string, KeywordCheck>> | undefined;
  /** Gives a missing property its `default`. */
  readonly useDefaults?: boolean | undefined;
  /** Turns text, numbers, booleans and null into the type that is asked for, such as `'5'` into `5`. */
  readonly coerce?: boolean | undefined;
  /** Removes the keys that no part of the schema declares. */
  readonly removeExtra?: boolean | undefined;
  /** Lets required properties be missing, as in a patch. */
  readonly partial?: boolean | undefined;
  /** Lets a keyword take its value from the data: `{ minimum: { $data: '1/start' } }`. */
  readonly $data?: boolean | undefined;
  /** The language of messages, such as `de` or `pt-BR`. */
  readonly language?: string | undefined;
  /** Messages of your own, by keyword. In a text, `{limit}` stands for that entry of the error's `params`. */
  readonly messages?: Readonly<Record<string, Wording>> | undefined;
}

const flag = field.optional(field.boolean(), false);

const formatField = field.map(field.value<FormatCheck>(), (format, refuse) => {
  if (typeof format === 'function') return format;
  // With `g` or `y`, a test would start where the last one ended.
  if (format instanceof RegExp) return new RegExp(format.source, format.flags.replace(/[gy]/g, ''));
  if (typeof format !== 'string') return refuse('It cannot test a text.', 'Give a function or a regular expression.');
  try {
    return new RegExp(format);
  } catch {
    return refuse('It is not a regular expression.', 'Correct it.');
  }
});

const keywordsField = field.map(field.record(field.callback<KeywordCheck>()), (checks, refuse) => {
  const keywords = Object.keys(checks).map((keyword) => ({ keyword }));
  try {
    // Ajv knows which names are taken or malformed.
    if (keywords.length > 0) new (loadAjv().Ajv2020)({ meta: false, keywords });
    return checks;
  } catch (error) {
    return refuse(`${error instanceof Error ? error.message : String(error)}.`, 'Rename it.');
  }
});

/** `de-AT` falls back on `de`. */
const languageField = field.map(field.text(), (written, refuse) => {
  const known = Object.keys(loadLanguages());
  const tag = written.toLowerCase().replace('_', '-');
  const named = (wanted: string) => known.find((language) => language.toLowerCase() === wanted);
  return named(tag) ?? named(tag.split('-')[0]) ?? refuse(`There is no language "${written}".`, suggest(tag, known));
});

export const checkFields = {
  formats: field.optional(field.record(formatField), {}),
  language: field.optional(languageField),
  messages: field.optional(
    field.record(field.either({ string: field.text(), function: field.callback<(violation: Violation) => string>() })),
    {},
  ),
};

export const readValidatorSettings = optionReader('validator', {
  ...referenceFields,
  ...checkFields,
  allErrors: field.optional(field.boolean(), true),
  keywords: field.optional(keywordsField, {}),
  useDefaults: flag,
  coerce: flag,
  removeExtra: flag,
  partial: flag,
  $data: flag,
});

export type ValidatorSettings = ReturnType<typeof readValidatorSettings>;
