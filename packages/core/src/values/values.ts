import { EventloomError, ScenarioError } from '../kernel/errors.js';
import type { KernelApi } from '../kernel/kernel.js';
import type { Plugin } from '../kernel/plugin.js';
import type { Row } from '../kernel/tables.js';
import type { Random } from '../random/random.js';
import { pathTo } from '../scenario/plain-data.js';
import type { Window } from '../scenario/window.js';
import { ABSENT, ValueCompiler } from './compile.js';
import { CORE_FORMS } from './forms.js';
import { drawnSlot, Frame } from './frame.js';
import type {
  CompiledValue,
  CompileOptions,
  RowSource,
  RowTemplate,
  ValueBuilder,
  ValueContext,
  Values,
  ValueScope,
} from './types.js';

/** Lets the model number event rows, which takes a pass over all users. */
export interface NumberingOptions extends CompileOptions {
  readonly onNumbered?: () => void;
  /** How many times a row the value is drawn, or NaN if that is not known. */
  readonly times?: number;
  /** Where the column's name starts in a path. */
  readonly columnFrom?: number;
}

const MAX_DEPTH = 100;
const MAX_DRAWS_A_ROW = 1_000_000;

export class ValueService implements Values {
  readonly #forms = new Map(Object.entries(CORE_FORMS));
  readonly #compiler = new ValueCompiler(this.#forms);
  readonly #rowCountChecks: (() => void)[] = [];
  readonly #lateScope: ValueScope;
  #isSealed = false;

  constructor(
    private readonly host: Pick<KernelApi, 'refuse' | 'warn' | 'find'>,
    private readonly random: Random,
    private readonly window: Window,
  ) {
    this.#lateScope = this.#scope('a value set by a hook', { path: '' }, 0);
  }

  define(name: string, builder: (options: unknown) => ValueBuilder): void {
    if (this.#forms.has(name)) {
      throw new EventloomError('KEY_CLAIMED', `The value ${name} is defined twice.`, { remedy: 'Rename one.' });
    }
    this.#forms.set(name, builder);
  }

  defineAll(forms: Plugin['forms']): void {
    for (const [name, builder] of Object.entries(forms ?? {})) this.define(name, builder);
  }

  compile(value: unknown, options: NumberingOptions): CompiledValue {
    return this.#compile(value, options.path, options, 0);
  }

  compileRow(properties: Readonly<Record<string, unknown>>, options: NumberingOptions): RowTemplate {
    const values = new Map<string, CompiledValue>();
    for (const [name, value] of Object.entries(properties)) {
      const path = pathTo(options.path, name);
      if (name === '__proto__' || options.reserved?.includes(name)) {
        this.host.refuse(path, `The column name "${name}" is reserved.`, 'Rename the property.');
      } else values.set(name, this.#compile(value, path, { ...options, columnFrom: options.path.length }, 0));
    }
    const slots = [...values].map(([name, value]) => drawnSlot(name, value));
    return {
      values,
      columns: [...values].map(([name, { type }]) => ({ name, type })),
      fill: (row, { random, timeMs = this.window.endMs, user, session, index = 0 }) => {
        const frame = new Frame(slots, random, this.window, timeMs, user, session, row);
        frame.index = index;
        frame.drawAll().forEach((value, i) => {
          if (value !== undefined) (row as Row)[slots[i].name] = value; // Any row takes more columns.
        });
        return row;
      },
    };
  }

  resolve(value: unknown, context: ValueContext, random: Random): unknown {
    return this.#compiler.resolve(value, context, random, this.#lateScope);
  }

  context({ random, user, session, timeMs, index = 0 }: Partial<RowSource>, row: Readonly<Row> = {}): ValueContext {
    return { row, user, session, timeMs: timeMs ?? this.window.endMs, index, window: this.window, rowRandom: random };
  }

  /** Runs the checks that waited for row counts. From here on a mistake is thrown, since nobody collects it. */
  seal(): void {
    for (const check of this.#rowCountChecks) check();
    this.#isSealed = true;
  }

  #compile(value: unknown, path: string, options: NumberingOptions, depth: number): CompiledValue {
    const scope = this.#scope(path, options, depth);
    if (depth <= MAX_DEPTH) return this.#compiler.compile(value, scope);
    throw new ScenarioError([
      {
        path: options.path,
        problem: `A value is nested over ${MAX_DEPTH} deep.`,
        remedy: 'Make sure that it does not hold itself.',
      },
    ]);
  }

  #scope(path: string, options: NumberingOptions, depth: number): ValueScope {
    const refuse = (problem: string, remedy: string) => {
      if (this.#isSealed) throw new EventloomError('VALUE_FAILED', problem, { path, remedy });
      this.host.refuse(path, problem, remedy);
      return ABSENT;
    };
    return {
      path,
      refuse,
      column: path.slice(options.columnFrom),
      random: this.random,
      window: this.window,
      compile: (value, ...keys) => this.#compile(value, keys.reduce<string>(pathTo, path), options, depth + 1),
      repeated: (count = NaN) => {
        const times = (options.times ?? 1) * count;
        if (times > MAX_DRAWS_A_ROW) refuse('One row would hold over a million items.', 'Shorten its lists.');
        return this.#scope(path, { ...options, times: times > MAX_DRAWS_A_ROW ? 0 : times }, depth);
      },
      warn: (message) => this.host.warn(message),
      find: (name) => this.host.find(name),
      numberRows: (check) => {
        const { rowCount, onNumbered, times = 1 } = options;
        if (rowCount === undefined || Number.isNaN(times) || this.#isSealed) {
          refuse(
            'Rows are not numbered here.',
            'Use the value as a property of an event, user, group or lookup, or in a list with a greatest length.',
          );
          return;
        }
        onNumbered?.();
        if (check)
          this.#rowCountChecks.push(() => check(times * (typeof rowCount === 'number' ? rowCount : rowCount())));
      },
    };
  }
}
