import { igluUriOf, type JsonSchema } from '../graph/documents.js';
import type { Violation } from '../graph/judge.js';
import { copyOf, isList, isPlainObject, show } from '../json.js';
import { refuseOption } from '../options.js';
import { isStandard, outcomeOf, toViolations, type Schema, type StandardSchema } from '../standard/standard.js';
import { Inspector, reworded, withinStack, type Inspection } from './inspector.js';
import { readValidatorSettings, type ValidatorOptions, type ValidatorSettings } from './settings.js';

/** The result of checking one value. */
export interface Validation {
  readonly isValid: boolean;
  /** A copy with defaults, coercion and removals, if any were asked for. Of a Zod-like schema, its output. */
  readonly value: unknown;
  readonly errors: readonly Violation[];
}

/** Checks values. A text stands for an entry of `schemas` or a file, perhaps with a fragment: `shop#/$defs/item`. */
export interface Validator {
  /** It never changes `value`. */
  validate(schema: Schema | string, value: unknown): Validation;
  is(schema: Schema | string, value: unknown): boolean;
  /** The first of `names` that the value fits. By default, they are those of `schemas`, in order. */
  first(value: unknown, names?: readonly string[]): string | undefined;
  /** All of `names` that the value fits. */
  all(value: unknown, names?: readonly string[]): string[];
}

type Check = (value: unknown) => Inspection;

function standardCheck(schema: StandardSchema, settings: ValidatorSettings): Check {
  return (given) => {
    let value = given;
    const errors = withinStack(() => {
      const outcome = outcomeOf(schema, given);
      if (!outcome.issues) value = outcome.value;
      return toViolations(outcome);
    });
    return { value, errors: errors.map((error) => reworded(error, settings)) };
  };
}

function jsonCheck(
  schema: unknown,
  inspector: Inspector,
  { useDefaults, coerce, removeExtra }: ValidatorSettings,
): Check {
  const node = inspector.read(schema);
  if (!useDefaults && !coerce && !removeExtra) return (value) => inspector.inspect(node, value);
  return (given) => {
    let value = given;
    const errors = withinStack(() => ((value = copyOf(given)), []));
    return errors.length > 0 ? { value, errors } : inspector.inspect(node, value);
  };
}

function idOf(schema: JsonSchema): string[] {
  const id = isPlainObject(schema) ? (schema.$id ?? schema.id ?? igluUriOf(schema)) : undefined;
  return typeof id === 'string' ? [id] : [];
}

/**
 * Makes a validator, on Ajv, for JSON Schemas of drafts 4 to 2020-12. It also takes Zod, Valibot and ArkType schemas.
 * A schema is compiled at its first use, so later changes to it have no effect.
 */
export function validator(options: ValidatorOptions = {}): Validator {
  const given = readValidatorSettings(options);
  const { schemas = {} } = given;
  const known = isList(schemas) ? schemas.flatMap(idOf) : Object.keys(schemas);
  const entries = isList(schemas) ? [] : Object.entries(schemas);
  const documents = isList(schemas) ? schemas : Object.fromEntries(entries.filter(([, one]) => !isStandard(one)));
  const settings = { ...given, schemas: documents };
  const shared = new Inspector(settings);
  const byName = new Map<unknown, Check>();
  for (const [name, schema] of entries) if (isStandard(schema)) byName.set(name, standardCheck(schema, settings));
  const byObject = new WeakMap<object, Check>();

  function checkFor(schema: Schema | string): Check {
    if (Object(schema) !== schema) {
      const check = byName.get(schema) ?? jsonCheck(schema, shared, settings);
      byName.set(schema, check);
      return check;
    }
    const object = schema as object; // Just checked.
    // With an inspector of its own, its ids hide no named schema, and its compiled code goes when it does.
    const check =
      byObject.get(object) ??
      (isStandard(object) ? standardCheck(object, settings) : jsonCheck(object, new Inspector(settings), settings));
    byObject.set(object, check);
    return check;
  }

  function validate(schema: Schema | string, given: unknown): Validation {
    const { value, errors } = checkFor(schema)(given);
    return { isValid: errors.length === 0, value, errors: settings.allErrors ? errors : errors.slice(0, 1) };
  }

  function candidates(names: readonly string[] = known): readonly string[] {
    if (!isList(names)) refuseOption(`The names cannot be ${show(names)}.`, 'Give a list.');
    if (names.length === 0) refuseOption('There are no schemas to match.', 'Give `schemas`, or a list of names.');
    // A misspelt name is an error even if an earlier one fits.
    names.forEach(checkFor);
    return names;
  }

  const is = (schema: Schema | string, value: unknown) => validate(schema, value).isValid;
  return {
    validate,
    is,
    first: (value, names) => candidates(names).find((name) => is(name, value)),
    all: (value, names) => candidates(names).filter((name) => is(name, value)),
  };
}
