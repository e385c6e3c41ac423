import { createRequire } from 'node:module';
import { composeScenario, coreKeys, packageOf, ScenarioError, type Mistake } from '@eventloom/core';
import type * as Calls from './calls.js';
import { isExport, survey, unwrap } from './json-dungeon.js';
import { parseJson } from './json.js';
import { TEXT_NAME } from './place.js';
import { cleanText } from './saved-text.js';
import { isList, isPlainObject, type Data, type LoadOptions } from './types.js';

/** The scenario in a JSON dungeon, plain or `{schema, hooks}`, as an object or as text. Its calls become values. */
export function parseJSONDungeon(
  json: object | string,
  { allowCode = true }: Pick<LoadOptions, 'allowCode'> = {},
): Data {
  const warn = (message: string) => process.emitWarning(message, 'EventloomWarning');
  const given = typeof json === 'string' ? parseJson(cleanText(json), TEXT_NAME, warn) : json;
  const scenario = unwrap(given, 'scenario', warn);
  const calls = survey(scenario, 'scenario', allowCode);
  if (calls.length === 0) return scenario;
  const { reviveCalls } = createRequire(import.meta.url)('./calls.js') as typeof Calls; // Loaded late, and at once.
  return reviveCalls(scenario, calls, isExport(given) ? warn : undefined);
}

/**
 * Throws a `ScenarioError` unless `scenario` has the outline of one: a known key, named events, funnels with steps,
 * and a hook that is a function or text. It is quick and loads no plugin. A run checks every value.
 */
export function validateDungeonShape(scenario: unknown): void {
  const { extends: bases, plugins, ...own } = unwrap(scenario, 'scenario', () => undefined);
  const { plugins: _, ...keys } = composeScenario(own);
  const mistakes: Mistake[] = [];
  const need = (holds: boolean, path: string, problem: string, remedy: string) =>
    holds || mistakes.push({ path, problem, remedy });

  const isKnown = (key: string) => Object.hasOwn(coreKeys, key) || packageOf(key) !== undefined;
  const hasKey = bases !== undefined || plugins !== undefined || Object.keys(keys).some(isKnown);
  need(hasKey, 'scenario', 'It has no recognized key of a scenario.', 'Give `events`, `numUsers` or another.');
  const lists = [
    [
      'events',
      'event',
      'a name',
      (name: unknown) => typeof name === 'number' || (typeof name === 'string' && name !== ''),
    ],
    ['funnels', 'sequence', 'a list of steps', isList],
  ] as const;
  for (const [key, part, expects, fits] of lists) {
    const list = keys[key] ?? [];
    need(isList(list), key, 'It is not an array.', 'Give a list of objects.');
    for (const [index, item] of isList(list) ? list.entries() : []) {
      need(isPlainObject(item) && fits(item[part]), `${key}[${index}].${part}`, 'It is missing.', `Give ${expects}.`);
    }
  }
  const { hook = null } = keys;
  const isHook = hook === null || typeof hook === 'function' || typeof hook === 'string';
  need(isHook, 'hook', 'It is not a function.', 'Give a function, or its source as text.');
  if (mistakes.length > 0) throw new ScenarioError(mistakes);
}
