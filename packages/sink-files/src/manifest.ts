import { EventloomError, type ColumnType, type Run, type Shard } from '@eventloom/core';
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Destination } from './destinations/destination.js';
import { Folder } from './destinations/folder.js';
import type { Settings } from './keys.js';
import { manifestName, manifestOwner, shardManifestOwner } from './names.js';

export interface ManifestFile {
  /** The file's name, in the manifest's folder. */
  readonly path: string;
  readonly rows: number;
  readonly bytes: number;
  readonly sha256: string;
}

export interface ManifestTable {
  readonly name: string;
  readonly kind: string;
  readonly timeColumn?: string | undefined;
  readonly details?: Readonly<Record<string, unknown>> | undefined;
  readonly rows: number;
  /** In the order of a CSV header. `kinds` is in a shard's manifest only, for the merge. */
  readonly columns: readonly { readonly name: string; readonly type: ColumnType; readonly kinds?: number }[];
  /** In the order of the rows. */
  readonly files: readonly ManifestFile[];
}

/** The content of `NAME-MANIFEST.json`, which is written last: a dataset without one is unfinished. */
export interface Manifest {
  readonly formatVersion: 1;
  readonly name: string;
  readonly seed: string | number;
  /** ISO times. `end` is excluded. */
  readonly window: { readonly start: string; readonly end: string; readonly days: number };
  /** By package name. */
  readonly versions: Readonly<Record<string, string>>;
  /** The SHA-256 of every setting that changes the rows. */
  readonly scenarioDigest: string;
  /** `json` (one object a line), `csv`, `parquet`, or a format that a plugin registered. */
  readonly format: string;
  readonly gzip: boolean;
  readonly batchSize: number;
  readonly sort?: 'time' | undefined;
  /** For CSV: whether a cell that looks like a formula got a leading apostrophe. */
  readonly escapeFormulas?: boolean | undefined;
  /** In a shard's own manifest. */
  readonly shard?: Shard | undefined;
  /** In the manifest of merged shards. */
  readonly shardCount?: number | undefined;
  readonly tables: readonly ManifestTable[];
  /** What plugins gave to `run.describe`. */
  readonly descriptions: Readonly<Record<string, unknown>>;
}

/** What is known before the first row, and decides every byte. */
export type Recipe = Omit<Manifest, 'tables' | 'descriptions' | 'shardCount'>;

export const DEFAULT_NAME = 'dataset';

export function recipeOf(run: Run<Settings>): Recipe {
  const { name = DEFAULT_NAME, format, gzip, batchSize, sort, csv } = run.scenario;
  const { startMs, endMs, days } = run.window;
  return {
    formatVersion: 1,
    name,
    seed: run.seed,
    window: { start: new Date(startMs).toISOString(), end: new Date(endMs).toISOString(), days },
    versions: run.versions,
    scenarioDigest: createHash('sha256').update(run.fingerprint()).digest('hex'),
    format,
    gzip,
    batchSize,
    sort,
    escapeFormulas: format === 'csv' ? csv.escapeFormulas : undefined,
    shard: run.shard && { index: run.shard.index, count: run.shard.count },
  };
}

const COMPARED = ['window', 'scenarioDigest', 'format', 'gzip', 'batchSize', 'sort', 'escapeFormulas'] as const;

/** The first thing that would make two runs write different bytes, in words. */
export function difference(a: Recipe, b: Recipe): string | undefined {
  const show = (value: unknown) => JSON.stringify(value) ?? 'none';
  const contrast = (what: string, first: unknown, second: unknown) => `${what} (${show(first)}, not ${show(second)})`;
  if (String(a.seed) !== String(b.seed)) return contrast('seed', a.seed, b.seed);
  const key = COMPARED.find((compared) => !isDeepStrictEqual(a[compared], b[compared]));
  if (key) return key === 'scenarioDigest' ? 'scenario' : contrast(key, a[key], b[key]);
  // A package that only one of them loaded, such as a runner, changed no row: the digest would show it.
  const name = Object.keys(a.versions).find((name) => a.versions[name] !== (b.versions[name] ?? a.versions[name]));
  return name && contrast(`version of ${name}`, a.versions[name], b.versions[name]);
}

export const filesOf = (manifest: Manifest) => manifest.tables.flatMap((table) => table.files);

// Files are read and removed by these paths, so none may lead out of the folder.
const isFileName = (path: unknown) => typeof path === 'string' && /^(?!\.\.?$)[^/\\]+$/.test(path);

function problemOf(manifest: Partial<Manifest> | null): string | undefined {
  if (typeof manifest?.formatVersion !== 'number') return 'it has no `formatVersion`';
  if (manifest.formatVersion !== 1) return `its format version is ${String(manifest.formatVersion)}, and not 1`;
  const isTable = (table: Partial<ManifestTable> | null) => Array.isArray(table?.files) && Array.isArray(table.columns);
  if (!Array.isArray(manifest.tables) || !manifest.tables.every(isTable)) return 'its `tables` are not as written';
  if (typeof manifest.name !== 'string' || !manifest.versions) return 'it lacks `name` or `versions`';
  const files: (ManifestFile | null)[] = filesOf(manifest as Manifest); // Its tables are checked just above.
  return files.every((file) => isFileName(file?.path)) ? undefined : 'it lists a file outside its folder';
}

export async function loadManifest(destination: Destination, file: string): Promise<Manifest> {
  const parts: Uint8Array[] = [];
  for await (const bytes of destination.read(file)) parts.push(bytes);
  const bytes = Buffer.concat(parts);
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  let problem: string | undefined;
  try {
    const manifest = JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes)) as Manifest; // Checked next.
    problem = problemOf(manifest);
    if (!problem) return manifest;
  } catch {
    problem = 'it is not JSON in UTF-8';
  }
  throw new EventloomError('MANIFEST_INVALID', `${destination.locate(file)} cannot be used: ${problem}.`, {
    remedy: 'Generate the dataset again, or read it with the version of Eventloom that wrote it.',
  });
}

/** The one dataset among `owners`, when the user named none. */
export function soleOwner(owners: readonly (string | undefined)[], place: string): string | undefined {
  const names = [...new Set(owners)].filter((owner) => owner !== undefined).sort();
  if (names.length <= 1) return names[0];
  throw new EventloomError('MANIFEST_AMBIGUOUS', `${place} holds several datasets: ${names.join(', ')}.`, {
    remedy: 'Name one.',
  });
}

/** Reads the manifest of the dataset in `folder`. `name` is needed only if the folder holds several. */
export async function readManifest(folder: string, name?: string): Promise<Manifest> {
  const isUrl = /^(?!file:)[a-z][a-z\d+.-]+:\/\//i.test(folder);
  if (isUrl || (manifestOwner(folder) && statSync(folder, { throwIfNoEntry: false })?.isFile())) {
    // A URL is not repeated, since it may hold a secret.
    throw new EventloomError(
      'MANIFEST_MISSING',
      `A dataset is read from a local folder, and this is a ${isUrl ? 'URL' : 'file'}.`,
      {
        remedy: isUrl ? 'Download its files first.' : `Give the folder, ${dirname(folder)}.`,
      },
    );
  }
  const destination = new Folder(folder);
  const files = [...(await destination.list()).keys()];
  const owner = name === undefined ? soleOwner(files.map(manifestOwner), folder) : undefined;
  const file = files.find((file) => (name === undefined ? owner && manifestOwner(file) : file === manifestName(name)));
  if (file) return loadManifest(destination, file);
  throw new EventloomError('MANIFEST_MISSING', `${folder} holds no ${name ?? 'NAME'}-MANIFEST.json.`, {
    remedy: files.some(shardManifestOwner)
      ? 'It holds shards: merge them first.'
      : 'Check the folder and the name. A run that did not finish leaves no manifest.',
  });
}
