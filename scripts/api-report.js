// A package's public API as text, from its built declarations: what it exports, and the types that those reach.
import { createHash } from 'node:crypto';
import { join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { PACKAGES } from './workspace.js';

const LONGEST_LINE = 200;

const printer = ts.createPrinter({ removeComments: true });
const byText = (a, b) => (a < b ? -1 : +(a > b));

const entriesOf = ({ folder, manifest }) =>
  Object.entries(manifest.exports)
    .filter(([, target]) => target.types)
    .map(([subpath, { types }]) => ({ name: manifest.name + subpath.slice(1), path: join(folder, types) }));

/** A node on one line. The order in which the compiler infers unions and members depends on what it built before. */
function flat(node) {
  const print = (part) => printer.printNode(ts.EmitHint.Unspecified, part, node.getSourceFile());
  const sorted = (parts) =>
    parts
      .map((part) => [print(part), part])
      .sort(([a], [b]) => byText(a, b))
      .map(([, part]) => part);
  function visit(given) {
    const part = ts.visitEachChild(given, visit, undefined);
    if (ts.isUnionTypeNode(part)) return ts.factory.createUnionTypeNode(sorted(part.types));
    if (ts.isTypeLiteralNode(part)) return ts.factory.createTypeLiteralNode(sorted(part.members));
    return part;
  }
  return print(visit(node))
    .replace(/\s+/g, ' ')
    .replace(/import\("[^"]*"\)\.|^(?:export |default |declare )+/g, '')
    .replace(/;( \}|$)/g, '$1');
}

/** Inferred types run to pages. The digest of the whole still shows a change in the part that is cut. */
function shortened(line) {
  if (line.length <= LONGEST_LINE) return line;
  return `${line.slice(0, LONGEST_LINE - 50)} … #${createHash('sha256').update(line).digest('hex').slice(0, 8)}`;
}

function linesOf(declaration) {
  if (ts.isVariableDeclaration(declaration)) return [shortened(`const ${flat(declaration)}`)];
  if (!ts.isInterfaceDeclaration(declaration) && !ts.isClassDeclaration(declaration)) {
    return [shortened(flat(declaration))];
  }
  const head = declaration.getSourceFile().text.slice(declaration.getStart(), declaration.members.pos - 1);
  const members = declaration.members.map(flat).filter((member) => !/^(?:#|private )/.test(member));
  return [
    head
      .replace(/^(?:export |declare )+/, '')
      .replace(/\s+/g, ' ')
      .trim(),
    ...members.map((member) => `  ${shortened(member)}`),
  ];
}

function reportOf(program, entry) {
  const checker = program.getTypeChecker();
  const target = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const fileOf = (symbol) => resolve(symbol.declarations?.[0]?.getSourceFile().fileName ?? '/');
  const isIn = ({ folder }, symbol) => relative(folder, fileOf(symbol)).startsWith(`dist${sep}`);
  const exported = new Set();

  function exportsOf(module) {
    const foreign = new Map();
    const lines = [];
    for (const alias of checker.getExportsOfModule(module).sort((a, b) => byText(a.name, b.name))) {
      const symbol = target(alias);
      if (!isIn(entry, symbol)) {
        const owner = PACKAGES.find((other) => isIn(other, symbol))?.manifest.name ?? 'a dependency';
        foreign.set(owner, [...(foreign.get(owner) ?? []), alias.name]);
      } else if (symbol.flags & ts.SymbolFlags.ValueModule) {
        lines.push(`namespace ${alias.name}`, ...exportsOf(symbol).map((line) => `  ${line}`));
      } else {
        exported.add(symbol);
        const [first, ...rest] = symbol.declarations.flatMap(linesOf);
        lines.push(
          alias.name === symbol.name && alias.name !== 'default' ? first : `${alias.name} = ${first}`,
          ...rest,
        );
      }
    }
    return [...lines, ...[...foreign].map(([owner, names]) => `from ${owner}: ${names.join(', ')}`)];
  }
  const sections = entriesOf(entry).map(({ name, path }) => {
    const source = program.getSourceFile(path);
    if (!source) throw new Error(`${path} is missing. Run \`npm run build\`.`);
    return [`# ${name}`, ...exportsOf(checker.getSymbolAtLocation(source))];
  });

  // A set visits what is added to it meanwhile.
  const reached = new Set(exported);
  const isTopLevel = ({ parent }) => ts.isSourceFile(parent ?? {}) || ts.isVariableDeclarationList(parent ?? {});
  function follow(node) {
    const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const symbol = found && target(found);
    if (symbol && isIn(entry, symbol) && symbol.declarations.every(isTopLevel)) reached.add(symbol);
    ts.forEachChild(node, follow);
  }
  for (const symbol of reached) symbol.declarations.forEach(follow);
  const hidden = [...reached].filter((symbol) => !exported.has(symbol));
  if (hidden.length > 0) {
    const texts = hidden.map((symbol) => symbol.declarations.flatMap(linesOf).join('\n'));
    sections.push(['# Not exported, and part of the types above', ...texts.sort(byText)]);
  }
  return `${sections.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

/** The report of each package, by the name of its folder. */
export function apiReports() {
  const paths = PACKAGES.flatMap(entriesOf).map(({ path }) => path);
  const program = ts.createProgram(paths, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  return Object.fromEntries(PACKAGES.map((entry) => [entry.id, reportOf(program, entry)]));
}
