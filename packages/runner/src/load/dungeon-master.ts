import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { HERE, isFile, packageFile, packageFolder, packageJsonOf } from './packages.js';

const PACKAGE = '@ak--47/dungeon-master';
const SUBPATH = /^\/(utils|text|hook-helpers|hook-patterns)(?:\.js)?$/;
/** How a dungeon in dungeon-master's own tree, or one copied out of it, reaches the same modules. */
const IN_TREE = /\/lib\/(?:utils\/(utils)|generators\/(text)|(hook-helpers|hook-patterns|verify)\/[\w-]+)\.js$/;
const STAND_IN_URL = new URL('stand-in.js', import.meta.url).href;

/** Which part of dungeon-master an import asks for: `''` for its main export, or `undefined` for another module. */
export function partOf(name: string, importer: string): string | undefined {
  const inTree = IN_TREE.exec(name);
  const treePart = inTree?.slice(1).find(Boolean);
  if (name === PACKAGE || name.startsWith(`${PACKAGE}/`)) {
    const subpath = name.slice(PACKAGE.length);
    return SUBPATH.exec(subpath)?.[1] ?? treePart ?? subpath.slice(1);
  }
  if (!inTree || !name.startsWith('.')) return undefined;
  const root = resolve(dirname(importer), name.slice(0, inTree.index));
  const isUsersOwn = isFile(join(root, inTree[0])) && packageJsonOf(root).name !== PACKAGE;
  return isUsersOwn ? undefined : treePart;
}

/** The file of Eventloom that takes the place of a part. */
export function counterpartOf(part: string): string | undefined {
  if (part !== '' && !SUBPATH.test(`/${part}`)) return undefined;
  if (part !== '' && part !== 'text') return packageFile(`@eventloom/plugin-dungeon/${part}`, HERE);
  // `npm install @ak--47/dungeon-master@npm:eventloom` installs Eventloom under the other name alone.
  const isAlias = packageJsonOf(packageFolder(PACKAGE, HERE)).name === 'eventloom';
  return packageFile((isAlias ? PACKAGE : 'eventloom') + (part && `/${part}`), HERE);
}

/**
 * The URL of a module with the exports of `file`, and with all of `names`. Dungeons import more than they use, so a
 * name that has no counterpart fails when it is called, and not before.
 */
export function withAllNames(file: string | undefined, names: readonly string[], specifier: string): string {
  const from = JSON.stringify(file ? pathToFileURL(file).href : 'data:text/javascript,');
  const source = [
    `import * as all from ${from}; export * from ${from};`,
    `import { exportOrStandIn } from ${JSON.stringify(STAND_IN_URL)};`,
    ...names.map((name, index) => {
      const value = `exportOrStandIn(all, ${JSON.stringify(name)}, ${JSON.stringify(specifier)})`;
      return `const $${index} = ${value}; export { $${index} as ${JSON.stringify(name)} };`;
    }),
  ];
  return `data:text/javascript,${encodeURIComponent(source.join('\n'))}`;
}
