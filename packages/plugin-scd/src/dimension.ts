import { MINUTE_MS, parseTime } from '@eventloom/core';
import type { CompiledValue, Random, Row, Run, Table, User } from '@eventloom/core';
import { timeColumns, toHistory, type Entry, type History } from './history.js';
import type { ScdSettings } from './keys.js';
import { scheduleOf, type Schedule } from './schedule.js';
import { sharesOf } from './shares.js';
import { Transitions } from './transitions.js';

export const TIME_COLUMNS = ['startTime', 'insertTime', 'time', 'endTime'];

/** A change is recorded up to this long after it happens. */
const MOST_LAG_MS = 15 * MINUTE_MS;

/** An entry of `scdProps`, checked and compiled. */
export interface Declaration {
  readonly property: string;
  readonly path: string;
  readonly settings: ScdSettings;
  /** `distinct_id`, or the group key. */
  readonly idColumn: string;
  readonly values: CompiledValue;
  /** What gives the profile its value, which is the last of the history. */
  readonly finalValues: CompiledValue;
}

/** A user or a group. */
export interface Entity {
  readonly id: string;
  /** Keyed by the entity and the property. */
  readonly random: Random;
  readonly profile: Readonly<Row>;
  readonly user?: User;
}

/** One slowly changing property, and its table. */
export class Dimension {
  readonly property: string;
  readonly table: Table;
  readonly #schedule: Schedule;
  #transitions: Transitions | undefined;

  constructor(
    readonly declaration: Declaration,
    private readonly run: Run,
  ) {
    const { property, path, settings, idColumn, values, finalValues } = declaration;
    this.property = property;
    this.#schedule = scheduleOf(settings, path, run);
    this.table = run.addTable({
      name: `${property}-SCD`,
      kind: 'scd',
      timeColumn: 'time',
      columns: [
        { name: idColumn, type: 'string' },
        ...TIME_COLUMNS.map((name) => ({ name, type: 'timestamp' }) as const),
        { name: property, type: values.type === finalValues.type ? values.type : undefined },
      ],
      details: { property, type: idColumn === 'distinct_id' ? 'user' : idColumn, key: idColumn },
    });
  }

  /** Works out what `transitions` need. It may call the scenario's functions, so it waits for `ready`. */
  planTransitions(): void {
    const { settings, values, finalValues, path } = this.declaration;
    if (settings.transitions.length === 0) return;
    const shares = this.run.once(`scd: shares of ${this.property}`, () => {
      const known = [finalValues, values].map((value) => sharesOf(value, this.run));
      return known.find((found) => settings.transitions.some(({ to }) => found.has(to))) ?? new Map<unknown, number>();
    });
    if (shares.size === 0) {
      this.run.warn(`${path} has no known share for any \`to\` value, so its transitions' weights hold only roughly.`);
    }
    this.#transitions = new Transitions(settings.transitions, shares);
  }

  /**
   * A history from `createdMs` that ends on the profile's value. Without transitions, each earlier value is a fresh
   * draw, and one that repeats is no change: so the declared shares hold at every moment.
   */
  historyOf({ random, profile, user }: Entity, createdMs: number): History {
    const { values } = this.declaration;
    const starts = [createdMs, ...this.#schedule(random.fork('times')).filter((timeMs) => timeMs > createdMs)];
    let value: unknown = profile[this.property] ?? null;
    const entries = starts.toReversed().map((startMs, step): Entry => {
      if (step === 0) return { startMs, value };
      const source = random.fork(step);
      value = this.#transitions
        ? this.#transitions.before(value, step - 1, source.float())
        : values.draw(this.run.values.context({ user, timeMs: startMs }, profile), source);
      return { startMs, value: value ?? null };
    });
    return toHistory(entries);
  }

  rowsOf({ id, random }: Entity, history: History): Row[] {
    const { endMs } = this.run.window;
    return history.map((entry, index) => {
      const { startMs, value, row } = entry;
      const lagMs = Math.floor(random.fork('lag').fork(startMs).at(0) * Math.min(MOST_LAG_MS, endMs - startMs));
      const givenMs = row ? parseTime(row.insertTime) : NaN;
      const own = {
        [this.declaration.idColumn]: id,
        ...timeColumns(entry, history[index + 1], givenMs >= startMs ? givenMs : startMs + lagMs),
        [this.property]: typeof value === 'object' ? structuredClone(value) : value,
      };
      return row ? { ...own, ...row, ...own } : own;
    });
  }
}
