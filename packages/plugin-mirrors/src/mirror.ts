import { parseTime, type Random, type Row, type Run, type User } from '@eventloom/core';
import { appliesTo, type Change } from './change.js';

/** Makes mirror rows. A value is keyed by its event's `insert_id`, so a source row and all its copies get the same. */
export class Mirror {
  readonly #random: Random;
  readonly #fills: readonly Change[];

  constructor(
    private readonly changes: readonly Change[],
    private readonly run: Run,
  ) {
    this.#random = run.random.fork('mirrors');
    this.#fills = changes.filter(({ strategy }) => strategy === 'fill');
  }

  /** Gives the user's older events the values that the mirror fills in, as a backfill that lags behind would. */
  backfill(user: User): void {
    for (const row of user.events) {
      const timeMs = parseTime(row.time);
      const due = this.#fills.filter((change) => timeMs < change.filledUntilMs);
      this.#change(row, due, row, user);
    }
  }

  reflect(source: Readonly<Row>, user: User | undefined): Row {
    const copy = { ...source };
    // A hook that changes a nested value of the copy must leave the source alone.
    for (const key in copy)
      if (typeof copy[key] === 'object' && copy[key] !== null) copy[key] = structuredClone(copy[key]);
    this.#change(copy, this.changes, source, user);
    return copy;
  }

  /** Values read the source row, so the order of `mirrorProps` does not matter. */
  #change(target: Row, changes: readonly Change[], source: Readonly<Row>, user: User | undefined): void {
    const isDue = (change: Change) =>
      appliesTo(change, source.event) &&
      (change.strategy !== 'fill' || !Object.hasOwn(source, change.property) || source[change.property] == null);
    const due = changes.filter(isDue);
    if (due.length === 0) return;
    const random = this.#random.fork(String(source.insert_id));
    const context = this.run.values.context({ random, user, timeMs: parseTime(source.time) }, source);
    const values = due.map(({ property, value }) => value?.draw(context, random.fork(property)));
    due.forEach(({ property }, index) => {
      if (values[index] === undefined) delete target[property];
      else target[property] = values[index];
    });
  }
}
