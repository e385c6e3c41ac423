import { conjunctsOf, INFO, isNode, pathOf, reach, type Node, type Sub } from '../graph/node.js';
import { choicesOf, planChoice, type Choice } from './choices.js';
import { checked, lazy, Miss, missing, type Draw, type Planner, type Slot } from './draw.js';
import { planExamples, planLibrary, planListed, planSupplied } from './given.js';
import type { Settings } from './settings.js';
import { planTypes } from './types.js';

const TRIES = 50;
/** With up to this many `if`s, each side is taken evenly, so that even a rare condition shows. */
const FEW_CONDITIONS = 2;
/** A refinement is a black box, so only luck meets it. */
const REFINEMENT_TRIES = 1000;

/** Rules that the draws follow only roughly. */
const isLoose = (part: Node) => 'unevaluatedProperties' in part || 'unevaluatedItems' in part || 'contains' in part;

/**
 * Compiles draws. It never merges schemas: it keeps the list of those that hold for a value, settles their choices one
 * by one, and hands the list to the planner of a type.
 */
export class SlotPlanner implements Planner {
  /** Kept under the newest node of each list, so that what overrides add goes when they do. */
  readonly #draws = new WeakMap<Node, Map<string, Draw>>();
  readonly #choices = new WeakMap<Node, Choice[]>();

  constructor(
    readonly settings: Settings,
    readonly check: Planner['check'],
  ) {}

  plan(subs: readonly Sub[], name: string, path: string): Draw {
    const nodes = subs.filter(isNode);
    const compile = () => lazy(() => this.#compile(subs, [], name, path));
    if (nodes.length === 0 || nodes.length < subs.length) return compile();
    const newest = nodes.reduce((a, b) => (a[INFO].id > b[INFO].id ? a : b));
    const key = `${nodes.map((node) => node[INFO].id).join()} ${name}`;
    const known = this.#draws.get(newest) ?? new Map<string, Draw>();
    const draw = known.get(key) ?? compile();
    this.#draws.set(newest, known.set(key, draw));
    return draw;
  }

  #choicesOf(node: Node): Choice[] {
    let choices = this.#choices.get(node);
    if (!choices) this.#choices.set(node, (choices = choicesOf(node, this.settings)));
    return choices;
  }

  /** The first `doneCount` of `subs` have had their own rules wrapped around this draw already. */
  #compile(subs: readonly Sub[], settled: readonly Choice[], name: string, outerPath: string, doneCount = 0): Draw {
    const parts = reach(subs.filter(isNode), conjunctsOf);
    const barred = parts.find((part) => part.allOf?.includes(false));
    if (barred || subs.includes(false))
      return missing(barred ? pathOf(barred) : outerPath, 'No value is allowed here.');
    const written = parts.findLast((part) => part[INFO].source && part.type) ?? parts.at(0);
    const slot: Slot = { parts, name, path: written ? pathOf(written) : outerPath };
    const fresh = parts.slice(doneCount);

    const fixed = parts.some((part) => 'const' in part) ? undefined : this.#planSupplied(slot);
    const given = fixed ?? planListed(slot, this) ?? planLibrary(slot, this);
    if (given) return given;

    const choices = parts.flatMap((part) => this.#choicesOf(part));
    const choice = choices.find((open) => !settled.includes(open));
    const isTangled = choices.filter(({ condition }) => condition !== undefined).length > FEW_CONDITIONS;
    const plain = lazy(() => planTypes(slot, this));
    const planWith = (added: readonly Sub[]) =>
      this.#compile([...parts, ...added], choice ? [...settled, choice] : settled, name, slot.path, parts.length);
    const rest = { planWith, size: parts.length, sketch: isTangled ? plain : undefined };
    const draw = planExamples(slot, this, choice ? planChoice(choice, rest, this) : planTypes(slot, this));
    return fresh.reduceRight((inner, part) => this.#finish(part, inner), draw);
  }

  #planSupplied(slot: Slot): Draw | undefined {
    const { supply } = this.settings;
    const keys = slot.parts.flatMap(({ [INFO]: { source, path, native } }) =>
      source ? [source, path, native?.kind] : [],
    );
    const key = keys.find((candidate) => candidate !== undefined && supply?.has(candidate));
    return key === undefined ? undefined : planSupplied(supply?.get(key), slot, this);
  }

  /** Turns a draw's values into those of the part's library, and holds them to the rules that only a check knows. */
  #finish(part: Node, inner: Draw): Draw {
    const { convert, accepts } = part[INFO].native ?? {};
    const converted: Draw = (random, attempt) => {
      const value = inner(random, attempt);
      return value instanceof Miss ? value : convert?.(value as never); // It fits the keywords that `convert` came with.
    };
    const draw = convert ? converted : inner;
    if (!accepts && !isLoose(part)) return draw;
    return checked(draw, (value) => this.check(part, value), accepts ? REFINEMENT_TRIES : TRIES);
  }
}
