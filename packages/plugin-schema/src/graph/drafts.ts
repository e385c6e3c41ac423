import { field } from '@eventloom/core';
import { isObject } from '../json.js';

/** A version of JSON Schema. */
export type Draft = '4' | '6' | '7' | '2019-09' | '2020-12';

const DRAFTS: readonly Draft[] = ['4', '6', '7', '2019-09', '2020-12'];

/** The draft that a text such as `draft-07`, or a meta-schema's URI, names. */
function draftNamed(text: string): Draft | undefined {
  if (text.includes('com.snowplowanalytics.self-desc')) return '4';
  const name = /(?:^|draft[-/]?)0?(4|6|7|2019-09|2020-12)(?:$|\/schema)/.exec(text)?.[1];
  return DRAFTS.find((draft) => draft === name);
}

export const draftField = field.optional(
  field.map(
    field.text(),
    (text, refuse) => draftNamed(text) ?? refuse(`There is no draft "${text}".`, `Give one of ${DRAFTS.join(', ')}.`),
  ),
);

export const declaredDraft = (schema: unknown): Draft | undefined =>
  isObject(schema) && typeof schema.$schema === 'string' ? draftNamed(schema.$schema) : undefined;

const SINCE_2020 = ['prefixItems'];
const SINCE_2019 = [
  ...['dependentRequired', 'dependentSchemas', 'unevaluatedItems', 'unevaluatedProperties'],
  ...['minContains', 'maxContains', '$recursiveRef', '$dynamicRef', ...SINCE_2020],
];

/** The keywords that mean nothing in a draft. Where the draft is not known, those of every draft count. */
export function laterKeywords(draft: Draft | undefined): readonly string[] {
  return draft === undefined || draft === '2020-12' ? [] : draft === '2019-09' ? SINCE_2020 : SINCE_2019;
}
