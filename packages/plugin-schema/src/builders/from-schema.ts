import type { ColumnType, ValueBuilder } from '@eventloom/core';
import { conjunctsOf, INFO, isNode, reach, type Node } from '../graph/node.js';
import { deepFreeze, isList, isPlainObject, toCell } from '../json.js';
import { refuseOption } from '../options.js';
import { drawOne, type DrawOptions } from '../sampling/sample.js';
import { Sampler } from '../sampling/sampler.js';
import { readSettings, type SchemaOptions } from '../sampling/settings.js';
import { allowedTypes } from '../sampling/types.js';
import type { Sampled, Schema } from '../standard/standard.js';
import { builder, TRIAL, typeOfAll } from './builder.js';

/** A schema as a value of a scenario or a fixture, which also gives samples on its own. */
export interface SchemaValue<Output = unknown> extends ValueBuilder {
  /** As the function `sample`. The schema is compiled at the first call, and later changes to it are not seen. */
  sample(options?: DrawOptions): Output;
}

const TRIAL_DRAWS = 4;
const COLUMN_TYPES: Readonly<Record<string, ColumnType>> = {
  ...{ string: 'string', integer: 'integer', number: 'number', boolean: 'boolean' },
  ...{ object: 'json', array: 'json' },
};

/** The type that all of a schema's values but null have, if there is one. */
function columnTypeOf(nodes: readonly Node[]): ColumnType | undefined {
  const parts = reach(nodes, conjunctsOf);
  const listed = parts.map((part) => ('const' in part ? [part.const] : part.enum)).find(Boolean);
  if (listed) return typeOfAll(listed);
  if (parts.some((part) => part[INFO].native?.kind === 'date')) return 'timestamp';
  const types = new Set(allowedTypes(parts).flatMap((type) => COLUMN_TYPES[type] ?? []));
  const isTime = types.size === 1 && types.has('string') && parts.some((part) => part.format === 'date-time');
  if (isTime) return 'timestamp';
  if (types.size <= 1) return [...types].at(0);
  const branches = parts.map((part) => part.anyOf ?? part.oneOf).find(Boolean) ?? [];
  const isSolid = (branch: Node) => branch.const !== null && allowedTypes([branch]).some((type) => type !== 'null');
  const solid = branches.filter(isNode).filter(isSolid);
  const found = new Set(solid.map((branch) => columnTypeOf([branch])));
  return found.size === 1 ? [...found][0] : undefined;
}

/** Forms, and their options that hold a value: `.$array.of`, `.$match.cases.pro`, `[0]`. */
const WRAPPERS = /\.\$match\.cases(?:\.[\w$]+|\[".*?"\])|(?<!^)\.\$\w+(?:\.(?:of|ifnot|otherwise|from)\b)?|\[\d+\]/g;

/** The name of the property that a column's path ends in, which tells what would look real. */
const nameIn = (column: string) => /(?:\.([\w$]+)|"([^"]*)"\])$/.exec(column.replace(WRAPPERS, ''))?.findLast(Boolean);

// The sampler checks what it is given.
const compile = (schema: unknown, options: unknown, name?: string) =>
  new Sampler(schema as Schema, readSettings(options), name);

function schemaBuilder(form: unknown, read: () => [schema: unknown, options: unknown]): ValueBuilder {
  return builder({ $schema: form }, ({ window, column }) => {
    const sampler = compile(...read(), nameIn(column));
    for (let trial = 0; trial < TRIAL_DRAWS; trial++) sampler.draw(TRIAL.fork(trial), window.endMs);
    const finish = sampler.settings.freeze ? deepFreeze : (cell: unknown) => cell;
    return {
      type: columnTypeOf([sampler.root]),
      draw: ({ timeMs }, random) => finish(toCell(sampler.draw(random, timeMs))),
    };
  });
}

/** Reads a schema, the name of a file, `[schema, options]` or `{schema, …options}`. No draft has a keyword `schema`. */
export function schemaForm(given: unknown, defaults: SchemaOptions): ValueBuilder {
  return schemaBuilder(given, () => {
    if (isPlainObject(given) && 'schema' in given) {
      const { schema, ...options } = given;
      return [schema, { ...defaults, ...options }];
    }
    const [schema, options = {}, ...extra] = isList(given) ? given : [given];
    if (extra.length > 0 || !isPlainObject(options)) refuseOption('It is not a schema.', 'Give [schema, options].');
    return [schema, { ...defaults, ...options }];
  });
}

/**
 * A value that is valid for a JSON Schema, or for a Zod, Valibot or ArkType schema. In a row, dates lead up to the row's
 * time and are ISO text, a set is a list and a map is an object.
 */
export function fromSchema<const Given extends Schema | string>(
  schema: Given,
  options: SchemaOptions = {},
): SchemaValue<Sampled<Given>> {
  let sampler: Sampler | undefined;
  const compiled = () => (sampler ??= compile(schema, options));
  return {
    ...schemaBuilder({ schema, ...options }, () => [schema, options]),
    sample(drawOptions = {}) {
      const stray = Object.keys(drawOptions).find((key) => key !== 'seed' && key !== 'overrides');
      if (stray) refuseOption(`A compiled schema takes no option "${stray}".`, 'Give it to `fromSchema`.');
      return drawOne(compiled, drawOptions) as Sampled<Given>; // The schema has accepted it.
    },
  };
}
