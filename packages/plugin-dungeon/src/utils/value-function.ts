import type { CompiledValue, ValueBuilder, ValueScope } from '@eventloom/core';

/** A property value that a hook can also call, to draw one result. */
export interface ValueFunction<Result> extends ValueBuilder {
  (): Result;
  /** The call that made it, as a JSON dungeon writes it. */
  toJSON(): { functionName: string; args: unknown[] };
}

export function valueFunction<Result>(
  functionName: string,
  args: readonly unknown[],
  call: () => Result,
  compileValue: (scope: ValueScope) => CompiledValue,
): ValueFunction<Result> {
  const given = () => args.slice(0, args.findLastIndex((arg) => arg !== undefined) + 1);
  return Object.assign(call, { compileValue, toJSON: () => ({ functionName, args: given() }) });
}

/** Compiles one item of a list, where an inner list is a list and not a further choice. */
export function compileItem(scope: ValueScope, item: unknown, index: number): CompiledValue {
  return scope.compile(Array.isArray(item) ? [item] : item, index);
}

/** The column type that holds all of `items`, if they are scalars. */
export function typeOfItems(scope: ValueScope, items: readonly unknown[]): CompiledValue['type'] {
  const isScalar = (item: unknown) => item === null || (typeof item !== 'object' && typeof item !== 'function');
  return items.every(isScalar) ? scope.compile(items).type : undefined;
}
