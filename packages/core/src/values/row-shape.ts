import type { Row } from '../kernel/tables.js';
import { PENDING, type Frame, type Slot } from './frame.js';

type RowClass = new (frame: Frame) => Row;

/** `Frame.drawAll` for one slot, and then the store. */
const stepOf = ({ name }: Slot, i: number) => `
  if (frame.cursor === ${i}) {
    if (!frame.ahead?.has(${i})) { values[${i}] = PENDING; values[${i}] = read${i}(frame); }
    frame.cursor++;
  }
  if (values[${i}] !== undefined) this[${JSON.stringify(name)}] = values[${i}];`;

/**
 * Compiles a constructor that draws the slots that a frame has left, and makes a plain row of those that have a value.
 * A call and a store for each column are several times faster than a loop. It is no object literal, because V8 sees
 * rows outlive a collection and would put all that a literal makes in the old generation.
 *
 * This is the only generated code in core: a name enters it only as a JSON string, and `__proto__`, which a store would
 * not treat as a key, is refused before it gets here.
 */
export function compileShape(slots: readonly Slot[]): RowClass {
  const source = `const [${slots.map((_, i) => `read${i}`).join()}] = reads;
    return function (frame) { const { values } = frame; ${slots.map(stepOf).join('')} };`;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- See above.
  const factory = new Function('reads', 'PENDING', source) as (reads: unknown, pending: symbol) => RowClass;
  const reads = slots.map(({ read }) => read);
  return Object.assign(factory(reads, PENDING), { prototype: Object.prototype });
}
