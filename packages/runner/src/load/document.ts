import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { EventloomError } from '@eventloom/core';
import { parseJson } from './json.js';
import { EXPORT, guessLanguage, languageOf, type Language } from './language.js';
import { LIMITS, pastLimit } from './limits.js';
import { shortPath, TEXT_NAME } from './place.js';
import { cleanText, readSavedText } from './saved-text.js';
import type { Warn } from './types.js';

/** A scenario's text, before it is parsed or run. */
export interface Document {
  /** For source text, a made-up file in the working directory. */
  readonly path: string;
  readonly isFile: boolean;
  readonly text: string;
  readonly language: Language;
}

function checked(document: Document): Document {
  if (document.text.trim() !== '') return document;
  const remedy = 'Give a scenario, such as {"events": [{"event": "view"}]}.';
  throw new EventloomError('SCENARIO_UNREADABLE', `${shortPath(document.path)}: It is empty.`, { remedy });
}

export function fileDocument(path: string, warn: Warn): Document {
  const text = readSavedText(path, warn);
  return checked({ path, isFile: true, text, language: languageOf(path) ?? guessLanguage(text) });
}

export function textDocument(given: string, cwd: string): Document {
  if (given.length > LIMITS.fileBytes) throw pastLimit('fileBytes', TEXT_NAME);
  const text = cleanText(given);
  return checked({ path: join(resolve(cwd), TEXT_NAME), isFile: false, text, language: guessLanguage(text) });
}

/** A string is source text if it reads like some, and no file has that name. */
export function openDocument(source: string | URL, cwd: string, warn: Warn): Document {
  if (source instanceof URL || source.startsWith('file://')) return fileDocument(fileURLToPath(source), warn);
  const readsAsText = /\n|^\s*(?:\{|$)/.test(source) || EXPORT.test(source);
  const path = resolve(cwd, source);
  return readsAsText && (source === '' || !existsSync(path)) ? textDocument(source, cwd) : fileDocument(path, warn);
}

export async function parseData({ text, path, language }: Document, warn: Warn): Promise<unknown> {
  return language === 'json' ? parseJson(text, path, warn) : (await import('./yaml.js')).parseYaml(text, path, warn);
}
