import type { Hook } from '../kernel/hooks.js';
import type { Column, ColumnType, Row } from '../kernel/tables.js';
import type { Random } from '../random/random.js';
import type { CompiledValue, ValueContext } from '../values/types.js';
import type { Decay } from './decay.js';
import type { EventSettings } from './keys.js';

/** A row of the events table. */
export interface EventRow extends Row {
  event: string;
  /** ISO 8601, in UTC. */
  time: string;
  insert_id: string;
  /** Absent while the user is anonymous. */
  user_id?: string;
  device_id?: string;
  session_id?: string;
}

/** What decides when and how much a user acts. It is cheap to make, and known before the profile. */
export interface Life {
  readonly index: number;
  /** The user's source. Fork it by your plugin's name. */
  readonly random: Random;
  /** Whether the user comes from `addUsers`. A sample user never does, though it may have the index of one. */
  readonly isAdded: boolean;
  /** Whether the birth falls inside the window. */
  isBorn: boolean;
  /** Set at `Stage.Declare`. */
  birthMs: number;
  /** No visit starts after this, though what has begun goes on. Set at `Stage.Declare`; `Infinity` for never. */
  departureMs: number;
  /** No event falls after this. `Infinity` for never. */
  cutoffMs: number;
  /** Volume, relative to other users. With 0 the model drafts nothing. */
  activity: number;
  /** Multiplies the conversion of the user's funnels. */
  conversionFactor: number;
  decay: Decay | undefined;
  /** An IANA zone, for `soup.localTime`. Set it by `Stage.Assign`. */
  timeZone: string | undefined;
  /** The persona as the scenario declares it, if the user has one. */
  persona: Readonly<Row> | undefined;
}

export interface Device {
  /** 0 is the device that the user is first seen on. */
  readonly index: number;
  /** Keyed by the device. */
  readonly random: Random;
  readonly id: string;
}

/** A run of events with no gap over the session timeout. */
export interface Session {
  readonly id: string;
  /** Keyed by the session. */
  readonly random: Random;
  readonly startMs: number;
  endMs: number;
  device: Device;
  /** The values of each group of session columns. */
  readonly columns: Readonly<Row>[];
}

/** The unit of work: a pure function of the scenario, the seed and `index`. */
export interface User {
  readonly index: number;
  /** The `distinct_id` of the profile and the `user_id` of the events. */
  readonly id: string;
  /** Fork it by your plugin's name. */
  readonly random: Random;
  readonly life: Life;
  /** The row of the users table. A column set before `Stage.Declare` wins over `userProps`. */
  profile: Row;
  /** The row of the user's group, by group key. */
  readonly groups: Record<string, Readonly<Row>>;
  /** The rows of each slowly changing property, oldest first, by property. */
  readonly history: Record<string, Row[]>;
  /** When the user first authenticates: `-Infinity` if known from the start, `Infinity` for never. Set by `plan`. */
  authMs: number;
  /** What the model drafted, in order. Set by `plan`. */
  drafts: readonly Draft[];
  /** The sessions of the drafts. Set by `plan`. */
  sessions: readonly Session[];
  /** The user's rows. Change or replace them in `timeline`. */
  events: EventRow[];
}

/** An entry of `events`, compiled. */
export interface EventType {
  readonly name: string;
  /** Its scenario path. */
  readonly path: string;
  readonly settings: EventSettings;
  readonly properties: ReadonlyMap<string, CompiledValue>;
  /** Its weight as an activity of its own. A plugin that takes the event over lowers this in `prepare`. */
  weight: number;
}

/** An event that has a time, and no row yet. */
export interface Draft {
  readonly type: EventType;
  timeMs: number;
  /** Keyed by the event. Its `id()` is the `insert_id`. Fork it by your plugin's name. */
  readonly random: Random;
  /** What it is part of, such as an attempt at a funnel. `undefined` for a standalone event. */
  origin: object | undefined;
  /** Gives columns that win over the event's own. Called only if the row is made. */
  overlay: (() => Readonly<Row>) | undefined;
  /** Set once the drafts are final. */
  session: Session | undefined;
  /** The row as the `event` hook left it. */
  row: EventRow | undefined;
}

/** A change of volume for a stretch of time. */
export interface Scale {
  readonly fromMs: number;
  /** Excluded. `Infinity` for good. */
  readonly toMs: number;
  readonly factor: number;
  /** Makes it a ramp, from `factor` at `fromMs` to this at `toMs`. */
  readonly endFactor?: number | undefined;
  /**
   * Without it, there are more or fewer visits. With it, the activities that hold these events come up more or less
   * often inside the same visits, so naming one step of a funnel scales the entries into that funnel.
   */
  readonly events?: readonly string[] | undefined;
}

/** One user's activity, while it is being decided. */
export interface Plan {
  readonly user: User;
  /** True inside `model.forecast`. A plugin that asked for the forecast leaves such a plan alone. */
  readonly isForecast: boolean;
  readonly drafts: Draft[];
  /** Changes the volume. Call it before `Stage.Finish`. What is not added or removed stays as it was. */
  scale(scale: Scale): void;
  /** Drafts an event. `random` must be keyed to this event alone. */
  add(type: EventType, timeMs: number, random: Random): Draft;
}

/** One time that an activity comes up. */
export interface Turn {
  readonly plan: Plan;
  /** Keyed by the turn. */
  readonly random: Random;
  readonly timeMs: number;
  /**
   * The time of a step that comes `gapMs` after `fromMs` on average, and by `limitMs` at the latest. A long gap is
   * moved to follow the daily rhythm, the user's active days and their other visits.
   */
  later(fromMs: number, gapMs: number, limitMs: number): number;
  /** For an opening: the user is in, and other activities may come up from `timeMs` on. */
  admit(timeMs: number): void;
}

/** Something that a user does in a visit: a standalone event, a funnel, or a kind of your own. */
export interface Activity {
  /** Unique in the run. It keys randomness. */
  readonly name: string;
  readonly weight: number;
  /** The events that it may draft. */
  readonly events: readonly string[];
  /** A user born inside the window starts with one opening, which must `admit` them or end their activity. */
  readonly isOpening?: boolean;
  /** How long a turn may go on, in all but one case in a thousand. Turns start that far before the window. */
  readonly spanMs?: number;
  isEligible?(user: User): boolean;
  /** The mean number of events of a turn, so that the declared volume holds. */
  meanEvents(conversionFactor: number): number;
  /** For an opening that can turn users away: the share that it admits, and how long that takes on average. */
  gate?(conversionFactor: number): { readonly share: number; readonly delayMs: number };
  /** The gaps between the events of a typical turn, so that sessions get their declared size. */
  sketch?(random: Random): readonly number[];
  perform(turn: Turn): void;
}

/** A column that a plugin adds to events. A property of the same name in the scenario wins. */
export interface EventColumn {
  readonly name: string;
  readonly type?: ColumnType;
  /** The events that carry it. All by default. */
  readonly events?: readonly string[] | undefined;
  value(user: User, context: ValueContext): unknown;
}

/** Columns that are the same on all events of a session. A property of the same name in the scenario wins. */
export interface SessionColumns {
  readonly columns: readonly Column[];
  values(session: Session, user: User): Readonly<Row>;
}

/** Users and events on a calendar. Methods that add something belong in `prepare`, by `Stage.Custom`. */
export interface Model {
  readonly hooks: {
    /** Also called for sample users while volume is calibrated, so keep it cheap and free of the scenario's code. */
    readonly life: Hook<[life: Life]>;
    /** The plan's drafts are complete, sorted and inside the window. Add, move or remove some. */
    readonly drafts: Hook<[plan: Plan]>;
  };
  /** `numUsers`, and those added. */
  readonly userCount: number;
  readonly sessionTimeoutMs: number;
  /** By name. Filled at `Stage.Base` of `prepare`. */
  readonly eventTypes: ReadonlyMap<string, EventType>;
  /** The events of the whole run, before stories and hooks. Known from `Stage.Enrich` of `ready`. */
  readonly expectedEvents: number;
  /** The event of that name. If there is none, it refuses `path` with a suggestion. */
  findEventType(name: string, path: string): EventType | undefined;
  /** Declares an event that only your plugin drafts, unless the scenario has one of that name. */
  addEventType(name: string): EventType;
  addActivity(activity: Activity): void;
  addEventColumn(column: EventColumn): void;
  addSessionColumns(columns: SessionColumns): void;
  /** Lists columns that you set on rows yourself. */
  declareColumns(table: 'EVENTS' | 'USERS', columns: readonly Column[]): void;
  /** Replaces the value of every event property and super property of that name. */
  overrideProperty(name: string, value: (user: User, context: ValueContext) => unknown): void;
  /** Adds users after the scenario's, outside the declared volume. Returns the index of the first. */
  addUsers(count: number): number;
  /** Moves births into or out of a stretch of time. Their number stays. */
  scaleBirths(scale: Pick<Scale, 'fromMs' | 'toMs' | 'factor'>): void;
  /** The life of any user. From `Stage.Enrich` of `ready` on, as for the two below. */
  lifeOf(index: number): Life;
  /** What the user would do, from a plan with `isForecast`. Call it in `plan`, to act on behaviour. */
  forecast(user: User): readonly Draft[];
  /** Makes a user without any output: only the profile and history, or by default the events too. */
  simulate(index: number, until?: 'history' | 'timeline'): User;
}
