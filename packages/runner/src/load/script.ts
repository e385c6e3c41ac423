import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import type * as Acorn from 'acorn';
import type * as Sucrase from 'sucrase';
import { messageOf, shortPath, syntaxError } from './place.js';

const require = createRequire(import.meta.url);

export const COMMONJS_NAMES = ['exports', 'require', 'module', '__filename', '__dirname'];

/** A user's file as JavaScript, with every line where it was. */
export interface Script {
  readonly code: string;
  readonly isModule: boolean;
}

export const acorn = () => require('acorn') as typeof Acorn; // Loaded late, and at once.

/** Node's own syntax errors in a module name no line. Both parsers here give `loc`, and repeat it in the message. */
function located(error: unknown, path: string, firstColumn: number): unknown {
  const { loc } = error as { loc?: { line: number; column: number } }; // Checked below.
  const problem = messageOf(error).replace(/ \(\d+:\d+\)$/, '');
  return syntaxError(shortPath(path) + (loc ? `:${loc.line}:${loc.column + 1 - firstColumn}` : ''), problem);
}

function withoutTypes(text: string, path: string): string {
  const { transform } = require('sucrase') as typeof Sucrase; // Loaded late, and at once.
  try {
    return transform(text, { transforms: ['typescript'], disableESTransforms: true }).code;
  } catch (error) {
    throw located(error, path, 1);
  }
}

function isCommonJs(code: string): boolean {
  try {
    compileFunction(code.replace(/^#!/, '//'), COMMONJS_NAMES);
    return true;
  } catch {
    return false;
  }
}

/** Tells a module from CommonJS by its syntax, since a scenario may lie under any package.json, or under none. */
export function toScript(text: string, path: string): Script {
  const code = /\.[cm]?ts$/i.test(path) ? withoutTypes(text, path) : text;
  if (isCommonJs(code)) return { code, isModule: false };
  try {
    acorn().parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
  } catch (error) {
    throw located(error, path, 0);
  }
  return { code, isModule: true };
}
