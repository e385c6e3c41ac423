import { ScenarioError, type Mistake } from '../kernel/errors.js';
import { flattenPlugins, type PluginList } from '../kernel/plugin.js';
import type { Row } from '../kernel/tables.js';
import { Random } from '../random/random.js';
import * as field from '../scenario/field.js';
import type { InputOf } from '../scenario/key-schema.js';
import { isPlainObject } from '../scenario/plain-data.js';
import { resolveWindow, type Window } from '../scenario/window.js';
import { compileItem, read, scopeAt } from './builders/form.js';
import { MODELS, modelsField, type Models } from './builders/models.js';
import { compileObject, drawOverridden, fieldsField, type Overrides } from './builders/objects.js';
import { ABSENT, formName, isBuilder } from './compile.js';
import type { CompiledValue, Value, ValueBuilder, ValueScope } from './types.js';
import { ValueService } from './values.js';

type Time = InputOf<ReturnType<typeof field.date>>;

export interface FixtureOptions {
  /** 0 by default. */
  readonly seed?: string | number | undefined;
  /** Plugins whose `forms` the template uses. They are not applied. */
  readonly plugins?: PluginList | undefined;
  /** What dates count from. By default the 30 days before 2026, so that a fixture is the same on any day. */
  readonly window?: { readonly start?: Time | undefined; readonly end?: Time | undefined } | Window | undefined;
  /** As a scenario's `models`. */
  readonly models?: InputOf<typeof modelsField>;
  readonly onWarning?: ((message: string) => void) | undefined;
}

/** Values for some fields, to any depth, where a list is a list; or a function that changes the finished record. */
export type FixtureOverrides<Item> = Readonly<Record<string, Value>> | ((record: Item, index: number) => Item | void);

/** A source of records. Each call goes on from the last record made, so sequences and unique values hold across calls. */
export interface Fixture<Item = Row> {
  one(overrides?: FixtureOverrides<Item>): Item;
  many(count: number, overrides?: FixtureOverrides<Item>): Item[];
  /** Records without end, each made when it is asked for. */
  iterate(overrides?: FixtureOverrides<Item>): Generator<Item, never>;
}

const DEFAULT_END_MS = Date.UTC(2026, 0, 1);
const time = field.optional(field.date());
const countField = field.integer({ min: 0, max: 2 ** 32 - 1 });
const optionsField = field.object({
  seed: field.optional(field.either({ string: field.text(), number: field.number() }), 0),
  window: field.optional(
    field.object({ start: time, end: time, startMs: time, endMs: time, days: field.optional(field.number()) }),
  ),
  models: modelsField,
  plugins: field.optional(field.value()),
  onWarning: field.optional(field.callback()),
});

const isRecord = (value: unknown): value is Row => isPlainObject(value) && !isBuilder(value) && !formName(value);

function compileTemplate(template: unknown, scope: ValueScope): CompiledValue {
  if (!isRecord(template)) return scope.compile(template);
  return compileObject(read(fieldsField, template, scope) ?? {}, scope);
}

function compileOverrides(given: unknown, scope: ValueScope): Overrides {
  const entries = Object.entries(read(fieldsField, given, scope) ?? {});
  // Reading passes over `undefined`, which here takes a field away.
  const absent = Object.entries(isRecord(given) ? given : {}).filter(([, value]) => value === undefined);
  return new Map(
    [...entries, ...absent].map(([name, value]) => [
      name,
      isRecord(value) ? compileOverrides(value, scopeAt(scope, name)) : compileItem(value, scope, name),
    ]),
  );
}

/** Compiles values outside a run, and throws all mistakes of each together. */
class Workbench {
  /** The records made or asked for so far. */
  rowCount = 0;
  seed: string | number = 0;
  models: Models | undefined;
  window: Window;
  readonly #mistakes: Mistake[] = [];
  readonly #warnings = new Set<string>();

  constructor(private readonly options: FixtureOptions) {
    this.window = resolveWindow({}, DEFAULT_END_MS, this);
  }

  refuse(path: string, problem: string, remedy: string): void {
    this.#mistakes.push({ path, problem, remedy });
  }

  warn(message: string): void {
    if (!this.#warnings.has(message)) this.options.onWarning?.(message);
    this.#warnings.add(message);
  }

  find<Service extends object>(name: string): Service | undefined {
    return name === MODELS ? (this.models as Service) : undefined; // The name stands for the type, as in a run.
  }

  /** `values.seal()` checks again that sequences and unique values last for `rowCount` records. */
  compile<Result>(path: string, action: (scope: ValueScope) => Result | undefined) {
    const values = new ValueService(this, Random.fromSeed(this.seed).fork('values'), this.window);
    for (const plugin of flattenPlugins(this.options.plugins)) values.defineAll(plugin.forms);
    let result: Result | undefined;
    const probe: ValueBuilder = { compileValue: (scope) => ((result = action(scope)), ABSENT) };
    values.compile(probe, { path, rowCount: () => this.rowCount });
    values.seal();
    if (result === undefined || this.#mistakes.length > 0) throw new ScenarioError(this.#mistakes.splice(0));
    return { values, result: result as Result }; // The probe has set it.
  }
}

/**
 * Records from a template, without a scenario. A template is an object of values, as an event's `properties` are, or
 * any one value. It throws a `ScenarioError` with every mistake.
 */
export function fixture<Item = Row>(template: Value, options: FixtureOptions = {}): Fixture<Item> {
  const bench = new Workbench(options);
  const { seed, models, window } = bench.compile('options', (scope) => read(optionsField, options, scope)).result;
  const ends = { datasetStart: window?.start ?? window?.startMs, datasetEnd: window?.end ?? window?.endMs };
  Object.assign(bench, { seed, models, window: resolveWindow(ends, DEFAULT_END_MS, bench) });
  const { values, result: root } = bench.compile('template', (scope) => compileTemplate(template, scope));
  const records = Random.fromSeed(seed).fork('fixture');
  let made = 0;

  function makerOf(overrides: FixtureOverrides<Item> | undefined): (count: number) => Item[] {
    const change = typeof overrides === 'function' ? overrides : undefined;
    bench.rowCount = made;
    const own =
      overrides === undefined || change
        ? undefined
        : bench.compile('overrides', (scope) => compileOverrides(overrides, scope));
    return (count) => {
      bench.rowCount = made + count;
      for (const service of [values, own?.values]) service?.seal();
      return Array.from({ length: count }, () => {
        const index = made++;
        const random = records.fork(index);
        const context = values.context({ index, random });
        // The caller names the type that the template gives.
        const record = (own ? drawOverridden(root, context, random, own.result) : root.draw(context, random)) as Item;
        return change?.(record, index) ?? record;
      });
    };
  }

  function* endless(make: (count: number) => Item[]): Generator<Item, never> {
    for (;;) yield make(1)[0];
  }

  return {
    one: (overrides) => makerOf(overrides)(1)[0],
    many: (count, overrides) =>
      makerOf(overrides)(bench.compile('count', (scope) => read(countField, count, scope)).result),
    iterate: (overrides) => endless(makerOf(overrides)),
  };
}
