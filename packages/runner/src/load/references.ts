import { existsSync } from 'node:fs';
import { basename, dirname, isAbsolute, resolve } from 'node:path';
import { EventloomError, ScenarioError } from '@eventloom/core';
import { isPath } from './imports.js';
import { languageOf } from './language.js';
import { namesake, nearFile, nearVertical } from './near-names.js';
import { HERE, isFile, isInstalledExtension, packageFile, packageFolder, packageNameOf } from './packages.js';
import { codeOf, shortPath } from './place.js';
import { isPlainObject, type Data, type Source, type Warn } from './types.js';
import { verticalNamed, VERTICALS } from './verticals.js';

/** What a name stands for: a file, a package that came with Eventloom, or any other package. */
export type Reference = { readonly file: string } | { readonly extension: string } | { readonly other: string };

const SEE_THE_LIST = '`eventloom list` shows the verticals.';

/** The file that a name in `extends` or `plugins` stands for, if it is not a package. */
export function referencedFile(name: string, referrer: string): string | undefined {
  const path = resolve(dirname(referrer), name);
  if (isPath(name) || isFile(path)) return path;
  const isInPackage = name.startsWith('@') || packageFolder(packageNameOf(name), referrer) !== undefined;
  return languageOf(name) === undefined || isInPackage ? undefined : path;
}

/** Decides what a name in `key` means. `at` is its path in the file `referrer`. */
export function resolveName(key: 'extends' | 'plugins', name: string, referrer: string, at: string): Reference {
  const file = referencedFile(name, referrer);
  if (file !== undefined) return { file };
  const vertical = key === 'extends' ? verticalNamed(name) : undefined;
  if (vertical !== undefined) return { extension: vertical };
  const inPackage = packageFile(name, referrer);
  if (inPackage && isAbsolute(inPackage) && /^(?:json|yaml)$/.test(languageOf(inPackage) ?? ''))
    return { file: inPackage };

  const refusal = (problem: string, remedy: string) =>
    new EventloomError('SCENARIO_IMPORT', `${shortPath(referrer)}, at ${at}: ${problem}`, { remedy });
  const packageName = packageNameOf(name);
  if (packageName === VERTICALS && packageFolder(VERTICALS, HERE))
    throw refusal(`There is no bundle ${name}.`, nearVertical(name) ?? SEE_THE_LIST);
  if (isInstalledExtension(name)) return { extension: name };
  if (inPackage || packageFolder(packageName, referrer)) return { other: name };
  const near = key === 'extends' ? nearVertical(name) : undefined;
  throw refusal(
    `No file${key === 'extends' ? ', vertical' : ''} or installed package is named ${name}.`,
    near ?? nearFile(resolve(dirname(referrer), name)) ?? `If it is a package, install it: npm install ${packageName}`,
  );
}

/** The full name of the vertical or installed bundle that a whole scenario is given as. A file of that name wins. */
export function bundleNamed(source: Source, cwd: string, warn: Warn): string | undefined {
  if (typeof source !== 'string' || !/^[@\w][\w/-]*$/.test(source)) return undefined;
  const path = resolve(cwd, source);
  if (isFile(path)) return undefined;
  const vertical = verticalNamed(source);
  const own = vertical && namesake(path);
  if (own) warn(`${source} is the ready-made vertical. For your own file, give its whole name: ${own}`);
  if (vertical) return vertical;
  if (packageNameOf(source) !== VERTICALS && isInstalledExtension(source)) return source;
  // Whatever else has a folder in its name, or is one, is a path.
  if (/^(?!@|parts\/).*\//.test(source) || existsSync(path)) return undefined;
  throw new EventloomError('SCENARIO_UNREADABLE', `${source}: No file or vertical has this name.`, {
    remedy: nearFile(path) ?? nearVertical(source) ?? `Give a scenario file. ${SEE_THE_LIST}`,
  });
}

/** The exports of a package that came with Eventloom. */
export async function importExtension(name: string): Promise<Data> {
  try {
    return (await import(name)) as Data; // Any module is an object of exports.
  } catch (error) {
    if (codeOf(error) !== 'ERR_PACKAGE_PATH_NOT_EXPORTED') throw (await import('./module.js')).loadFailure(error, name);
    throw new EventloomError('SCENARIO_IMPORT', `${packageNameOf(name)} has no ${name}.`, {
      remedy: 'Check the name.',
      cause: error,
    });
  }
}

/** The exports of a package, as the file `referrer` would import it. */
export async function importPackage(name: string, referrer: string): Promise<Data> {
  const { importFresh } = await import('./module.js');
  const importer = `export * as all from ${JSON.stringify(name)};`;
  return (await importFresh(referrer, importer)).all as Data; // As written just above.
}

/**
 * What a module offers: its default export, the one named like the module (`weather` in `eventloom-plugin-weather`),
 * or its only one. A function is called for it. `place` is for messages.
 */
export async function offerOf(exports: Data, name: string, place: string): Promise<unknown> {
  const stem = basename(name).replace(/\.\w+$|^(?:eventloom-)?(?:plugin|sink|store|bundle)-/g, '');
  const ownName = stem.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const candidates = Object.values(exports).filter((value) => typeof value === 'function' || isPlainObject(value));
  const named = Object.hasOwn(exports, ownName) ? exports[ownName] : undefined;
  const offer = exports.default ?? named ?? (candidates.length === 1 ? candidates[0] : undefined);
  // CommonJS that exports nothing gives an empty object.
  if (offer === undefined || (isPlainObject(offer) && Object.keys(offer).length === 0)) {
    const remedy = 'Add `export default { … }`.';
    throw new ScenarioError([{ path: place, problem: 'It has no default export.', remedy }]);
  }
  try {
    const offered: unknown = typeof offer === 'function' ? (offer as () => unknown)() : offer; // Called bare.
    return await offered;
  } catch (error) {
    throw (await import('./module.js')).loadFailure(error, name);
  }
}
