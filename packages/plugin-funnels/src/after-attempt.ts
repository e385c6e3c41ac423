import type { EventRow, User } from '@eventloom/core';
import type { Attempt, FunnelsService } from './types.js';

/** Hands each attempt's rows to the hook, and puts what it leaves in their place among the user's rows. */
export function callAfterAttempts(
  user: User,
  hook: FunnelsService['hooks']['afterAttempt'],
  isAttempt: (origin: object) => origin is Attempt,
): void {
  const rowsOf = new Map<Attempt, EventRow[]>();
  for (const { origin, row } of user.drafts) {
    if (!origin || !row || !isAttempt(origin)) continue;
    const rows = rowsOf.get(origin);
    if (rows) rows.push(row);
    else rowsOf.set(origin, [row]);
  }
  const removed = new Set<EventRow>();
  const added: EventRow[] = [];
  for (const [attempt, before] of rowsOf) {
    const after = [...before];
    hook.call(attempt, after);
    if (after.length === before.length && after.every((row, index) => row === before[index])) continue;
    for (const row of before) if (!after.includes(row)) removed.add(row);
    added.push(...after.filter((row, index) => !before.includes(row) || after.indexOf(row) < index));
  }
  if (removed.size > 0 || added.length > 0) user.events = [...user.events.filter((row) => !removed.has(row)), ...added];
}
