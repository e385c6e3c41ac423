import { resolve } from 'node:path';
import type { Data, Source } from '../types.js';

/** A scenario in the form that dungeon-master exports. It can be saved as it is, and run. */
export interface DungeonJson {
  readonly schema: Data;
  /** The hook's source. */
  readonly hooks: string | null;
  /** What was left out: credentials, and what JSON cannot hold. */
  readonly warnings: readonly string[];
}

export interface ConvertOptions {
  /** By default a script becomes JSON, and data becomes a script. */
  readonly to?: 'json' | 'yaml' | 'js' | undefined;
  /** Where the text will be saved, so that relative paths in `extends` and `plugins` still hold. */
  readonly target?: string | undefined;
}

/** Converting needs a parser and the utilities, which a run should not wait for. */
async function read(source: Source, target?: string) {
  const warnings: string[] = [];
  const { readAsData } = await import('./read.js');
  return { ...(await readAsData(source, target && resolve(target), (message) => warnings.push(message))), warnings };
}

/** Turns a scenario object, file or source text into JSON data. Credentials are never in it. */
export function dungeonToJSON(sources: readonly Source[]): Promise<DungeonJson[]>;
export function dungeonToJSON(source: Source): Promise<DungeonJson>;
export async function dungeonToJSON(source: Source): Promise<DungeonJson | DungeonJson[]> {
  if (Array.isArray(source)) {
    const all = [];
    for (const one of source as Source[]) all.push(await dungeonToJSON(one)); // As the overload has it.
    return all;
  }
  const { data, warnings } = await read(source);
  const { hook, ...schema } = data;
  return typeof hook === 'string' ? { schema, hooks: hook, warnings } : { schema: data, hooks: null, warnings };
}

/** The text of a scenario in another language, and what was left out of it. Credentials are never in it. */
export async function convertScenario(source: Source, { to, target }: ConvertOptions = {}) {
  const { data, isScript, warnings } = await read(source, target);
  const language = to ?? (isScript ? 'json' : 'js');
  const writers = {
    json: async () => `${(await import('json-stringify-pretty-compact')).default(data, { maxLength: 120 })}\n`,
    yaml: async () => (await import('yaml')).stringify(data, { aliasDuplicateObjects: false }),
    js: async () => (await import('./to-script.js')).toScript(data),
  };
  return { text: await writers[language](), language, isScript, warnings };
}
