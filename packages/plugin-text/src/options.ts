import {
  field,
  suggest,
  type Field,
  type OutputOf,
  type Row,
  type ValueBuilder,
  type ValueContext,
} from '@eventloom/core';
import { STYLE_NAMES, STYLES, type StyleName } from './styles.js';

export type Tone = 'pos' | 'neg' | 'neu';
export type ToneOfRow = (row: Readonly<Row>, context: ValueContext) => Tone;

export interface TextOptions {
  /** The kind of text. `feedback` by default. */
  readonly style?: StyleName;
  /** A tone (`neu` by default), a list to draw one from, a function of the row, or any value that gives a tone. */
  readonly tone?: Tone | readonly Tone[] | ToneOfRow | ValueBuilder | Readonly<Record<`$${string}`, unknown>>;
  /** How strongly an opinion is put. `medium` by default. */
  readonly intensity?: 'low' | 'medium' | 'high';
  /** The choice of words. `business` by default for `support` and `email`, and else `casual`. */
  readonly formality?: 'casual' | 'business' | 'technical';
  /** The fewest characters. */
  readonly min?: number;
  /** The most characters. Each style has its own default. */
  readonly max?: number;
  /** Picks another series of texts. In a run, the scenario's seed counts too. */
  readonly seed?: string | number;
  /** Your own words, by category: `products`, `features`, `competitors`, `errors` or any other. */
  readonly keywords?: Readonly<Record<string, readonly (string | number)[]>>;
  /** The share of texts that use your keywords. 0.5 by default. */
  readonly keywordDensity?: number;
  /** Whether words are mistyped. On by default only if `typoRate` is given. */
  readonly typos?: boolean;
  /** The share of words of three letters or more that are mistyped. 0.02 by default. */
  readonly typoRate?: number;
  /** The share of texts that concede a point against their tone. `true` is 0.3. */
  readonly mixedSentiment?: boolean | number;
  /** The share of texts whose mood shifts towards the end. 0 by default. */
  readonly sentimentDrift?: number;
  /** The share of texts with a personal aside. 0.3 by default. */
  readonly authenticityLevel?: number;
  /** The share of texts with a concrete detail, such as a figure or a device. 0.5 by default. */
  readonly specificityLevel?: number;
  /** Starts each text with a time of day: in a run, its row's. */
  readonly timestamps?: boolean;
  /** Makes writers say who they are. */
  readonly userPersona?: boolean;
  /** `true` makes `generateOne` return an object. `false` leaves `metadata` out of a batch's objects. */
  readonly includeMetadata?: boolean;
  /** Avoids texts that the generator has given before. In a run, it holds only within one batch. */
  readonly enableDeduplication?: boolean;
  /** How many texts deduplication tries before it settles for a repeat. 50 by default. */
  readonly maxAttempts?: number;
}

export interface BatchOptions {
  /** How many texts. */
  readonly n: number;
  /** `strings` by default. */
  readonly returnType?: 'strings' | 'objects';
  /** Replaces the generator's tone. */
  readonly tone?: Tone;
  /** Makes all of the texts speak of the same product and feature. */
  readonly related?: boolean;
  /** A topic that every text names. */
  readonly sharedContext?: string;
}

const { optional, oneOf, share, boolean, integer } = field;
const MOST_CHARACTERS = 100_000;

export const toneField = oneOf(['pos', 'neg', 'neu'], { positive: 'pos', negative: 'neg', neutral: 'neu' });
const word = field.map(field.text(), (given, refuse) => given.trim() || refuse('It is blank.', 'Give a word.'));

const TEXT_FIELDS = {
  style: optional(oneOf(STYLE_NAMES, { comment: 'comments', ticket: 'support' }), 'feedback'),
  tone: optional(
    field.either({
      string: toneField,
      list: field.list(toneField),
      function: field.callback<ToneOfRow>(),
      object: field.value<object>(),
    }),
    'neu',
  ),
  intensity: optional(oneOf(['low', 'medium', 'high']), 'medium'),
  formality: optional(oneOf(['casual', 'business', 'technical'])),
  min: optional(integer({ min: 0, max: MOST_CHARACTERS }), 0),
  max: optional(integer({ min: 1 })),
  seed: optional(field.text(), 'text'),
  keywords: optional(field.record(field.either({ list: field.list(word), string: word })), {}),
  keywordDensity: optional(share(), 0.5),
  typos: optional(boolean()),
  typoRate: optional(share()),
  mixedSentiment: optional(field.either({ boolean: boolean(), number: share() }), false),
  sentimentDrift: optional(share(), 0),
  authenticityLevel: optional(share(), 0.3),
  specificityLevel: optional(share(), 0.5),
  timestamps: optional(boolean(), false),
  userPersona: optional(boolean(), false),
  includeMetadata: optional(boolean()),
  enableDeduplication: optional(boolean(), false),
  maxAttempts: optional(integer({ min: 1 }), 50),
} satisfies Record<keyof TextOptions, Field>;

const BATCH_FIELDS = {
  n: integer({ min: 0 }),
  returnType: optional(oneOf(['strings', 'objects']), 'strings'),
  tone: optional(toneField),
  related: optional(boolean(), false),
  sharedContext: optional(word),
} satisfies Record<keyof BatchOptions, Field>;

/** A mistake in the options, with the keys that lead to it. */
export interface OptionMistake {
  readonly keys: (string | number)[];
  readonly problem: string;
  readonly remedy: string;
}

/** Checks one value against a field. Its mistakes are added to `mistakes`. */
export function check<Output>(
  schema: Field<never, Output> | Field<unknown, Output>,
  given: unknown,
  key: string,
  mistakes: OptionMistake[],
) {
  const result = schema['~standard'].validate(given);
  if (result instanceof Promise) throw new TypeError('Fields are synchronous.');
  if (!result.issues) return result.value;
  for (const { message, path = [] } of result.issues) {
    const [problem, remedy] = message.split('\n');
    const steps = path.map((step) => (typeof step === 'object' ? step.key : step));
    mistakes.push({
      keys: [key, ...steps.map((step) => (typeof step === 'number' ? step : String(step)))],
      problem,
      remedy,
    });
  }
  return undefined;
}

function read<Fields extends Record<string, Field>>(fields: Fields, given: unknown) {
  const mistakes: OptionMistake[] = [];
  const unknown: string[] = [];
  const isObject = typeof given === 'object' && !Array.isArray(given);
  if (!isObject) mistakes.push({ keys: [], problem: 'The options are not an object.', remedy: 'Give `{ style: … }`.' });
  const options = new Map(Object.entries((isObject && given) || {}));
  for (const key of options.keys()) {
    if (Object.hasOwn(fields, key)) continue;
    const remedy = suggest(key, Object.keys(fields));
    if (remedy.startsWith('Did you mean')) mistakes.push({ keys: [key], problem: 'There is no such option.', remedy });
    else unknown.push(key);
  }
  const entries = Object.entries(fields).map(([key, schema]) => [key, check(schema, options.get(key), key, mistakes)]);
  // Whole once there are no mistakes, and nobody reads it otherwise.
  const values = Object.fromEntries(entries) as { [Key in keyof Fields]: OutputOf<Fields[Key]> };
  return { values, mistakes, unknown };
}

export const readBatchOptions = (given: unknown) => read(BATCH_FIELDS, given);

/** The options with their defaults, unless they have mistakes. `unknown` lists the keys that mean nothing. */
export function readTextOptions(given: unknown) {
  const { values, mistakes, unknown } = read(TEXT_FIELDS, given);
  if (values.min > (values.max ?? Infinity)) {
    mistakes.push({
      keys: ['min'],
      problem: `It is above \`max\`, ${values.max}.`,
      remedy: 'Lower it, or raise `max`.',
    });
  }
  if (mistakes.length > 0) return { mistakes, unknown };
  const style = STYLES[values.style];
  const settings = {
    ...values,
    formality: values.formality ?? style.formality,
    max: values.max ?? (values.min < style.max * 0.8 ? style.max : values.min * 2),
    typoRate: values.typos === false ? 0 : (values.typoRate ?? (values.typos ? 0.02 : 0)),
    mixedSentiment: values.mixedSentiment === true ? 0.3 : Number(values.mixedSentiment),
  };
  return { settings, mistakes, unknown };
}

export type Settings = NonNullable<ReturnType<typeof readTextOptions>['settings']>;
