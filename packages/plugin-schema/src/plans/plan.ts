import { field } from '@eventloom/core';
import { sectionOf } from '../dictionary/describe.js';
import type { Dictionary } from '../dictionary/types.js';
import { readSchemaFile } from '../graph/schema-file.js';
import { optionReader } from '../options.js';
import { Inspector } from '../validation/inspector.js';
import { checkFields, readValidatorSettings, type ValidatorOptions } from '../validation/settings.js';
import { readContracts, type Contract } from './contracts.js';
import { rowChecker, type RowVerdict } from './row-check.js';
import type { PlanFormat } from './rules.js';
import { writeScenario } from './scenario.js';
import { readSource, type ReadFile } from './source.js';

export interface PlanOptions extends Pick<ValidatorOptions, 'formats' | 'language' | 'messages'> {
  /** Reads and parses each file of the plan, perhaps with a promise. By default, as JSON. */
  readonly readFile?: ReadFile | undefined;
}

/** The events, properties and traits that a product is meant to send. */
export interface TrackingPlan {
  readonly format: PlanFormat;
  /** The names of its events, in order. */
  readonly events: readonly string[];
  /** What was left out in reading it. */
  readonly warnings: readonly string[];
  /** Judges an event or a profile: a flat row, a message with `properties` or `traits`, or self-describing JSON. */
  check(row: unknown): RowVerdict;
  /** A scenario, as plain JSON, whose rows pass `check`. The warnings say what it has renamed or left out. */
  toScenario(): { scenario: Record<string, unknown>; warnings: string[] };
  /** Its data dictionary, for `formatDictionary`. */
  describe(): Dictionary;
}

const readOptions = optionReader('readPlan', { ...checkFields, readFile: field.optional(field.callback<ReadFile>()) });

/**
 * Reads a tracking plan: an export of Segment, RudderStack, Avo or Mixpanel Lexicon, a JSON Schema, or a folder of
 * JSON Schemas. Give its path, or the parsed export.
 */
export async function readPlan(source: string | object, options: PlanOptions = {}): Promise<TrackingPlan> {
  const { readFile = readSchemaFile, ...checking } = readOptions(options);
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  const rules = await readSource(source, readFile, warn);
  const { format, title = 'Tracking plan', baseDir, documents } = rules;
  const inspector = new Inspector({ ...readValidatorSettings(), ...checking, baseDir, schemas: documents });
  const contracts = readContracts(rules, inspector, warn);
  const section = (contract: Contract | undefined, heading = contract?.name ?? '') =>
    contract ? [{ ...sectionOf(contract.fields, heading), description: contract.description }] : [];
  return {
    format,
    events: [...contracts.events.keys()],
    warnings,
    check: rowChecker(contracts, format, inspector),
    toScenario() {
      const notes: string[] = [];
      return { scenario: writeScenario(title, contracts, inspector, (note) => void notes.push(note)), warnings: notes };
    },
    describe: () => ({
      title,
      sections: [
        ...[...contracts.events.values()].flatMap(([newest]) => section(newest)),
        ...section(contracts.user, 'User traits'),
        ...section(contracts.group, 'Group traits'),
      ],
    }),
  };
}
