import type { Row } from '../../kernel/tables.js';
import { hashText } from '../../random/hash.js';
import type { Random } from '../../random/random.js';
import * as field from '../../scenario/field.js';
import { isPlainObject } from '../../scenario/plain-data.js';
import { ABSENT } from '../compile.js';
import { drawnSlot, Frame, type Slot } from '../frame.js';
import type { CompiledValue, Value, ValueBuilder, ValueContext, ValueScope } from '../types.js';
import { bareForm, inner, read } from './form.js';

/** What replaces some fields of an object: a value for each, or the overrides of the object inside it. */
export type Overrides = ReadonlyMap<string, CompiledValue | Overrides>;

/** An object whose fields can be overridden before they are drawn, so that those computed from them follow. */
export interface CompiledObject extends CompiledValue {
  readonly drawWith: (context: ValueContext, random: Random, overrides: Overrides | undefined) => unknown;
}

export const isLeaf = (override: CompiledValue | Overrides): override is CompiledValue => 'draw' in override;
const isObject = (value: CompiledValue): value is CompiledObject => 'drawWith' in value;

/** Draws any value with overrides. One that is not made of fields is drawn first, and changed afterwards. */
export function drawOverridden(
  value: CompiledValue,
  context: ValueContext,
  random: Random,
  overrides: Overrides,
): unknown {
  if (isObject(value)) return value.drawWith(context, random, overrides);
  const drawn = value.draw(context, random);
  const merged = new Map(isPlainObject(drawn) ? Object.entries(drawn) : []);
  for (const [name, override] of overrides) {
    const [was, key] = [merged.get(name), random.fork(name)];
    merged.set(
      name,
      isLeaf(override) ? override.draw(context, key) : drawOverridden({ draw: () => was }, context, key, override),
    );
  }
  return Object.fromEntries([...merged].filter(([, cell]) => cell !== undefined));
}

export const fieldsField = field.record(inner);

/** Compiles fields as the columns of a row of their own, which also sees the row around it. */
export function compileObject(fields: Readonly<Record<string, unknown>>, scope: ValueScope): CompiledObject {
  const parts = new Map(Object.entries(fields).map(([name, value]) => [name, scope.compile(value, name)]));
  const plainSlots = [...parts].map(([name, part]) => drawnSlot(name, part));
  const slotsWith = (overrides: Overrides): Slot[] =>
    [...new Set([...parts.keys(), ...overrides.keys()])].map((name, index) => {
      const override = overrides.get(name);
      if (!override) return plainSlots[index];
      if (isLeaf(override)) return drawnSlot(name, override);
      const part = parts.get(name) ?? ABSENT;
      return { name, read: (frame) => drawOverridden(part, frame, frame.random.fork(hashText(name)), override) };
    });

  const drawWith: CompiledObject['drawWith'] = (context, random, overrides) => {
    const slots = overrides ? slotsWith(overrides) : plainSlots;
    const frame = new Frame(slots, random, context.window, context.timeMs, context.user, context.session, undefined);
    frame.index = context.index;
    frame.outer = context;
    const record: Row = {};
    frame.drawAll().forEach((value, index) => {
      if (value !== undefined) record[slots[index].name] = value;
    });
    return record;
  };
  return { type: 'json', drawWith, draw: (context, random) => drawWith(context, random, undefined) };
}

/** An object whose fields are values, as a row's are: a list is a choice, and a field can read the others. */
export const object: (fields: Readonly<Record<string, Value>>) => ValueBuilder = bareForm('$object', (given, scope) => {
  const fields = read(fieldsField, given, scope);
  return fields ? compileObject(fields, scope) : ABSENT;
});
