import type { Column, EventRow, Random, Row, User } from '@eventloom/core';

export type DefectKind = 'bot' | 'null' | 'late' | 'timezone' | 'empty' | 'duplicate';

/** One row on its way through the spoilers. */
export interface Victim {
  /** The row as it should be. */
  readonly truth: Readonly<EventRow>;
  /** The row as spoilt so far. */
  readonly row: Readonly<EventRow>;
  /** Keyed by the row. Each kind of defect has slots of its own, so that no rate moves another's defects. */
  readonly random: Random;
  spoil(kind: DefectKind, column: string, value: unknown): void;
}

export type Spoiler = (victim: Victim) => void;

export const DEFECT_COLUMNS = ['insert_id', 'distinct_id', 'kind', 'column', 'true_value'].map((name): Column => ({
  name,
  type: 'string',
}));

/** One column holds the true values of all others, so it holds them as text. */
function asText(value: unknown): string {
  if (typeof value === 'string' || typeof value === 'bigint') return String(value);
  if (value instanceof Date) return value.toJSON();
  return JSON.stringify(value, (_, inner: unknown) => (typeof inner === 'bigint' ? String(inner) : inner));
}

export function defectOf(kind: DefectKind, truth: Readonly<EventRow>, user: User, column?: string): Row {
  return {
    insert_id: truth.insert_id,
    distinct_id: user.id,
    kind,
    column: column ?? null,
    true_value: column === undefined ? null : asText(truth[column]),
  };
}

/** The defects whose rows are still there. A strict count may have trimmed a row, or one of a pair. */
export function remaining(defects: readonly Row[], events: readonly EventRow[]): Row[] {
  const copies = new Map<unknown, number>();
  for (const { insert_id } of events) copies.set(insert_id, (copies.get(insert_id) ?? 0) + 1);
  return defects.filter(({ insert_id, kind }) => (copies.get(insert_id) ?? 0) >= (kind === 'duplicate' ? 2 : 1));
}
