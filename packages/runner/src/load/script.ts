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
  /** What a module imports, each with the names that it takes from there. */
  readonly imports: ReadonlyMap<string, readonly string[]>;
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

function importsOf({ body }: Acorn.Program): Map<string, string[]> {
  const imports = new Map<string, string[]>();
  for (const node of body) {
    if (node.type !== 'ImportDeclaration') continue;
    const from = String(node.source.value);
    const names = node.specifiers.flatMap((specifier) => {
      if (specifier.type !== 'ImportSpecifier') return specifier.type === 'ImportDefaultSpecifier' ? 'default' : [];
      return specifier.imported.type === 'Identifier' ? specifier.imported.name : String(specifier.imported.value);
    });
    imports.set(from, [...new Set([...(imports.get(from) ?? []), ...names])]);
  }
  return imports;
}

/** Tells a module from CommonJS by its syntax, since a scenario may lie under any package.json, or under none. */
export function toScript(text: string, path: string): Script {
  const plain = /\.[cm]?ts$/i.test(path) ? withoutTypes(text, path) : text;
  if (isCommonJs(plain)) return { code: plain, isModule: false, imports: new Map() };
  // The older keyword for an import's attributes is gone from the language.
  const code = plain.replace(/^(import .*\.json["'] *)assert\b/gm, '$1with  ');
  try {
    const program = acorn().parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
    return { code, isModule: true, imports: importsOf(program) };
  } catch (error) {
    throw located(error, path, 0);
  }
}
