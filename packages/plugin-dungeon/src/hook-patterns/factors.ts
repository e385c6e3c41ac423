import type { Row } from '@eventloom/core';
import { refuseArgument } from '../argument.js';
import { isRecord } from '../plain-data.js';

export type Profile = Readonly<Row> | null | undefined;

/** A number for each bin or segment. One that is left out stays as it is. */
export type Factors = Readonly<Record<string, number>>;

/** The factor of a bin or segment in the option called `option`, or 1. */
export function factorOf(option: string, factors: Factors, key: unknown): number {
  if (!isRecord(factors)) refuseArgument(option, 'It is not an object.', 'Give a number for each bin or segment.');
  const name = String(key);
  return Object.hasOwn(factors, name) ? factors[name] : 1;
}
