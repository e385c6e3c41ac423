import type { Random } from '@eventloom/core';
import { createNode, pathOf, type Keywords, type Node, type Sub } from '../graph/node.js';
import type { Settings } from './settings.js';

/** Why a schema gave no value. It is returned and not thrown, since an optional part or another branch may do. */
export class Miss {
  constructor(
    readonly path: string,
    readonly problem: string,
    readonly code: 'SCHEMA_UNSATISFIED' | 'SCHEMA_ENDLESS' | 'SCHEMA_TOO_LARGE' = 'SCHEMA_UNSATISFIED',
  ) {}
}

/** Thrown when one sample has taken more than `MOST_STEPS`. */
export class Exhausted extends Error {}

export const MOST_STEPS = 300_000;
/** A recursive value stops growing at this size, or a schema with many recursive properties would give megabytes. */
const RECURSIVE_STEPS = 300;

/** The state of one sample while it is drawn. */
export class Attempt {
  /** 0 at first. It rises with each retry, and values then stray further from what looks real. */
  effort = 0;
  /** The latest place where recursion was cut. */
  cut: Miss | undefined = undefined;
  /** The key of the object whose properties are being drawn. */
  holder: Random | undefined = undefined;
  #steps = 0;
  #hasRecursed = false;
  readonly #containers: string[] = [];

  constructor(
    /** The moment that dates lead up to. */
    readonly nowMs: number,
    /** Whether to leave out all that is optional. */
    public isLean: boolean,
  ) {}

  /** The key of the person or place that a value is about. A retry has its own, or it would only repeat itself. */
  subjectFor(label: number, random: Random, tries: number): Random {
    return this.holder && this.effort + tries === 0 ? this.holder.fork(label) : random.fork(label + tries);
  }

  spend(steps: number): void {
    if ((this.#steps += steps) > MOST_STEPS) throw new Exhausted();
  }

  /** Goes into an object or an array, unless it is inside itself `maxDepth` times already. */
  enter(key: string, maxDepth: number): boolean {
    let depth = 0;
    for (const outer of this.#containers) if (outer === key) depth++;
    this.#hasRecursed ||= depth > 0;
    const isFull = this.#hasRecursed && this.#steps > RECURSIVE_STEPS;
    this.isLean ||= isFull;
    if (depth > (isFull ? 0 : maxDepth)) return false;
    this.#containers.push(key);
    return true;
  }

  leave(): void {
    this.#containers.pop();
  }
}

/** Gives a value, or a `Miss`. */
export type Draw = (random: Random, attempt: Attempt) => unknown;

/** The schemas that one value must fit together. */
export interface Slot {
  readonly parts: readonly Node[];
  /** The name of its property, which tells what would look real. */
  readonly name: string;
  readonly path: string;
}

export interface Planner {
  readonly settings: Settings;
  /** Compiles, at its first use, a draw that fits all of `subs`. */
  plan(subs: readonly Sub[], name: string, path: string): Draw;
  /** Why `value` does not fit `node`, if it does not. */
  check(node: Node, value: unknown): Miss | undefined;
}

export const missing = (path: string, problem: string, code?: Miss['code']): Draw => {
  const miss = new Miss(path, problem, code);
  return () => miss;
};

/** A constraint that follows from `origin`, and is reported there. */
export const derive = (origin: Node, keywords: Keywords): Node => createNode(keywords, { path: pathOf(origin) });

/** Draws until `check` has nothing against the value, `tries` times at most. */
export function checked(draw: Draw, check: (value: unknown) => Miss | undefined, tries: number): Draw {
  return (random, attempt) => {
    const { effort } = attempt;
    let result: unknown;
    for (let round = 0; round < tries; round++) {
      attempt.effort = effort + round;
      const value = draw(round === 0 ? random : random.fork(-round), attempt);
      result = value instanceof Miss ? value : (check(value) ?? value);
      if (!(result instanceof Miss) || result === value) break;
      attempt.spend(5);
    }
    attempt.effort = effort;
    return result;
  };
}

export function lazy(compile: () => Draw): Draw {
  let draw: Draw | undefined;
  return (random, attempt) => (draw ??= compile())(random, attempt);
}

type Limit = { [Key in keyof Keywords]-?: Keywords[Key] extends number | undefined ? Key : never }[keyof Keywords];

export const highest = (parts: readonly Node[], keyword: Limit, floor = 0) =>
  parts.reduce((limit, part) => Math.max(limit, part[keyword] ?? floor), floor);

export const lowest = (parts: readonly Node[], keyword: Limit) =>
  parts.reduce((limit, part) => Math.min(limit, part[keyword] ?? Infinity), Infinity);
