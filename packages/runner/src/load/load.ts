import { join, resolve } from 'node:path';
import { EventloomError, pathTo, ScenarioError } from '@eventloom/core';
import { fileDocument, languageOf, openDocument, parseData, textDocument, type Document } from './document.js';
import { codeRefusal, survey, unwrap } from './json-dungeon.js';
import { LIMITS, pastLimit } from './limits.js';
import { shortPath, TEXT_NAME } from './place.js';
import { importFirstParty, importPackage, offerOf, referencedFile } from './references.js';
import { isList, isPlainObject, type Data, type Loaded, type LoadOptions, type Source } from './types.js';

/** Where a scenario or bundle comes from. */
interface Origin {
  /** The file that its relative paths start from. */
  readonly path: string;
  /** Whether it may hold or name code: it is code itself, or the caller allows it. */
  readonly mayRunCode: boolean;
  /** The files that led to it through `extends`. */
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
    const { importFresh, loadFailure } = await import('./module.js');
    const exports = await importFresh(path, isFile ? undefined : text);
    const offer = await offerOf(exports, path, shortPath(path)).catch((error: unknown) => {
      throw loadFailure(error, path);
    });
    return this.data(offer, origin);
  }

  async data(given: unknown, origin: Origin): Promise<Data> {
    const scenario = unwrap(given, shortPath(origin.path), this.warn);
    const calls = survey(scenario, shortPath(origin.path), origin.mayRunCode);
    const revived = calls.length > 0 ? (await import('./calls.js')).reviveCalls(scenario, calls) : scenario;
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
    const firstParty = await importFirstParty(name);
    if (firstParty) return offerOf(firstParty, name, at);
    const file = referencedFile(name, origin.path);
    const isData = key === 'extends' && file !== undefined && languageOf(file) !== 'code';
    if (!isData && !origin.mayRunCode) throw codeRefusal([at]);
    if (key === 'plugins' || file === undefined)
      return offerOf(await importPackage(file ?? name, origin.path), name, at);
    if (origin.ancestors.includes(file)) {
      throw new ScenarioError([
        { path: at, problem: `${shortPath(file)} extends itself.`, remedy: 'Break the circle.' },
      ]);
    }
    return this.document(fileDocument(file, this.warn), origin.ancestors);
  }
}

/** Loads a scenario from an object, a file or source text, with the bundles and plugins that it names. */
export async function loadScenario(source: Source, { allowCode = true, cwd = '.' }: LoadOptions = {}): Promise<Loaded> {
  const loader = new Loader(allowCode);
  const { warnings } = loader;
  if (typeof source === 'string' || source instanceof URL) {
    const document = openDocument(source, cwd, loader.warn);
    return { scenario: await loader.document(document), path: document.isFile ? document.path : undefined, warnings };
  }
  const origin = { path: join(resolve(cwd), 'scenario'), mayRunCode: allowCode, ancestors: [] };
  return { scenario: await loader.data(source, origin), path: undefined, warnings };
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
