import { EventloomError } from '@eventloom/core';

/** Where a plan comes from. `schema` is one JSON Schema on its own, and `schemas` a folder or a list of them. */
export type PlanFormat = 'segment' | 'rudderstack' | 'avo' | 'lexicon' | 'schemas' | 'schema';

/** One schema of a plan, as its vendor wrote it. */
export interface Rule {
  /** `common` holds for every event. */
  readonly subject: 'event' | 'user' | 'group' | 'common';
  readonly name: string;
  /** Other names that rows may give it: its Iglu URI, or the name of its file. */
  readonly aliases?: readonly string[] | undefined;
  /** Rules of one name with different versions are one event. */
  readonly version?: string | undefined;
  readonly description?: string | undefined;
  /** A JSON Schema, or the name of a file in a folder. */
  readonly schema: unknown;
  /** Where it is in the plan. */
  readonly path: string;
}

export interface Rules {
  readonly format: PlanFormat;
  readonly title?: string | undefined;
  readonly rules: readonly Rule[];
  /** The files of a folder, by name. */
  readonly documents?: Readonly<Record<string, object>>;
}

export type Warn = (message: string) => void;

export const textOf = (value: unknown): string | undefined =>
  typeof value === 'number' ? String(value) : typeof value === 'string' && value.trim() !== '' ? value : undefined;

export function refusePlan(problem: string, remedy: string, path?: string): never {
  throw new EventloomError('PLAN_INVALID', problem, { path, remedy });
}

/** Up to five names, and a count of the others. */
export const someOf = (names: readonly string[]): string =>
  names.slice(0, 5).join(', ') + (names.length > 5 ? ` and ${names.length - 5} more` : '');
