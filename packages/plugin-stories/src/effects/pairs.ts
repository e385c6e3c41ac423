import type { User } from '@eventloom/core';
import { timesOf } from '../linked-rows.js';
import { literal } from '../sql.js';

/**
 * Pairs each `anchor` event with the `next` that belongs to it. Rows do not say which one that is, so only anchors
 * with no other anchor within `reachMs` are used.
 */
export interface Pairing {
  readonly anchor: string;
  readonly next: string;
  readonly reachMs: number;
  /** Whether `next` may also come first. */
  readonly isEitherWay: boolean;
  readonly endMs: number;
}

/** Gives `user_id`, `time_ms` and `gap_ms`, which is null if no `next` came within reach. */
export function pairsSql({ anchor, next, reachMs, isEitherWay, endMs }: Pairing): string {
  const rows = (event: string) =>
    `SELECT user_id, epoch_ms(time) AS time_ms FROM events WHERE event = ${literal(event)}`;
  return `SELECT anchor.user_id, anchor.time_ms,
  CASE WHEN abs(next.time_ms - anchor.time_ms) <= ${reachMs} THEN abs(next.time_ms - anchor.time_ms) END AS gap_ms
FROM (
  SELECT * FROM (${rows(anchor)})
  WINDOW own AS (PARTITION BY user_id ORDER BY time_ms)
  QUALIFY coalesce(time_ms - lag(time_ms) OVER own > ${reachMs}, true)
    AND coalesce(lead(time_ms) OVER own, ${endMs}) - time_ms > ${reachMs}
) AS anchor
ASOF LEFT JOIN (${rows(next)}) AS next
  ON next.user_id = anchor.user_id AND next.time_ms >= anchor.time_ms${isEitherWay ? ` - ${reachMs}` : ''}`;
}

export function* pairsOf(user: User, { anchor, next, reachMs, isEitherWay, endMs }: Pairing) {
  const [anchors, nexts] = [timesOf(user, anchor), timesOf(user, next)];
  let found = 0;
  for (const [i, timeMs] of anchors.entries()) {
    if (timeMs - (anchors[i - 1] ?? -Infinity) <= reachMs || (anchors[i + 1] ?? endMs) - timeMs <= reachMs) continue;
    while (nexts[found] < timeMs - (isEitherWay ? reachMs : 0)) found++;
    const gapMs = Math.abs((nexts[found] ?? Infinity) - timeMs);
    yield { timeMs, gapMs: gapMs <= reachMs ? gapMs : undefined };
  }
}

/** The observations of whether `next` follows. */
export const followsMeasure = (pairing: Pairing) => ({
  sql: `SELECT user_id, time_ms, (gap_ms IS NOT NULL)::INT AS value, 1 AS base FROM (${pairsSql(pairing)})`,
  observe: (user: User) =>
    Array.from(pairsOf(user, pairing), ({ timeMs, gapMs }) => ({ timeMs, value: +(gapMs !== undefined), base: 1 })),
});
