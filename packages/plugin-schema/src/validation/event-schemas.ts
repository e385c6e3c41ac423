import { EventloomError, field, Stage, type Row, type Run } from '@eventloom/core';
import { problemOf } from '../builders/builder.js';
import type { Violation } from '../graph/judge.js';
import { propertyNamesOf } from '../graph/node.js';
import { show, toCell } from '../json.js';
import { isStandard, toJsonSchema, violationsOf, type Schema } from '../standard/standard.js';
import { Inspector } from './inspector.js';
import { valueAt } from './pointer.js';
import { COLUMNS, fieldsReader } from './row-fields.js';
import { readValidatorSettings } from './settings.js';

const MOST_SHOWN = 5;

export const eventSchemaKeys = { 'events[].schema': field.optional(field.value<Schema | string>()) };

interface EventCheck {
  readonly path: string;
  /** The fields as they will be written. */
  readonly fieldsOf: (row: Row) => unknown;
  readonly violations: (fields: unknown) => Violation[];
}

function compile(schema: unknown, path: string, baseDir: string | undefined): EventCheck {
  const inspector = new Inspector(readValidatorSettings({ baseDir }));
  const node = inspector.read(isStandard(schema) ? toJsonSchema(schema) : schema);
  const read = fieldsReader(propertyNamesOf(node), COLUMNS.event);
  const violations = (fields: unknown) =>
    isStandard(schema) ? violationsOf(schema, fields) : inspector.inspect(node, fields).errors;
  // Ajv compiles at first use, and its mistakes belong with the scenario's.
  if (!isStandard(schema)) violations({});
  return { path, violations, fieldsOf: (row) => toCell(read(row)) };
}

function refuseRow(row: Row, { path, fieldsOf, violations }: EventCheck): never {
  const fields = fieldsOf(row);
  const lines = violations(fields).map(({ path: pointer, message }) => {
    const found = pointer === '' ? undefined : valueAt(fields, pointer);
    return `${pointer || 'the row'}${found === undefined ? '' : ` (${show(found)})`}: ${message}`;
  });
  const more = lines.length > MOST_SHOWN ? `; and ${lines.length - MOST_SHOWN} more` : '';
  const problem = `A row of ${show(row.event)} breaks its schema. ${lines.slice(0, MOST_SHOWN).join('; ')}${more}.`;
  const remedy = 'Correct the property, hook or story that made the value, or relax the schema.';
  throw new EventloomError('SCHEMA_VIOLATED', problem, { path, remedy });
}

/** Holds every row of an event to the event's `schema`. Call it in `prepare`. */
export function checkEventSchemas(run: Run, name: string, baseDir: string | undefined): void {
  const checks = new Map<string, EventCheck[]>();
  run.scenario.events.forEach((settings, index) => {
    const schema = 'schema' in settings ? settings.schema : undefined;
    const path = `events[${index}].schema`;
    if (schema === undefined) return;
    try {
      checks.set(settings.event, [...(checks.get(settings.event) ?? []), compile(schema, path, baseDir)]);
    } catch (error) {
      if (!(error instanceof EventloomError)) throw error;
      run.refuse(path, problemOf(error), error.remedy ?? 'Correct it.');
    }
  });
  if (checks.size === 0) return;
  // After every hook, and before `dataQuality` breaks rows on purpose.
  run.hooks.timeline.tap({ name, stage: Stage.Distort - 1 }, ({ events }) => {
    for (const row of events) {
      const own = checks.get(row.event);
      if (own?.every(({ fieldsOf, violations }) => violations(fieldsOf(row)).length > 0)) refuseRow(row, own[0]);
    }
  });
}
