import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { EventloomError } from '@eventloom/core';
import { isFile } from '../graph/schema-file.js';
import { refusePlan, type Rules, type Warn } from './rules.js';
import { listedSchemas, schemaSetRules } from './schema-set.js';
import { looksLikeSchema } from './tidy.js';
import { vendorRules } from './vendors.js';

export type ReadFile = (path: string) => unknown;

/** A plan's rules, and the folder that their references start from. */
export type Source = Rules & { readonly baseDir: string | undefined };

/** Iglu names a schema's file for its version, with no ending. */
const SCHEMA_FILE = /\.(?:json[c5]?|ya?ml)$|^\d+-\d+-\d+$/i;
const MOST_FILES = 10_000;

/** The paths under a folder that may hold schemas, with `/` between their parts on any system. */
function schemaFilesIn(root: string): string[] {
  const [folders, files] = [[''], new Array<string>()];
  for (const folder of folders) {
    for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
      const path = folder + entry.name;
      if (/^(?:\.|node_modules$|__MACOSX$)/.test(entry.name)) continue;
      if (entry.isDirectory()) folders.push(`${path}/`);
      else if (SCHEMA_FILE.test(entry.name) && isFile(join(root, path))) files.push(path);
    }
    if (files.length > MOST_FILES) refusePlan(`${root} holds over ${MOST_FILES} files.`, "Give the plan's own folder.");
  }
  return files.sort();
}

function rulesOf(data: unknown, file: string, warn: Warn): Rules {
  const vendor = vendorRules(data, warn);
  if (vendor) return vendor;
  const listed = listedSchemas(data);
  if (listed) return schemaSetRules(listed, warn);
  if (looksLikeSchema(data)) return { ...schemaSetRules(new Map([[file, data]]), warn), format: 'schema' };
  const remedy = 'Give an export of Segment, RudderStack, Avo or Mixpanel Lexicon, a JSON Schema, or a folder of them.';
  throw new EventloomError('PLAN_UNKNOWN', 'It is not a tracking plan.', { path: file, remedy });
}

/** Reads a plan from a file or a folder, or takes one that is parsed already. */
export async function readSource(source: unknown, readFile: ReadFile, warn: Warn): Promise<Source> {
  if (typeof source !== 'string') return { ...rulesOf(source, 'event', warn), baseDir: undefined };
  let files: string[] | undefined;
  try {
    files = statSync(source).isDirectory() ? schemaFilesIn(source) : undefined;
  } catch (cause) {
    if (cause instanceof EventloomError) throw cause;
    const isAbsent = cause instanceof Error && 'code' in cause && cause.code === 'ENOENT';
    const problem = isAbsent ? 'There is no such file or folder.' : `It cannot be read: ${String(cause)}`;
    throw new EventloomError('PLAN_UNREADABLE', problem, { path: source, cause, remedy: 'Check the path.' });
  }
  const name = basename(resolve(source)).replace(/(?<=.)\.[^.]*$/, '');
  if (!files) {
    const rules = rulesOf(await readFile(source), basename(source), warn);
    return { ...rules, title: rules.title ?? name, baseDir: dirname(source) };
  }
  const parsed = new Map<string, unknown>();
  for (const file of files) parsed.set(file, await readFile(join(source, file)));
  return { ...schemaSetRules(parsed, warn), title: name, baseDir: source };
}
