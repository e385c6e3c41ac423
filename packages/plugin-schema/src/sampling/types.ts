import { INFO, JSON_TYPES, type JsonType, type Keywords, type Node } from '../graph/node.js';
import { planArray } from './arrays.js';
import { firstToGive } from './choices.js';
import { lazy, Miss, missing, type Draw, type Planner, type Slot } from './draw.js';
import { numberLook } from '../looks/number-looks.js';
import { planNumber } from './numbers.js';
import { planObject } from './objects.js';
import { planString } from './strings.js';
import { planSupplied } from './given.js';

/** The keywords that suggest a type where none is declared. */
const SIGNS: Partial<Record<JsonType, readonly (keyof Keywords)[]>> = {
  string: ['minLength', 'maxLength', 'pattern', 'format', 'contentEncoding', 'contentMediaType'],
  number: ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'],
  array: ['items', 'prefixItems', 'contains', 'minItems', 'maxItems', 'uniqueItems', 'unevaluatedItems'],
  object: [
    ...(['properties', 'patternProperties', 'additionalProperties', 'unevaluatedProperties'] as const),
    ...(['propertyNames', 'required', 'dependentRequired', 'minProperties', 'maxProperties'] as const),
  ],
};

/** The types that all of `parts` allow, in the order in which they were written. */
export function allowedTypes(parts: readonly Node[]): JsonType[] {
  const allows = (type: JsonType) => (part: Node) =>
    !part.type || part.type.includes(type) || (type === 'integer' && part.type.includes('number'));
  const written = new Set([...parts.flatMap((part) => part.type ?? []), ...JSON_TYPES]);
  const types = [...written].filter((type) => parts.every(allows(type)));
  return types.includes('number') ? types.filter((type) => type !== 'integer') : types;
}

function likelyTypes({ parts, name }: Slot, allowed: readonly JsonType[]): readonly JsonType[] {
  if (parts.some((part) => part.type && part[INFO].source)) return allowed;
  const family = (type: JsonType) => (type === 'integer' ? 'number' : type);
  const signed = allowed.filter((type) => SIGNS[family(type)]?.some((sign) => parts.some((part) => sign in part)));
  const named = allowed.filter((type) => family(type) === (numberLook(name) ? 'number' : 'string'));
  return [signed, named].find((types) => types.length > 0) ?? allowed;
}

/** Keeps count of how deep an object or an array is inside itself. */
function contained(type: JsonType, { parts, path }: Slot, draw: Draw, maxDepth: number): Draw {
  const shaping = parts.filter((part) => SIGNS[type]?.some((sign) => sign in part));
  if (shaping.length === 0) return draw;
  const key = type + shaping.map((part) => part[INFO].id).join();
  const cut = new Miss(path, 'Every value of the schema must hold another, without end.', 'SCHEMA_ENDLESS');
  return (random, attempt) => {
    if (!attempt.enter(key, maxDepth)) return (attempt.cut = cut);
    const value = draw(random, attempt);
    attempt.leave();
    return value;
  };
}

function planType(type: JsonType, slot: Slot, planner: Planner): Draw {
  const { minimal, maxDepth, supply } = planner.settings;
  const isConverted = slot.parts.some((part) => part[INFO].native?.convert);
  const key = type === 'integer' && !supply?.has(type) ? 'number' : type;
  if (supply?.has(key) && !isConverted) return planSupplied(supply.get(key), slot, planner);
  switch (type) {
    case 'null':
      return () => null;
    case 'boolean':
      return (random, { effort }) => (!minimal || effort > 0) && random.chance(0.5);
    case 'string':
      return planString(slot, planner);
    case 'integer':
    case 'number':
      return planNumber(slot, type === 'integer', minimal);
    case 'array':
      return contained(type, slot, planArray(slot, planner), maxDepth);
    case 'object':
      return contained(type, slot, planObject(slot, planner), maxDepth);
  }
}

/** Draws a value of a likely type, or of any other allowed type if that one has none. */
export function planTypes(slot: Slot, planner: Planner): Draw {
  const allowed = allowedTypes(slot.parts);
  if (allowed.length === 0) return missing(`${slot.path}/type`, 'No type fits all that is asked here.');
  if (allowed.length === 1) return planType(allowed[0], slot, planner);
  const likely = likelyTypes(slot, allowed);
  const { nullProbability, minimal } = planner.settings;
  const solidCount = likely.filter((type) => type !== 'null').length;
  const ways = allowed.map((type) => ({
    draw: lazy(() => planType(type, slot, planner)),
    weight: !likely.includes(type) ? 0 : type === 'null' ? nullProbability : (1 - nullProbability) / solidCount,
  }));
  return firstToGive(ways, minimal);
}
