import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Packages that are found from this file are installed beside Eventloom. */
export const HERE = fileURLToPath(import.meta.url);

/** The parts of a package.json that loading reads. */
interface PackageJson {
  readonly name?: string;
  readonly keywords?: unknown;
  readonly exports?: object;
}

/** `@scope/name` of `@scope/name/part`. */
export const packageNameOf = (name: string): string => name.split('/', name.startsWith('@') ? 2 : 1).join('/');

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** The folder of a package, as the file `from` would find it. */
export function packageFolder(packageName: string, from: string): string | undefined {
  const folders = createRequire(from).resolve.paths(packageName) ?? [];
  // The list ends with global folders, in which `import` does not look.
  const isAbove = (folder: string) => from.startsWith(join(dirname(folder), sep));
  return folders
    .filter(isAbove)
    .map((folder) => join(folder, packageName))
    .find((folder) => existsSync(folder));
}

/** A folder's package.json. One that is missing or broken says nothing. */
export function packageJsonOf(folder: string | undefined): PackageJson {
  try {
    return folder ? { ...(JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as object) } : {}; // Any JSON spreads.
  } catch {
    return {};
  }
}

/** The file that a package's name leads to, where Node can tell without importing it. */
export function packageFile(name: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}

/**
 * Whether a name leads into a plugin or bundle that was installed together with Eventloom. One in the scenario's own
 * folder is a stranger's code, whatever its name.
 */
export function isInstalledExtension(name: string): boolean {
  if (!/^(?:@[\w-][\w.-]*\/)?[\w-][\w.-]*(?:\/[\w-]+)*$/.test(name)) return false;
  const packageName = packageNameOf(name);
  const folder = packageFolder(packageName, HERE);
  if (folder === undefined) return false;
  const labels = [packageName.replace(/^@.*\//, ''), packageJsonOf(folder).keywords].flat();
  return name.startsWith('@eventloom/') || labels.some((label) => /^eventloom-(?:plugin|bundle)\b/.test(String(label)));
}
