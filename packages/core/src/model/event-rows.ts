import type { Column, Row } from '../kernel/tables.js';
import type { Run } from '../run.js';
import { isoTime } from '../time/iso-time.js';
import { drawnSlot, Frame, type Slot } from '../values/frame.js';
import { compileShape } from '../values/row-shape.js';
import type { CompiledValue, RowTemplate, ValueContext } from '../values/types.js';
import type { RowNumbering } from './row-numbering.js';
import type { Draft, EventColumn, EventRow, EventType, Session, SessionColumns, User } from './types.js';

/** A user's rows as the model made them, before any hook could change them. */
export interface Baseline {
  readonly times: readonly string[];
  readonly ids: readonly string[];
}

interface Layout {
  readonly slots: readonly Slot[];
  readonly Shape: ReturnType<typeof compileShape>;
}

/** The frame of an event always has its user and session. */
type EventFrame = Frame & { readonly user: User; readonly session: Session };
const slot = (name: string, read: (frame: EventFrame) => unknown): Slot => ({ name, read: read as Slot['read'] });

/** Makes the rows of drafts. Each event type is compiled to one list of columns and one object shape. */
export class EventRows {
  readonly columns: EventColumn[] = [];
  readonly sessionColumns: SessionColumns[] = [];
  readonly overrides = new Map<string, (user: User, context: ValueContext) => unknown>();
  readonly hasDeviceIds: boolean;
  readonly #layouts = new Map<EventType, Layout>();
  #numbers: readonly [amongAll: number, amongType: number] = [0, 0];

  constructor(
    private readonly run: Run,
    private readonly superProps: RowTemplate,
    private readonly numbering: RowNumbering,
  ) {
    const { avgDevicePerUser, hasAnonIds } = run.scenario;
    this.hasDeviceIds = Boolean(avgDevicePerUser) || hasAnonIds;
  }

  /** The columns that come before the declared ones. */
  leadingColumns(): Column[] {
    const ids = [
      'insert_id',
      'user_id',
      this.hasDeviceIds && 'device_id',
      this.run.scenario.hasSessionIds && 'session_id',
    ];
    return [
      { name: 'event', type: 'string' },
      { name: 'time', type: 'timestamp' },
      ...ids.filter((name) => name !== false).map((name): Column => ({ name, type: 'string' })),
    ];
  }

  /** Whether an event at this time has no `user_id`. */
  isAnonymous(user: User, timeMs: number): boolean {
    return this.hasDeviceIds && timeMs < user.authMs;
  }

  /** The values of one group of session columns, made once a session. */
  sessionValues(group: number, session: Session, user: User): Readonly<Row> {
    return (session.columns[group] ??= this.sessionColumns[group].values(session, user));
  }

  /** The rows of all of a user's drafts, each passed through the `event` hook. */
  build(user: User): { events: EventRow[]; baseline: Baseline } {
    const { event } = this.run.hooks;
    const isTapped = event.taps.length > 0;
    const nextNumbers = this.numbering.isUsed ? this.numbering.numbersFor(user) : undefined;
    const times: string[] = [];
    const ids: string[] = [];
    const events = user.drafts.map((draft) => {
      if (nextNumbers) this.#numbers = nextNumbers(draft.type);
      const row = this.#buildRow(draft, user);
      times.push(row.time);
      ids.push(row.insert_id);
      return (draft.row = isTapped ? event.call(row, draft, user) : row);
    });
    return { events, baseline: { times, ids } };
  }

  #buildRow({ type, random, timeMs, session, overlay }: Draft, user: User): EventRow {
    let layout = this.#layouts.get(type);
    if (!layout) this.#layouts.set(type, (layout = this.#layOut(type)));
    const given = overlay?.();
    const frame = new Frame(layout.slots, random, this.run.window, timeMs, user, session, given);
    // The compiled shape knows nothing of given columns.
    if (given) frame.drawAll();
    const row = new layout.Shape(frame);
    return (given ? Object.assign(row, given) : row) as EventRow; // The leading slots give the required columns.
  }

  #declaredSlot(name: string, value: CompiledValue, isSuper: boolean): Slot {
    const override = this.overrides.get(name);
    if (override) return slot(name, (frame) => override(frame.user, frame));
    const drawn = drawnSlot(name, value).read;
    const numbered = (frame: Frame) => {
      frame.index = this.#numbers[isSuper ? 0 : 1];
      return drawn(frame);
    };
    const read = this.numbering.isUsed ? numbered : drawn;
    if (!isSuper) return { name, read };
    return slot(name, (frame) => (Object.hasOwn(frame.user.profile, name) ? frame.user.profile[name] : read(frame)));
  }

  #layOut(type: EventType): Layout {
    const candidates = [
      slot('event', () => type.name),
      slot('time', ({ timeMs }) => isoTime(timeMs)),
      slot('insert_id', ({ random }) => random.id()),
      slot('user_id', ({ user, timeMs }) => (this.isAnonymous(user, timeMs) ? undefined : user.id)),
      ...(this.hasDeviceIds ? [slot('device_id', ({ session }) => session.device.id)] : []),
      ...(this.run.scenario.hasSessionIds ? [slot('session_id', ({ session }) => session.id)] : []),
      ...[...type.properties].map(([name, value]) => this.#declaredSlot(name, value, false)),
      ...[...this.superProps.values].map(([name, value]) => this.#declaredSlot(name, value, true)),
      ...this.columns
        .filter(({ events }) => !events || events.includes(type.name))
        .map((column) => slot(column.name, (frame) => column.value(frame.user, frame))),
      ...this.sessionColumns.flatMap(({ columns }, group) =>
        columns.map(({ name }) => slot(name, ({ session, user }) => this.sessionValues(group, session, user)[name])),
      ),
    ];
    const slots = candidates.filter(
      ({ name }, i) => name !== '__proto__' && candidates.findIndex((other) => other.name === name) === i,
    );
    return { slots, Shape: compileShape(slots) };
  }
}
