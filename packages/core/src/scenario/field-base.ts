import * as v from 'valibot';
import type { KeySchema } from './key-schema.js';
import { show } from './plain-data.js';

/** A schema made with `field`. It reads values as people write them, and describes itself as JSON Schema. */
export interface Field<Input = unknown, Output = unknown> extends KeySchema<Input, Output> {
  readonly jsonSchema: Readonly<Record<string, unknown>>;
  /** What it takes, as the end of "Give …". */
  readonly expects: string;
}

/** Starts the message of an issue for a key that an object does not know. The known keys follow as JSON. */
export const UNKNOWN_KEY = '\u0000';

/** A field's issue is a problem and a remedy, on a line each. */
export const issueText = (problem: string, remedy: string): string => `${problem}\n${remedy}`;

export const mismatch = (value: unknown, expects: string): string =>
  issueText(value === undefined ? 'It is missing.' : `It cannot be ${show(value)}.`, `Give ${expects}.`);

export function toField<Input, Output>(
  schema: v.GenericSchema,
  expects: string,
  jsonSchema: Record<string, unknown>,
): Field<Input, Output> {
  // The caller names the types, since a lenient reader's input is narrower than `unknown`.
  return Object.assign(schema, { expects, jsonSchema }) as unknown as Field<Input, Output>;
}

export function toValibot(field: Field): v.GenericSchema {
  return field as unknown as v.GenericSchema; // Every field is made by `toField`.
}

/** What a scalar's `read` returns for a value it refuses, with a message if the usual one will not do. */
export class Refusal {
  constructor(readonly message?: string) {}
}

export function scalar<Input, Output>(
  expects: string,
  jsonSchema: Record<string, unknown>,
  read: (value: unknown) => Output | Refusal,
): Field<Input, Output> {
  const transform = v.rawTransform<unknown, Output>(({ dataset, addIssue, NEVER }) => {
    const output = read(dataset.value);
    if (!(output instanceof Refusal)) return output;
    addIssue({ message: output.message ?? mismatch(dataset.value, expects) });
    return NEVER;
  });
  return toField(v.pipe(v.unknown(), transform), expects, jsonSchema);
}
