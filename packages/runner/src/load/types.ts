/** A scenario or a part of one, before it is checked. */
export type Data = Record<string, unknown>;

/** A scenario object, the path of a scenario file, the name of a vertical, or source text. */
export type Source = object | string | URL;

/** How a source is loaded. It is plain data, so that another thread can load the same scenario. */
export interface LoadOptions {
  /** Whether code inside JSON or YAML may run. It may by default. */
  readonly allowCode?: boolean | undefined;
  /** The folder that relative paths start from. The working directory by default. */
  readonly cwd?: string | undefined;
}

export interface Loaded {
  /** The scenario, with its files, packages and functions in place of their names. */
  readonly scenario: Data;
  /** The name of its file without the ending, or of its vertical. */
  readonly name: string | undefined;
  readonly warnings: readonly string[];
}

export type Warn = (message: string) => void;

export function isPlainObject(value: unknown): value is Data {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);
