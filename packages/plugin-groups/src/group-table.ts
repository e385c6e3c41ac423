import { DAY_MS, parseTime, pathTo } from '@eventloom/core';
import type { CompiledValue, Random, Row, RowTemplate, Run, Table } from '@eventloom/core';
import type { GroupKind } from './types.js';

const MOST_CACHED_ROWS = 20_000;
/** Users are born up to a year before the window, and groups in the two years before that. */
const AGE_DAYS = { least: 366, most: 3 * 365 };

/** The groups of one key, and their table. */
export class GroupTable implements GroupKind {
  readonly properties: Map<string, CompiledValue>;
  readonly table: Table;
  readonly random: Random;
  readonly #template: RowTemplate;
  readonly #added = new Map<string, CompiledValue>();
  readonly #cache = new Map<string, Readonly<Row>>();

  constructor(
    readonly key: string,
    readonly count: number,
    properties: Readonly<Row>,
    private readonly run: Run,
  ) {
    this.random = run.random.fork('groups').fork(key);
    const declared = Object.fromEntries(Object.entries(properties).filter(([name]) => name !== key));
    this.#template = run.values.compileRow(declared, { path: pathTo('groupProps', key), rowCount: count });
    this.properties = new Map(this.#template.values);
    this.table = run.addTable({
      name: `${key}-GROUPS`,
      kind: 'groups',
      columns: [{ name: key, type: 'string' }, ...this.#template.columns],
      entityCount: count,
      details: { key },
    });
  }

  addProperty(name: string, value: CompiledValue): void {
    if (this.properties.has(name)) return;
    this.properties.set(name, value);
    this.#added.set(name, value);
    this.table.columns.push({ name, type: value.type });
  }

  rowOf(id: string): Readonly<Row> {
    let row = this.#cache.get(id);
    if (!row) {
      if (this.#cache.size >= MOST_CACHED_ROWS) this.#cache.clear();
      this.#cache.set(id, (row = freeze(this.#draw(id))));
    }
    return row;
  }

  createdMsOf(id: string): number {
    const { startMs, endMs } = this.run.window;
    const declaredMs = parseTime(this.rowOf(id).created);
    if (declaredMs < endMs) return declaredMs;
    const age = this.random.fork('created').fork(id);
    return startMs - age.integer(AGE_DAYS.least * DAY_MS, AGE_DAYS.most * DAY_MS);
  }

  #draw(id: string): Row {
    const index = Number(id) - 1;
    const source = { random: this.random.fork(index), index };
    const row = this.#template.fill<Row>({ [this.key]: id }, source);
    for (const [name, value] of this.#added) {
      row[name] = value.draw(this.run.values.context(source, row), source.random.fork(name));
    }
    // A function may have returned an object that the scenario goes on using, which must not be frozen.
    return structuredClone(row);
  }
}

/** Members share the row, so a change made for one of them would reach those who happen to come later on that thread. */
function freeze<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value) || ArrayBuffer.isView(value)) return value;
  Object.values(Object.freeze(value)).forEach(freeze);
  return value;
}
