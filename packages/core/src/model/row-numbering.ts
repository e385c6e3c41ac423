import type { Run } from '../run.js';
import type { NumberingOptions } from '../values/values.js';
import type { Draft, EventType, User } from './types.js';

const ALL_EVENTS = 'superProps';
const counterOf = (type: EventType) => `${type.path}.properties`;

/**
 * Numbers event rows across users, for sequences and unique values. A user cannot know how many rows came before
 * theirs, so a pass over all users' drafts counts them first. It is made only if some value asks for numbers.
 */
export class RowNumbering {
  /** For each counter, the rows before each user. The last entry is the total. */
  #offsets = new Map<string, Float64Array>();

  get isUsed(): boolean {
    return this.#offsets.size > 0;
  }

  /** The options for compiling the properties at `path`. */
  optionsFor(path: string): Pick<NumberingOptions, 'rowCount' | 'onNumbered'> {
    return {
      onNumbered: () => this.#offsets.set(path, new Float64Array(0)),
      rowCount: () => this.#offsets.get(path)?.at(-1) ?? 0,
    };
  }

  count(run: Run, draftsOf: (index: number) => readonly Draft[]): void {
    if (!this.isUsed) return;
    this.#offsets = run.once('model: row numbers', () => {
      const { userCount } = run.model;
      const offsets = new Map([...this.#offsets.keys()].map((counter) => [counter, new Float64Array(userCount + 1)]));
      for (let index = 0; index < userCount; index++) {
        const drafts = draftsOf(index);
        for (const [counter, before] of offsets) {
          const own = counter === ALL_EVENTS ? drafts : drafts.filter(({ type }) => counterOf(type) === counter);
          before[index + 1] = before[index] + own.length;
        }
      }
      return offsets;
    });
  }

  /** Hands out the numbers of a user's rows, in the order of their drafts: among all events, and among their type. */
  numbersFor(user: User): (type: EventType) => [amongAll: number, amongType: number] {
    const taken = new Map<string, number>();
    const next = (counter: string) => {
      const number = taken.get(counter) ?? this.#offsets.get(counter)?.[user.index] ?? 0;
      taken.set(counter, number + 1);
      return number;
    };
    return (type) => [next(ALL_EVENTS), next(counterOf(type))];
  }
}
