import { suggest, type CompiledValue, type Random, type ValueBuilder } from '@eventloom/core';
import type { ValueContext, ValueScope } from '@eventloom/core';
import type { Lookup, LookupsService } from './lookup.js';

export interface RefOptions {
  /** Draws an entry of its own, not that of the row: for the items of a list, or a second product on one event. */
  readonly independent?: boolean;
}

interface Reference {
  readonly key: string;
  readonly attribute: string | readonly string[] | undefined;
  readonly independent: boolean;
}

const OPTIONS = ['key', 'attribute', 'independent'];
const USAGE = 'Give a table\'s key, or {"key": …, "attribute": …}, where the attribute is a name or a list of names.';

/** The reference that JSON options or the arguments of `ref` stand for, or else what is wrong with them. */
function read(given: unknown): Reference | [problem: string, remedy: string] {
  const options: Record<string, unknown> = typeof given === 'object' ? { ...given } : { key: given };
  const { key, attribute, independent = false } = options;
  if (typeof key !== 'string') return ['The ref names no table.', USAGE];
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown !== undefined) return [`A ref has no option "${unknown}".`, suggest(unknown, OPTIONS)];
  if (typeof independent !== 'boolean') return ["The ref's `independent` is no boolean.", 'Give true or false.'];
  const isName = (name: unknown) => typeof name === 'string';
  if (attribute == null) return { key, attribute: undefined, independent };
  if (isName(attribute) || (Array.isArray(attribute) && attribute.length > 0 && attribute.every(isName))) {
    return { key, attribute, independent };
  }
  return ["The ref's `attribute` is no name.", USAGE];
}

/** Makes the function that finds a row's entry. There is none for a key outside the table. */
function entryFinder(table: Lookup, isIndependent: boolean, scope: ValueScope) {
  const { key } = table;
  const slot = scope.random
    .fork('lookups')
    .fork(key)
    .integer(0, 2 ** 31 - 1);
  if (isIndependent) return (_: ValueContext, random: Random) => table.pick(random.float());
  return ({ row, rowRandom }: ValueContext, random: Random) =>
    // `in` is false while the key column is itself being drawn.
    key in row ? table.indexOf(row[key]) : table.pick((rowRandom ?? random).at(slot));
}

function compile({ key, attribute = key, independent }: Reference, scope: ValueScope): CompiledValue {
  const tables = scope.find<LookupsService>('lookups')?.tables;
  if (!tables)
    return scope.refuse('A ref needs the lookups plugin.', 'Declare `lookupTables`, and add `lookups()` to `plugins`.');
  const table = tables.get(key);
  if (!table) return scope.refuse(`There is no lookup table with the key "${key}".`, suggest(key, tables.keys()));

  const isId = attribute === key && !table.hasOwnKeys;
  if (!isId && table.isCompiling) {
    return scope.refuse(`The entries of "${key}" depend on themselves.`, 'Break the circle, or refer to the id only.');
  }
  const columns = isId ? [{ name: key, type: 'integer' } as const] : table.columns;
  const known = columns.map(({ name }) => name);
  for (const name of [attribute].flat()) {
    if (!known.includes(name)) return scope.refuse(`"${key}" has no attribute "${name}".`, suggest(name, known));
    table.referenced.add(name);
  }

  const findEntry = entryFinder(table, independent, scope);
  const isOne = typeof attribute === 'string';
  return {
    type: isOne ? columns[known.indexOf(attribute)].type : 'json',
    draw(context, random) {
      const index = findEntry(context, random);
      if (index === undefined) return null;
      if (isOne) return table.cell(index, attribute);
      return Object.fromEntries(attribute.map((name) => [name, table.cell(index, name)]));
    },
  };
}

/** The builder for the JSON form `{"$ref": options}`. */
export function refFromJson(options: unknown): ValueBuilder {
  return {
    toJSON: () => ({ $ref: options }),
    compileValue(scope) {
      const reference = read(options);
      return Array.isArray(reference) ? scope.refuse(...reference) : compile(reference, scope);
    },
  };
}

/**
 * A value from an entry of the lookup table with this `key`: the entry's key, one of its attributes, or an object of
 * several. All refs to a table in one row read the same entry: the one that the row's `key` column names, or else one
 * that is drawn, with low ids the most popular.
 */
export function ref(key: string, attribute?: string | readonly string[], options?: RefOptions): ValueBuilder {
  return refFromJson(attribute === undefined && !options ? key : { key, attribute, ...options });
}
