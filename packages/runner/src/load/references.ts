import { basename, dirname, resolve } from 'node:path';
import { EventloomError, ScenarioError } from '@eventloom/core';
import { languageOf } from './document.js';
import { isPath } from './imports.js';
import { isPlainObject, type Data } from './types.js';

const FIRST_PARTY = /^@eventloom(?:\/[a-z\d][a-z\d-]*)+$/;

/** The file that a name in `extends` or `plugins` stands for, if it is not a package. */
export function referencedFile(name: string, referrer: string): string | undefined {
  const isFile = isPath(name) || (!name.startsWith('@') && languageOf(name) !== undefined);
  return isFile ? resolve(dirname(referrer), name) : undefined;
}

/** A first-party package beside this one. One in the scenario's own folder is a stranger's code, whatever its name. */
export async function importFirstParty(name: string): Promise<Data | undefined> {
  if (!FIRST_PARTY.test(name)) return undefined;
  let url: string;
  try {
    url = import.meta.resolve(name);
  } catch (error) {
    const packageName = name.split('/', 2).join('/');
    const isMissing = error instanceof Error && error.message.includes('Cannot find package');
    const remedy = isMissing ? `Install it beside eventloom: npm install ${packageName}` : 'Check the name.';
    const problem = isMissing ? `${packageName} is not installed.` : `${packageName} has no ${name}.`;
    throw new EventloomError('SCENARIO_IMPORT', problem, { remedy, cause: error });
  }
  return (await import(url)) as Data; // Any module is an object of exports.
}

/** The exports of a package, as the file `referrer` would import it. */
export async function importPackage(name: string, referrer: string): Promise<Data> {
  const { importFresh } = await import('./module.js');
  const importer = `export * as all from ${JSON.stringify(name)};`;
  return (await importFresh(referrer, importer)).all as Data; // As written just above.
}

/**
 * What a module offers: its default export, the one named like the module (`weather` in `eventloom-plugin-weather`),
 * or its only one. A function is called for it.
 */
export async function offerOf(exports: Data, name: string, path: string): Promise<unknown> {
  const stem = basename(name).replace(/\.\w+$|^(?:eventloom-)?(?:plugin|sink|store|bundle)-/g, '');
  const ownName = stem.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const candidates = Object.values(exports).filter((value) => typeof value === 'function' || isPlainObject(value));
  const named = Object.hasOwn(exports, ownName) ? exports[ownName] : undefined;
  const offer = exports.default ?? named ?? (candidates.length === 1 ? candidates[0] : undefined);
  // CommonJS that exports nothing gives an empty object.
  if (offer === undefined || (isPlainObject(offer) && Object.keys(offer).length === 0)) {
    throw new ScenarioError([{ path, problem: 'It has no default export.', remedy: 'Add `export default { … }`.' }]);
  }
  return typeof offer === 'function' ? await (offer as () => unknown)() : await offer; // Called bare.
}
