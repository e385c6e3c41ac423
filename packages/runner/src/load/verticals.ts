import { HERE, packageFile, packageFolder, packageJsonOf } from './packages.js';

export const VERTICALS = '@eventloom/verticals';

/** The full name of a vertical or a part of one, if `name` is that or its short form. Letter case is free. */
export function verticalNamed(name: string): string | undefined {
  const short = name.replace(`${VERTICALS}/`, '').toLowerCase();
  const full = `${VERTICALS}/${short}`;
  return /^[a-z\d-]+(?:\/[a-z\d-]+)?$/.test(short) && packageFile(full, HERE) ? full : undefined;
}

/** The short names of all verticals, and then of their parts. */
export function verticalNames(): string[] {
  const { exports = {} } = packageJsonOf(packageFolder(VERTICALS, HERE));
  const names = Object.keys(exports).map((subpath) => subpath.slice('./'.length));
  const depthOf = (name: string) => name.split('/').length;
  return names.filter(verticalNamed).sort((a, b) => depthOf(a) - depthOf(b));
}
