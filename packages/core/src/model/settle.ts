import { EventloomError } from '../kernel/errors.js';
import type { Run } from '../run.js';
import { show } from '../scenario/plain-data.js';
import { isoTime } from '../time/iso-time.js';
import { parseTime } from '../time/parse-time.js';
import type { Baseline, EventRows } from './event-rows.js';
import { checkEventCount } from './plan.js';
import { createSession, deviceOf } from './sessions.js';
import type { Draft, EventRow, Session, User } from './types.js';

interface Entry {
  readonly row: EventRow;
  readonly timeMs: number;
  /** The draft that the row is, or was cloned from. */
  readonly draft: Draft | undefined;
}

function refuse(problem: string, remedy: string): never {
  throw new EventloomError('ROW_INVALID', problem, { remedy });
}

function isUntouched({ events }: User, { times, ids }: Baseline): boolean {
  if (events.length !== ids.length) return false;
  for (let i = 0; i < events.length; i++) {
    const row = events[i] as EventRow | undefined; // A hook may have left anything here.
    if (row?.time !== times[i] || row.insert_id !== ids[i] || row._drop || typeof row.event !== 'string') return false;
  }
  return true;
}

/** Makes a user's rows well formed again after hooks: inside the window, in order, with ids and sessions that hold. */
export class Settler {
  constructor(
    private readonly run: Run,
    private readonly rows: EventRows,
  ) {}

  settle(user: User, baseline: Baseline): void {
    if (isUntouched(user, baseline)) return;
    checkEventCount(user.events.length);
    const entries = this.#read(user, baseline);
    const sorted = entries.toSorted((a, b) => a.timeMs - b.timeMs);
    this.#resession(user, sorted);
    user.events = (this.run.scenario.autoSortAfterEverything ? sorted : entries).map(({ row }) => row);
  }

  /** The rows that stay, each with a readable time and an id of its own. */
  #read(user: User, { times, ids }: Baseline): Entry[] {
    const { startMs, endMs } = this.run.window;
    const indexOf = new Map<unknown, number>(ids.map((id, index) => [id, index]));
    const present = new Set<unknown>(user.events);
    const [seenRows, seenIds] = [new Set<EventRow>(), new Set<unknown>()];
    const fresh = user.random.fork('added rows');
    const entries: Entry[] = [];
    for (const given of user.events as (EventRow | null | undefined)[]) {
      if (given == null || given._drop) continue;
      if (typeof given !== 'object' || Array.isArray(given) || typeof given.event !== 'string' || given.event === '') {
        refuse('A hook left a row with no `event` name.', 'Every row is an object with `event` and `time`.');
      }
      const row = seenRows.has(given) || Object.isFrozen(given) ? { ...given } : given;
      seenRows.add(row);
      const index = indexOf.get(row.insert_id);
      const draft = index === undefined ? undefined : user.drafts[index];
      const isOnTime = index !== undefined && row.time === times[index];
      const timeMs = draft && isOnTime ? draft.timeMs : parseTime(row.time);
      if (Number.isNaN(timeMs)) {
        refuse(
          `A hook left the time ${show(row.time)} on "${row.event}".`,
          'Give ISO text, a Date, a dayjs value or a unix time.',
        );
      }
      if (timeMs < startMs || timeMs >= endMs) continue;
      if (!isOnTime) row.time = isoTime(timeMs);
      const isClone = draft !== undefined && draft.row !== row && present.has(draft.row);
      if (!row.insert_id || isClone || seenIds.has(row.insert_id)) row.insert_id = fresh.uuid();
      seenIds.add(row.insert_id);
      entries.push({ row, timeMs, draft });
    }
    return entries;
  }

  /** Cuts sorted rows into sessions again. Each keeps the id, device and columns of the first drafted row in it. */
  #resession(user: User, sorted: readonly Entry[]): void {
    const { sessionTimeoutMs } = this.run.model;
    const used = new Set<Session>();
    let previous: Session | undefined;
    for (let from = 0, to = 1; from < sorted.length; from = to++) {
      while (to < sorted.length && sorted[to].timeMs - sorted[to - 1].timeMs <= sessionTimeoutMs) to++;
      const entries = sorted.slice(from, to);
      const isHome = ({ draft, timeMs }: Entry) =>
        draft?.timeMs === timeMs && draft.session && !used.has(draft.session);
      let session = entries.find(isHome)?.draft?.session;
      if (!session) {
        const like = entries.find((entry) => entry.draft)?.draft?.session ?? previous;
        session = createSession(
          user.random.fork(entries[0].timeMs),
          entries[0].timeMs,
          like?.device ?? deviceOf(user, 0),
        );
        if (like)
          this.rows.sessionColumns.forEach((_, group) =>
            session?.columns.push(this.rows.sessionValues(group, like, user)),
          );
      }
      used.add((previous = session));
      for (const entry of entries) this.#adopt(entry, session, user);
    }
  }

  /** Gives a row the identity and the columns of its session, except where a hook set them to something of its own. */
  #adopt({ row, timeMs, draft }: Entry, session: Session, user: User): void {
    const { rows } = this;
    const origin = draft?.session;
    const wasAnonymous = !draft || rows.isAnonymous(user, draft.timeMs);
    if (row.user_id === undefined && wasAnonymous && !rows.isAnonymous(user, timeMs)) row.user_id = user.id;
    if (this.run.scenario.hasSessionIds) row.session_id = session.id;
    if (origin === session) return;
    const isOwnDevice = () =>
      row.device_id === undefined || user.sessions.some(({ device }) => device.id === row.device_id);
    if (rows.hasDeviceIds && (row.device_id === origin?.device.id || isOwnDevice())) row.device_id = session.device.id;
    if (!origin) return;
    rows.sessionColumns.forEach(({ columns }, group) => {
      const [before, after] = [rows.sessionValues(group, origin, user), rows.sessionValues(group, session, user)];
      for (const { name } of columns) {
        if (row[name] !== before[name] || before[name] === after[name]) continue;
        if (after[name] === undefined) delete row[name];
        else row[name] = after[name];
      }
    });
  }
}
