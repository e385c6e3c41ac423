import type { RowVerdict } from '@eventloom/plugin-schema';
import { toJson } from '../plain-data.js';

/** Bad data can have a new name in every row, and memory must not follow it. */
const MOST_KINDS = 1000;
const LONGEST_TEXT = 200;
const OTHER_NAMES = '(other names)';

/** Where a row is. Lines count from 1. */
export interface RowPlace {
  readonly file: string;
  readonly line: number;
}

/** One way in which rows break the plan, with the first row that does. */
export interface Problem extends RowPlace {
  readonly event: string | null;
  /** With `*` for any item of a list. */
  readonly path: string;
  readonly keyword: string;
  readonly message: string;
  /** The first row's value, as JSON. */
  readonly found: string | undefined;
  /** Of rows. */
  count: number;
}

export interface EventCount {
  readonly event: string;
  readonly isPlanned: boolean;
  rows: number;
  invalid: number;
}

const cut = (text: string) => (text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT - 1)}…` : text);

function shown(value: unknown): string | undefined {
  try {
    return value === undefined ? undefined : cut(toJson(value));
  } catch {
    // It is nested too deeply to print.
    return undefined;
  }
}

/** Counts verdicts by event and by problem. */
export class Tally {
  readonly counts = { rows: 0, valid: 0, invalid: 0, unplanned: 0, unreadable: 0 };
  /** The errors past the kinds that are kept. */
  unlisted = 0;
  readonly #events = new Map<string, EventCount>();
  readonly #problems = new Map<string, Problem>();
  readonly #mostEvents: number;

  constructor(planned: readonly string[]) {
    for (const event of planned) this.#events.set(event, { event, isPlanned: true, rows: 0, invalid: 0 });
    this.#mostEvents = planned.length + MOST_KINDS;
  }

  get events(): EventCount[] {
    return [...this.#events.values()].sort((a, b) => b.rows - a.rows);
  }

  get problems(): Problem[] {
    return [...this.#problems.values()].sort((a, b) => b.count - a.count);
  }

  addUnreadable(keyword: string, message: string, place: RowPlace): void {
    this.counts.rows++;
    this.counts.unreadable++;
    this.#note({ event: null, path: '', keyword, message }, undefined, place);
  }

  add({ status, name = '', errors }: RowVerdict, place: RowPlace): void {
    if (status === 'unnamed') return this.addUnreadable('event', 'the line is no object with an `event`', place);
    this.counts.rows++;
    this.counts[status]++;
    const isPlanned = status !== 'unplanned';
    const event =
      isPlanned || this.#events.has(name) ? name : this.#events.size < this.#mostEvents ? cut(name) : OTHER_NAMES;
    const count = this.#events.get(event) ?? { event, isPlanned, rows: 0, invalid: 0 };
    if (count.rows++ === 0) this.#events.set(event, count);
    if (status !== 'invalid') return;
    count.invalid++;
    const seen = new Set<string>();
    for (const { path: exact, keyword, message: rule, params, value } of errors) {
      const path = cut(exact.replace(/(?<=.)\/\d+(?=\/|$)/g, '/*'));
      const allowed = shown(params.allowedValues ?? params.allowedValue);
      const message = allowed ? `${rule}: ${allowed}` : cut(rule);
      if (seen.size < seen.add(`${path}\n${message}`).size) this.#note({ event, path, keyword, message }, value, place);
    }
  }

  #note(kind: Pick<Problem, 'event' | 'path' | 'keyword' | 'message'>, value: unknown, place: RowPlace): void {
    const key = JSON.stringify([kind.event, kind.path, kind.message]);
    const known = this.#problems.get(key);
    if (known) known.count++;
    else if (this.#problems.size >= MOST_KINDS) this.unlisted++;
    else this.#problems.set(key, { ...kind, count: 1, ...place, found: shown(value) });
  }
}
