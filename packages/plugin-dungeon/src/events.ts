import { parseTime, Stage, type EventRow, type Run, type User } from '@eventloom/core';
import { isList, isRecord } from './plain-data.js';
import { tidyTime } from './times.js';
import type { EverythingMeta } from './types.js';
import type { Wiring } from './wiring.js';

/** Keys an event's stream. A number is forked faster than a text, and the model's own lie within 32 bits. */
const EVENT_KEY = 2 ** 40 + 1;

/** Whether what a hook left is to be an event. The model checks it further after the last hook. */
function isKept(row: unknown, run: Run): row is EventRow {
  if (!row) return false;
  if (typeof (row as EventRow).event === 'string') return !(row as EventRow)._drop; // Any truthy value can be asked.
  if (!isRecord(row) || Object.keys(row).length > 0) return true;
  run.warn('The hook gives {} for some events, and those are dropped. To drop one on purpose, set `_drop: true`.');
  return false;
}

/** The events that remain, oldest first and with ISO times, whatever earlier hooks did to them. */
function inOrder(events: EventRow[], run: Run): EventRow[] {
  const kept = events.every((row) => isKept(row, run)) ? events : events.filter((row) => isKept(row, run));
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
    const rows = (isList(result) ? result : [result]).filter((item) => isKept(item, run));
    const first = rows.includes(row) ? row : rows.at(0);
    if (!first) return Object.assign(row, { _drop: true });
    rows.splice(rows.indexOf(first), 1);
    if (rows.length > 0) (extras.get(user) ?? extras.set(user, []).get(user))?.push(...rows);
    return first;
  };

  run.hooks.event.tap(at, (given, draft, user) => {
    const { time } = given;
    const result = caller.call(given, 'event', metas.ofUser(user), draft.random.fork(EVENT_KEY), user);
    const row = result !== given && typeof result === 'object' && result ? replacementOf(given, result, user) : given;
    if (row.time !== time) tidyTime(row);
    return row;
  });

  run.hooks.timeline.tap({ name: at.name, stage: Stage.Base + 1 }, (user) => {
    for (const row of extras.get(user) ?? []) {
      tidyTime(row);
      user.events.push(row);
    }
  });

  run.hooks.timeline.tap(at, (user) => {
    const { authMs } = user;
    const meta: EverythingMeta = {
      ...metas.ofUser(user),
      authTime: Number.isFinite(authMs) ? authMs : null,
      isPreAuth: (event) => parseTime(event.time) < authMs,
    };
    const record = inOrder(user.events, run);
    const result = caller.call(record, 'everything', meta, user.random.fork(at.name).fork('everything'), user);
    user.events = (isList(result) ? result : record).filter((row) => isKept(row, run));
  });
}
