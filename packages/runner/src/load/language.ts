import { extname } from 'node:path';

export type Language = 'json' | 'yaml' | 'code';

export const EXPORT = /\bexport\s+(?:default\b|const\b|\{)|\bmodule\.exports\s*=/;

/** The language that a file's name states. */
export function languageOf(path: string): Language | undefined {
  const ending = extname(path).toLowerCase();
  if (/^\.jsonc?$/.test(ending)) return 'json';
  if (/^\.ya?ml$/.test(ending)) return 'yaml';
  return /^\.[cm]?[jt]s$/.test(ending) ? 'code' : undefined;
}

/** The language of a text whose name does not state it. */
export function guessLanguage(text: string): Language {
  const preamble = /\s+|\/\/.*|\/\*[^]*?\*\/|#.*/y;
  let start = 0;
  while (preamble.test(text)) start = preamble.lastIndex;
  const body = text.slice(start);
  if (/^[{[]/.test(body)) return 'json';
  if (/^(?:---|["']?[\w$]+["']?:(?:\s|$))/.test(body)) return 'yaml';
  return EXPORT.test(body) || /^(?:import|const|let|var|function)\b/.test(body) ? 'code' : 'yaml';
}
