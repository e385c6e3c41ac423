import type { Batch, Chunk, EntityRange } from './batch.js';
import { EventloomError, placed, ScenarioError, type Mistake } from './errors.js';
import { createHook, createHooks, Stage, type Hook, type Hooks } from './hooks.js';
import { addTable, tableNamed, type Row, type Table } from './tables.js';

/** What the kernel offers every plugin. */
export interface KernelApi {
  readonly hooks: Hooks;
  readonly tables: ReadonlyMap<string, Table>;
  /** Declares a table. Call it in `prepare`. */
  addTable(table: Table): Table;
  /** Adds rows to a table. Call it in `userDone`, `entities` or `rows`. */
  emit(table: string, rows: readonly Row[]): void;
  /** Records a mistake in the scenario. All are thrown together, after `prepare` and again after `ready`. */
  refuse(path: string, problem: string, remedy: string): void;
  /** Tells the user something, once however often it is called. */
  warn(message: string): void;
  /** Offers hooks or functions to other plugins. Call it in `apply`. */
  publish(name: string, service: object): void;
  /** What another plugin published, from `configure` on. Declare the part of it that you use as `Service`. */
  find<Service extends object>(name: string): Service | undefined;
  /** Makes a synchronous hook of your own to publish. An error in a tap names the plugin and the hook. */
  createHook<Args extends unknown[]>(name: string): Hook<Args>;
  /** Computes plain data once for the whole run: worker threads get the main thread's result. */
  once<Data>(name: string, compute: () => Data): Data;
  /** Adds JSON to the manifest under `name`. */
  describe(name: string, description: unknown): void;
  readonly descriptions: ReadonlyMap<string, unknown>;
  /** The warnings so far. */
  readonly warnings: ReadonlySet<string>;
}

/** What one batch is to hold: users, or the entities of `table`. */
export interface Task extends EntityRange {
  readonly table?: string;
}

const ENTITIES_PER_BATCH = 2000;

function split(from: number, to: number, size: number, table?: string): Task[] {
  const count = Math.ceil((to - from) / size);
  return Array.from({ length: count }, (_, i) => ({
    from: from + i * size,
    to: Math.min(to, from + (i + 1) * size),
    table,
  }));
}

export class Kernel implements KernelApi {
  readonly hooks = createHooks();
  readonly tables = new Map<string, Table>();
  readonly descriptions = new Map<string, unknown>();
  readonly warnings = new Set<string>();
  readonly mistakes: Mistake[] = [];
  readonly createHook = createHook;
  readonly #services = new Map<string, object>();
  #open: { rows: Map<string, Row[]>; warnings: Set<string> } | undefined;

  constructor(
    readonly memo: Map<string, unknown>,
    readonly onWarning?: (message: string) => void,
  ) {}

  addTable(table: Table): Table {
    return addTable(this.tables, table);
  }

  emit(name: string, rows: readonly Row[]): void {
    if (!this.#open) {
      const remedy = 'Call `run.emit` in `userDone`, `entities` or `rows`.';
      throw new EventloomError('EMIT_MISPLACED', `Rows for "${name}" came while no batch was being made.`, { remedy });
    }
    const final = this.hooks.rows.call(rows, tableNamed(this.tables, name));
    let all = this.#open.rows.get(name);
    if (!all) this.#open.rows.set(name, (all = []));
    for (const row of final) all.push(row);
  }

  refuse(path: string, problem: string, remedy: string): void {
    if (!this.mistakes.some((known) => known.path === path)) this.mistakes.push({ path, problem, remedy });
  }

  warn(message: string): void {
    if (this.#open) this.#open.warnings.add(message);
    else if (!this.warnings.has(message)) {
      this.warnings.add(message);
      this.onWarning?.(message);
    }
  }

  publish(name: string, service: object): void {
    if (this.#services.has(name)) {
      throw new EventloomError('SERVICE_DUPLICATE', `"${name}" is published twice.`, { remedy: 'Rename one.' });
    }
    this.#services.set(name, service);
  }

  find<Service extends object>(name: string): Service | undefined {
    return this.#services.get(name) as Service | undefined; // The name stands for the type.
  }

  once<Data>(name: string, compute: () => Data): Data {
    if (!this.memo.has(name)) this.memo.set(name, compute());
    return this.memo.get(name) as Data; // Stored just above, here or on the main thread.
  }

  describe(name: string, description: unknown): void {
    this.descriptions.set(name, description);
  }

  /** Runs the hooks that come before any output, and throws every mistake that they find. */
  async prepare(): Promise<void> {
    // What follows a mistake in `ready` could take long, and would build on sand.
    this.hooks.ready.tap({ name: 'core', stage: Stage.Declare }, () => this.#throwMistakes());
    for (const phases of [[this.hooks.configure, this.hooks.prepare], [this.hooks.ready]]) {
      try {
        for (const hook of phases) await hook.promise();
      } catch (error) {
        if (error instanceof ScenarioError) for (const m of error.mistakes) this.refuse(m.path, m.problem, m.remedy);
        // A plugin that stumbles over a known mistake has nothing to add to it.
        else if (this.mistakes.length === 0) throw error;
      }
      this.#throwMistakes();
    }
  }

  #throwMistakes(): void {
    if (this.mistakes.length > 0) throw new ScenarioError([...this.mistakes]);
  }

  /** Divides the work into batches. The division never depends on the number of threads. */
  divide(users: EntityRange, usersPerBatch: number, withEntities: boolean): Task[] {
    const tables = withEntities ? [...this.tables.values()] : [];
    return [
      ...tables.flatMap(({ name, entityCount = 0 }) => split(0, entityCount, ENTITIES_PER_BATCH, name)),
      ...split(users.from, users.to, usersPerBatch),
    ];
  }

  /** Makes the rows of one task. */
  produce(index: number, task: Task, makeUser: (index: number) => void): Batch {
    const open = (this.#open = { rows: new Map<string, Row[]>(), warnings: new Set<string>() });
    try {
      if (task.table !== undefined) this.hooks.entities.for(task.table).call(task);
      else for (let user = task.from; user < task.to; user++) makeUser(user);
      const chunks: Chunk[] = [];
      for (const table of this.tables.keys()) {
        const rows = open.rows.get(table);
        if (rows?.length) chunks.push({ table, rowCount: rows.length, rows, encoded: {} });
      }
      for (const chunk of chunks) this.hooks.encode.call(chunk);
      const userCount = task.table === undefined ? task.to - task.from : 0;
      return { index, userCount, chunks, warnings: [...open.warnings] };
    } catch (error) {
      throw placed(error, 'PLUGIN_FAILED', {});
    } finally {
      this.#open = undefined;
    }
  }
}
