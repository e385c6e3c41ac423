import { basename, join, parse, resolve } from 'node:path';
import { EventloomError, pathTo, ScenarioError } from '@eventloom/core';
import { fileDocument, openDocument, parseData, textDocument, type Document } from './document.js';
import { codeRefusal, isExport, survey, unwrap } from './json-dungeon.js';
import { languageOf } from './language.js';
import { LIMITS, pastLimit } from './limits.js';
import { shortPath, TEXT_NAME } from './place.js';
import { bundleNamed, importExtension, importPackage, offerOf, resolveName } from './references.js';
import { isList, isPlainObject, type Data, type Loaded, type LoadOptions, type Source } from './types.js';

/** Where a scenario or bundle comes from. */
interface Origin {
  /** The file that its relative paths start from. */
  readonly path: string;
  /** Whether it may hold or name code: it is code itself, or the caller allows it. */
  readonly mayRunCode: boolean;
  /** The files and packages that led to it through `extends`. */
  readonly ancestors: readonly string[];
}

/** One load of a scenario with all that it names. */
class Loader {
  readonly warnings: string[] = [];
  readonly warn = (message: string) => void this.warnings.push(message);
  #fileCount = 0;

  constructor(private readonly allowCode: boolean) {}

  async document(document: Document, ancestors: readonly string[] = []): Promise<Data> {
    const { path, language, isFile, text } = document;
    if (++this.#fileCount > LIMITS.files) throw pastLimit('files', shortPath(path));
    const origin = { path, mayRunCode: this.allowCode || language === 'code', ancestors: [...ancestors, path] };
    if (language !== 'code') return this.data(await parseData(document, this.warn), origin);
    // Only a file that is named as code is known by the caller to be some.
    if (!this.allowCode && languageOf(path) !== 'code') throw codeRefusal([shortPath(path)]);
    const { importFresh } = await import('./module.js');
    const exports = await importFresh(path, isFile ? undefined : text);
    return this.data(await offerOf(exports, path, shortPath(path)), origin);
  }

  async data(given: unknown, origin: Origin): Promise<Data> {
    const scenario = unwrap(given, shortPath(origin.path), this.warn);
    const calls = survey(scenario, shortPath(origin.path), origin.mayRunCode);
    const onLoss = isExport(given) ? this.warn : undefined;
    const revived = calls.length > 0 ? (await import('./calls.js')).reviveCalls(scenario, calls, onLoss) : scenario;
    return this.#link(revived, origin, '');
  }

  /** Puts bundles and plugins in place of their names. A bundle that names none stays the object that it was. */
  async #link(bundle: Data, origin: Origin, at: string): Promise<Data> {
    let linked = bundle;
    for (const key of ['extends', 'plugins'] as const) {
      const entry = await this.#entry(key, bundle[key], origin, pathTo(at, key));
      if (entry !== bundle[key]) linked = { ...linked, [key]: entry };
    }
    return linked;
  }

  async #entry(key: 'extends' | 'plugins', entry: unknown, origin: Origin, at: string): Promise<unknown> {
    if (isList(entry)) {
      const items = [];
      for (const [index, item] of entry.entries()) items.push(await this.#entry(key, item, origin, pathTo(at, index)));
      return items.every((item, index) => item === entry[index]) ? entry : items;
    }
    if (typeof entry === 'string' && entry !== '') return this.#named(key, entry, origin, at);
    return key === 'extends' && isPlainObject(entry) ? this.#link(entry, origin, at) : entry;
  }

  async #named(key: 'extends' | 'plugins', name: string, origin: Origin, at: string): Promise<unknown> {
    const reference = resolveName(key, name, origin.path, at);
    const file = key === 'extends' && 'file' in reference ? reference.file : undefined;
    const isHarmless = 'extension' in reference || (file !== undefined && languageOf(file) !== 'code');
    if (!isHarmless && !origin.mayRunCode) throw codeRefusal([at]);
    if (origin.ancestors.includes(file ?? name)) {
      const problem = `${file ? shortPath(file) : name} extends itself.`;
      throw new ScenarioError([{ path: at, problem, remedy: 'Break the circle.' }]);
    }
    if (file !== undefined) return this.document(fileDocument(file, this.warn), origin.ancestors);

    const exports = await ('extension' in reference
      ? importExtension(reference.extension)
      : importPackage('file' in reference ? reference.file : name, origin.path));
    const offer = await offerOf(exports, name, at);
    if (key === 'plugins') return offer;
    return this.data(offer, { path: origin.path, mayRunCode: true, ancestors: [...origin.ancestors, name] });
  }
}

/**
 * Loads a scenario from an object, a file, source text or the name of a vertical, with the bundles and plugins that
 * it names.
 */
export async function loadScenario(source: Source, { allowCode = true, cwd = '.' }: LoadOptions = {}): Promise<Loaded> {
  const loader = new Loader(allowCode);
  const { warnings, warn } = loader;
  const origin = { path: join(resolve(cwd), 'scenario'), mayRunCode: allowCode, ancestors: [] };
  const bundle = bundleNamed(source, cwd, warn);
  if (bundle !== undefined) {
    const offer = await offerOf(await importExtension(bundle), bundle, bundle);
    return { scenario: await loader.data(offer, { ...origin, mayRunCode: true }), name: basename(bundle), warnings };
  }
  if (typeof source === 'string' || source instanceof URL) {
    const document = openDocument(source, cwd, warn);
    const name = document.isFile ? parse(document.path).name : undefined;
    return { scenario: await loader.document(document), name, warnings };
  }
  return { scenario: await loader.data(source, origin), name: undefined, warnings };
}

/** These two return the scenario alone, so their warnings go to the process. */
async function loadAlone(open: (loader: Loader) => Document, { allowCode = true }: LoadOptions): Promise<Data> {
  const loader = new Loader(allowCode);
  const scenario = await loader.document(open(loader));
  for (const warning of loader.warnings) process.emitWarning(warning, 'EventloomWarning');
  return scenario;
}

/** The scenario in a file: JavaScript, TypeScript, JSON or YAML. Each call starts from fresh module state. */
export async function loadFromFile(path: string | URL, options: LoadOptions = {}): Promise<Data> {
  const { cwd = '.' } = options;
  return loadAlone(
    ({ warn }) => (path instanceof URL ? openDocument(path, cwd, warn) : fileDocument(resolve(cwd, path), warn)),
    options,
  );
}

/** The scenario in source text: JavaScript, JSON or YAML. Its imports start from the working directory. */
export async function loadFromText(text: string, options: LoadOptions = {}): Promise<Data> {
  if (typeof text !== 'string') {
    throw new EventloomError('SCENARIO_UNREADABLE', `${TEXT_NAME}: It is not text.`, { remedy: 'Give a string.' });
  }
  return loadAlone(() => textDocument(text, options.cwd ?? '.'), options);
}
