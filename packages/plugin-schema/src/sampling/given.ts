import { EventloomError, type Random } from '@eventloom/core';
import { compileChance } from '../builders/chance.js';
import { compileFaker } from '../builders/faker.js';
import { readMethodCall } from '../builders/method-call.js';
import { pathOf, refuseSchema, type Node } from '../graph/node.js';
import { copyOf, identityOf, show, toCell } from '../json.js';
import { checked, lazy, Miss, type Draw, type Planner, type Slot } from './draw.js';
import type { Supplied } from './settings.js';

const TRIES = 200;
const LONG_LIST = 1000;
const SAYS_NOTHING = new Set(['title', 'description', 'default', 'examples', 'deprecated', '$ref', 'const', 'enum']);

const listedIn = (part: Node) => ('const' in part ? [part.const] : part.enum);

function checkAll({ parts }: Slot, planner: Planner, value: unknown): Miss | undefined {
  for (const part of parts) {
    const miss = planner.check(part, value);
    if (miss) return miss;
  }
  return undefined;
}

function planAmong(values: readonly unknown[], { settings }: Planner): Draw {
  const solid = values.filter((value) => value !== null);
  const nullShare = solid.length === 0 ? 1 : solid.length < values.length ? settings.nullProbability : 0;
  return (random, { effort }) => {
    if (effort > 0) return copyOf(random.pick(values));
    if (settings.minimal) return copyOf(values[0]);
    return nullShare > 0 && random.chance(nullShare) ? null : copyOf(random.pick(solid));
  };
}

/** Draws from `const` or `enum`, if the slot has either. */
export function planListed(slot: Slot, planner: Planner): Draw | undefined {
  const lister = slot.parts.findLast((part) => 'const' in part) ?? slot.parts.find(listedIn);
  if (!lister) return undefined;
  const isBare =
    Object.keys(lister).every((keyword) => SAYS_NOTHING.has(keyword)) && !('const' in lister && lister.enum);
  const others = { ...slot, parts: slot.parts.filter((part) => part !== lister || !isBare) };
  const listed = listedIn(lister) ?? [];
  if (listed.length <= LONG_LIST) return planFitting(listed, others, slot, planner);
  // One check reads the whole list, so sifting a long one is the last resort.
  const sifted = lazy(() => planFitting(listed, others, slot, planner));
  const tried = checked(planAmong(listed, planner), (value) => checkAll(others, planner, value), TRIES);
  return (random, attempt) => {
    const value = tried(random, attempt);
    return value instanceof Miss ? sifted(random, attempt) : value;
  };
}

/** Draws those of `listed` that fit `others`. */
function planFitting(listed: readonly unknown[], others: Slot, slot: Slot, planner: Planner): Draw {
  const values = listed.filter((value) => !checkAll(others, planner, value));
  if (values.length === 0) return () => checkAll(others, planner, listed[0]);
  const preferred = slot.parts.flatMap((part) => ('default' in part ? identityOf(part.default) : []));
  const rank = (value: unknown) => (planner.settings.minimal && preferred.includes(identityOf(value)) ? 0 : 1);
  return planAmong(
    values.sort((a, b) => rank(a) - rank(b)),
    planner,
  );
}

/** Draws from `default` and `examples`, where the options ask for them and they are valid. */
export function planExamples(slot: Slot, planner: Planner, otherwise: Draw): Draw {
  const { minimal, useExamples } = planner.settings;
  if (!minimal && !useExamples) return otherwise;
  const offered = slot.parts.flatMap((part) => [
    ...('default' in part ? [part.default] : []),
    ...((useExamples && part.examples) || []),
  ]);
  const values = offered.filter((value) => !checkAll(slot, planner, value));
  if (values.length === 0) return otherwise;
  const among = planAmong(values, planner);
  return (random, attempt) => (attempt.effort === 0 ? among : otherwise)(random, attempt);
}

/** What the user asked for by name is never dropped in favour of another branch: a misfit is an error. */
function insisted(draw: Draw, tries: number, slot: Slot, planner: Planner, remedy: string): Draw {
  const fitting = checked(draw, (value) => checkAll(slot, planner, value), tries);
  return (random, attempt) => {
    const value = fitting(random, attempt);
    return value instanceof Miss ? refuseSchema(value.code, value.path, value.problem, remedy) : value;
  };
}

export function planSupplied(supplied: Supplied, slot: Slot, planner: Planner): Draw {
  const remedy = 'Make `supply` give a value that fits.';
  if (typeof supplied !== 'function') return insisted(() => copyOf(supplied), 1, slot, planner, remedy);
  const call = supplied as (random: Random) => unknown; // The only function that `Supplied` names.
  return insisted((random) => call(random), TRIES, slot, planner, remedy);
}

/** Libraries give amounts as text and dates as objects, whatever the schema declares. */
function adapt(value: unknown, { parts }: Slot): unknown {
  const types = parts.flatMap((part) => part.type ?? []);
  const cell = toCell(value);
  if (value instanceof Date && parts.some((part) => part.format === 'date')) return value.toJSON().slice(0, 10);
  if (types.includes('string')) return typeof cell === 'number' && !types.includes('number') ? show(cell) : cell;
  const isNumeric = types.includes('number') || types.includes('integer');
  const number = typeof cell === 'string' || value instanceof Date ? Number(value) : NaN;
  return isNumeric && !Number.isNaN(number) ? number : cell;
}

/** Draws from the keyword `faker` or `chance`, if the slot has either. */
export function planLibrary(slot: Slot, planner: Planner): Draw | undefined {
  const part = slot.parts.find(({ faker, chance }) => faker ?? chance);
  if (!part) return undefined;
  const [keyword, compile] = part.faker ? (['faker', compileFaker] as const) : (['chance', compileChance] as const);
  const located = <Result>(action: () => Result) => {
    try {
      return action();
    } catch (error) {
      throw error instanceof EventloomError ? error.locate({ path: `${pathOf(part)}/${keyword}` }) : error;
    }
  };
  const call = located(() => compile(readMethodCall(keyword, part[keyword])));
  const draw: Draw = (random, { nowMs }) =>
    adapt(
      located(() => call(random, nowMs)),
      slot,
    );
  return insisted(draw, TRIES, slot, planner, `Give \`${keyword}\` a method and arguments whose values fit.`);
}
