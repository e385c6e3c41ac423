import { compileFunction } from 'node:vm';
import { EventloomError, ScenarioError, suggest, type Mistake } from '@eventloom/core';
import { restartLoadStream } from '@eventloom/plugin-dungeon';
import * as helpers from '@eventloom/plugin-dungeon/hook-helpers';
import * as patterns from '@eventloom/plugin-dungeon/hook-patterns';
import * as utils from '@eventloom/plugin-dungeon/utils';
import dayjs from 'dayjs';
import { pathOf, type Call, type Steps } from './json-dungeon.js';
import { LIMITS } from './limits.js';
import { messageOf } from './place.js';
import { acorn } from './script.js';
import { isList, type Data } from './types.js';

type Callable = (...args: unknown[]) => unknown;

/** What code in a JSON file can use without an import, by the module that a script imports it from. */
export const TOOLKIT = {
  'eventloom/utils': utils,
  'eventloom/hook-helpers': helpers,
  'eventloom/hook-patterns': patterns,
};

const { initChance: _, getChance, ...valueUtilities } = utils;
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

function chanceValue(method: string, args: readonly unknown[]): Callable {
  const methods = chanceMethods();
  if (!methods.includes(method)) throw refusal(`Chance has no method "${method}".`, suggest(method, methods));
  const chance = getChance() as unknown as Record<string, Callable>; // The name was checked just above.
  // Chance writes its defaults into the options that it is given.
  const draw = () => chance[method](...args.map((arg) => (typeof arg === 'function' ? arg : structuredClone(arg))));
  draw();
  return draw;
}

/** The source of the function that a `body` stands for: a whole function, a method, an expression or statements. */
export function functionSource(body: string): string {
  const text = body.trim().replace(/;$/, '');
  const kindOf = (source: string) => {
    try {
      const program = acorn().parse(`(${source}\n)`, { ecmaVersion: 'latest' });
      const [statement] = program.body;
      return program.body.length === 1 && statement.type === 'ExpressionStatement'
        ? statement.expression.type
        : undefined;
    } catch {
      return undefined;
    }
  };
  const end = text.includes('//') ? '\n' : '';
  const kind = kindOf(text);
  if (kind?.endsWith('FunctionExpression')) return text + end;
  if (kind) return `() => (${text}${end})`;
  return !/^(?:if|for|while|switch)\b/.test(text) && kindOf(`function ${text}`)
    ? `function ${text}${end}`
    : `() => {${text}${end}}`;
}

function arrowValue(body: unknown, path: string): unknown {
  if (typeof body !== 'string') throw refusal('An arrow has no `body`.', 'Give its source as text.');
  const chance = /\bchance\b/.test(body) ? getChance() : undefined;
  const scope = { ...utils, ...helpers, ...patterns, u: utils, dayjs, chance };
  const evaluate = compileFunction(`return (${functionSource(body)})`, Object.keys(scope), { filename: path });
  return (evaluate as Callable)(...Object.values(scope)); // It takes the scope.
}

function valueOf({ functionName, args = [], body }: Call, path: string): unknown {
  if (functionName === 'arrow') return arrowValue(body, path);
  const given = args === null ? [] : isList(args) ? args : [args];
  if (functionName.startsWith('chance.')) return chanceValue(functionName.slice('chance.'.length), given);
  const name = functionName.replace(/^(?:u|utils)\./, '');
  const utility = UTILITIES.get(name);
  if (!utility) {
    throw refusal(
      `There is no function "${functionName}".`,
      suggest(name, [...UTILITIES.keys(), 'arrow', 'chance.METHOD']),
    );
  }
  // JSON writes an argument that was left out as null.
  const call = () => utility(...given.map((arg) => arg ?? undefined));
  const value = call();
  return PER_ROW.has(name) ? call : value;
}

/** A copy of `data` with the value at the end of `steps` changed. */
function changed(data: unknown, [step, ...rest]: Steps, change: (value: unknown) => unknown): unknown {
  if (step === undefined) return change(data);
  const inner = changed((data as Data)[step], rest, change); // The survey came this way.
  return isList(data) ? data.with(Number(step), inner) : { ...(data as Data), [step]: inner };
}

/** A copy of the scenario with each call, at these places, replaced by what it stands for. */
export function reviveCalls(scenario: Data, places: readonly Steps[]): Data {
  const mistakes: Mistake[] = [];
  let revived: unknown = scenario;
  let itemCount = 0;
  restartLoadStream();
  for (const steps of places) {
    const path = pathOf(steps);
    try {
      revived = changed(revived, steps, (call) => {
        const value = valueOf(call as Call, path); // The survey found a call here.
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
