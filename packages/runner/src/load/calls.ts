import { compileFunction } from 'node:vm';
import { EventloomError, ScenarioError, suggest, type Mistake } from '@eventloom/core';
import { restartLoadStream } from '@eventloom/plugin-dungeon';
import * as helpers from '@eventloom/plugin-dungeon/hook-helpers';
import * as patterns from '@eventloom/plugin-dungeon/hook-patterns';
import * as utils from '@eventloom/plugin-dungeon/utils';
import dayjs from 'dayjs';
import { functionSource } from './function-text.js';
import { pathOf, type Call, type Steps } from './json-dungeon.js';
import { LIMITS } from './limits.js';
import { messageOf } from './place.js';
import { isList, type Data, type Warn } from './types.js';

type Callable = (...args: unknown[]) => unknown;

/** What code in a JSON file can use without an import, by the module that a script imports it from. */
export const TOOLKIT = {
  'eventloom/utils': utils,
  'eventloom/hook-helpers': helpers,
  'eventloom/hook-patterns': patterns,
};

const { initChance, getChance, ...valueUtilities } = utils;
// Each checks its own arguments.
const UTILITIES = new Map(Object.entries(valueUtilities as unknown as Record<string, Callable>));
/** These give one value at once. Written as a function, they give one for each row. */
export const PER_ROW = new Set(['integer', 'decimal', 'pick', 'choose', 'companyName']);
/** Methods that change Chance, or hand out its insides. */
const NOT_GENERATORS = new Set(['constructor', 'mixin', 'set', 'get', 'mersenne_twister', 'blueimp_md5']);

const refusal = (problem: string, remedy: string) => new EventloomError('SCENARIO_INVALID', problem, { remedy });

/** The names of Chance's own generators. */
export function chanceMethods(): string[] {
  const methods = Object.entries(Object.getPrototypeOf(getChance()) as object); // Chance's prototype.
  return methods
    .filter(([name, method]) => typeof method === 'function' && !NOT_GENERATORS.has(name))
    .map(([name]) => name);
}

/** What a call names, which is checked to be a utility or a generator of Chance, with its arguments. */
export function readCall({ functionName, args = [] }: Call): {
  name: string;
  isChance: boolean;
  args: readonly unknown[];
} {
  const isChance = functionName.startsWith('chance.');
  const name = functionName.replace(/^(?:chance|u|utils)\./, '');
  const known = isChance ? chanceMethods() : [...UTILITIES.keys()];
  if (!known.includes(name)) throw refusal(`There is no function "${functionName}".`, suggest(name, known));
  // JSON writes an argument that was left out as null.
  return { name, isChance, args: (isList(args) ? args : args === null ? [] : [args]).map((arg) => arg ?? undefined) };
}

function chanceValue(method: string, args: readonly unknown[]): Callable {
  const chance = getChance() as unknown as Record<string, Callable>; // The name was checked.
  // Chance writes its defaults into the options that it is given.
  const draw = () => chance[method](...args.map((arg) => (typeof arg === 'function' ? arg : structuredClone(arg))));
  draw();
  return draw;
}

function arrowValue(body: unknown, path: string): unknown {
  if (typeof body !== 'string') throw refusal('An arrow has no `body`.', 'Give its source as text.');
  const chance = /\bchance\b/.test(body) ? getChance() : undefined;
  const scope = { ...utils, ...helpers, ...patterns, u: utils, dayjs, chance };
  const evaluate = compileFunction(`return (${functionSource(body)})`, Object.keys(scope), { filename: path });
  return (evaluate as Callable)(...Object.values(scope)); // It takes the scope.
}

/** Why an arrow cannot work, if an export wrote it without what it stood on. */
function lossOf({ functionName, body }: Call, path: string): string | undefined {
  if (functionName !== 'arrow') return undefined;
  if (/\[native code\]\s*\}\s*$/.test(String(body))) return 'it was a bound function';
  const trial = arrowValue(body, path);
  try {
    if (typeof trial === 'function') (trial as Callable)(); // A value's function takes no arguments.
  } catch (error) {
    // Any other error is the scenario's own, and the run reports it with its user.
    if (error instanceof ReferenceError) return error.message;
  }
  return undefined;
}

function valueOf(call: Call, path: string): unknown {
  if (call.functionName === 'arrow') return arrowValue(call.body, path);
  const { name, isChance, args } = readCall(call);
  if (isChance) return chanceValue(name, args);
  const draw = () => UTILITIES.get(name)?.(...args);
  const value = draw();
  return PER_ROW.has(name) ? draw : value;
}

/** A copy of `data` with the value at the end of `steps` changed. */
function changed(data: unknown, [step, ...rest]: Steps, change: (value: unknown) => unknown): unknown {
  if (step === undefined) return change(data);
  const inner = changed((data as Data)[step], rest, change); // The survey came this way.
  return isList(data) ? data.with(Number(step), inner) : { ...(data as Data), [step]: inner };
}

/**
 * A copy of the scenario with each call, at these places, replaced by what it stands for. With `onLoss`, an arrow that
 * lost its surroundings in an export is reported to it and left out.
 */
export function reviveCalls(scenario: Data, places: readonly Steps[], onLoss?: Warn): Data {
  const mistakes: Mistake[] = [];
  let revived: unknown = scenario;
  let itemCount = 0;
  restartLoadStream();
  for (const steps of places) {
    const path = pathOf(steps);
    try {
      revived = changed(revived, steps, (found) => {
        const call = found as Call; // The survey found a call here.
        const loss = onLoss && lossOf(call, path);
        if (loss)
          return onLoss(`${path} did not survive its export (${loss}), and is left out. Convert the script instead.`);
        const value = valueOf(call, path);
        itemCount += isList(value) ? value.length : 0;
        return value;
      });
    } catch (error) {
      const known = error instanceof EventloomError ? error : undefined;
      const problem = (known?.problem ?? messageOf(error)).replace(/\.?$/, '.');
      mistakes.push({ path, problem, remedy: known?.remedy ?? 'Correct the function.' });
    }
    if (itemCount > LIMITS.values) {
      mistakes.push({
        path,
        problem: `Lists pass the limit of ${LIMITS.values} values.`,
        remedy: 'Ask for shorter ones.',
      });
      break;
    }
  }
  if (mistakes.length > 0) throw new ScenarioError(mistakes);
  return revived as Data; // A copy of the scenario.
}
