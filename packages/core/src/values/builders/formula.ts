import { EventloomError } from '../../kernel/errors.js';
import * as field from '../../scenario/field.js';
import { show } from '../../scenario/plain-data.js';
import type { ValueContext, ValueScope } from '../types.js';
import { decimalsField, roundTo } from './bounds.js';
import { fieldReader } from './fields.js';
import { form } from './form.js';

/** NaN stands for null, which passes through arithmetic as it does in SQL. */
type Term = (context: ValueContext) => number;

const MOST_CHARACTERS = 1000;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|\{[^{}]+\}|[\p{L}_$][\p{L}\p{N}_$.]*|\S/giu;

/** From the loosest binding to the tightest. */
const OPERATORS: readonly ReadonlyMap<string, (a: number, b: number) => number>[] = [
  new Map([
    ['+', (a, b) => a + b],
    ['-', (a, b) => a - b],
  ]),
  new Map([
    ['*', (a, b) => a * b],
    ['/', (a, b) => a / b],
    ['%', (a, b) => a % b],
  ]),
];

const FUNCTIONS = new Map<string, (...numbers: number[]) => number>(
  (['abs', 'ceil', 'floor', 'round', 'sqrt', 'log', 'pow', 'min', 'max'] as const).map((name) => [
    name,
    Math[name].bind(Math),
  ]),
);

function fieldTerm(name: string, scope: ValueScope): Term {
  const readField = fieldReader(name, scope);
  return (context) => {
    const value = readField(context) ?? NaN;
    if (typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint') return Number(value);
    const details = { path: scope.path, remedy: 'Compute with numbers, or join texts with $template.' };
    throw new EventloomError('VALUE_FAILED', `${name} is ${show(value)}, which is no number.`, details);
  };
}

/** Compiles arithmetic to closures, so a formula never runs as code. It throws a `SyntaxError`. */
function parse(text: string, scope: ValueScope): Term {
  const tokens: string[] = text.match(TOKEN) ?? [];
  const unexpected = (token: string | undefined) =>
    new SyntaxError(token === undefined ? 'The formula ends too early.' : `The formula has a stray ${show(token)}.`);
  const take = (token: string) => tokens[0] === token && tokens.shift() !== undefined;
  const closed = <Inside>(inside: Inside) => {
    if (take(')')) return inside;
    throw unexpected(tokens.at(0));
  };

  function call(name: string): Term {
    const apply = FUNCTIONS.get(name);
    if (!apply) throw new SyntaxError(`There is no function ${name}.`);
    const terms = [sum()];
    while (take(',')) terms.push(sum());
    if (terms.length !== apply.length && name !== 'min' && name !== 'max')
      throw new SyntaxError(`${name} takes ${apply.length === 1 ? 'one number' : 'two numbers'}.`);
    return closed((context: ValueContext) => apply(...terms.map((term) => term(context))));
  }

  function operand(): Term {
    const token = tokens.shift();
    if (token === '(') return closed(sum());
    if (token === '-') {
      const term = operand();
      return (context) => -term(context);
    }
    if (token === undefined || !/^(?:\.?\d|\{.|[\p{L}_$])/u.test(token)) throw unexpected(token);
    if (/^[\d.]/.test(token)) return () => Number(token);
    return take('(') ? call(token) : fieldTerm(token.replace(/^\{|\}$/g, ''), scope);
  }

  function sum(level = 0): Term {
    if (level === OPERATORS.length) return operand();
    let term = sum(level + 1);
    for (let apply; (apply = OPERATORS[level].get(tokens[0]));) {
      tokens.shift();
      const [left, right, join] = [term, sum(level + 1), apply];
      term = (context) => join(left(context), right(context));
    }
    return term;
  }

  const term = sum();
  if (tokens.length > 0) throw unexpected(tokens[0]);
  return term;
}

/** Arithmetic on other fields, such as `price * quantity`. It is null if one of them is. Short: `[of, decimals]`. */
export const formula = form('$formula', {
  options: { of: field.text(), decimals: decimalsField },
  short: ['of', 'decimals'],
  compile({ of, decimals }, scope) {
    if (of.length > MOST_CHARACTERS) return scope.refuse('The formula is too long.', 'Split it over several columns.');
    let term: Term;
    try {
      term = parse(of, scope);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const names = [...FUNCTIONS.keys()].join(', ');
      return scope.refuse(error.message, `Use numbers, fields, {fields with spaces}, + - * / % ( ) and ${names}.`);
    }
    return {
      type: decimals === 0 ? 'integer' : 'number',
      draw(context) {
        const number = term(context);
        if (!Number.isFinite(number)) return null;
        return decimals === undefined ? number + 0 : roundTo(number, decimals);
      },
    };
  },
});
