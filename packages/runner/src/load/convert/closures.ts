import type { Node, Program } from 'acorn';
import { analyze, type Reference, type Scope, type Variable } from 'eslint-scope';
import { TOOLKIT } from '../calls.js';
import { CLOSURE_START, hookSource } from '../function-text.js';
import { acorn } from '../script.js';

/** A function as text that stands alone, or the name that keeps it from doing so. */
export type Carried = { readonly text: string } | { readonly needs: string };

const TOOLKIT_NAMES = new Set([
  'u',
  'dayjs',
  'chance',
  ...Object.values(TOOLKIT).flatMap((module) => Object.keys(module)),
]);
const TOOLKIT_MODULE =
  /^(?:eventloom|@ak--47\/dungeon-master|@eventloom\/plugin-dungeon)\/(utils|hook-helpers|hook-patterns)$/;

const nodeOf = (node: object) => node as Node; // eslint-scope types acorn's nodes as ESTree's, without their offsets.

/** The names of one script, with what each refers to. */
class Script {
  readonly #scopes: readonly Scope[];
  readonly #references: readonly Reference[];

  constructor(private readonly code: string) {
    const program: Program = acorn().parse(code, { ecmaVersion: 'latest', sourceType: 'module', ranges: true });
    // Acorn's tree is ESTree's.
    this.#scopes = analyze(program as Parameters<typeof analyze>[0], {
      ecmaVersion: 2022,
      sourceType: 'module',
    }).scopes;
    this.#references = this.#scopes.flatMap((scope) => scope.references);
  }

  /** Each function with this source. A method's source starts at its name, before its node does. */
  find(source: string): Node[] {
    const functions = this.#scopes.filter(({ type }) => type === 'function').map(({ block }) => nodeOf(block));
    return functions.filter(
      ({ start, end }) => end - source.length <= start && this.code.startsWith(source, end - source.length),
    );
  }

  /** The text of a top-level name's declaration, with the node to follow it into. `''` where the toolkit has it. */
  #declare({ name, defs: [definition], scope }: Variable): { text: string; node?: Node } | undefined {
    if (scope.type !== 'module') return undefined;
    const node = nodeOf(definition.node);
    const text = this.code.slice(node.start, node.end);
    if (definition.type === 'Variable') {
      const isToolkit = /^chance\s*=\s*(?:(?:\w+\.)?(?:init|get)|new )Chance\(/.test(text);
      return isToolkit ? { text: '' } : { text: `${definition.parent.kind} ${text};`, node };
    }
    if (definition.type !== 'ImportBinding') return { text, node };
    const from = String(definition.parent.source.value);
    const subpath = TOOLKIT_MODULE.exec(from)?.[1];
    const imported = node.type === 'ImportSpecifier' ? subpath && text.split(/\s/)[0] : subpath === 'utils' && 'u';
    const known = from === 'dayjs' ? 'dayjs' : imported;
    return known ? { text: known === name ? '' : `const ${name} = ${known};` } : undefined;
  }

  /** The function at `root`, after the top-level declarations that it uses. */
  carry(root: Node, source: string, isKnown: (name: string) => boolean): Carried {
    const declarations = new Map<number, string>();
    const nodes = new Set([root]);
    for (const { start, end } of nodes) {
      const isInside = (node: object) => nodeOf(node).start >= start && nodeOf(node).end <= end;
      for (const { identifier, resolved } of this.#references.filter((use) => isInside(use.identifier))) {
        if (resolved ? resolved.defs.every(({ name }) => isInside(name)) : isKnown(identifier.name)) continue;
        const declaration = resolved && this.#declare(resolved);
        if (!declaration) return { needs: identifier.name };
        if (declaration.text) declarations.set(nodeOf(resolved.defs[0].node).start, declaration.text);
        if (declaration.node) nodes.add(declaration.node);
      }
    }
    const lines = [...declarations].sort(([a], [b]) => a - b).map(([, text]) => text);
    return { text: lines.length === 0 ? source : [CLOSURE_START, ...lines, `return ${source};`, '})()'].join('\n') };
  }
}

const isGlobal = (name: string) => name in globalThis;

/** Makes functions stand alone. `code` is the script that most of them come from, if there is one. */
export function functionCarrier(code = ''): (fn: unknown) => Carried {
  let script: Script | undefined;
  try {
    script = new Script(code);
  } catch {
    // CommonJS need not parse as a module. Its functions are then read one by one.
  }
  return (fn) => {
    const written = Function.prototype.toString.call(fn);
    const source = hookSource(written);
    const carried = script?.find(written).map((node) => script.carry(node, source, isGlobal)) ?? [];
    const texts = new Set(carried.map((one) => ('text' in one ? one.text : undefined)));
    // Functions with one source cannot be told apart, so they must all mean the same.
    if (carried.length > 0 && texts.size === 1) return carried[0];
    if (carried.length > 0) return carried.find((one) => 'needs' in one) ?? { needs: 'its surroundings' };
    const alone = new Script(`(${source})`);
    return alone.carry(
      { type: 'Program', start: 0, end: Infinity },
      source,
      (name) => isGlobal(name) || TOOLKIT_NAMES.has(name),
    );
  };
}
