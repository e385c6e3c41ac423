import { existsSync } from 'node:fs';
import { extname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { EventloomError, suggest } from '@eventloom/core';
import { loadFromText, readDataFile } from '@eventloom/runner';
import { isPlainObject, type Data } from '../plain-data.js';

/** What `eventloom sample` was pointed at. */
export interface SampleSource {
  readonly path: string;
  readonly content: unknown;
  /** For a data file: what follows `#`, which names a part of a schema. */
  readonly fragment: string | undefined;
  readonly isModule: boolean;
}

const JSON_TYPES: readonly unknown[] = ['string', 'integer', 'number', 'boolean', 'object', 'array', 'null'];
const SHAPING =
  /^(?:\$ref|\$defs|definitions|properties|(?:pattern|additional)Properties|required|(?:prefixI|i)tems|(?:all|any|one)Of|enum|const|not|if|(?:m(?:in|ax))(?:imum|Length|Items|Properties)|exclusiveM\w+|multipleOf|pattern|format|(?:x-)?(?:faker|chance))$/;
const DESCRIBING = /^(?:type|then|else|title|description|default|examples|nullable|\$?id|\$comment|x-.*)$/;

/** The export of a module that `name` names, or else its default or only one. */
async function exportOf(path: string, name: string | undefined): Promise<unknown> {
  // The loader of scenarios reads TypeScript and places errors. Behind a function, it leaves the exports as they are.
  const text = `import * as all from ${JSON.stringify(pathToFileURL(path).href)};\nexport default { read: () => all };`;
  const exports = ((await loadFromText(text)).read as () => Data)(); // As written just above.
  const names = Object.keys(exports);
  const chosen = name ?? (names.length === 1 ? names[0] : 'default');
  if (names.includes(chosen)) return exports[chosen];
  const remedy =
    names.length === 0 ? 'Export a template or a schema.' : `Name one after the file, as in FILE#${names[0]}.`;
  throw new EventloomError('USAGE', `${path} has no ${name === undefined ? 'default export' : `export "${name}"`}.`, {
    remedy: name !== undefined && names.length > 0 ? suggest(name, names) : remedy,
  });
}

/** Reads `FILE` or `FILE#PART`. */
export async function readSampleSource(given: string, warn: (message: string) => void): Promise<SampleSource> {
  const cut = existsSync(given) ? -1 : given.indexOf('#');
  const [path, fragment] = cut < 0 ? [resolve(given)] : [resolve(given.slice(0, cut)), given.slice(cut + 1)];
  const content = await readDataFile(path, warn);
  if (content !== undefined) return { path, content, fragment, isModule: false };
  if (!/^\.[cm]?[jt]s$/i.test(extname(path))) {
    const remedy = 'If it is a module, give it the ending .js, .mjs or .ts.';
    throw new EventloomError('USAGE', `${given} holds code, and is not named as code.`, { remedy });
  }
  return { path, content: await exportOf(path, fragment), fragment: undefined, isModule: true };
}

/** Whether a file's content reads as a schema and not as a template. */
export function looksLikeSchema(content: unknown): boolean {
  if (typeof content === 'boolean' || '~standard' in Object(content)) return true;
  if (!isPlainObject(content)) return false;
  if (typeof content.$schema === 'string' && /^https?:/.test(content.$schema)) return true;
  const keys = Object.keys(content);
  const { type, properties } = content;
  const isTyped = [type].flat().every((name) => JSON_TYPES.includes(name));
  const isShaped = keys.some((key) => SHAPING.test(key));
  const isAllKeywords = keys.every((key) => SHAPING.test(key) || DESCRIBING.test(key));
  // An event's template has `properties` too, with values in them.
  const isSchema = (value: unknown) => isPlainObject(value) && looksLikeSchema(value);
  if (isPlainObject(properties) && Object.values(properties).some(isSchema)) return true;
  if (type !== undefined) return isTyped && (isShaped || isAllKeywords);
  return isShaped && isAllKeywords && !isPlainObject(properties);
}

/** Refuses a file that is plainly neither, and would come out as one constant record. */
export function refuseOtherKinds(file: string, content: unknown): void {
  if (!isPlainObject(content)) return;
  const { events, openapi, swagger, components, definitions } = content;
  const isDeclared = (event: unknown) => isPlainObject(event) && typeof event.event === 'string' && !('time' in event);
  if (Array.isArray(events) && events.some(isDeclared)) {
    const remedy = 'Use `eventloom preview` or `eventloom run`, or add --as template.';
    throw new EventloomError('USAGE', `${file} looks like a scenario.`, { remedy });
  }
  if ((openapi ?? swagger) === undefined) return;
  const [at, schemas] = isPlainObject(components)
    ? ['components/schemas', components.schemas]
    : ['definitions', definitions];
  const remedy = `Name one of its schemas, as in ${file}#/${at}/${Object.keys(schemas ?? {}).at(0) ?? 'NAME'}.`;
  throw new EventloomError('USAGE', `${file} describes an API.`, { remedy });
}
