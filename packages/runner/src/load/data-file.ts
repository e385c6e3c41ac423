import { resolve } from 'node:path';
import { fileDocument, parseData } from './document.js';
import type { Warn } from './types.js';

/** The data in a JSON or YAML file, read as a scenario's file is. It never runs code, and gives `undefined` for that. */
export async function readDataFile(path: string, warn: Warn = () => undefined): Promise<unknown> {
  const document = fileDocument(resolve(path), warn);
  return document.language === 'code' ? undefined : parseData(document, warn);
}
