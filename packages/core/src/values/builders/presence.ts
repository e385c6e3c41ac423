import { EventloomError } from '../../kernel/errors.js';
import * as field from '../../scenario/field.js';
import { typeOfConstant } from '../column-type.js';
import { ABSENT } from '../compile.js';
import type { Value, ValueBuilder, ValueScope } from '../types.js';
import { bareForm, contextWith, form, inner } from './form.js';

function sometimes(name: string, blank: null | undefined) {
  return form(name, {
    options: { of: inner, ifnot: inner, percent: field.optional(field.percent()) },
    short: ['of', 'percent'],
    compile({ of, ifnot, percent }, scope) {
      if (of !== undefined && ifnot !== undefined) return scope.refuse('of and ifnot mean the same.', 'Give one.');
      const [key, value] = of === undefined ? ['ifnot', ifnot] : ['of', of];
      if (value === undefined) {
        if ((percent ?? 100) < 100) return scope.refuse('It has no value for the other rows.', 'Give one as `of`.');
        return blank === undefined ? ABSENT : scope.compile(blank);
      }
      if (percent === undefined) return scope.refuse('It does not say how often.', 'Give a percent, from 0 to 100.');
      if (percent > 0 && percent < 1)
        scope.warn(`${scope.path} is blank in ${percent}% of rows, not ${percent * 100}%.`);
      const { type, draw } = scope.compile(value, key);
      return { type, draw: (context, random) => (random.chance(percent / 100) ? blank : draw(context, random)) };
    },
  });
}

/** Leaves the column out of `percent` of rows, and is `of` in the others. Short: `[of, percent]`. */
export const missing = sometimes('$missing', undefined);

/** Null in `percent` of rows, and `of` in the others. Short: `[of, percent]`. */
export const nullable = sometimes('$nullable', null);

function refuseRow(what: string, { path }: ValueScope): never {
  const remedy = `Use it as a property of ${what === 'user' ? 'an event or a user' : 'an event'}.`;
  throw new EventloomError('VALUE_FAILED', `This row has no ${what}.`, { path, remedy });
}

/** Draws once for each user, so the column is the same on all their rows. The value sees the profile as its row. */
export const perUser: (value: Value) => ValueBuilder = bareForm('$perUser', (given, scope) => {
  const { type, draw } = scope.repeated(undefined).compile(given);
  return {
    type,
    draw(context) {
      const user = context.user ?? refuseRow('user', scope);
      const rowRandom = user.random.fork('per user');
      const own = { row: user.profile, session: undefined, timeMs: context.window.endMs, index: user.index, rowRandom };
      return draw({ ...own, user, window: context.window }, rowRandom.fork(scope.column));
    },
  };
});

/** Draws once for each session. The value sees the profile as its row, and the session's start as its time. */
export const perSession: (value: Value) => ValueBuilder = bareForm('$perSession', (given, scope) => {
  const { type, draw } = scope.repeated(undefined).compile(given);
  return {
    type,
    draw(context) {
      const { random, startMs } = context.session ?? refuseRow('session', scope);
      const rowRandom = random.fork('per session');
      const own = { row: context.user?.profile ?? {}, timeMs: startMs, index: 0, rowRandom };
      return draw(contextWith(context, own), rowRandom.fork(scope.column));
    },
  };
});

/** Data as it is, even a list or something that looks like a JSON form. */
export const literal: (data: unknown) => ValueBuilder = bareForm('$literal', (data) => {
  const constant = data instanceof Date ? data.toJSON() : data;
  return { type: typeOfConstant(data), draw: () => structuredClone(constant) };
});
