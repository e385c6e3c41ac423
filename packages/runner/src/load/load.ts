import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Data, Loaded, LoadOptions, Source } from './types.js';

/** Loads a scenario from an object or a file. */
export async function loadScenario(source: Source, { cwd = '.' }: LoadOptions = {}): Promise<Loaded> {
  if (typeof source !== 'string') return { scenario: source as Data, path: undefined, warnings: [] };
  const path = resolve(cwd, source);
  const scenario = path.endsWith('.json')
    ? (JSON.parse(await readFile(path, 'utf8')) as Data)
    : ((await import(pathToFileURL(path).href)) as { default: Data }).default;
  return { scenario, path, warnings: [] };
}
