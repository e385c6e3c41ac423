import { ScenarioError, suggest, type Mistake } from '@eventloom/core';

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (value === null) return 'null';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

function mistakeOf(path: string, value: unknown, example: unknown): Mistake[] {
  const remedy = `Give ${kindOf(example)}, or leave it out.`;
  if (kindOf(value) !== kindOf(example)) return [{ path, problem: `It is ${kindOf(value)}.`, remedy }];
  const isEmpty = (given: unknown) => given === '' || (given instanceof Object && Object.keys(given).length === 0);
  if (!isEmpty(value) || isEmpty(example)) return [];
  return [{ path, problem: 'It is empty.', remedy: 'Fill it, or leave it out.' }];
}

/**
 * A part's options over its defaults. Each must be of its default's kind. What lies inside them is checked with the
 * scenario that they end up in.
 */
export function withDefaults<Options extends object>(
  part: string,
  options: Options,
  defaults: Required<NoInfer<Options>>,
): Required<Options> {
  if (kindOf(options) !== kindOf(defaults)) throw new ScenarioError(mistakeOf(`${part}()`, options, defaults));
  const examples = new Map<string, unknown>(Object.entries(defaults));
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const mistakes = given.flatMap(([name, value]) => {
    const path = `${part}().${name}`;
    return examples.has(name)
      ? mistakeOf(path, value, examples.get(name))
      : [{ path, problem: 'There is no such option.', remedy: suggest(name, examples.keys()) }];
  });
  if (mistakes.length > 0) throw new ScenarioError(mistakes);
  return { ...defaults, ...Object.fromEntries(given) };
}
