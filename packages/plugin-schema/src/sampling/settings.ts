import { field, type Random } from '@eventloom/core';
import { referenceFields, type ReferenceOptions } from '../graph/documents.js';
import { isList, isPlainObject } from '../json.js';
import { optionReader } from '../options.js';

/** A value, or a function that draws one. */
export type Supplied = ((random: Random) => unknown) | string | number | bigint | boolean | null | undefined | object;

/** How values are drawn from a schema. */
export interface SchemaOptions extends ReferenceOptions {
  /** How often an optional property is there, from 0 to 1. By default 0.8. */
  readonly optionalProbability?: number | undefined;
  /** How often a value that may be null is null, from 0 to 1. By default 0.1. */
  readonly nullProbability?: number | undefined;
  /** Gives the least that is valid: required properties only, the fewest items, and defaults or empty values. */
  readonly minimal?: boolean | undefined;
  /** The most items of an array, or keys of a map, whose schema does not need more. By default 3, or its own limit up to 10. */
  readonly maxItems?: number | undefined;
  /** How many times a recursive schema may hold itself. By default 3. */
  readonly maxDepth?: number | undefined;
  /** Draws from `examples` and `default` where they are valid. */
  readonly useExamples?: boolean | undefined;
  /** Formats of your own: a function, or a regular expression to match. They win over the built-in ones. */
  readonly formats?: Readonly<Record<string, string | RegExp | ((random: Random) => string)>> | undefined;
  /** Values for sub-schemas. A key is the sub-schema itself, its path (`#/properties/id`) or a type (`number`). */
  readonly supply?: Iterable<readonly [object | string, Supplied]> | Readonly<Record<string, Supplied>> | undefined;
  /** Dates fall in the 90 days before this. By default 2026-01-01, or in a scenario the row's time. */
  readonly refDate?: string | number | Date | undefined;
  /** Freezes each value, to any depth. */
  readonly freeze?: boolean | undefined;
}

const flag = field.optional(field.boolean(), false);

const formatField = field.map(field.value<string | RegExp | ((random: Random) => string)>(), (format, refuse) =>
  typeof format === 'string' || typeof format === 'function' || format instanceof RegExp
    ? format
    : refuse('It cannot draw a text.', 'Give a function or a regular expression.'),
);

const supplyField = field.map(field.value<NonNullable<SchemaOptions['supply']>>(), (given, refuse) => {
  const pairs: unknown[] = Symbol.iterator in Object(given) ? Array.from(given as Iterable<unknown>) : [given]; // Just checked.
  const entries = isPlainObject(given) ? Object.entries(given) : pairs;
  return entries.every((pair): pair is [unknown, Supplied] => isList(pair) && pair.length === 2)
    ? new Map(entries)
    : refuse('It does not hold pairs.', 'Give a Map, a list of [schema, value], or an object by path.');
});

export const readSettings = optionReader('sample', {
  ...referenceFields,
  optionalProbability: field.optional(field.share(), 0.8),
  nullProbability: field.optional(field.share(), 0.1),
  minimal: flag,
  maxItems: field.optional(field.integer({ min: 0, max: 10_000 })),
  maxDepth: field.optional(field.integer({ min: 0, max: 100 }), 3),
  useExamples: flag,
  formats: field.optional(field.record(formatField), {}),
  supply: field.optional(supplyField),
  refDate: field.optional(field.date()),
  freeze: flag,
});

export type Settings = ReturnType<typeof readSettings>;
