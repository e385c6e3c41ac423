import { placed } from '../../kernel/errors.js';
import * as field from '../../scenario/field.js';
import { suggest } from '../../scenario/suggest.js';
import { ABSENT } from '../compile.js';
import { withDraw } from '../current-draw.js';
import type { ValueContext, ValueScope } from '../types.js';
import { typeOfAll } from './choices.js';
import { form, inner, required } from './form.js';

const PLACEHOLDER = /\{\{|\}\}|\{([^{}]+)\}/g;

function descend(data: unknown, key: string): unknown {
  // Any object may be read by key.
  return typeof data === 'object' && data !== null && Object.hasOwn(data, key)
    ? (data as Record<string, unknown>)[key]
    : undefined;
}

/** Reads a column of the row, `a.b` inside one, or `user.a` from the profile. A column named `a.b` comes first. */
export function fieldReader(name: string, scope: ValueScope): (context: ValueContext) => unknown {
  const [first, ...rest] = name.split('.');
  return ({ row, user }) => {
    const whole = name in Object.prototype ? descend(row, name) : row[name];
    if (whole !== undefined) return whole;
    const isProfile = first === 'user' && rest.length > 0 && !('user' in row);
    const found = rest.reduce(descend, isProfile ? user?.profile : descend(row, first));
    if (found !== undefined) return found;
    // A declared column may be missing from one row, and a super property may read what only some events have.
    const [key, keys] = isProfile ? [rest[0], Object.keys(user?.profile ?? {})] : [first, Reflect.ownKeys(row)];
    if (!keys.includes(key) && !keys.includes(name))
      scope.warn(
        `${scope.path} reads ${name}, which some rows do not have. ${isProfile ? '' : suggest(key, keys.map(String))}`.trim(),
      );
    return undefined;
  };
}

function asText(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'bigint') return String(value);
  return value == null ? '' : JSON.stringify(value);
}

/** Compiles a text in which `{name}` stands for a field, and `{value}` for `own` if that is given. */
function compileText(text: string, scope: ValueScope): (context: ValueContext, own?: unknown) => string {
  const names = [...text.matchAll(PLACEHOLDER)].flatMap(([, name]) => name ?? []);
  const readers = new Map(names.map((name) => [name, fieldReader(name.trim(), scope)]));
  return (context, own) =>
    text.replace(PLACEHOLDER, (match, name: string | undefined) => {
      if (name === undefined) return match[0];
      return asText(name === 'value' && own !== undefined ? own : readers.get(name)?.(context));
    });
}

/** The value of another field: a column of the row, `a.b` inside one, or `user.a` from the profile. */
export const copy = form('$copy', {
  options: { of: field.text() },
  short: ['of'],
  compile({ of }, scope) {
    const readField = fieldReader(of, scope);
    return { draw: (context) => structuredClone(readField(context)) };
  },
});

/** A text in which each `{name}` stands for that field. `{{` and `}}` are braces. */
export const template = form('$template', {
  options: { text: field.text() },
  short: ['text'],
  compile({ text }, scope) {
    const write = compileText(text, scope);
    return { type: 'string', draw: (context) => write(context) };
  },
});

/** Only its author knows what a formatter is given, and `never` lets them name any type. */
type Formatter = (value: never, context: ValueContext) => unknown;

/** A value passed through a function, or put for `{value}` in a text. Null and missing stay so. Short: `[of, to]`. */
export const map = form('$map', {
  options: { of: required, to: field.either({ string: field.text(), function: field.callback<Formatter>() }) },
  short: ['of', 'to'],
  compile({ of, to }, scope) {
    const source = scope.compile(of, 'of');
    const write = typeof to === 'string' ? compileText(to, scope) : undefined;
    return {
      type: write && 'string',
      draw(context, random) {
        const value = source.draw(context, random);
        if (value == null || typeof to === 'string') return value == null ? value : write?.(context, value);
        try {
          const result = withDraw(context, random, () => to(value as never, context)); // See `Formatter`.
          return result instanceof Date ? result.toJSON() : result;
        } catch (error) {
          throw placed(error, 'VALUE_FAILED', { path: scope.path });
        }
      },
    };
  },
});

/** The value among `cases` that the field `on` names, or else `otherwise`. Short: `[on, cases, otherwise]`. */
export const match = form('$match', {
  options: { on: field.text(), cases: field.record(inner), otherwise: inner },
  short: ['on', 'cases', 'otherwise'],
  compile({ on, cases, otherwise }, scope) {
    const readField = fieldReader(on, scope);
    const values = new Map(Object.entries(cases).map(([key, value]) => [key, scope.compile(value, 'cases', key)]));
    const fallback = otherwise === undefined ? ABSENT : scope.compile(otherwise, 'otherwise');
    return {
      type: typeOfAll([...values.values(), fallback]),
      draw(context, random) {
        const key = readField(context);
        return (values.get(key === null ? 'null' : asText(key)) ?? fallback).draw(context, random);
      },
    };
  },
});
