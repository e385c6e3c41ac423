import {
  EventloomError,
  Random,
  type ColumnType,
  type CompiledValue,
  type ValueBuilder,
  type ValueScope,
} from '@eventloom/core';

/** A builder whose mistakes, thrown while it compiles, are reported with the scenario's others. */
export function builder(form: unknown, compile: (scope: ValueScope) => CompiledValue): ValueBuilder {
  return {
    toJSON: () => form,
    compileValue(scope) {
      let compiled: CompiledValue;
      try {
        compiled = compile(scope);
      } catch (error) {
        if (!(error instanceof EventloomError)) throw error;
        return scope.refuse(problemOf(error), error.remedy ?? 'Correct it.');
      }
      const draw: CompiledValue['draw'] = (context, random) => {
        try {
          return compiled.draw(context, random);
        } catch (cause) {
          if (!(cause instanceof EventloomError)) throw cause;
          throw new EventloomError(cause.code, problemOf(cause), { path: scope.path, remedy: cause.remedy, cause });
        }
      };
      return { ...compiled, draw };
    },
  };
}

/** An error's problem with its schema path, for a message that has a scenario path of its own. */
export const problemOf = ({ problem, place }: EventloomError) =>
  place.path === undefined ? problem : `At ${place.path}: ${problem}`;

/** The randomness of trial draws at compile time. It is the same for every seed, so what they decide is too. */
export const TRIAL = Random.fromSeed('trial');

function typeOf(value: unknown): ColumnType {
  if (value instanceof Date) return 'timestamp';
  if (typeof value === 'number') return Number.isInteger(value) ? 'integer' : 'number';
  if (typeof value === 'bigint') return 'integer';
  return typeof value === 'string' ? 'string' : typeof value === 'boolean' ? 'boolean' : 'json';
}

/** The one column type of some values, if they have one. Null fits any. */
export function typeOfAll(values: readonly unknown[]): ColumnType | undefined {
  const types = new Set(values.filter((value) => value != null).map(typeOf));
  if (types.has('number')) types.delete('integer');
  return types.size === 1 ? [...types][0] : undefined;
}

/** The column type of a library's method, from trial draws. They also bring out bad arguments before any output. */
export const trialType = (draw: (random: Random) => unknown) =>
  typeOfAll(Array.from({ length: 32 }, (_, index) => draw(TRIAL.fork(index))));

/** Calls a method of faker or Chance, and puts its name on what it throws. */
export function callMethod(name: string, call: () => unknown): unknown {
  try {
    return call();
  } catch (cause) {
    const problem = `${name} failed: ${cause instanceof Error ? cause.message : String(cause)}`;
    throw new EventloomError('VALUE_FAILED', problem, { cause, remedy: 'Check its arguments.' });
  }
}
