// Node's module hooks. They act only on URLs that carry the mark of a load, and pass every other import on.
// Each is synchronous and returns what `next` gives, so the same hooks serve `register` and `registerHooks`.
import { createRequire, type LoadHook, type ResolveHook } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as CjsLexer from 'cjs-module-lexer';
import { counterpartOf, partOf, withAllNames } from './dungeon-master.js';
import { checkInstalled, locateImport } from './imports.js';
import { parseJson } from './json.js';
import { packageFile } from './packages.js';
import { readSavedText } from './saved-text.js';
import { toScript, type Script } from './script.js';

const MARK = '?eventloom-load=';
const COMMONJS_URL = new URL('commonjs.js', import.meta.url).href;

/** What each of the user's modules imports, by its path. Loading a module notes it for resolving those imports. */
const importsByPath = new Map<string, Script['imports']>();

/** Node keeps one module for each URL, so a new `loadId` gives fresh state. `text` stands in for the file's. */
export function markedUrl(path: string, loadId: string, text?: string): string {
  const content = text === undefined ? '' : `&text=${Buffer.from(text).toString('base64url')}`;
  return pathToFileURL(path).href + MARK + loadId + content;
}

function readMark(url = '') {
  if (!url.startsWith('file:') || !url.includes(MARK)) return undefined;
  const [file, query] = url.split(MARK);
  const [loadId, content] = query.split('&text=');
  const text = content === undefined ? undefined : Buffer.from(content, 'base64url').toString();
  return { file, path: fileURLToPath(file), loadId, text };
}

/** A module that runs CommonJS code, and exports what Node would find in it. */
function bridge(code: string, path: string, loadId: string): string {
  const lexer = createRequire(import.meta.url)('cjs-module-lexer') as typeof CjsLexer; // Loaded late, and at once.
  const names = lexer.parse(code).exports.filter((name) => name !== 'default');
  return [
    `import { runCommonJs } from ${JSON.stringify(COMMONJS_URL)};`,
    `const all = runCommonJs(...${JSON.stringify([code, path, loadId])});`,
    'export default all?.__esModule && "default" in all ? all.default : all;',
    ...names.map(
      (name, i) => `const $${i} = all[${JSON.stringify(name)}]; export { $${i} as ${JSON.stringify(name)} };`,
    ),
  ].join('\n');
}

/** The URL of a module that exports the Chance in `file`, made repeatable. */
function chanceUrl(file: string): string {
  const source = [
    `import given from ${JSON.stringify(pathToFileURL(file).href)};`,
    `import { keyedChance } from ${JSON.stringify(new URL('own-chance.js', import.meta.url).href)};`,
    'export const Chance = keyedChance(given); export default Chance;',
  ];
  return `data:text/javascript,${encodeURIComponent(source.join('\n'))}`;
}

export const resolve: ResolveHook = (specifier, context, next) => {
  if (readMark(specifier)) return { url: specifier, shortCircuit: true };
  const parent = readMark(context.parentURL);
  if (!parent) return next(specifier, context);
  const part = partOf(specifier, parent.path);
  const names = importsByPath.get(parent.path)?.get(specifier);
  if (part && names) return { url: withAllNames(counterpartOf(part), names, specifier), shortCircuit: true };
  const target = locateImport(specifier, parent.path);
  if ('file' in target) return { url: markedUrl(target.file, parent.loadId), shortCircuit: true };
  const chance = specifier === 'chance' ? packageFile(specifier, target.from) : undefined;
  if (chance) return { url: chanceUrl(chance), shortCircuit: true };
  const name = isAbsolute(target.name) ? pathToFileURL(target.name).href : target.name;
  return next(name, { ...context, parentURL: pathToFileURL(target.from).href });
};

export const load: LoadHook = (url, context, next) => {
  const mark = readMark(url);
  if (!mark) return next(url, context);
  const { file, path, loadId, text = readSavedText(path) } = mark;
  if (mark.text === undefined && /\.jsonc?$/i.test(path)) {
    return { format: 'json', source: JSON.stringify(parseJson(text, path, () => undefined)), shortCircuit: true };
  }
  const { code, isModule, imports } = toScript(text, path);
  checkInstalled([...imports.keys()], path);
  importsByPath.set(path, imports);
  // The comment keeps the mark out of stack traces.
  const source = isModule ? `${code}\n//# sourceURL=${file}` : `${bridge(code, path, loadId)}\n//# sourceURL=commonjs`;
  return { format: 'module', source, shortCircuit: true };
};
