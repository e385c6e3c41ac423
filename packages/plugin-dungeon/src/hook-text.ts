import type { Run } from '@eventloom/core';
import dayjs from 'dayjs';
import { HOOK_TEXT } from './error-line.js';
import * as helpers from './hook-helpers/index.js';
import * as patterns from './hook-patterns/index.js';
import type { DungeonHook } from './types.js';
import * as utils from './utils/index.js';

/** The ways to read the text. None adds a line before it, so that errors give its own line numbers. */
const READINGS = [
  (text: string) => `return (${text.replace(/;\s*$/, '')}\n)`,
  // A method's source, `hook(record, type) {…}`, is no expression by itself.
  (text: string) => `return Object.values({${text}\n})[0]`,
  (text: string) => `${text}\n;return typeof hook === 'function' ? hook : undefined`,
];

/** Makes a function of a hook's source text, or refuses it. Text cannot import, so it gets what dungeons import. */
export function compileHook(text: string, run: Run): DungeonHook | undefined {
  const chance = /\bchance\b/.test(text) ? utils.getChance() : undefined;
  const scope = { ...utils, ...helpers, ...patterns, u: utils, dayjs, chance };
  const refuse = (problem: string) => void run.refuse('hook', problem, 'Give a function (record, type, meta).');
  const reasons: unknown[] = [];
  for (const read of READINGS) {
    let evaluate: (...values: unknown[]) => unknown;
    try {
      // The block lets the text declare a name that the scope has too.
      const body = `'use strict'; {${read(text)}}\n//# sourceURL=${HOOK_TEXT}`;
      // eslint-disable-next-line @typescript-eslint/no-implied-eval -- The text is code by definition.
      evaluate = new Function(Object.keys(scope).join(), body) as typeof evaluate;
    } catch (error) {
      reasons.push(error);
      continue;
    }
    try {
      const hook = evaluate(...Object.values(scope));
      // A function's signature cannot be checked before it is called.
      return typeof hook === 'function' ? (hook as DungeonHook) : refuse('Its text gives no function.');
    } catch (error) {
      return refuse(`Its text fails when it is loaded: ${String(error)}.`);
    }
  }
  return refuse(`Its text does not parse: ${String(reasons[0])}.`);
}
