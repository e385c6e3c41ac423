import { createRequire } from 'node:module';
import type * as Jsonc from 'jsonc-parser';
import { LIMITS, pastLimit } from './limits.js';
import { digitKeeper } from './long-integer.js';
import { placeAt, syntaxError } from './place.js';
import type { Warn } from './types.js';

const PROBLEMS: Readonly<Record<string, string>> = {
  PropertyNameExpected: 'A key in double quotes is expected.',
  ValueExpected: 'A value is expected.',
  ColonExpected: 'A colon is expected.',
  CommaExpected: 'A comma is missing before this.',
  CloseBraceExpected: 'A closing } is missing.',
  CloseBracketExpected: 'A closing ] is missing.',
  EndOfFileExpected: 'There is more after the end of the scenario.',
  UnexpectedEndOfComment: 'This comment is never closed.',
  UnexpectedEndOfString: 'This text has no closing quote on its line.',
  InvalidEscapeCharacter: 'This text has an unknown escape. A backslash is written \\\\.',
  InvalidUnicode: 'This text has a bad \\u escape. A backslash is written \\\\.',
  InvalidCharacter: 'This text holds a control character. A tab is written \\t.',
};

const MOST_DUPLICATES_NAMED = 10;

function problemOf(kind: string, found: string): string {
  if (/^['‘’“”„]/.test(found)) return 'Text in JSON goes between straight double quotes.';
  return PROBLEMS[kind] ?? `${JSON.stringify(found.slice(0, 30))} is not JSON. Keys and text go in double quotes.`;
}

/** Parses JSON, with comments and trailing commas. `path` is for messages. */
export function parseJson(text: string, path: string, warn: Warn): unknown {
  const { visit, printParseErrorCode } = createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc; // Loaded late.
  const placeOf = (offset: number) => placeAt(path, text, offset);
  const keepDigits = digitKeeper(placeOf, warn);
  const top: unknown[] = [];
  const open: { items: unknown[] | Map<string, unknown>; key?: string }[] = [{ items: top }];
  let duplicates = 0;

  function add(value: unknown): void {
    const { items, key = '' } = open[open.length - 1];
    if (items instanceof Map) items.set(key, value);
    else items.push(value);
  }
  function begin(items: unknown[] | Map<string, unknown>, offset: number): void {
    if (open.push({ items }) > LIMITS.depth + 1) throw pastLimit('depth', placeOf(offset));
  }
  function end(): void {
    const items = open.pop()?.items;
    add(items instanceof Map ? Object.fromEntries(items) : items);
  }

  // Text pasted from a page is indented with no-break spaces. No JSON text spans lines, so they are never data.
  const source = text.replace(/^[ \t\u00a0]+/gm, (indent) => indent.replaceAll('\u00a0', ' '));
  const visitor: Jsonc.JSONVisitor = {
    onObjectBegin: (offset) => begin(new Map(), offset),
    onArrayBegin: (offset) => begin([], offset),
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty(key, offset) {
      const parent = Object.assign(open[open.length - 1], { key });
      if (parent.items instanceof Map && parent.items.has(key) && duplicates++ < MOST_DUPLICATES_NAMED) {
        warn(`${placeOf(offset)}: The key ${JSON.stringify(key)} is given twice, and this one wins.`);
      }
    },
    onLiteralValue(value: unknown, offset, length) {
      const { key } = open[open.length - 1];
      add(typeof value === 'number' ? keepDigits(value, source.slice(offset, offset + length), key, offset) : value);
    },
    onError(code, offset, length) {
      throw syntaxError(placeOf(offset), problemOf(printParseErrorCode(code), source.slice(offset, offset + length)));
    },
  };
  visit(source, visitor, { allowTrailingComma: true });
  return top[0];
}
