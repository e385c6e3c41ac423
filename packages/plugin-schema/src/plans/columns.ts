import { EventloomError, isoTime, DAY_MS, type Random } from '@eventloom/core';
import { problemOf, TRIAL } from '../builders/builder.js';
import { conjunctsOf, inPlaceOf, pathOf, propertyNamesOf, reach, type Node } from '../graph/node.js';
import { identityOf, isObject, show, type JsonObject } from '../json.js';
import { byName } from '../sampling/names.js';
import { Sampler } from '../sampling/sampler.js';
import { readSettings } from '../sampling/settings.js';
import type { Inspector } from '../validation/inspector.js';
import { aliasOf, COLUMNS } from '../validation/row-fields.js';
import { nodeLike, type Contract } from './contracts.js';
import { takesAnyText, valueOf } from './field-value.js';
import type { Warn } from './rules.js';
import { toStandalone } from './standalone.js';
import { findTies, schemaOf } from './ties.js';

const MISSING_PERCENT = 20;
const LEFT_OUT = Symbol('left out');
const TRIAL_MS = Date.UTC(2026, 0, 1);

const trials = (draw: (random: Random) => string) => Array.from({ length: 64 }, (_, index) => draw(TRIAL.fork(index)));
const IDS = trials((random) => random.id());
const TIMES = trials((random) => isoTime(TRIAL_MS + random.integer(-9000 * DAY_MS, 9000 * DAY_MS)));

/** What a field's name says it is. */
const meaningOf = byName<'user' | 'time' | 'session' | 'lasting'>({
  '^(user|distinct) ?id': 'user',
  '^(event )?(timestamp|time|ts)': 'time',
  '^session ?id': 'session',
  '^(device( id| type| model)?|anonymous id|platform|os( name)?|browser( name)?|user ?agent|locale|language|time ?zone|currency|country( code)?|city)':
    'lasting',
  '^(e ?mail|user ?name|plan|tier|role|company( name)?|(account|org|organi[sz]ation|workspace|team|customer) id)':
    'lasting',
});

/** Writes the properties of a scenario for the contracts of one plan. */
export class ColumnWriter {
  /** The traits that every profile has, each with the identity of its schema. */
  readonly #traits = new Map<string, string>();
  readonly #drawable = new Set<string>();
  #profile: JsonObject = {};

  constructor(
    private readonly inspector: Inspector,
    private readonly warn: Warn,
  ) {}

  /** Write the user's first, so that events can agree with the profile. */
  write(contract: Contract): JsonObject {
    const { fields, subject } = contract;
    const { reserved } = COLUMNS[subject];
    const parts = reach([fields], conjunctsOf);
    const required = parts.flatMap((part) => part.required ?? []);
    const declared = propertyNamesOf(fields);
    const least = Math.max(0, ...parts.map((part) => part.minProperties ?? 0));
    const allowed = declared.filter((name) => required.includes(name) || schemaOf(fields, name));
    // Patterns or a `const` may ask for fields that have no entry of their own.
    const hasBranches = reach([fields], inPlaceOf).length > parts.length;
    const isFixed = parts.some((part) => 'const' in part || part.enum || part.allOf?.includes(false));
    const isShort = least > allowed.length || isFixed || (hasBranches && allowed.length === 0);
    const found = isShort ? this.#trial(nodeLike(fields, { type: ['object'], allOf: [fields] }), '') : undefined;
    const names = [...new Set([...allowed, ...Object.keys(isObject(found) ? found : {})])];
    // Where a reserved field is missing, our own column of that name would be read in its place.
    const ties = findTies(fields, names, [...required, ...reserved], this.inspector);
    if (hasBranches || ties.names.length > 0) this.#trial(ties.schema, '');
    const joint = { $schema: toStandalone(ties.schema) };

    let count = 0;
    const columns = names.flatMap((name): [string, unknown][] => {
      const column = reserved.includes(name) ? aliasOf(name, declared) : name;
      const isNeeded = required.includes(name) || count < least || column !== name;
      const value = ties.names.includes(name)
        ? { $field: { name, of: joint } }
        : this.#valueOf(contract, name, isNeeded);
      if (value !== LEFT_OUT) count++;
      if (value === LEFT_OUT || value === undefined) return [];
      if (column !== name)
        this.warn(
          `${show(contract.name)} has a property ${show(name)}, which is a reserved name, so its column is ${show(column)}.`,
        );
      return [[column, value]];
    });
    if (subject === 'user') this.#profile = Object.fromEntries(columns);
    return Object.fromEntries(columns);
  }

  /** Throws if the schema has no value. */
  #trial(node: Node, name: string): unknown {
    try {
      return new Sampler(toStandalone(node), readSettings({}), name).draw(TRIAL.fork(0), TRIAL_MS);
    } catch (cause) {
      if (!(cause instanceof EventloomError)) throw cause;
      throw new EventloomError(cause.code, cause.problem, {
        cause,
        path: pathOf(node),
        remedy: 'Relax the schema there.',
      });
    }
  }

  /** The column that holds a field's value already, if there is one and all its values are valid. */
  #linkOf({ fields, subject, name: event }: Contract, name: string, node: Node): string | undefined {
    const takes = (values: readonly string[]) => values.every((value) => this.inspector.fits(node, value));
    const meaning = meaningOf(name);
    if (subject === 'group') return undefined;
    if (subject === 'user') {
      // Mixpanel's are `$name` and `$email`.
      const ours = /^\$?(name|email)$/.exec(name)?.[1];
      const isFree = ours === name || (ours && !propertyNamesOf(fields).includes(ours));
      if (isFree && takesAnyText(node, ours === 'email' ? ours : undefined)) return ours;
      return (meaning === 'user' || name === 'id') && takes(IDS) ? 'distinct_id' : undefined;
    }
    if ((name === 'event' && takes([event])) || (name === 'insert_id' && takes(IDS))) return name;
    if (meaning === 'user' && takes(IDS)) return 'user_id';
    if (meaning === 'time' && takes(TIMES)) return 'time';
    const isEmail = name === 'email' && takesAnyText(node, 'email');
    const isTrait = meaning === 'lasting' && this.#traits.get(name) === identityOf(toStandalone(node));
    // `user.` would lead into a property of that name.
    const isReachable = !name.includes('.') && !propertyNamesOf(fields).includes('user');
    return isReachable && (isTrait || (isEmail && !('email' in this.#profile))) ? `user.${name}` : undefined;
  }

  /** `undefined` if one of our own columns serves. */
  #valueOf(contract: Contract, name: string, isNeeded: boolean): unknown {
    const { fields, subject, name: event } = contract;
    const node = schemaOf(fields, name);
    if (!node) {
      const problem = `The property ${show(name)} is required, and is not allowed.`;
      throw new EventloomError('SCHEMA_UNSATISFIED', problem, {
        path: pathOf(fields),
        remedy: 'Add it to `properties`.',
      });
    }
    const link = this.#linkOf(contract, name, node);
    if (link !== undefined) return link === name ? undefined : { $copy: link };

    const identity = identityOf(toStandalone(node));
    try {
      if (!this.#drawable.has(identity)) this.#trial(node, name);
      this.#drawable.add(identity);
    } catch (error) {
      if (isNeeded || !(error instanceof EventloomError)) throw error;
      this.warn(`The optional ${show(name)} of ${show(event)} is left out. ${problemOf(error)}`);
      return LEFT_OUT;
    }
    const value = valueOf(node, this.inspector);
    if (subject === 'user') this.#traits.set(name, identity);
    if (subject !== 'event') return value;
    const meaning = meaningOf(name);
    if (typeof value === 'object' && meaning === 'session') return { $perSession: value };
    if (typeof value === 'object' && (meaning === 'lasting' || meaning === 'user')) return { $perUser: value };
    return isNeeded ? value : { $missing: { percent: MISSING_PERCENT, of: value } };
  }
}
