import { parseTime, Stage, type EventRow, type Run, type User } from '@eventloom/core';
import { CALL_KEYS } from './caller.js';
import { isList, isRecord } from './plain-data.js';
import { tidyTime } from './times.js';
import type { EverythingMeta } from './types.js';
import type { Wiring } from './wiring.js';

/** Whether what a hook left is to be an event. The model checks it further after the last hook. */
function isKept(row: unknown, run: Run): row is EventRow {
  if (row === undefined)
    run.warn('The hook gives lists that hold undefined, which is dropped. Does a `map` lack its `return`?');
  if (!row) return false;
  if (typeof (row as EventRow).event === 'string') return !(row as EventRow)._drop; // Any truthy value can be asked.
  if (!isRecord(row) || Object.keys(row).length > 0) return true;
  run.warn('The hook gives {} for some events, and those are dropped. To drop one on purpose, set `_drop: true`.');
  return false;
}

function keptOf(rows: unknown[], run: Run): EventRow[] {
  const test = (row: unknown) => isKept(row, run);
  return rows.every(test) ? rows : rows.filter(test);
}

/** The events that remain, oldest first and with ISO times, whatever earlier hooks did to them. */
function inOrder(events: EventRow[], run: Run): EventRow[] {
  const kept = keptOf(events, run);
  let isSorted = true;
  for (let i = 0; i < kept.length; i++) {
    tidyTime(kept[i]);
    if (i > 0 && kept[i].time < kept[i - 1].time) isSorted = false;
  }
  return isSorted ? kept : kept.sort((a, b) => (a.time < b.time ? -1 : Number(a.time > b.time)));
}

/** Calls the hook for `event` and `everything`. */
export function tapEvents({ run, caller, metas, at }: Wiring): void {
  /** What the hook returned beyond one event for one. It joins the user's rows once they are all made. */
  const extras = new WeakMap<User, EventRow[]>();

  const replacementOf = (row: EventRow, result: object, user: User): EventRow => {
    const rows = keptOf([result].flat(), run);
    const first = rows.includes(row) ? row : rows.at(0);
    if (!first) return Object.assign(row, { _drop: true });
    rows.splice(rows.indexOf(first), 1);
    if (rows.length > 0) (extras.get(user) ?? extras.set(user, []).get(user))?.push(...rows);
    return first;
  };

  run.hooks.event.tap(at, (given, draft, user) => {
    const { time } = given;
    const result = caller.call(given, 'event', metas.ofUser(user), draft.random.fork(CALL_KEYS.event), user);
    const row = result !== given && typeof result === 'object' && result ? replacementOf(given, result, user) : given;
    if (row.time !== time) tidyTime(row);
    return row;
  });

  run.hooks.timeline.tap({ name: at.name, stage: Stage.Base + 1 }, (user) => {
    for (const row of extras.get(user) ?? []) {
      tidyTime(row);
      user.events.push(row);
    }
    extras.delete(user);
  });

  run.hooks.timeline.tap(at, (user) => {
    const { authMs } = user;
    const meta: EverythingMeta = {
      ...metas.ofUser(user),
      authTime: Number.isFinite(authMs) ? authMs : null,
      isPreAuth: (event) => parseTime(event.time) < authMs,
    };
    const record = inOrder(user.events, run);
    const result = caller.call(record, 'everything', meta, user.random.fork(CALL_KEYS.everything), user);
    user.events = keptOf(isList(result) && result !== record ? result.flat() : record, run);
  });
}
