import { MOST_LEVELS, refuseDepth } from '../graph/documents.js';
import { NATIVE, type Native } from '../graph/node.js';
import { mapValues, type JsonObject } from '../json.js';

/** JSON Schema keywords, with what only the library knows under a symbol. */
export type Translated = JsonObject & { [NATIVE]?: Native };

/** Translates one part of a library's schema, and says whether its keywords leave some of its checks out. */
export type Reader = (part: never, translation: Translation) => [keywords: Translated, needsCheck: boolean];

const DATE: Native = { kind: 'date', convert: (timeMs: number) => new Date(timeMs) };
const BIGINT: Native = { kind: 'bigint', convert: (integer: number) => BigInt(integer) };
export const ANY_DATE: Translated = { type: 'integer', [NATIVE]: DATE };
export const ANY_BIGINT: Translated = { type: 'integer', [NATIVE]: BIGINT };

/** An instance of a class that has a usual value. Any other needs `supply`. */
export function instanceOf(type: unknown): Translated {
  if (type === URL) return { type: 'string', format: 'uri', [NATIVE]: { convert: (href: string) => new URL(href) } };
  if (type === Map || type === Set)
    return { type: 'null', [NATIVE]: { convert: () => (type === Map ? new Map() : new Set()) } };
  return type === Date ? ANY_DATE : {};
}

/** A value that JSON lacks, such as `undefined`. */
export const exactly = (value: unknown): Translated => ({ type: 'null', [NATIVE]: { convert: () => value } });
export const literals = (values: readonly unknown[]): Translated =>
  values.length > 0 ? { enum: values } : { allOf: [false] };

/** The types without parts, which every library names alike. */
export const PLAIN_TYPES: Readonly<Record<string, Translated>> = {
  ...Object.fromEntries(['string', 'number', 'boolean', 'null'].map((type) => [type, { type }])),
  date: ANY_DATE,
  bigint: ANY_BIGINT,
  undefined: exactly(undefined),
  void: exactly(undefined),
  nan: exactly(NaN),
  symbol: exactly(Symbol.for('sample')),
  never: literals([]),
};

export const escaped = (text: unknown) => String(text).replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** How many times a getter may build a schema anew inside itself before the rest is cut off. */
const MOST_REBUILDS = 4;

/** Walks a library's schema. A recursive one gives objects that hold themselves, which a graph reads as references. */
export class Translation {
  readonly #known = new Map<object, Translated>();
  readonly #getters: string[] = [];
  #level = 0;

  constructor(
    private readonly read: Reader,
    private readonly accepts: (part: object, value: unknown) => boolean,
  ) {}

  readonly of = (part: object): Translated => {
    const known = this.#known.get(part);
    if (known) return known;
    if (this.#level++ > MOST_LEVELS) refuseDepth('#');
    const translated: Translated = {};
    this.#known.set(part, translated);
    const [keywords, needsCheck] = this.read(part as never, this); // The reader was chosen by the schema's vendor.
    const accepts = needsCheck ? (value: unknown) => this.accepts(part, value) : undefined;
    this.#level--;
    return Object.assign(translated, keywords, { [NATIVE]: { ...keywords[NATIVE], source: part, accepts } });
  };

  /** A part that only passes its value on. It stays a part of its own, so that `supply` can name it. */
  around(inner: object): Translated {
    return { allOf: [this.of(inner)] };
  }

  orNull(inner: object): Translated {
    return { anyOf: [this.of(inner), { type: 'null' }] };
  }

  lazy(getter: (input?: unknown) => object): Translated {
    const text = String(getter);
    if (this.#getters.filter((outer) => outer === text).length >= MOST_REBUILDS) return { allOf: [false] };
    this.#getters.push(text);
    const translated = this.around(getter());
    this.#getters.pop();
    return translated;
  }

  object<Part extends object>(
    shape: Readonly<Record<string, Part>>,
    isOptional: (part: Part) => boolean,
    rest?: Part,
  ): Translated {
    const required = Object.keys(shape).filter((name) => !isOptional(shape[name]));
    return {
      type: 'object',
      properties: mapValues(shape, this.of),
      required,
      additionalProperties: rest && this.of(rest),
    };
  }

  /** `keys` are those that must all be there, for a record over an enum. */
  record(key: object, value: object, keys: readonly unknown[] = []): Translated {
    return {
      type: 'object',
      propertyNames: this.of(key),
      additionalProperties: this.of(value),
      required: keys.map(String),
    };
  }

  tuple(items: readonly object[], rest: object | null | undefined): Translated {
    const prefixItems = items.length > 0 ? items.map(this.of) : undefined;
    return { type: 'array', prefixItems, minItems: items.length, items: rest ? this.of(rest) : false };
  }

  set(item: object): Translated {
    const native: Native = { kind: 'set', convert: (items: unknown[]) => new Set(items) };
    return { type: 'array', items: this.of(item), uniqueItems: true, [NATIVE]: native };
  }

  map(key: object, value: object): Translated {
    const native: Native = { kind: 'map', convert: (pairs: [unknown, unknown][]) => new Map(pairs) };
    return { type: 'array', items: this.tuple([key, value], undefined), uniqueItems: true, [NATIVE]: native };
  }
}

/** What a library's check says, in the terms that all of them share. */
export type Rule =
  | {
      readonly bound: 'minimum' | 'maximum' | 'exclusiveMinimum' | 'exclusiveMaximum' | 'multipleOf';
      readonly value: unknown;
    }
  | { readonly min?: number | undefined; readonly max?: number | undefined }
  | JsonObject;

/** The keywords with a library's checks added. Each check is a schema of its own, so two of a kind both hold. */
export function withRules(keywords: Translated, rules: readonly Rule[]): Translated {
  const added = rules.flatMap((rule): JsonObject | [] => {
    if ('bound' in rule) return Number.isFinite(Number(rule.value)) ? { [String(rule.bound)]: Number(rule.value) } : [];
    if (!('min' in rule || 'max' in rule)) return rule;
    // A size holds for whichever type the value has.
    const { min, max } = rule;
    return { minLength: min, maxLength: max, minItems: min, maxItems: max, minProperties: min, maxProperties: max };
  });
  return added.length === 0 ? keywords : { ...keywords, allOf: [keywords.allOf ?? [], added].flat() };
}

/** The names that libraries give to the formats that have a writer. */
export const FORMAT_NAMES: Readonly<Record<string, string>> = {
  ...{
    email: 'email',
    rfc_email: 'email',
    url: 'uri',
    uuid: 'uuid',
    guid: 'uuid',
    hostname: 'hostname',
    domain: 'hostname',
  },
  ...{ datetime: 'date-time', iso_timestamp: 'date-time', date: 'date', iso_date: 'date', duration: 'duration' },
  ...{ ip: 'ipv4', ipv4: 'ipv4', ipv6: 'ipv6', base64: 'base64', json_string: 'json', parse_json: 'json' },
};

/** Formats that libraries check with code, or with an expression that is no guide to a usual value. */
export const FORMAT_PATTERNS: Readonly<Record<string, string>> = {
  emoji: '^[😀-🙏]$',
  cuid: '^c[a-z0-9]{24}$',
  cuid2: '^[a-z][a-z0-9]{23}$',
  ulid: '^[0-7][0-9A-HJKMNP-TV-Z]{25}$',
  nanoid: '^[A-Za-z0-9_-]{21}$',
  base64url: '^(?:[A-Za-z0-9_-]{4}){2,6}$',
  jwt: '^eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9\\.e30\\.[A-Za-z0-9]{43}$',
  cidr: '^10\\.[1-9]\\d?\\.0\\.0/16$',
  imei: '^35[0-9]{13}$',
  iso_date_time: '^2025-1[0-2]-[12][1-8]T1\\d:[0-5]\\d$',
  iso_week: '^2025-W[1-4]\\d$',
  credit_card: '^4[0-9]{15}$',
};
