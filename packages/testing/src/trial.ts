import type { Batch, PreparedRun, Result, Row, Table } from '@eventloom/core';
import type { Subject } from './subject.js';

/** What one run made. Rows are kept as text, so that nothing can change them afterwards. */
export interface Trial {
  readonly tables: ReadonlyMap<string, Table>;
  /** Each row as JSON, by table. */
  readonly rows: ReadonlyMap<string, readonly string[]>;
  /** What plugins add to the manifest, as JSON, by name. */
  readonly descriptions: ReadonlyMap<string, string>;
  /** What sinks encoded, for each chunk. Absent if the run was divided in another way. */
  readonly encoded?: readonly unknown[];
  /** What `readOutput` gave. Absent if the run wrote nothing. */
  readonly output?: { readonly value: unknown };
}

export function toJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    // A replacer is several times slower, and few rows need one.
    return JSON.stringify(value, (_, inner: unknown) => (typeof inner === 'bigint' ? `${inner}n` : inner));
  }
}

export const toRow = (json: string) => JSON.parse(json) as Row; // `toJson` wrote it from a row.

export const batchIndexes = ({ batchCount }: PreparedRun) => Array.from({ length: batchCount }, (_, index) => index);

/** Every batch of a run, in order. Nothing is written. */
export const produceAll = (prepared: PreparedRun): Batch[] =>
  batchIndexes(prepared).map((index) => prepared.produce(index));

/** A sink may use its buffers again once it has written them, and `structuredClone` would not copy shared ones. */
function copyOf(value: unknown): unknown {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength).slice();
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  if (value instanceof Map || value instanceof Set) return [...value].map(copyOf);
  if (value instanceof Date || value instanceof ArrayBuffer) return structuredClone(value);
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copyOf(inner)]));
}

export function trialOf({ run }: PreparedRun, batches: readonly Batch[]): Trial {
  const chunks = batches.flatMap((batch) => batch.chunks);
  const rowsOf = (name: string) => chunks.flatMap(({ table, rows = [] }) => (table === name ? rows.map(toJson) : []));
  return {
    tables: run.tables,
    rows: new Map([...run.tables.keys()].map((name) => [name, rowsOf(name)])),
    descriptions: new Map([...run.descriptions].map(([name, description]) => [name, toJson(description)])),
    encoded: chunks.map(({ encoded }) => copyOf(encoded)),
  };
}

/** Makes all rows, and writes nothing. */
export const dryTrial = (prepared: PreparedRun): Trial => trialOf(prepared, produceAll(prepared));

/** A run that went through its sinks. */
export interface WrittenTrial extends Trial {
  readonly result: Result;
  readonly batches: readonly Batch[];
}

/** Runs to the end. Batches are made between the writes, as in any run, and recorded before a sink sees them. */
export async function writtenTrial(
  subject: Subject,
  prepared: PreparedRun,
  produce = (index: number) => prepared.produce(index),
): Promise<WrittenTrial> {
  const batches: Batch[] = [];
  const parts: Trial[] = [];
  const result = await prepared.execute(function* (from, to) {
    for (let index = from; index < to; index++) {
      const batch = produce(index);
      batches.push(batch);
      parts.push(trialOf(prepared, [batch]));
      yield batch;
    }
  });
  return { ...joinTrials(parts), ...(await outputOf(subject, result)), result, batches };
}

/** The rows of several parts of one dataset, in order. */
export function joinTrials(parts: readonly Trial[]): Trial {
  const names = [...parts[0].tables.keys()];
  return {
    ...parts[0],
    rows: new Map(names.map((name) => [name, parts.flatMap(({ rows }) => rows.get(name) ?? [])])),
    encoded: parts.flatMap(({ encoded = [] }) => encoded),
  };
}

export async function outputOf({ options }: Subject, result: Result): Promise<Pick<Trial, 'output'>> {
  // A copy, since a sink under test may go on to fill the same list or object.
  return options.readOutput ? { output: { value: structuredClone(await options.readOutput(result)) } } : {};
}
