import { EventloomError } from '@eventloom/core';
import type { JsonSchema } from '../graph/documents.js';
import type { Violation } from '../graph/judge.js';
import { step } from '../json.js';
import { arkFallback } from './arktype.js';
import { Translation, type Reader } from './translation.js';
import { readValibot } from './valibot.js';
import { readZod } from './zod.js';
import { readZod3 } from './zod3.js';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
}

type Outcome = { readonly value?: unknown; readonly issues?: readonly Issue[] | undefined };

/** A schema of a library that implements Standard Schema, such as Zod, Valibot or ArkType. */
export interface StandardSchema<Input = unknown> {
  readonly '~standard': {
    readonly vendor: string;
    readonly validate: (value: unknown) => Outcome | Promise<Outcome>;
    readonly types?: { readonly input: Input } | undefined;
    readonly jsonSchema?: { input(options: { target: string; libraryOptions?: Record<string, unknown> }): object };
  };
}

export type Schema = JsonSchema | StandardSchema;

/** The type of a schema's samples: what it takes as input, before any transform. */
export type Sampled<Given> = Given extends StandardSchema<infer Input> ? Input : unknown;

export function isStandard(schema: unknown): schema is StandardSchema {
  const canHoldKeys = typeof schema === 'function' || (typeof schema === 'object' && schema !== null);
  // Zod hides the interface on the JSON Schemas that it exports, which are still plain JSON Schemas.
  return canHoldKeys && '~standard' in schema && !Object.hasOwn(schema, '$schema');
}

export function outcomeOf(schema: StandardSchema, value: unknown): Outcome {
  const outcome = schema['~standard'].validate(value);
  if (!(outcome instanceof Promise)) return outcome;
  outcome.catch(() => undefined);
  const remedy = 'Remove its asynchronous checks, and any that throw.';
  throw new EventloomError('SCHEMA_UNSUPPORTED', 'The schema answers with a promise.', { remedy });
}

export const toViolations = ({ issues = [] }: Outcome): Violation[] =>
  Array.from(issues, ({ message, path = [] }) => ({
    path: Array.from(path, (key) => step(String(typeof key === 'object' ? key.key : key))).join(''),
    schemaPath: '',
    keyword: 'standard',
    message,
    params: {},
  }));

export const violationsOf = (schema: StandardSchema, value: unknown) => toViolations(outcomeOf(schema, value));

/** Why the library refuses a value, if it does. A check that throws at a guess, as `JSON.parse` would, refuses it. */
export function objectionTo(schema: StandardSchema, value: unknown): Pick<Violation, 'path' | 'message'> | undefined {
  try {
    return violationsOf(schema, value).at(0);
  } catch (error) {
    if (error instanceof EventloomError) throw error;
    return { path: '', message: `a check threw ${String(error)}` };
  }
}

/** A JSON Schema that is close to a library's schema. The library still has the last word on each value. */
export function toJsonSchema(schema: StandardSchema): JsonSchema {
  const { vendor, jsonSchema } = schema['~standard'];
  // These are read part by part, since their own exports drop dates, maps, sets and refinements.
  const read: Reader | false =
    vendor === 'valibot' ? readValibot : vendor === 'zod' && ('_zod' in schema ? readZod : readZod3);
  // Every part of such a schema is a Standard Schema itself.
  const accepts = (part: object, value: unknown) => !objectionTo(part as StandardSchema, value);
  if (read) return new Translation(read, accepts).of(schema);
  const libraryOptions = vendor === 'arktype' ? { fallback: { default: arkFallback } } : undefined;
  if (jsonSchema) return jsonSchema.input({ target: 'draft-2020-12', libraryOptions });
  const remedy = 'Use a library that implements Standard JSON Schema, or pass a JSON Schema.';
  throw new EventloomError('SCHEMA_UNSUPPORTED', `A schema of "${vendor}" does not describe itself.`, { remedy });
}
