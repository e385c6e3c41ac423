import type { Column, ColumnType, Row } from '../kernel/tables.js';
import type { Session, User } from '../model/types.js';
import type { Random } from '../random/random.js';
import type { Window } from '../scenario/window.js';

/**
 * What a property may be: a constant; a list, of which one element is drawn; a function, called with no arguments
 * for each row; a builder; or a builder's JSON form, such as `{"$normal": {"mean": 5}}`.
 */
export type Value = string | number | bigint | boolean | null | undefined | object;

/** The row that a value is drawn for. */
export interface ValueContext {
  /** The row's other columns, in any order of declaration. Each is drawn when it is first read, or tested with `in`. */
  readonly row: Readonly<Row>;
  readonly user: User | undefined;
  readonly session: Session | undefined;
  /** The row's time, or the window's end for a row that has none. */
  readonly timeMs: number;
  /** The row's number, from 0, among the rows that have this value. It needs `scope.numberRows`. */
  readonly index: number;
  readonly window: Window;
  /** Keyed by the row alone, for what several columns must agree on. Fork it by a name of your own. */
  readonly rowRandom: Random | undefined;
}

export interface CompiledValue {
  /** Draws the value for one row. `random` is keyed by the row and the column. `undefined` leaves the column out. */
  readonly draw: (context: ValueContext, random: Random) => unknown;
  readonly type?: ColumnType | undefined;
  /** If it is an even choice among constants: those constants. */
  readonly choices?: readonly unknown[] | undefined;
}

/** Where a value is being compiled. */
export interface ValueScope {
  /** Its scenario path. */
  readonly path: string;
  /** The column's name and the path inside it. Unlike `path`, it stays when events are reordered, so it can key draws. */
  readonly column: string;
  /** Keyed by the run's seed alone, for what must be the same in every row. Fork it by a name of your own. */
  readonly random: Random;
  readonly window: Window;
  /** Compiles a value that lies inside this one, under `key`. */
  compile(value: unknown, ...keys: (string | number)[]): CompiledValue;
  /**
   * This scope, for values that are drawn up to `times` times a row. Give each draw an `index` of its own, below the
   * row count times that. With `undefined`, numbered values are refused.
   */
  repeated(times: number | undefined): ValueScope;
  /** Records a mistake at this path. Return what it returns. */
  refuse(problem: string, remedy: string): CompiledValue;
  warn(message: string): void;
  /** What a plugin published under `name`. */
  find<Service extends object>(name: string): Service | undefined;
  /** Asks for `context.index`. `check` gets the number of rows before any output, and may `refuse`. */
  numberRows(check?: (rowCount: number) => void): void;
}

/** A value that compiles itself. Any object or function with this method is one. */
export interface ValueBuilder {
  compileValue(scope: ValueScope): CompiledValue;
  /** Its JSON form, where it has one. */
  toJSON?(): unknown;
}

/** The row that a template is to fill. */
export interface RowSource {
  /** Keyed by the row. Each column forks it by its name. */
  readonly random: Random;
  readonly user?: User | undefined;
  readonly session?: Session | undefined;
  readonly timeMs?: number | undefined;
  readonly index?: number | undefined;
}

/** Compiled columns. */
export interface RowTemplate {
  readonly columns: readonly Column[];
  readonly values: ReadonlyMap<string, CompiledValue>;
  /** Draws each column that `row` does not have yet into it, and returns it. */
  fill<Base extends Row>(row: Base, source: RowSource): Base;
}

export interface CompileOptions {
  /** The scenario path, for errors. */
  readonly path: string;
  /** How many rows there will be, if you pass `index` when drawing. Without it, numbered values are refused. */
  readonly rowCount?: number | (() => number);
  /** Column names that `compileRow` refuses. */
  readonly reserved?: readonly string[];
}

/** Compiles the scenario's values. Mistakes are recorded with the run's others. */
export interface Values {
  /** Defines the JSON form `{"$name": options}`. Call it in `apply` or `configure`. */
  define(name: `$${string}`, builder: (options: unknown) => ValueBuilder): void;
  compile(value: unknown, options: CompileOptions): CompiledValue;
  compileRow(properties: Readonly<Record<string, unknown>>, options: CompileOptions): RowTemplate;
  /** Draws a value that was not known at `prepare`, such as one that a user's hook set. Slower than a compiled one. */
  resolve(value: unknown, context: ValueContext, random: Random): unknown;
  /** A context for drawing a single value. */
  context(source: Partial<RowSource>, row?: Readonly<Row>): ValueContext;
}
