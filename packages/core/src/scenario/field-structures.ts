import * as v from 'valibot';
import type { Value } from '../values/types.js';
import { issueText, mismatch, Refusal, scalar, toField, toValibot, UNKNOWN_KEY, type Field } from './field-base.js';
import type { InputOf, OutputOf } from './key-schema.js';
import { isList, isPlainObject, isUnset } from './plain-data.js';

type Fields = Readonly<Record<string, Field>>;
type OptionalKeys<Entries> = {
  [Key in keyof Entries]: undefined extends InputOf<Entries[Key]> ? Key : never;
}[keyof Entries];
type ObjectInput<Entries> = { readonly [Key in OptionalKeys<Entries>]?: InputOf<Entries[Key]> } & {
  readonly [Key in Exclude<keyof Entries, OptionalKeys<Entries>>]: InputOf<Entries[Key]>;
};

const refuseAll = (message: string) => v.never(message);
const optionals = new WeakSet<Field>();

/** A key that may be left out, `null` or empty. It then reads as `fallback`, which passes through the field. */
export function optional<Input, Output>(
  field: Field<Input, Output>,
): Field<Input | null | undefined, Output | undefined>;
export function optional<Input, Output>(
  field: Field<Input, Output>,
  fallback: NoInfer<Input>,
): Field<Input | null | undefined, Output>;
export function optional(field: Field, fallback?: unknown): Field {
  const schema = v.pipe(
    v.unknown(),
    v.transform((value) => (isUnset(value) ? fallback : value)),
    v.optional(toValibot(field)),
  );
  const result = toField(schema, field.expects, { ...field.jsonSchema, default: fallback });
  optionals.add(result);
  return Object.assign(result, { role: field.role });
}

/** Like `optional`, but `null` stays `null`, for keys where it means "off" or "for good". */
export function nullable<Input, Output>(
  field: Field<Input, Output>,
): Field<Input | null | undefined, Output | null | undefined> {
  const schema = v.lazy((value) => (value === null ? v.null() : toValibot(optional(field))));
  const result = toField<Input | null | undefined, Output | null | undefined>(schema, `${field.expects}, or null`, {
    anyOf: [field.jsonSchema, { type: 'null' }],
  });
  optionals.add(result);
  return result;
}

/** A list of `item`, with a `length` that is exact or at least `min`. */
export function list<Input, Output>(
  item: Field<Input, Output>,
  size: { min?: number; length?: number } = {},
): Field<readonly Input[], Output[]> {
  const { length, min = length ?? 0 } = size;
  const expects = length ? `a list of ${length} items` : min > 0 ? `a list of ${min} or more items` : 'a list';
  const items = v.array(toValibot(item));
  const schema = v.lazy((value) => {
    if (!isList(value)) return refuseAll(mismatch(value, expects));
    const fits = value.length >= min && value.length <= (length ?? Infinity);
    return fits ? items : refuseAll(issueText(`It has ${value.length} items.`, `Give ${expects}.`));
  });
  return toField(schema, expects, { type: 'array', items: item.jsonSchema, minItems: min, maxItems: length });
}

/** A list whose items each have their own field. Trailing `optional` items may be left out. */
export function tuple<const Items extends readonly Field[]>(
  items: Items,
  expects: string,
): Field<readonly InputOf<Items[number]>[], { -readonly [Index in keyof Items]: OutputOf<Items[Index]> }> {
  const exact = v.tuple(items.map(toValibot));
  const schema = v.lazy((value) =>
    isList(value) && value.length <= items.length ? exact : refuseAll(mismatch(value, expects)),
  );
  return toField(schema, expects, {
    type: 'array',
    prefixItems: items.map((item) => item.jsonSchema),
    maxItems: items.length,
  });
}

/** Reads each key of an object with its own field. Valibot's object and record schemas skip keys such as `constructor`. */
function keyed(expects: string, fieldsOf: (value: Record<string, unknown>) => [string, Field | string][]) {
  const transform = v.rawTransform<unknown, Record<string, unknown>>(({ dataset: { value }, addIssue, NEVER }) => {
    if (!isPlainObject(value)) {
      addIssue({ message: mismatch(value, expects) });
      return NEVER;
    }
    const entries = fieldsOf(value).map(([key, field]): [string, unknown] => {
      const given = Object.hasOwn(value, key) ? value[key] : undefined;
      const step = { type: 'object', origin: 'value', input: value, key, value: given } as const;
      const result = v.safeParse(typeof field === 'string' ? refuseAll(field) : toValibot(field), given);
      for (const issue of result.issues ?? [])
        addIssue({ message: issue.message, path: [step, ...(issue.path ?? [])] });
      return [key, result.output];
    });
    return Object.fromEntries(entries.filter(([, output]) => output !== undefined));
  });
  return v.pipe(v.unknown(), transform);
}

/** An object with these keys. A near miss of one of them is a mistake, and any other key gets a warning. */
export function object<const Entries extends Fields>(
  entries: Entries,
): Field<ObjectInput<Entries>, { [Key in keyof Entries]: OutputOf<Entries[Key]> }> {
  const names = Object.keys(entries);
  const required = names.filter((name) => !optionals.has(entries[name]));
  const expects =
    required.length > 0 ? `an object with ${required.map((name) => `\`${name}\``).join(' and ')}` : 'an object';
  const schema = keyed(expects, (value) => [
    ...Object.entries(entries),
    ...Object.keys(value)
      .filter((key) => !Object.hasOwn(entries, key) && value[key] !== undefined)
      .map((key): [string, string] => [key, UNKNOWN_KEY + JSON.stringify(names)]),
  ]);
  const properties = Object.fromEntries(names.map((name) => [name, entries[name].jsonSchema]));
  return toField(schema, expects, { type: 'object', properties, required });
}

/** An object whose keys are the user's own, each holding an `item`. */
export function record<Input, Output>(
  item: Field<Input, Output>,
): Field<Readonly<Record<string, Input>>, Record<string, Output>> {
  const reserved = issueText('The name `__proto__` is reserved.', 'Rename it.');
  const schema = keyed('an object', (value) =>
    Object.keys(value)
      .filter((key) => value[key] !== undefined)
      .map((key) => [key, key === '__proto__' ? reserved : item]),
  );
  return toField(schema, 'an object', { type: 'object', additionalProperties: item.jsonSchema });
}

/** Column names with their values, for `run.values.compileRow`. Left out, it reads as `{}`. */
export function properties(): Field<Readonly<Record<string, Value>> | null | undefined, Record<string, Value>> {
  // Values are checked when they are compiled.
  return optional(record(scalar<Value, Value>('a value', {}, (value) => value as Value)), {});
}

type Form = 'string' | 'number' | 'boolean' | 'function' | 'list' | 'object';

/** A key with several forms, told apart by the JavaScript type of what is given. */
export function either<const Forms extends Partial<Record<Form, Field>>>(
  forms: Forms,
): Field<InputOf<Forms[keyof Forms]>, OutputOf<Forms[keyof Forms]>> {
  const fields = new Map<string, Field>(Object.entries(forms));
  const choices = [...new Set(fields.values())];
  const expects = [...new Set(choices.map((choice) => choice.expects))].join(', or ');
  const schema = v.lazy((value) => {
    const form = isList(value) ? 'list' : typeof value;
    // Text stands in for a boolean or a number, as it does in their own fields.
    const field = fields.get(form) ?? (form === 'string' ? (forms.boolean ?? forms.number) : undefined);
    return field ? toValibot(field) : refuseAll(mismatch(value, expects));
  });
  return toField(schema, expects, { anyOf: choices.map((choice) => choice.jsonSchema) });
}

/** Changes what a field read. To refuse it, return `refuse(problem, remedy)`. */
export function map<Input, Output, Mapped>(
  field: Field<Input, Output>,
  change: (value: Output, refuse: (problem: string, remedy: string) => never) => Mapped,
): Field<Input, Mapped> {
  // A refusal is typed `never` so that it adds nothing to the type of what `change` returns.
  const refuse = (problem: string, remedy: string) => new Refusal(issueText(problem, remedy)) as never;
  // A pipe stops at a transform if there are issues, so `change` sees only what the field read.
  const second = scalar(field.expects, {}, (value) => change(value as Output, refuse));
  const schema = v.pipe(
    v.lazy(() => toValibot(field)),
    toValibot(second),
  );
  const result = toField<Input, Mapped>(schema, field.expects, field.jsonSchema);
  if (optionals.has(field)) optionals.add(result);
  return result;
}

/** Marks a top-level key as a credential: it is left out of results, manifests and messages. */
export function secret<Type extends Field>(field: Type): Type {
  return Object.assign(field, { role: 'secret' });
}

/** Marks a top-level key as one that never changes the rows, so it is left out of the scenario's digest. */
export function operational<Type extends Field>(field: Type): Type {
  return Object.assign(field, { role: 'operational' });
}
