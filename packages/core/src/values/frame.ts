import { EventloomError } from '../kernel/errors.js';
import type { Row } from '../kernel/tables.js';
import type { Session, User } from '../model/types.js';
import { hashText } from '../random/hash.js';
import type { Random } from '../random/random.js';
import type { Window } from '../scenario/window.js';
import type { CompiledValue, ValueContext } from './types.js';

/** One column of a row, ready to draw. */
export interface Slot {
  readonly name: string;
  readonly read: (frame: Frame) => unknown;
}

/** A slot whose draw is keyed by the row and by the column's name, so that no other column can move it. */
export function drawnSlot(name: string, { choices, draw }: CompiledValue): Slot {
  const key = hashText(name);
  if (!choices) return { name, read: (frame) => draw(frame, frame.random.fork(key)) };
  return { name, read: (frame) => choices[Math.floor(frame.random.at(key) * choices.length)] };
}

export const PENDING = Symbol('pending');

/** The values of one row while it is being drawn. */
export class Frame implements ValueContext {
  index = 0;
  /** For an object inside a row: the context of that row, whose columns it sees where it has none of its own. */
  outer: ValueContext | undefined = undefined;
  readonly values: unknown[];
  /** Slots before this one are drawn. Later ones are too, if an earlier one read them. */
  cursor = 0;
  ahead: Set<number> | undefined = undefined;
  private view: Row | undefined = undefined;

  constructor(
    private readonly slots: readonly Slot[],
    readonly random: Random,
    readonly window: Window,
    readonly timeMs: number,
    readonly user: User | undefined,
    readonly session: Session | undefined,
    /** Columns that are settled already, and win over the slots. */
    private readonly given: Readonly<Row> | undefined,
  ) {
    this.values = new Array<unknown>(slots.length);
  }

  get rowRandom(): Random {
    return this.random;
  }

  get row(): Readonly<Row> {
    const names = () => [...new Set([...Object.keys(this.given ?? {}), ...this.slots.map((slot) => slot.name)])];
    // Listing the row, as a spread does, and `in` pass over the columns that are waiting for the reader.
    const isFree = (name: string) => this.values[this.indexOf(name)] !== PENDING;
    const around = () => (this.outer ? Reflect.ownKeys(this.outer.row).map(String) : []);
    const listed = () => [...new Set([...names(), ...around()])].filter(isFree);
    return (this.view ??= new Proxy<Row>(
      {},
      {
        get: (_, name) => (typeof name === 'string' ? this.get(name) : undefined),
        has: (_, name) => typeof name === 'string' && isFree(name) && this.get(name) !== undefined,
        ownKeys: listed,
        getOwnPropertyDescriptor: (_, name) =>
          typeof name === 'string' && listed().includes(name)
            ? { enumerable: true, configurable: true, value: this.get(name) }
            : undefined,
      },
    ));
  }

  /** The value of every slot, in order. */
  drawAll(): unknown[] {
    for (; this.cursor < this.slots.length; this.cursor++) if (!this.ahead?.has(this.cursor)) this.draw(this.cursor);
    return this.values;
  }

  private indexOf(name: string): number {
    return this.slots.findIndex((slot) => slot.name === name);
  }

  private draw(index: number): void {
    const { name, read } = this.slots[index];
    this.values[index] = PENDING;
    this.values[index] = this.given !== undefined && Object.hasOwn(this.given, name) ? this.given[name] : read(this);
  }

  private get(name: string): unknown {
    if (this.given !== undefined && Object.hasOwn(this.given, name)) return this.given[name];
    const index = this.indexOf(name);
    if (index < 0) return this.outer?.row[name];
    if (this.values[index] === PENDING) {
      throw new EventloomError('VALUE_CIRCULAR', `The column "${name}" depends on itself.`, {
        remedy: 'Break the circle.',
      });
    }
    if (index > this.cursor && !this.ahead?.has(index)) {
      (this.ahead ??= new Set()).add(index);
      this.draw(index);
    }
    return this.values[index];
  }
}
