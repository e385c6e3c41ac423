import { ScenarioError, suggest, type Mistake } from '@eventloom/core';

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (value === null) return 'null';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

/** The kind of a list's item, which may be a row of cells. */
const shapeOf = (item: unknown) => (Array.isArray(item) ? item.map(kindOf).join() : kindOf(item));

const isEmpty = (value: unknown) => value === '' || (value instanceof Object && Object.keys(value).length === 0);

function mistakesOf(path: string, value: unknown, example: unknown): Mistake[] {
  if (kindOf(value) !== kindOf(example))
    return [{ path, problem: `It is ${kindOf(value)}.`, remedy: `Give ${kindOf(example)}, or leave it out.` }];
  if (isEmpty(example)) return [];
  if (isEmpty(value)) return [{ path, problem: 'It is empty.', remedy: 'Fill it, or leave it out.' }];
  if (!Array.isArray(value) || !Array.isArray(example)) return [];
  const wrong = { problem: 'It has the wrong shape.', remedy: `Give an item like ${JSON.stringify(example[0])}.` };
  return value.flatMap((item, i) => (shapeOf(item) === shapeOf(example[0]) ? [] : { path: `${path}[${i}]`, ...wrong }));
}

/**
 * A part's options over its defaults. Each must have its default's shape. The numbers and names in them are checked
 * with the scenario that they end up in.
 */
export function withDefaults<Options extends object>(
  part: string,
  options: Options,
  defaults: Required<NoInfer<Options>>,
): Required<Options> {
  if (kindOf(options) !== kindOf(defaults)) throw new ScenarioError(mistakesOf(`${part}()`, options, defaults));
  const examples = new Map<string, unknown>(Object.entries(defaults));
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const mistakes = given.flatMap(([name, value]) => {
    const path = `${part}().${name}`;
    return examples.has(name)
      ? mistakesOf(path, value, examples.get(name))
      : [{ path, problem: 'There is no such option.', remedy: suggest(name, examples.keys()) }];
  });
  if (mistakes.length > 0) throw new ScenarioError(mistakes);
  return { ...defaults, ...Object.fromEntries(given) };
}
