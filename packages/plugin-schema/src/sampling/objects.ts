import type { Random } from '@eventloom/core';
import { matcherOf } from '../builders/matcher.js';
import { createNode, pathOf, toRegExp, type Node, type Sub } from '../graph/node.js';
import { own, put, step, type JsonObject } from '../json.js';
import { labelOf, meaningOf } from '../looks/subjects.js';
import { MOST_ITEMS, USUAL_ITEMS } from './arrays.js';
import { highest, lowest, Miss, missing, type Attempt, type Draw, type Planner, type Slot } from './draw.js';
import { evaluatorsOf } from './evaluated.js';

interface Property {
  readonly name: string;
  /** Keys its randomness by its name alone, so that a new property leaves the others as they were. */
  readonly label: number;
  readonly isRequired: boolean;
  readonly draw: Draw;
}

/** After this many retries, an object whose schema lists no properties may get some. */
const STUCK = 20;
const DEFINED_AS = /\/(?:\$defs|definitions|schemas)\/([^/]+)$/;

/** Finds the schemas that hold for a property of any name. */
function subsFinder(parts: readonly Node[]): (name: string) => Sub[] {
  const patternsOf = ({ patternProperties = {} }: Node) =>
    Object.entries(patternProperties).map(([pattern, sub]) => ({ expression: matcherOf(toRegExp(pattern)), sub }));
  const patterns = new Map(parts.map((part) => [part, patternsOf(part)]));
  function declared(part: Node, name: string): Sub[] {
    const matched = patterns.get(part)?.filter(({ expression }) => expression.test(name)) ?? [];
    const subs = [own(part.properties, name) ?? [], matched.map(({ sub }) => sub)].flat();
    return subs.length > 0 ? subs : [part.additionalProperties ?? []].flat();
  }
  return (name) =>
    parts.flatMap((part) => {
      if (part.unevaluatedProperties === undefined) return declared(part, name);
      const covers = (inner: Node) =>
        declared(inner, name).length > 0 || (inner !== part && inner.unevaluatedProperties !== undefined);
      return evaluatorsOf(part, parts).some(covers) ? declared(part, name) : part.unevaluatedProperties;
    });
}

/** Draws names for properties that the schema does not list: from its patterns, or any word. */
function planNames({ parts, path }: Slot, planner: Planner): Draw[] {
  const rules = parts.flatMap((part) => part.propertyNames ?? []);
  const patterns = parts.flatMap((part) => Object.keys(part.patternProperties ?? {}));
  const nameOf = (pattern?: string) =>
    planner.plan([...rules, createNode({ type: ['string'], ...(pattern && { pattern }) }, { path })], '', path);
  return [...patterns.map(nameOf), nameOf()];
}

export function planObject(slot: Slot, planner: Planner): Draw {
  const { parts, path } = slot;
  const { optionalProbability, maxItems = USUAL_ITEMS } = planner.settings;
  const needs = (name: string) => parts.flatMap((part) => own(part.dependentRequired, name) ?? []);
  const withNeeds = (names: Iterable<string>) => {
    const all = new Set(names);
    for (const name of all) for (const need of needs(name)) all.add(need);
    return all;
  };
  const required = withNeeds(parts.flatMap((part) => part.required ?? []));
  const min = Math.max(highest(parts, 'minProperties'), required.size);
  const max = lowest(parts, 'maxProperties');
  if (min > max) return missing(path, `An object needs ${min} properties here, and may have ${max} at most.`);
  if (min > MOST_ITEMS) return missing(path, `An object needs ${min} properties here.`, 'SCHEMA_TOO_LARGE');

  const subsFor = subsFinder(parts);
  function planProperty(name: string, look: string): Draw {
    const at = `${path}/properties${step(name)}`;
    const subs = subsFor(name);
    const isBarred = ({ propertyNames: rule }: Node) => rule === false || (rule && planner.check(rule, name));
    if (!subs.includes(false) && !parts.some(isBarred)) return planner.plan(subs, look, at);
    return missing(path, `The property ${JSON.stringify(name)} is needed here, and is not allowed.`);
  }
  const holderNames = [slot.name, ...parts.map((part) => part.title ?? DEFINED_AS.exec(pathOf(part))?.[1] ?? '')];
  const listed = parts.flatMap((part) => Object.keys({ ...part.properties, ...part.dependentRequired }));
  const properties = [...withNeeds([...listed, ...required])].map((name): Property => ({
    name,
    label: labelOf(name),
    isRequired: required.has(name),
    draw: planProperty(name, meaningOf(name, holderNames, listed)),
  }));
  const byName = new Map(properties.map((property) => [property.name, property]));
  const isWanted = ({ label }: Property, random: Random, { isLean, effort }: Attempt) =>
    random.at(label) < (effort > 2 ? 0.5 : isLean ? 0 : optionalProbability);

  const names = planNames(slot, planner);
  const isMap = (part: Node) => part.additionalProperties ?? part.unevaluatedProperties ?? part.propertyNames;
  const isOpen = names.length > 1 || (properties.length === 0 && parts.some(isMap));
  const isStuck = ({ effort }: Attempt) => effort > STUCK && !parts.some((part) => part.properties);
  const isEntangled = max < properties.length || parts.some((part) => part.dependentRequired);
  const tooFew = new Miss(`${path}/minProperties`, `There are not ${min} properties that are allowed.`);

  /** Adds a property with all that it needs, or nothing. */
  function add(object: JsonObject, name: string, draw: Draw, random: Random, attempt: Attempt): number {
    const added = [...withNeeds([name])].filter((need) => !Object.hasOwn(object, need));
    if (max < Infinity && Object.keys(object).length + added.length > max) return 0;
    attempt.spend(added.length);
    const values = added.map((need) =>
      (byName.get(need)?.draw ?? draw)(random.fork(byName.get(need)?.label ?? need), attempt),
    );
    if (values.some((value) => value instanceof Miss)) return 0;
    added.forEach((need, index) => put(object, need, values[index]));
    return added.length;
  }

  function complete(object: JsonObject, random: Random, attempt: Attempt): JsonObject | Miss {
    let count = Object.keys(object).length;
    const wanted = isEntangled ? properties.filter((property) => isWanted(property, random, attempt)) : [];
    for (const { name, draw } of max < Infinity ? random.shuffle(wanted) : wanted)
      count += add(object, name, draw, random, attempt);
    for (const { name, draw } of count < min ? random.shuffle(properties) : []) {
      if (count < min) count += add(object, name, draw, random, attempt);
    }
    const isUsual = isOpen && !attempt.isLean && (properties.length === 0 || random.chance(optionalProbability));
    const hasExtras = isStuck(attempt) ? random.chance(0.5) : isUsual;
    const target = Math.min(
      max,
      Math.max(min, count + (hasExtras ? random.integer(Math.min(1, maxItems), maxItems) : 0)),
    );
    const { effort } = attempt;
    for (let failures = 0, round = 0; count < target && failures < (count < min ? 60 : 3); round++) {
      attempt.spend(1);
      attempt.effort = effort + failures;
      const source = names[random.integer(0, Math.max(0, names.length - (failures < 3 ? 2 : 1)))];
      const name = source(random.fork(`name ${round}`), attempt);
      attempt.effort = effort;
      const added =
        typeof name === 'string' && !byName.has(name) ? add(object, name, planProperty(name, ''), random, attempt) : 0;
      [count, failures] = [count + added, added > 0 ? 0 : failures + 1];
    }
    return count < min ? tooFew : object;
  }

  const isPlain = !isOpen && !isEntangled && min === required.size;
  return (random, attempt) => {
    const object: JsonObject = {};
    attempt.spend(properties.length);
    for (const property of properties) {
      if (!property.isRequired && (isEntangled || !isWanted(property, random, attempt))) continue;
      attempt.holder = random;
      const value = property.draw(random.fork(property.label), attempt);
      if (!(value instanceof Miss)) put(object, property.name, value);
      else if (property.isRequired) return value;
    }
    attempt.holder = undefined;
    return isPlain && !isStuck(attempt) ? object : complete(object, random, attempt);
  };
}
