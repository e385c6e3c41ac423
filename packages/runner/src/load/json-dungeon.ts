import { EventloomError, pathTo, ScenarioError } from '@eventloom/core';
import { LIMITS, pastLimit } from './limits.js';
import { isList, isPlainObject, type Data, type Warn } from './types.js';

export type Steps = readonly (string | number)[];

/** A function as a JSON dungeon writes it. */
export interface Call {
  readonly functionName: string;
  readonly args?: unknown;
  readonly body?: unknown;
}

/** Objects whose keys are column names, of which one may well be `functionName`. */
const COLUMN_HOLDERS = new Set<unknown>([
  'properties',
  'userProps',
  'superProps',
  'props',
  'attributes',
  'injectProps',
]);
/** Keys whose own keys end up at the top level. */
const BUNDLE_HOLDERS = new Set<unknown>(['extends', 'credentials', 'switches', 'identity']);
const CALL_KEYS = new Set(['functionName', 'args', 'body', 'dataType']);
/** What an export puts beside `schema`, and what a file has for its editor. */
const WRAPPER_NOTES = new Set(['timestamp', 'version', 'comments', 'warnings', '$schema', '$comment']);

export const pathOf = (steps: Steps): string => steps.reduce<string>(pathTo, '');

export function isCall(value: unknown, steps: Steps): value is Call {
  if (!isPlainObject(value) || typeof value.functionName !== 'string') return false;
  const holdsColumns = COLUMN_HOLDERS.has(steps.at(-1)) || steps.at(-2) === 'groupProps';
  return !holdsColumns && Object.keys(value).every((key) => CALL_KEYS.has(key));
}

/** Whether it has the form `{schema, hooks}`, in which dungeon-master exports a script. */
export function isExport(given: unknown): given is Data & { schema: Data } {
  return isPlainObject(given) && isPlainObject(given.schema) && !('events' in given);
}

/** The scenario in `{schema, hooks}` or on its own, without the keys that are only for editors. */
export function unwrap(given: unknown, place: string, warn: Warn): Data {
  if (!isPlainObject(given)) {
    const kind = isList(given) ? 'a list' : given == null ? 'nothing' : `a value of the type ${typeof given}`;
    const remedy = 'Give an object, such as {"events": [{"event": "view"}]}.';
    throw new ScenarioError([{ path: place, problem: `It holds ${kind}, and not a scenario.`, remedy }]);
  }
  if (!isExport(given)) {
    const { $schema, $comment, ...scenario } = given;
    return $schema === undefined && $comment === undefined ? given : scenario;
  }
  const { schema, hooks, ...others } = given;
  for (const key of Object.keys(others)) {
    if (!WRAPPER_NOTES.has(key)) warn(`${key} lies beside \`schema\` and not inside it, and has no effect.`);
  }
  const hasHook = typeof hooks === 'string' ? hooks.trim() !== '' : hooks != null;
  return hasHook ? { ...schema, hook: hooks } : schema;
}

/** A plugin, a value builder or a schema is not scenario data, and may refer to anything. No file can spell one. */
function isLibraryObject({ apply, compileValue, '~standard': standard }: Data): boolean {
  const validate = isPlainObject(standard) ? standard.validate : undefined;
  return [apply, compileValue, validate].some((method) => typeof method === 'function');
}

/** Where a scenario has calls, innermost first. It refuses one that is past a limit, or has code that may not run. */
export function survey(scenario: Data, place: string, mayRunCode: boolean): Steps[] {
  const found = { calls: [] as Steps[], code: [] as string[] };
  const steps: (string | number)[] = [];
  const ancestors = new Set<unknown>();
  let valueCount = 0;

  function visit(value: unknown, isBundle: boolean): void {
    if (++valueCount > LIMITS.values) throw pastLimit('values', place);
    if (!isList(value) && !isPlainObject(value)) return;
    if (!isList(value) && isLibraryObject(value)) return;
    if (steps.length >= LIMITS.depth || ancestors.has(value)) {
      throw pastLimit('depth', `${place}, at ${pathOf(steps.slice(0, 6))}`);
    }
    ancestors.add(value);
    for (const [key, inner] of isList(value) ? value.entries() : Object.entries(value)) {
      steps.push(key);
      if (isBundle && key === 'hook' && typeof inner === 'string' && inner.trim() !== '')
        found.code.push(pathOf(steps));
      visit(inner, isBundle && (BUNDLE_HOLDERS.has(key) || isList(value)));
      steps.pop();
    }
    ancestors.delete(value);
    if (!isCall(value, steps) || steps.includes('$literal')) return;
    found.calls.push([...steps]);
    // A call in place of a bundle could give one with a hook.
    if (value.functionName === 'arrow' || isBundle) found.code.push(pathOf(steps));
  }
  visit(scenario, true);
  if (!mayRunCode && found.code.length > 0) throw codeRefusal(found.code);
  return found.calls;
}

export function codeRefusal(paths: readonly string[]): EventloomError {
  const listed = paths.slice(0, 5).join(', ') + (paths.length > 5 ? ` and ${paths.length - 5} more` : '');
  return new EventloomError('SCENARIO_HAS_CODE', `The scenario holds code that is not allowed to run: ${listed}.`, {
    remedy: 'If you trust it, pass --allow-code, or in the library leave out `allowCode: false`.',
  });
}
