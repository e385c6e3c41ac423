import { EventloomError, suggest, type Bundle, type Result } from '@eventloom/core';

export interface CheckOptions {
  /** What turns the plugin on: its keys, and the events or properties that use its values. It extends `scenario`. */
  readonly settings?: Bundle;
  /**
   * The world without the plugin, with any other `plugins` that it needs. What it leaves out has a default: a seed,
   * four weeks, 200 users, 6,000 events named `view` and `buy`, and a `plan` on each profile.
   */
  readonly scenario?: Bundle;
  /** Cells of others that the plugin is meant to change, such as `'EVENTS.price'` or `'USERS.*'`. */
  readonly mayChange?: readonly string[];
  /** Tables of others that it is meant to add rows to. */
  readonly mayAddRows?: readonly string[];
  /** Tables of others that it is meant to remove rows from. */
  readonly mayRemoveRows?: readonly string[];
  /** For a sink: gives what the run that just ended wrote. It is called after each of several runs. */
  readonly readOutput?: (result: Result) => unknown;
}

export function refuse(path: string, problem: string, remedy: string): never {
  throw new EventloomError('USAGE', problem, { path, remedy });
}

const isObject = (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value);
const BUNDLE = { test: isObject, kind: 'an object of scenario keys' };
const NAMES = {
  test: (value: unknown) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
  kind: 'a list of names',
};

const KINDS = new Map(
  Object.entries({
    settings: BUNDLE,
    scenario: BUNDLE,
    mayChange: NAMES,
    mayAddRows: NAMES,
    mayRemoveRows: NAMES,
    readOutput: { test: (value: unknown) => typeof value === 'function', kind: 'a function' },
  }),
);

export function checkOptions(options: CheckOptions): void {
  if (!isObject(options)) refuse('options', 'The options are not an object.', 'Give one, such as { settings: {…} }.');
  for (const [name, value] of Object.entries(options)) {
    const expected = KINDS.get(name);
    if (!expected) refuse(name, 'There is no such option.', `${suggest(name, KINDS.keys())} Keys go in \`settings\`.`);
    if (value !== undefined && !expected.test(value)) refuse(name, 'It has the wrong type.', `Give ${expected.kind}.`);
  }
}
