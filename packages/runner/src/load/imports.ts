import { existsSync, realpathSync, statSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EventloomError } from '@eventloom/core';
import { shortPath } from './place.js';

/** Where an import leads: to a file of the user's, or to a name that Node resolves from the file `from`. */
export type Target = { readonly file: string } | { readonly name: string; readonly from: string };

const HERE = fileURLToPath(import.meta.url);
const DUNGEON_MASTER = /^@ak--47\/dungeon-master(?=\/|$)/;
const SUBPATHS = ['utils', 'text', 'hook-helpers', 'hook-patterns'];
/** How a dungeon that was copied out of dungeon-master's own tree reaches those subpaths. */
const IN_TREE = /\/lib\/(?:utils\/(utils)|generators\/(text)|(hook-helpers|hook-patterns)\/index)\.js$/;
const WITH_FALLBACK = /^(?:eventloom|@eventloom\/.+|dayjs|chance)$/;
const ENDINGS = ['', '.js', '.mjs', '.cjs', '.ts', '.mts', '.cts', '.json', '/index.js', '/index.ts'];

export const isPath = (name: string): boolean => /^\.\.?(?:[\\/]|$)/.test(name) || isAbsolute(name);

const refuse = (importer: string, problem: string, remedy: string) =>
  new EventloomError('SCENARIO_IMPORT', `${shortPath(importer)} imports ${problem}`, { remedy });

function isInstalled(packageName: string, from: string): boolean {
  const folders = createRequire(from).resolve.paths(packageName) ?? [];
  // The list ends with global folders, in which `import` does not look.
  const isAbove = (folder: string) => from.startsWith(join(dirname(folder), sep));
  return folders.some((folder) => isAbove(folder) && existsSync(join(folder, packageName)));
}

/** A package may import itself by name. */
function resolvesToItself(name: string, from: string): boolean {
  try {
    return !createRequire(from).resolve(name).includes(`${sep}node_modules${sep}`);
  } catch {
    return false;
  }
}

function findFile(name: string, importer: string): string | undefined {
  const path = name.startsWith('file:') ? fileURLToPath(name) : resolve(dirname(importer), name);
  const candidates = [...ENDINGS.map((ending) => path + ending), path.replace(/\.([cm]?)js$/, '.$1ts')];
  const found = candidates.find((candidate) => existsSync(candidate) && statSync(candidate).isFile());
  return found && realpathSync(found);
}

function redirect(name: string, importer: string): Target {
  const subpath = IN_TREE.exec(name)?.slice(1).find(Boolean) ?? name.replace(DUNGEON_MASTER, '').slice(1);
  if (subpath !== '' && !SUBPATHS.includes(subpath)) {
    throw refuse(importer, `${name}, which has no counterpart.`, `Import one of ${SUBPATHS.join(', ')}.`);
  }
  return locateImport(subpath === '' ? 'eventloom' : `eventloom/${subpath}`, importer, HERE);
}

/** Decides what `name` means in the user's file `importer`. Packages are looked for from the file `from`. */
export function locateImport(name: string, importer: string, from = importer): Target {
  if (DUNGEON_MASTER.test(name)) return redirect(name, importer);
  if (isPath(name) || name.startsWith('file:')) {
    const file = findFile(name, importer);
    if (file?.includes(`${sep}node_modules${sep}`) && !importer.includes(`${sep}node_modules${sep}`))
      return { name, from };
    if (file) return { file };
    if (IN_TREE.test(name)) return redirect(name, importer);
    throw refuse(importer, `${name}, and there is no such file.`, 'Check the path.');
  }
  if (isBuiltin(name) || /^(?:#|\w+:)/.test(name)) return { name, from };

  const packageName = name.split('/', name.startsWith('@') ? 2 : 1).join('/');
  // dayjs's own manual leaves out the ending, which `import` needs.
  const exact = /^dayjs\/(?:plugin|locale)\/[\w-]+$/.test(name) ? `${name}.js` : name;
  if (isInstalled(packageName, from) || resolvesToItself(name, from)) return { name: exact, from };
  if (WITH_FALLBACK.test(packageName) && isInstalled(packageName, HERE)) return { name: exact, from: HERE };
  throw refuse(
    importer,
    `${packageName}, which is not installed.`,
    `Install it beside the scenario: npm install ${packageName}`,
  );
}
