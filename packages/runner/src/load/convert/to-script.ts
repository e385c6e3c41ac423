import { EventloomError, ScenarioError } from '@eventloom/core';
import { PER_ROW, readCall, TOOLKIT } from '../calls.js';
import { functionSource, hookSource } from '../function-text.js';
import { isCall, pathOf, type Call, type Steps } from '../json-dungeon.js';
import { messageOf } from '../place.js';
import { acorn } from '../script.js';
import { isList, isPlainObject, type Data } from '../types.js';
import { isHookAt } from './to-data.js';

const WIDTH = 100;

/** A bare `__proto__`, even in quotes, would set the object's prototype. */
const keySource = (key: string) =>
  key === '__proto__' ? '["__proto__"]' : /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);

function enclose(open: string, items: readonly string[], close: string, depth: number): string {
  const line = open === '{' && items.length > 0 ? `{ ${items.join(', ')} }` : open + items.join(', ') + close;
  if (line.length + 2 * depth <= WIDTH && !line.includes('\n')) return line;
  const indent = '  '.repeat(depth);
  return `${open}\n${items.map((item) => `${indent}  ${item},\n`).join('')}${indent}${close}`;
}

function importsFor(code: string): string[] {
  const uses = (name: string) => new RegExp(`(?<![\\w$.'"])${name}(?![\\w$'"])`).test(code);
  const named = Object.entries(TOOLKIT).flatMap(([from, module]) => {
    const names = Object.keys(module).filter((name) => uses(name) || (name === 'getChance' && uses('chance')));
    return names.length > 0 ? [`import { ${names.join(', ')} } from "${from}";`] : [];
  });
  return [
    ...(uses('dayjs') ? ['import dayjs from "dayjs";'] : []),
    ...(uses('u') ? ['import * as u from "eventloom/utils";'] : []),
    ...named,
    ...(uses('chance') ? ['\nconst chance = getChance();'] : []),
  ];
}

/** A scenario's JSON data as a module. Its text stays text: only code and checked names are written as code. */
export function toScript(scenario: Data): string {
  const code: string[] = [];
  function asCode(source: string): string {
    acorn().parse(`(${source})`, { ecmaVersion: 'latest', sourceType: 'module' });
    code.push(source);
    return source;
  }

  function callSource(call: Call, steps: Steps, depth: number): string {
    if (call.functionName === 'arrow') return asCode(functionSource(String(call.body)));
    const { name, isChance, args } = readCall(call);
    const callee = asCode(isChance ? `chance.${name}` : name);
    const sources = args.map((arg, index) => source(arg, [...steps, 'args', index], depth + 1));
    return (isChance || PER_ROW.has(name) ? '() => ' : '') + callee + enclose('(', sources, ')', depth);
  }

  function source(value: unknown, steps: Steps, depth: number): string {
    try {
      if (isHookAt(steps) && typeof value === 'string' && value.trim() !== '') return asCode(hookSource(value));
      if (isCall(value, steps) && !steps.includes('$literal')) return callSource(value, steps, depth);
    } catch (error) {
      if (error instanceof ScenarioError) throw error;
      const { problem = `${messageOf(error)}.`, remedy = 'Correct the code.' } =
        error instanceof EventloomError ? error : {};
      throw new ScenarioError([{ path: pathOf(steps), problem, remedy }]);
    }
    const inner = (item: unknown, step: string | number) => source(item, [...steps, step], depth + 1);
    if (isList(value)) return enclose('[', value.map(inner), ']', depth);
    if (!isPlainObject(value)) return value === undefined ? 'undefined' : JSON.stringify(value);
    return enclose(
      '{',
      Object.entries(value).map(([key, item]) => `${keySource(key)}: ${inner(item, key)}`),
      '}',
      depth,
    );
  }

  const body = `/** @type {import("eventloom").Scenario} */\nexport default ${source(scenario, [], 0)};\n`;
  const imports = importsFor(code.join('\n'));
  return imports.length > 0 ? `${imports.join('\n')}\n\n${body}` : body;
}
