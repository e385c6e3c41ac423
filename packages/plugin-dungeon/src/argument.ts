import { EventloomError } from '@eventloom/core';

/** Refuses what a scenario passed to a utility or helper. */
export function refuseArgument(caller: string, problem: string, remedy: string): never {
  throw new EventloomError('ARGUMENT_INVALID', `${caller}: ${problem}`, { remedy });
}

/** Refuses any of the named arguments that is not a finite number from `min` on. */
export function checkNumbers(caller: string, numbers: Readonly<Record<string, unknown>>, min = -Infinity): void {
  for (const name in numbers) {
    const value = numbers[name];
    if (typeof value === 'number' && Number.isFinite(value) && value >= min) continue;
    const shown = typeof value === 'string' ? JSON.stringify(value) : String(value);
    refuseArgument(caller, `${name} cannot be ${shown}.`, `Give a number${min > -Infinity ? ` from ${min}` : ''}.`);
  }
}

export function checkList(caller: string, list: unknown): void {
  if (!Array.isArray(list)) refuseArgument(caller, `It got ${typeof list} in place of a list.`, 'Give an array.');
}
