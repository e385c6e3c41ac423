import { placed } from '../../kernel/errors.js';
import type { Row } from '../../kernel/tables.js';
import type { Random } from '../../random/random.js';
import * as field from '../../scenario/field.js';
import type { OutputOf } from '../../scenario/key-schema.js';
import { isPlainObject } from '../../scenario/plain-data.js';
import { suggest } from '../../scenario/suggest.js';
import { ABSENT } from '../compile.js';
import type { ComputedContext } from '../computed.js';
import { withDraw } from '../current-draw.js';
import type { CompiledValue, ValueContext, ValueScope } from '../types.js';
import { contextWith, form, scopeAt } from './form.js';
import { compileObject, fieldsField, type CompiledObject, type Overrides } from './objects.js';

const DEFAULT_DEPTH = 1;
/** Models are written out when they are compiled, and those that hold themselves twice double at each level. */
const MOST_NESTED = 2000;

const definition = {
  extends: field.optional(
    field.either({ string: field.map(field.text(), (name) => [name]), list: field.list(field.text()) }),
    [],
  ),
  fields: field.optional(fieldsField, {}),
  depth: field.optional(field.integer({ min: 0, max: 12 })),
  before: field.optional(field.callback<(context: ComputedContext) => Row | void>()),
  after: field.optional(field.callback<(record: Row, context: ComputedContext) => Row | void>()),
};

/** The schema of the scenario's `models`. */
export const modelsField = field.optional(field.record(field.object(definition)));
export type Models = NonNullable<OutputOf<typeof modelsField>>;
type Model = Models[string];

/** The name under which the models are published. */
export const MODELS = 'models';

/** What stands for a model inside itself past its depth: null, or as the item of a list, no items. */
export const TOO_DEEP: CompiledValue = { choices: [null], draw: () => null };

/** The models being compiled, outermost first. Compiling is synchronous, so this is empty between any two values. */
const enclosing: { readonly name: string | undefined; readonly lineage: readonly Model[] }[] = [];
let nestedCount = 0;

/** The model of that name after all that it extends, or nothing after a refusal. */
function lineageOf(name: string, scope: ValueScope, heirs: readonly string[] = []): readonly Model[] | undefined {
  const models = scope.find<Models>(MODELS) ?? {};
  if (heirs.includes(name)) return void scope.refuse(`The model "${name}" extends itself.`, 'Break the circle.');
  if (Object.hasOwn(models, name)) return withBases(models[name], scope, [...heirs, name]);
  const outer = enclosing.find((model) => model.name === name);
  if (outer) return outer.lineage;
  const known = [...Object.keys(models), ...enclosing.flatMap((model) => model.name ?? [])];
  return void scope.refuse(`There is no model named ${JSON.stringify(name)}.`, suggest(name, known));
}

function withBases(model: Model, scope: ValueScope, heirs?: readonly string[]): readonly Model[] | undefined {
  const bases = model.extends.map((base) => lineageOf(base, scope, heirs));
  return bases.every((base) => base !== undefined) ? [...new Set([...bases.flat(), model])] : undefined;
}

function withCallbacks(object: CompiledObject, lineage: readonly Model[], { path }: ValueScope): CompiledObject {
  if (lineage.every(({ before, after }) => !before && !after)) return object;
  const drawWith = (context: ValueContext, random: Random, overrides: Overrides | undefined) => {
    const own = { ...contextWith(context, {}), random: random.fork('callbacks') };
    const call = (callback: () => unknown) => {
      try {
        const result = withDraw(own, own.random, callback);
        if (result === undefined || isPlainObject(result)) return result;
        throw new TypeError("A model's callback must return a plain object, or nothing.");
      } catch (error) {
        throw placed(error, 'VALUE_FAILED', { path });
      }
    };
    const preset = lineage.flatMap(({ before }) => Object.entries(call(() => before?.(own)) ?? {}));
    const settled = preset.map(([name, value]) => [name, { draw: () => value }] as const);
    // An object of fields draws a row.
    const record = object.drawWith(context, random, new Map([...settled, ...(overrides ?? [])])) as Row;
    return lineage.reduce((soFar, { after }) => call(() => after?.(soFar, own)) ?? soFar, record);
  };
  return { type: 'json', drawWith, draw: (context, random) => drawWith(context, random, undefined) };
}

/**
 * An object made from one of the scenario's `models`, with any `fields` of its own on top. With `fields` and a new
 * `name`, it defines a model in place. A model may hold itself `depth` (1) times over. Short: the name.
 */
export const model = form('$model', {
  options: { name: field.optional(field.text()), ...definition },
  short: ['name'],
  compile({ name, ...own }, scope) {
    const isKnown = (known: string) =>
      Object.hasOwn(scope.find<Models>(MODELS) ?? {}, known) || enclosing.some((outer) => outer.name === known);
    const isDefined = own.extends.length > 0 || Object.keys(own.fields).length > 0;
    if (name === undefined && !isDefined) return scope.refuse('It is empty.', 'Give a name, or fields.');
    const bases = name !== undefined && (isKnown(name) || !isDefined) ? [name] : [];
    const lineage = withBases({ ...own, extends: [...bases, ...own.extends] }, scope);
    if (!lineage) return ABSENT;

    // A use without a name counts as a use of what it extends, since that may hold it.
    const key = name ?? own.extends.at(0);
    const depth = lineage.findLast((each) => each.depth !== undefined)?.depth ?? DEFAULT_DEPTH;
    const outer = enclosing.filter((each) => key !== undefined && each.name === key);
    if (outer.length > (own.depth ?? outer.at(0)?.lineage.at(-1)?.depth ?? depth)) return TOO_DEEP;
    nestedCount = enclosing.length === 0 ? 0 : nestedCount + 1;
    if (nestedCount === MOST_NESTED) scope.refuse(`Over ${MOST_NESTED} models lie inside one.`, 'Lower their depth.');
    if (nestedCount >= MOST_NESTED) return ABSENT;

    enclosing.push({ name: key, lineage });
    try {
      const fields = Object.fromEntries(lineage.flatMap((each) => Object.entries(each.fields)));
      return withCallbacks(
        compileObject(fields, scopeAt(scope, ...(name === undefined ? [] : [name]))),
        lineage,
        scope,
      );
    } finally {
      enclosing.pop();
    }
  },
});
