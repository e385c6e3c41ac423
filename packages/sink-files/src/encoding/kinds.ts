import type { ColumnType } from '@eventloom/core';

/** The kinds of value that a column can hold, as bits. */
export const Kind = {
  Null: 1,
  Text: 2,
  Time: 4,
  Integer: 8,
  Decimal: 16,
  Boolean: 32,
  Nested: 64,
  /** An integer that fits 64 bits, and not a double. */
  Long: 128,
  /** NaN or an infinity, which is written as null. */
  NotFinite: 256,
} as const;

const INSTANT =
  /^[1-9]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,3})?(?:Z|[+-](?:0\d|1[0-4]):[0-5]\d)$/;

function isInstant(text: string): boolean {
  if (!INSTANT.test(text)) return false;
  const day = (text.charCodeAt(8) - 48) * 10 + text.charCodeAt(9) - 48;
  return day <= 28 || day <= new Date(Date.UTC(+text.slice(0, 4), +text.slice(5, 7), 0)).getUTCDate();
}

/** `kinds` with the kind of `text`. Once a column holds plain text, its times no longer matter. */
export function withText(kinds: number, text: string): number {
  return kinds & Kind.Text ? kinds : kinds | (isInstant(text) ? Kind.Time : Kind.Text);
}

export function kindOfNumber(value: number): number {
  if (Number.isSafeInteger(value)) return Kind.Integer;
  return Number.isFinite(value) ? Kind.Decimal : Kind.NotFinite;
}

export function kindOfBigint(value: bigint): number {
  if (Number.isSafeInteger(Number(value))) return Kind.Integer;
  return BigInt.asIntN(64, value) === value ? Kind.Long : Kind.Text;
}

const TYPES: readonly [kinds: number, type: ColumnType][] = [
  [Kind.Time, 'timestamp'],
  [Kind.Text | Kind.Time, 'string'],
  [Kind.Integer | Kind.Long, 'integer'],
  [Kind.Integer | Kind.Decimal, 'number'],
  [Kind.Boolean, 'boolean'],
  [Kind.Nested, 'json'],
];

/** The one type that holds all of `kinds` without loss, or `mixed` if only text does. */
export function typeOf(kinds: number, declared?: ColumnType): ColumnType | 'mixed' {
  const held = kinds & ~(Kind.Null | Kind.NotFinite);
  if (held === 0) return declared ?? 'string';
  if (held === Kind.Integer && declared === 'number') return declared;
  return TYPES.find(([allowed]) => (held & ~allowed) === 0)?.[1] ?? 'mixed';
}
