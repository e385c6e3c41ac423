import type { Mistake } from '../kernel/errors.js';
import { CATALOGUED_KEYS, installRemedy, packageOf } from './catalogue.js';
import { UNKNOWN_KEY } from './field-base.js';
import type { KeySchema, SchemaIssue } from './key-schema.js';
import { isList, isPlainObject, isUnset, pathTo } from './plain-data.js';
import { nearMiss } from './suggest.js';

type Steps = readonly PropertyKey[];

export interface Reading {
  readonly settings: Record<string, unknown>;
  readonly mistakes: Mistake[];
  readonly warnings: string[];
  /** False when a whole key had to be given up, so that checks across keys would only add noise. */
  isWhole: boolean;
}

const stepsOf = (issue: SchemaIssue): Steps =>
  (issue.path ?? []).map((step) => (typeof step === 'object' ? step.key : step));

function valueAt(data: unknown, steps: Steps): unknown {
  // Schemas report only paths that lead through objects and lists.
  return steps.reduce((inner, step) => (inner as Record<PropertyKey, unknown> | undefined)?.[step], data);
}

/** A copy of `data` with one value replaced, or removed if that is `undefined`. The user's objects stay untouched. */
function withValue(data: unknown, [step, ...rest]: Steps, value: unknown): unknown {
  if (step === undefined) return value;
  if (isList(data)) return data.map((item, index) => (index === step ? withValue(item, rest, value) : item));
  if (!isPlainObject(data)) return data;
  const inner = withValue(data[String(step)], rest, value);
  const others = Object.entries(data).filter(([key]) => key !== step || inner !== undefined);
  return Object.fromEntries(inner === undefined ? others : [...others, [step, inner]]);
}

class Reader {
  readonly reading: Reading = { settings: {}, mistakes: [], warnings: [], isWhole: true };

  constructor(private readonly schemas: ReadonlyMap<string, KeySchema>) {}

  /** Reports a key that no schema knows. `claim` is its path with the indexes left out. */
  unknown(path: string, claim: string, value: unknown, siblings: readonly string[]): void {
    const owner = packageOf(claim);
    const miss = nearMiss(claim.slice(claim.lastIndexOf('.') + 1), siblings);
    if (owner) {
      if (isUnset(value) || value === false || value === 'false') return;
      this.reading.mistakes.push({ path, problem: 'No loaded plugin owns this key.', remedy: installRemedy(owner) });
    } else if (miss)
      this.reading.mistakes.push({ path, problem: 'There is no such key.', remedy: `Did you mean ${miss}?` });
    else if (!isUnset(value)) this.reading.warnings.push(`${path} is not a known key, and has no effect.`);
  }

  /** Reads one key. Bad leaves are reported and left out, so that what remains can still be checked against the rest. */
  async read(path: string, schema: KeySchema, given: unknown): Promise<unknown> {
    const first = await schema['~standard'].validate(given);
    if (!first.issues) return first.value;
    const claimed: [Steps, unknown][] = [];
    let pruned = given;
    for (const issue of first.issues) {
      const steps = stepsOf(issue);
      const at = steps.reduce<string>(pathTo, path);
      if (issue.message.startsWith(UNKNOWN_KEY)) {
        const claim = at.replace(/\[\d+\]/g, '[]');
        const owned = this.schemas.get(claim);
        const siblings = JSON.parse(issue.message.slice(UNKNOWN_KEY.length)) as string[]; // As `field.object` wrote it.
        if (owned) claimed.push([steps, await this.read(at, owned, valueAt(given, steps))]);
        else this.unknown(at, claim, valueAt(given, steps), siblings);
      } else {
        const [problem, remedy = 'Correct the value.'] = issue.message.split('\n');
        const shown = schema.role === 'secret' ? 'It is not valid.' : problem.replace(/(?<![.?])$/, '.');
        this.reading.mistakes.push({ path: at, problem: shown, remedy });
      }
      pruned = withValue(pruned, steps, undefined);
    }
    const second = await schema['~standard'].validate(pruned);
    if (!second.issues) return claimed.reduce((data, [steps, value]) => withValue(data, steps, value), second.value);
    // A check of a whole object is skipped while the object has unknown keys, so it may speak only now.
    if (first.issues.every((issue) => issue.message.startsWith(UNKNOWN_KEY))) return this.read(path, schema, pruned);
    this.reading.isWhole = false;
    return undefined;
  }
}

/** Checks a flat scenario against the schemas of its keys, and collects every mistake. */
export async function readScenario(
  scenario: Readonly<Record<string, unknown>>,
  schemas: ReadonlyMap<string, KeySchema>,
): Promise<Reading> {
  const reader = new Reader(schemas);
  const topLevel = [...schemas].filter(([key]) => !key.includes('.'));
  const known = [
    ...topLevel.map(([key]) => key),
    ...CATALOGUED_KEYS,
    'plugins',
    'extends',
    'credentials',
    'switches',
    'identity',
  ];
  for (const [key, schema] of topLevel) {
    const value = await reader.read(key, schema, isUnset(scenario[key]) ? undefined : scenario[key]);
    if (value !== undefined) reader.reading.settings[key] = value;
  }
  for (const [key, value] of Object.entries(scenario)) {
    if (!schemas.has(key)) reader.unknown(pathTo('', key), key, value, known);
  }
  return reader.reading;
}
