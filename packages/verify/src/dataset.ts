import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { DuckDBConnection } from '@duckdb/node-api';
import { EventloomError } from '@eventloom/core';
import type { Manifest, ManifestTable } from '@eventloom/sink-files';
import { descriptionsOf, type Descriptions } from './descriptions.js';
import { readCheckedManifest } from './manifest.js';
import { answersRead } from './read-columns.js';
import { identifier, literal, withQueries } from './sql.js';
import { columnsOf, tableSource } from './table-source.js';

export interface DatasetOptions {
  /** The dataset's `name`, if the folder holds several. */
  readonly name?: string | undefined;
  /** DuckDB keeps under this many megabytes, and uses a temporary folder for the rest. 1024 by default. */
  readonly memoryLimitMb?: number | undefined;
}

/** A dataset in DuckDB. Each table has its name from the manifest, so `events` and `users` are among them. */
export interface Dataset {
  /** Absolute. */
  readonly folder: string;
  readonly manifest: Manifest;
  readonly descriptions: Descriptions;
  readonly startMs: number;
  readonly endMs: number;
  /** Runs one statement. Whole numbers come back as numbers, and timestamps as dates. */
  query<Result = Record<string, unknown>>(sql: string): Promise<Result[]>;
  /** The same query for anybody's DuckDB: it reads the files itself. */
  standalone(sql: string): string;
  hasColumn(table: string, column: string): boolean;
}

export const firstLine = (error: unknown) => (error instanceof Error ? error.message : String(error)).split('\n')[0];

async function query<Result>(connection: DuckDBConnection, sql: string): Promise<Result[]> {
  // Preparing refuses a text that holds several statements.
  const statement = await connection.prepare(sql);
  try {
    const rows = (await statement.runAndReadAll()).getRowObjectsJS();
    for (const row of rows) for (const key in row) if (typeof row[key] === 'bigint') row[key] = Number(row[key]);
    return rows as Result[]; // The caller knows what its SQL selects.
  } finally {
    statement.destroySync();
  }
}

interface Loading {
  readonly connection: DuckDBConnection;
  readonly folder: string;
  readonly manifest: Manifest;
}

/** Loads the wanted columns of a table, and returns the query that reads it. */
async function load(
  { connection, folder, manifest }: Loading,
  table: ManifestTable,
  isWanted: (name: string) => boolean,
) {
  const name = identifier(table.name);
  const columns = columnsOf(table).filter((column) => isWanted(column.name));
  const create = (from: string) =>
    connection.run(
      `CREATE OR REPLACE TABLE ${name} AS SELECT ${columns.map((column) => identifier(column.name)).join() || '*'} FROM (${from})`,
    );
  let source = tableSource(folder, manifest, table);
  try {
    await create(source);
    const texts = columns.filter(({ type }) => type === 'string' && manifest.escapeFormulas);
    if (texts.length === 0) return source;
    const tests = texts.map((column) => `bool_or(starts_with(${identifier(column.name)}, ''''))`);
    const [{ found }] = await query<{ found: boolean[] }>(connection, `SELECT [${tests.join()}] AS found FROM ${name}`);
    const escaped = texts.filter((_, index) => found[index]).map((column) => column.name);
    if (escaped.length === 0) return source;
    source = tableSource(folder, manifest, table, escaped);
    await create(source);
    return source;
  } catch (cause) {
    throw new EventloomError('DATASET_UNREADABLE', `The table ${table.name} cannot be read: ${firstLine(cause)}`, {
      remedy: 'Its files are missing or have changed. Generate the dataset again.',
      cause,
    });
  }
}

/**
 * Opens the dataset in `given`, hands it to `use`, and closes it again. With `isForAnswers`, the events have only the
 * columns that the answers and the checks read.
 */
export async function withDataset<Value>(
  given: string,
  { name, memoryLimitMb = 1024, isForAnswers }: DatasetOptions & { readonly isForAnswers?: boolean },
  use: (dataset: Dataset) => Promise<Value>,
): Promise<Value> {
  if (!(memoryLimitMb >= 64 && memoryLimitMb < Infinity)) {
    throw new EventloomError('USAGE', `The memory limit cannot be ${memoryLimitMb}.`, {
      remedy: 'Give a number of megabytes from 64.',
    });
  }
  const folder = resolve(given);
  const manifest = await readCheckedManifest(folder, name);
  const { DuckDBInstance } = await import('@duckdb/node-api');
  const spill = await mkdtemp(join(tmpdir(), 'eventloom-verify-'));
  const instance = await DuckDBInstance.create(':memory:', {
    memory_limit: `${memoryLimitMb}MB`,
    autoinstall_known_extensions: 'false',
    autoload_known_extensions: 'false',
    allow_persistent_secrets: 'false',
  });
  const connection = await instance.connect();
  try {
    await connection.run(`SET temp_directory = ${literal(spill)}`);
    const sources: [name: string, sql: string][] = [];
    const isRead = isForAnswers ? answersRead(manifest) : () => true;
    for (const table of manifest.tables) {
      const isWanted = (column: string) => table.name !== 'EVENTS' || isRead(column);
      sources.push([table.name, await load({ connection, folder, manifest }, table, isWanted)]);
    }
    // The manifest holds SQL, and may come from anyone: from here on, a query sees the tables and no file.
    await connection.run('SET enable_external_access = false; SET lock_configuration = true');
    return await use({
      folder,
      manifest,
      descriptions: descriptionsOf(manifest),
      startMs: Date.parse(manifest.window.start),
      endMs: Date.parse(manifest.window.end),
      query: (sql) => query(connection, sql),
      standalone(sql) {
        const named = sources.map(([table, source]) => [identifier(table), source] as const);
        const isUsed = (table: string) => sql.toLowerCase().includes(table.slice(1, -1).toLowerCase());
        return withQueries(
          named.filter(([table]) => isUsed(table)),
          sql,
        );
      },
      hasColumn: (table, column) =>
        manifest.tables.some((other) => other.name === table && other.columns.some(({ name }) => name === column)),
    });
  } catch (error) {
    if (!/Out of Memory Error/.test(firstLine(error))) throw error;
    const problem = `DuckDB needs more than ${memoryLimitMb} MB for this dataset.`;
    throw new EventloomError('MEMORY_LIMIT', problem, { remedy: 'Raise it with --memory.', cause: error });
  } finally {
    connection.closeSync();
    instance.closeSync();
    await rm(spill, { recursive: true, force: true });
  }
}
