import { EventloomError, type Random } from '@eventloom/core';
import { matcherOf } from '../builders/matcher.js';
import { Graph } from '../graph/graph.js';
import { codeOptions, Judge } from '../graph/judge.js';
import { childrenOf, INFO, JSON_TYPES, pathOf, reach, toRegExp, type Node } from '../graph/node.js';
import { deepFreeze, mapValues, show } from '../json.js';
import { refuseOption } from '../options.js';
import { isStandard, objectionTo, toJsonSchema, type Schema } from '../standard/standard.js';
import { Attempt, checked, Exhausted, Miss, MOST_STEPS, type Draw } from './draw.js';
import { overridesNode } from './overrides.js';
import { SlotPlanner } from './planner.js';
import type { Settings } from './settings.js';

const TRIES = 100;
const KINDS = [...JSON_TYPES, 'date', 'bigint', 'set', 'map'];

const REMEDIES = {
  SCHEMA_UNSATISFIED: 'Relax the schema there, or give a value in `supply` or `overrides`.',
  SCHEMA_ENDLESS: 'Make the recursive part optional, or give it an alternative that ends.',
  SCHEMA_TOO_LARGE: 'Lower its minimum sizes.',
};

const refuse = ({ code, problem, path }: Miss) => new EventloomError(code, problem, { path, remedy: REMEDIES[code] });

/** A schema, compiled. Each value has passed the schema's own validator: Ajv, or the library that it is written in. */
export class Sampler {
  readonly root: Node;
  readonly #planner: SlotPlanner;
  readonly #check: (value: unknown) => Miss | undefined;
  readonly #draw: Draw;

  constructor(
    schema: Schema | string,
    readonly settings: Settings,
    private readonly name = '',
  ) {
    const graph = new Graph(settings);
    const standard = isStandard(schema) ? schema : undefined;
    const root = (this.root = graph.read(standard ? toJsonSchema(standard) : schema));
    const judge = new Judge(graph, {
      formats: mapValues(settings.formats, () => true as const),
      code: codeOptions((pattern) => matcherOf(toRegExp(pattern))),
    });

    const checkNode = (node: Node, value: unknown) => {
      if (standard) {
        const isFit = node[INFO].native?.accepts?.(value) ?? true;
        return isFit
          ? undefined
          : new Miss(pathOf(node), `No value was found that it accepts. One that it refused is ${show(value)}.`);
      }
      if (judge.checkOf(node)(value)) return undefined;
      const violations = judge.violations(node, value);
      const { path, schemaPath, message } = violations.find(({ keyword }) => /Of$/.test(keyword)) ?? violations[0];
      return new Miss(
        schemaPath,
        `No value was found that fits. In ${show(value)}, ${path || 'the value'} ${message}.`,
      );
    };
    const checkStandard = (value: unknown) => {
      const violation = standard && objectionTo(standard, value);
      const path =
        violation &&
        `#${violation.path.replace(/\/(\d+(?=\/|$))?/g, (_, index) => (index ? '/items' : '/properties/'))}`;
      return violation && new Miss(path ?? '#', `No value was found that fits: ${violation.message}`);
    };
    this.#check = standard ? checkStandard : (value) => checkNode(root, value);
    this.#planner = new SlotPlanner(settings, checkNode);
    this.#draw = this.#plan([root]);
    this.#checkSupply();
  }

  draw(random: Random, nowMs: number, overrides?: unknown): unknown {
    const isFunction = typeof overrides === 'function';
    const draw = overrides === undefined || isFunction ? this.#draw : this.#plan([this.root, overridesNode(overrides)]);
    let value = this.#attempt(draw, random, this.settings.refDate ?? nowMs, this.settings.minimal);
    if (isFunction && !(value instanceof Miss)) {
      const changed: unknown = Reflect.apply(overrides, undefined, [value]) ?? value;
      value = this.#check(changed) ?? changed;
    }
    if (value instanceof Miss) throw refuse(value);
    return this.settings.freeze ? deepFreeze(value) : value;
  }

  #plan(nodes: readonly Node[]): Draw {
    return checked(this.#planner.plan(nodes, this.name, '#'), this.#check, TRIES);
  }

  #attempt(draw: Draw, random: Random, nowMs: number, isLean: boolean): unknown {
    const attempt = new Attempt(nowMs, isLean);
    try {
      return draw(random, attempt);
    } catch (error) {
      const isTooDeep = error instanceof RangeError && /call stack/i.test(error.message);
      if (!(error instanceof Exhausted) && !isTooDeep) throw error;
      if (!isLean) return this.#attempt(draw, random.fork('lean'), nowMs, true);
      const problem = `No value was found in ${MOST_STEPS} steps: the smallest is too large, or none exists.`;
      return attempt.cut ?? new Miss('#', problem, 'SCHEMA_TOO_LARGE');
    }
  }

  #checkSupply(): void {
    const { supply } = this.settings;
    if (!supply) return;
    const known = new Set<unknown>(
      reach([this.root], childrenOf).flatMap(({ [INFO]: info }) => [info.path, info.source]),
    );
    for (const key of supply.keys()) {
      if (known.has(key) || KINDS.some((kind) => kind === key)) continue;
      const what = typeof key === 'string' ? `"${key}"` : 'a schema';
      refuseOption(
        `\`supply\` has a value for ${what}, which is no part of this one.`,
        'Give the very object, a path such as "#/properties/id", or a type.',
      );
    }
  }
}
