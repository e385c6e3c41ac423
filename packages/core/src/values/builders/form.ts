import { scalar, UNKNOWN_KEY, type Field } from '../../scenario/field-base.js';
import * as field from '../../scenario/field.js';
import type { InputOf, OutputOf, SchemaIssue } from '../../scenario/key-schema.js';
import { isList, isPlainObject } from '../../scenario/plain-data.js';
import { suggest } from '../../scenario/suggest.js';
import { ABSENT, formName, isBuilder } from '../compile.js';
import type { CompiledValue, Value, ValueBuilder, ValueContext, ValueScope } from '../types.js';

type Fields = Readonly<Record<string, Field>>;
type Options<Entries extends Fields> = ReturnType<typeof field.object<Entries>>;

/** An option that holds a value. Unlike with `field.optional`, `null` and `''` stay what they are. */
export const inner = scalar<Value, unknown>('a value', {}, (value) => value);

/** An option that must hold a value. */
export const required = field.value<NonNullable<Value> | null>();

/** A number, or `[least, most]`. */
export function rangeOf(item: Field<number | string, number>) {
  const pair = field.map(field.list(item, { length: 2 }), ([min, max], refuse) =>
    min <= max ? { min, max } : refuse(`${min} is above ${max}.`, 'Give the lower bound first.'),
  );
  return field.either({ number: field.map(item, (exact) => ({ min: exact, max: exact })), list: pair });
}

/** The scope of a value that lies under `keys`. */
export function scopeAt(scope: ValueScope, ...keys: (string | number)[]): ValueScope {
  let found = scope;
  const probe: ValueBuilder = { compileValue: (given) => ((found = given), ABSENT) };
  scope.compile(probe, ...keys);
  return found;
}

/** Compiles an item of a list, where a list is a list and not a choice. */
export function compileItem(item: unknown, scope: ValueScope, ...keys: (string | number)[]): CompiledValue {
  return scope.compile(isList(item) ? [item] : item, ...keys);
}

/** A context is often an instance with getters, which a spread would miss. */
export function contextWith(context: ValueContext, changes: Partial<ValueContext>): ValueContext {
  const { row, user, session, timeMs, index, window, rowRandom } = context;
  return { row, user, session, timeMs, index, window, rowRandom, ...changes };
}

/** Reads `given` with a field, or refuses each of its mistakes at its own path. */
export function read<Output>(schema: Field<unknown, Output>, given: unknown, scope: ValueScope): Output | undefined {
  // Fields are synchronous.
  const result = schema['~standard'].validate(given) as { value: Output; issues?: readonly SchemaIssue[] };
  for (const { message, path = [] } of result.issues ?? []) {
    const keys = path.map((step) => (typeof step === 'object' ? step.key : step) as string | number); // No symbols.
    const [problem, remedy] = message.startsWith(UNKNOWN_KEY)
      ? ['There is no such option.', suggest(String(keys.at(-1)), JSON.parse(message.slice(1)) as string[])]
      : message.split('\n');
    scopeAt(scope, ...keys).refuse(problem, remedy);
  }
  return result.issues ? undefined : result.value;
}

/** Makes the builder of a form whose options are taken as they are. */
export function bareForm(name: string, compile: (given: unknown, scope: ValueScope) => CompiledValue) {
  return (...args: unknown[]): ValueBuilder => {
    const given = args.length > 1 ? args : args[0];
    return {
      toJSON: () => ({ [name]: given === undefined ? {} : given }),
      compileValue: (scope) => compile(given, scopeAt(scope, name)),
    };
  };
}

interface Definition<Entries extends Fields, Short> {
  readonly options: Entries;
  /** The options that the items of a list stand for, or the one option that the whole list stands for. */
  readonly short: Short;
  compile(options: OutputOf<Options<Entries>>, scope: ValueScope): CompiledValue;
}

/** The arguments that stand for some options, in order. */
type Positional<Entries, Short> = Short extends readonly unknown[]
  ? { -readonly [Index in keyof Short]?: InputOf<Entries[Short[Index] & keyof Entries]> }
  : [InputOf<Entries[Short & keyof Entries]>];

/** A builder takes what its JSON form takes, or the items of the form's list as arguments. */
export type Builder<Entries extends Fields, Short> = (
  ...args: [options: InputOf<Options<Entries>>] | Positional<Entries, Short>
) => ValueBuilder;

/** Makes the builder of a form with named options. */
export function form<const Entries extends Fields, const Short extends readonly (keyof Entries)[] | keyof Entries>(
  name: string,
  definition: Definition<Entries, Short>,
): Builder<Entries, Short> {
  const short: readonly PropertyKey[] | PropertyKey = definition.short;
  const schema = field.object(definition.options);
  return bareForm(name, (given, scope) => {
    const isNamed = isPlainObject(given) && !isBuilder(given) && formName(given) === undefined;
    const items = isList(given) ? given : [given];
    let named = given ?? {};
    if (!isNamed && given != null) {
      if (typeof short !== 'object') named = { [short]: given };
      else if (items.length <= short.length) named = Object.fromEntries(items.map((item, i) => [short[i], item]));
      else return scope.refuse(`It has ${items.length} items.`, `Give [${short.join(', ')}], or name the options.`);
    }
    const settings = read(schema, named, scope);
    return settings ? definition.compile(settings, scope) : ABSENT;
  });
}
