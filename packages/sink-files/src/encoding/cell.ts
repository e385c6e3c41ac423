import { jsonText } from './json-text.js';
import { Kind, kindOfBigint } from './kinds.js';

/** A nested value, as JSON. */
export class Nested {
  constructor(readonly json: string) {}
}

export type Cell = string | number | boolean | bigint | null | Nested;

/** What JSON makes of any value: a Date becomes its text, and a function or a symbol nothing. */
export function cellOf(value: unknown): Cell | undefined {
  const type = typeof value;
  if (type === 'string' || type === 'number' || type === 'boolean' || type === 'bigint' || value == null) {
    return value as Cell | undefined; // Checked just above.
  }
  const json = jsonText(value);
  if (json === undefined) return undefined;
  // What is neither an object nor a list parses to a primitive.
  return json[0] === '{' || json[0] === '[' ? new Nested(json) : (JSON.parse(json) as Cell);
}

export function kindOfOther(cell: boolean | bigint | null | Nested): number {
  if (cell === null) return Kind.Null;
  if (typeof cell === 'boolean') return Kind.Boolean;
  return typeof cell === 'bigint' ? kindOfBigint(cell) : Kind.Nested;
}
