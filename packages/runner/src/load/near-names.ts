import { readdirSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import { suggest } from '@eventloom/core';
import { languageOf } from './language.js';
import { VERTICALS, verticalNames } from './verticals.js';

/** "Did you mean …?" if `name` is close to one of `known`. */
export function didYouMean(name: string, known: readonly string[]): string | undefined {
  const remedy = suggest(name, known);
  return remedy.startsWith('Did you mean') ? remedy : undefined;
}

const stemOf = (file: string) => basename(file, extname(file));

function scenarioFilesBeside(path: string): string[] {
  try {
    return readdirSync(dirname(path)).filter(languageOf);
  } catch {
    return [];
  }
}

/** The scenario file that differs from `path` in its ending alone. */
export function namesake(path: string): string | undefined {
  return scenarioFilesBeside(path).find((file) => stemOf(file) === stemOf(path));
}

/** A remedy that names the file which was probably meant by `path`. */
export function nearFile(path: string): string | undefined {
  const file = namesake(path);
  return file ? `Did you mean ${JSON.stringify(file)}?` : didYouMean(basename(path), scenarioFilesBeside(path));
}

/** A remedy that names the vertical or part which was probably meant. */
export function nearVertical(name: string): string | undefined {
  const short = name.replace(`${VERTICALS}/`, '');
  const names = verticalNames();
  // A part without its folder, or one word of a longer name.
  const holder = names.find((known) => known.split(/[/-]/).includes(short) || known.endsWith(`/${short}`));
  return didYouMean(short, names) ?? (holder && `Did you mean ${JSON.stringify(holder)}?`);
}
