import { realpathSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, isAbsolute, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EventloomError } from '@eventloom/core';
import { counterpartOf, partOf } from './dungeon-master.js';
import { HERE, isFile, packageFile, packageFolder, packageNameOf } from './packages.js';
import { shortPath } from './place.js';

/** Where an import leads: to a file of the user's, or to a name that Node resolves from the file `from`. */
export type Target = { readonly file: string } | { readonly name: string; readonly from: string };

const WITH_FALLBACK = /^(?:eventloom|@eventloom\/.+|dayjs|chance)$/;
const ENDINGS = ['', '.js', '.mjs', '.cjs', '.ts', '.mts', '.cts', '.json', '/index.js', '/index.ts'];

export const isPath = (name: string): boolean => /^\.\.?(?:[\\/]|$)/.test(name) || isAbsolute(name);

const isInstalledFile = (path: string) => path.includes(`${sep}node_modules${sep}`);
const isPackage = (name: string) => !isPath(name) && !isBuiltin(name) && !/^(?:#|\w+:)/.test(name);

const refusal = (importer: string, problem: string, remedy: string) =>
  new EventloomError('SCENARIO_IMPORT', `${shortPath(importer)} imports ${problem}`, { remedy });

/** The file from which Node finds a package for `importer`. */
function homeOf(name: string, importer: string): string | undefined {
  const packageName = packageNameOf(name);
  if (packageFolder(packageName, importer)) return importer;
  // A package may import itself by name.
  const own = packageFile(name, importer);
  if (own && !isInstalledFile(own)) return importer;
  return WITH_FALLBACK.test(packageName) && packageFolder(packageName, HERE) ? HERE : undefined;
}

/** Refuses a file whose imports need packages that are not installed, and names them all. */
export function checkInstalled(names: readonly string[], importer: string): void {
  const isMissing = (name: string) =>
    isPackage(name) && partOf(name, importer) === undefined && !homeOf(name, importer);
  const missing = [...new Set(names.filter(isMissing).map(packageNameOf))];
  if (missing.length === 0) return;
  const [verb, pronoun] = missing.length === 1 ? ['is', 'it'] : ['are', 'them'];
  throw refusal(
    importer,
    `${missing.join(', ')}, which ${verb} not installed.`,
    `Install ${pronoun} beside the scenario: npm install ${missing.join(' ')}`,
  );
}

function locateFile(name: string, importer: string): Target {
  const path = name.startsWith('file:') ? fileURLToPath(name) : resolve(dirname(importer), name);
  const found = [...ENDINGS.map((ending) => path + ending), path.replace(/\.([cm]?)js$/, '.$1ts')].find(isFile);
  if (found === undefined) throw refusal(importer, `${name}, and there is no such file.`, 'Check the path.');
  const file = realpathSync(found);
  const isLibrary = dirname(file) === dirname(HERE) || (isInstalledFile(file) && !isInstalledFile(importer));
  return isLibrary ? { name: file, from: importer } : { file };
}

/** Decides what `name` means in the user's file `importer`. */
export function locateImport(name: string, importer: string): Target {
  const part = partOf(name, importer);
  if (part !== undefined) {
    const file = counterpartOf(part);
    if (file) return { name: file, from: HERE };
    const remedy =
      'With `eventloom` installed, there are the main export, utils, text, hook-helpers and hook-patterns.';
    throw refusal(importer, `${name}, which has no counterpart.`, remedy);
  }
  if (isPath(name) || name.startsWith('file:')) return locateFile(name, importer);
  if (!isPackage(name)) return { name, from: importer };
  const from = homeOf(name, importer);
  if (from === undefined) checkInstalled([name], importer);
  // dayjs's own manual leaves out the ending, which `import` needs.
  return { name: /^dayjs\/(?:plugin|locale)\/[\w-]+$/.test(name) ? `${name}.js` : name, from: from ?? importer };
}
