import { dirname, isAbsolute, relative, sep } from 'node:path';
import { openDocument, parseData } from '../document.js';
import { survey, unwrap } from '../json-dungeon.js';
import { importFresh } from '../module.js';
import { shortPath } from '../place.js';
import { bundleNamed, importExtension, offerOf, referencedFile } from '../references.js';
import { toScript } from '../script.js';
import { isList, type Data, type Source, type Warn } from '../types.js';
import { notingBindings } from './bound-methods.js';
import { toData } from './to-data.js';

/** The scenario with its relative paths as they read from the file `to`. */
function moved(scenario: Data, from: string, to: string): Data {
  const move = (entry: unknown): unknown => {
    if (isList(entry)) return entry.map(move);
    const file = typeof entry === 'string' && !isAbsolute(entry) ? referencedFile(entry, from) : undefined;
    return file
      ? relative(dirname(to), file)
          .replaceAll(sep, '/')
          .replace(/^(?!\.\.\/)/, './')
      : entry;
  };
  const isLink = (key: string) => key === 'extends' || key === 'plugins';
  return Object.fromEntries(Object.entries(scenario).map(([key, value]) => [key, isLink(key) ? move(value) : value]));
}

/** Any source as JSON data, to be saved at `target`. A script is run for it, and the code in a data file is not. */
export async function readAsData(source: Source, target: string | undefined, warn: Warn) {
  const bundle = bundleNamed(source, '.', warn);
  const isDocument = bundle === undefined && (typeof source === 'string' || source instanceof URL);
  const document = isDocument ? openDocument(source, '.', warn) : undefined;
  const place = document ? shortPath(document.path) : 'scenario';
  let given: unknown = bundle === undefined ? source : await offerOf(await importExtension(bundle), bundle, bundle);
  let code: string | undefined;
  if (document?.language === 'code') {
    const { path, text, isFile } = document;
    given = await notingBindings(async () => offerOf(await importFresh(path, isFile ? undefined : text), path, place));
    code = toScript(text, path).code;
  } else if (document) given = await parseData(document, warn);
  const scenario = unwrap(given, place, warn);
  survey(scenario, place, true);
  const data = toData(scenario, code, warn);
  return {
    data: document && target ? moved(data, document.path, target) : data,
    isScript: code !== undefined || bundle !== undefined,
  };
}
