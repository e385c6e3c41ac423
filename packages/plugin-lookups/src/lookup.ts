import type { Column, Random, Row, RowTemplate, Run } from '@eventloom/core';
import type { LookupSettings } from './keys.js';

const MOST_CACHED_ROWS = 50_000;
/** Without it the most popular entry would come up twice as often as the next. */
const HEAD = 2;

/** One lookup table. Each entry follows from the seed and its index, from 0, so any thread can make any of them. */
export class Lookup {
  readonly key: string;
  readonly entries: number;
  /** Whether an attribute gives the keys, which are otherwise the ids. */
  readonly hasOwnKeys: boolean;
  /** The attributes that a `ref` reads. */
  readonly referenced = new Set<string>();
  readonly #random: Random;
  readonly #cache = new Map<number, Readonly<Row>>();
  #template: RowTemplate | undefined;
  #isCompiling = false;
  #indexes: ReadonlyMap<string, number> | undefined;

  constructor(
    private readonly settings: LookupSettings,
    readonly path: string,
    private readonly run: Run,
  ) {
    ({ key: this.key, entries: this.entries } = settings);
    this.hasOwnKeys = Object.hasOwn(settings.attributes, this.key);
    this.#random = run.random.fork('lookups').fork(this.key);
  }

  /** Whether its attributes are being compiled, so that a `ref` which needs them has gone in a circle. */
  get isCompiling(): boolean {
    return this.#isCompiling;
  }

  get columns(): Column[] {
    const declared = this.#compile().columns;
    const leading = [...new Set(['id', this.key])];
    const keyColumn = declared.find(({ name }) => name === this.key);
    return [
      ...leading.map((name): Column => (name === keyColumn?.name ? keyColumn : { name, type: 'integer' })),
      ...declared.filter(({ name }) => !leading.includes(name)),
    ];
  }

  /** The entry at `share`, a number in [0, 1). Entry `n` comes up in proportion to about `1 / (n + 1.5)`. */
  pick(share: number): number {
    return Math.floor(HEAD * ((this.entries + HEAD) / HEAD) ** share - HEAD);
  }

  /** The entry that has this key, as a number or as text. */
  indexOf(key: unknown): number | undefined {
    if (typeof key !== 'string' && typeof key !== 'number' && typeof key !== 'bigint') return undefined;
    if (this.hasOwnKeys) return this.indexes.get(String(key));
    const id = Number(key);
    const isId = Number.isInteger(id) && id >= 1 && id <= this.entries;
    return isId && (typeof key !== 'string' || key === String(id)) ? id - 1 : undefined;
  }

  /** The first entry of each key. It takes a pass over the table, so it is for tables with keys of their own. */
  get indexes(): ReadonlyMap<string, number> {
    return (this.#indexes ??= this.run.once(`lookups: keys of ${this.key}`, () => {
      const indexes = new Map<string, number>();
      for (let index = this.entries - 1; index >= 0; index--) indexes.set(String(this.cell(index, this.key)), index);
      return indexes;
    }));
  }

  cell(index: number, column: string): unknown {
    if (column === this.key && !this.hasOwnKeys) return index + 1;
    const value = this.rowAt(index)[column];
    return typeof value === 'object' ? structuredClone(value) : value;
  }

  /** It is shared: copy it before anyone can change it. */
  rowAt(index: number): Readonly<Row> {
    let row = this.#cache.get(index);
    if (row) return row;
    const given: Row = { id: index + 1, [this.key]: index + 1 };
    if (this.hasOwnKeys) delete given[this.key];
    row = this.#compile().fill(given, { random: this.#random.fork(index), index });
    if (this.#cache.size >= MOST_CACHED_ROWS) this.#cache.clear();
    this.#cache.set(index, (row = { id: row.id, [this.key]: row[this.key], ...row }));
    return row;
  }

  /** On demand, since a `ref` may be compiled before or after its table, and needs the types of its columns. */
  #compile(): RowTemplate {
    if (this.#template) return this.#template;
    this.#isCompiling = true;
    const options = { path: `${this.path}.attributes`, rowCount: this.entries };
    this.#template = this.run.values.compileRow(this.settings.attributes, options);
    this.#isCompiling = false;
    return this.#template;
  }
}

/** What the plugin publishes as `lookups`, for `ref` to find. */
export interface LookupsService {
  readonly tables: ReadonlyMap<string, Lookup>;
}
