import { Slot } from './slot.js';

/** A node in the trie of key orders. Following it costs one comparison a cell, where a map would cost a hash. */
export class Shape {
  readonly key: string;
  /** The child that was taken last. */
  next: Shape | undefined = undefined;
  readonly children = new Map<string, Shape>();

  constructor(readonly slot: Slot) {
    this.key = slot.name;
  }
}

/** Rows with sparse keys in free order could grow the trie without end. */
const MOST_SHAPES = 20_000;

/** The columns and key orders that one thread has met in one table. */
export class Shapes {
  readonly slots: Slot[] = [];
  root = new Shape(new Slot('', -1));
  /** The columns that have a value in this chunk, in order of appearance. */
  seen: Slot[] = [];
  readonly #byName = new Map<string, Slot>();
  #count = 0;

  constructor(declared: readonly string[]) {
    for (const name of declared) this.#slotOf(name);
  }

  startChunk(): void {
    for (const slot of this.slots) slot.forget();
    this.seen = [];
    if (this.#count < MOST_SHAPES) return;
    this.root = new Shape(this.root.slot);
    this.#count = 0;
  }

  after(shape: Shape, key: string): Shape {
    const { next } = shape;
    return next !== undefined && next.key === key ? next : this.#branch(shape, key);
  }

  note(slot: Slot, kinds: number): void {
    if (slot.kinds === 0) this.seen.push(slot);
    slot.kinds |= kinds;
  }

  #branch(shape: Shape, key: string): Shape {
    let child = shape.children.get(key);
    if (!child) {
      shape.children.set(key, (child = new Shape(this.#slotOf(key))));
      this.#count++;
    }
    return (shape.next = child);
  }

  #slotOf(name: string): Slot {
    let slot = this.#byName.get(name);
    if (!slot) {
      this.#byName.set(name, (slot = new Slot(name, this.slots.length)));
      this.slots.push(slot);
    }
    return slot;
  }
}
