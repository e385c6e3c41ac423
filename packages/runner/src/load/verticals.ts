import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { HERE, packageFile, packageFolder, packageJsonOf } from './packages.js';
import { isPlainObject } from './types.js';

export const VERTICALS = '@eventloom/verticals';

/** The full name of a vertical or a part of one, if `name` is that or its short form. Letter case is free. */
export function verticalNamed(name: string): string | undefined {
  const short = name.replace(`${VERTICALS}/`, '').toLowerCase();
  const full = `${VERTICALS}/${short}`;
  return /^[a-z\d-]+(?:\/[a-z\d-]+)?$/.test(short) && packageFile(full, HERE) ? full : undefined;
}

/** The subpaths that an entry of `exports` stands for. A pattern stands for the files that could fill it. */
function subpathsOf(folder: string, subpath: string, target: unknown): string[] {
  if (!subpath.includes('*')) return [subpath];
  const pattern = isPlainObject(target) ? (target.default ?? target.import) : target;
  const parent = join(folder, String(pattern).split('*')[0]);
  const files = existsSync(parent) ? readdirSync(parent) : [];
  return files.map((file) => subpath.replace('*', file.split('.')[0]));
}

/** The short names of all verticals, and then of their parts. */
export function verticalNames(): string[] {
  const folder = packageFolder(VERTICALS, HERE);
  const { exports } = packageJsonOf(folder);
  if (folder === undefined || !isPlainObject(exports)) return [];
  const names = Object.entries(exports)
    .flatMap(([subpath, target]) => subpathsOf(folder, subpath, target))
    .map((subpath) => subpath.slice('./'.length));
  const depthOf = (name: string) => name.split('/').length;
  return [...new Set(names)].filter(verticalNamed).sort((a, b) => depthOf(a) - depthOf(b));
}
