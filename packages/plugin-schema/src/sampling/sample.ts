import { EventloomError, Random } from '@eventloom/core';
import { isPlainObject, show } from '../json.js';
import { refuseOption } from '../options.js';
import { isStandard, type Sampled, type Schema } from '../standard/standard.js';
import { Sampler } from './sampler.js';
import { readSettings, type SchemaOptions } from './settings.js';
import { Snapshot } from './snapshot.js';

/** What differs from one sample of a schema to the next. */
export interface DrawOptions {
  /** The same seed gives the same value. Without one, a seed is chosen, and an error names it. */
  readonly seed?: string | number | undefined;
  /**
   * Parts of the value to fix, to any depth. A list sets the array's length, and `undefined` stands for a drawn item or
   * property. Or a function that changes the drawn value. The result is checked like any other.
   */
  readonly overrides?: unknown;
}

export type SampleOptions = SchemaOptions & DrawOptions;

/** Outside a scenario there is no window, and the clock would make a seed give other dates tomorrow. */
const REFERENCE_MS = Date.UTC(2026, 0, 1);

export function drawOne(compile: () => Sampler, { seed: given, overrides }: DrawOptions): unknown {
  const seed = given ?? crypto.getRandomValues(new Uint32Array(1))[0].toString(36);
  if (typeof seed !== 'string' && !Number.isFinite(seed))
    refuseOption(`The seed cannot be ${show(seed)}.`, 'Give a text or a number.');
  const sampler = compile();
  try {
    return sampler.draw(Random.fromSeed(seed), REFERENCE_MS, overrides);
  } catch (error) {
    throw error instanceof EventloomError ? error.locate({ seed }) : error;
  }
}

/** The last compilation of each schema, since callers draw in loops. */
const recent = new WeakMap<object, { sampler: Sampler; options: Record<string, unknown>; snapshot: Snapshot }>();

function isSame(options: Record<string, unknown>, known: Record<string, unknown>): boolean {
  for (const key in options) if (key !== 'seed' && key !== 'overrides' && options[key] !== known[key]) return false;
  for (const key in known) if (options[key] !== known[key]) return false;
  return true;
}

function samplerFor(schema: Schema | string, options: Record<string, unknown>): Sampler {
  const known = typeof schema === 'object' || typeof schema === 'function' ? recent.get(schema) : undefined;
  if (known && isSame(options, known.options) && known.snapshot.isCurrent) return known.sampler;
  const { seed, overrides, ...rest } = options;
  const sampler = new Sampler(schema, readSettings(rest));
  // A snapshot does not see into a Map or a Date.
  const isWatchable = !(rest.supply instanceof Map) && !(rest.refDate instanceof Date);
  if (isWatchable && (typeof schema === 'object' || typeof schema === 'function')) {
    recent.set(schema, { sampler, options: rest, snapshot: new Snapshot([rest, isStandard(schema) || schema]) });
  }
  return sampler;
}

/**
 * One value that is valid for a JSON Schema, or for a Zod, Valibot or ArkType schema. A text names a file or an entry
 * of `schemas`. If no valid value is found, the error names the schema path.
 */
export function sample<const Given extends Schema | string>(
  schema: Given,
  options: SampleOptions = {},
): Sampled<Given> {
  if (!isPlainObject(options))
    refuseOption(`The options cannot be ${show(options)}.`, 'Give an object, such as { seed: 1 }.');
  return drawOne(() => samplerFor(schema, options), options) as Sampled<Given>; // The schema has accepted it.
}
