import type { Row } from '@eventloom/core';
import { breachOf, LIMITS } from './limits.js';
import { recordOf, toJson } from './records.js';
import type { Route } from './routes.js';

/** A chunk of a table, ready to send. It is made on the thread that made the rows. */
export interface Parcel {
  readonly rowCount: number;
  /** The JSON of each record that is to go. */
  readonly lines: string[];
  /** Profiles with `_drop`. */
  dropped: number;
  /** How many rows are past each of Mixpanel's limits. */
  readonly breaches: Map<string, number>;
  /** The properties that have text which Mixpanel will cut. */
  readonly longTexts: Set<string>;
}

export function pack(rows: readonly Row[], route: Route, nowMs: number): Parcel {
  const parcel: Parcel = { rowCount: rows.length, lines: [], dropped: 0, breaches: new Map(), longTexts: new Set() };
  if (route.kind === 'none') return parcel;
  if (route.kind === 'lookup') return { ...parcel, lines: rows.map(toJson) };
  for (const row of rows) {
    if (route.kind === 'users' && row._drop) {
      parcel.dropped++;
      continue;
    }
    const record = recordOf(row, route);
    const line = toJson(record);
    const isHuge = line.length * 3 >= LIMITS.bytesPerRecord && Buffer.byteLength(line) >= LIMITS.bytesPerRecord;
    const breach = isHuge ? 'the row is 1 MB or more' : breachOf(record, nowMs, parcel.longTexts);
    if (breach === undefined) parcel.lines.push(line);
    else parcel.breaches.set(breach, (parcel.breaches.get(breach) ?? 0) + 1);
  }
  return parcel;
}
