import type { Row } from '@eventloom/core';

/** ISO text, a Date, a dayjs value, or unix seconds or milliseconds. */
export type Time = string | number | Date | { toDate(): Date };

/** An event in a hook. Its `time` arrives as ISO text, and may be set to any `Time`. */
export interface HookEvent extends Row {
  event: string;
  get time(): string;
  set time(time: Time);
  insert_id?: string;
  user_id?: string;
  device_id?: string;
  session_id?: string;
  /** Set it to leave the event out. */
  _drop?: boolean;
}

/** A row of the users table. */
export interface HookProfile extends Row {
  distinct_id: string;
}

/** A funnel, copied for one attempt. Changes to the five keys named here apply to that attempt. */
export interface HookFunnel extends Row {
  readonly name?: string;
  /** A percentage, with the persona's and the variant's multipliers. */
  conversionRate: number;
  /** Mean hours from the first step to the last. */
  timeToConvert: number;
  sequence: string[];
  order: string;
  props: Row;
}

/** The rows of each slowly changing property, oldest first. */
export type Histories = Record<string, Row[]>;

/** What every call gets. */
export interface Meta {
  /** The scenario as it was given, with defaults and the resolved window, and without credentials. */
  readonly config: Readonly<Row>;
  /** Unix seconds. */
  readonly datasetStart: number;
  /** Unix seconds. */
  readonly datasetEnd: number;
}

/** What every call for a user gets. */
export interface UserMeta extends Meta {
  /** Who the user is: `distinct_id`, and `name`, `email`, `avatar` and `created` where the profile has them. */
  readonly user: Readonly<HookProfile>;
  /** Changes to it are kept. */
  readonly profile: HookProfile;
  readonly scd: Histories;
  readonly userIsBornInDataset: boolean;
  readonly persona: Readonly<Row> | null;
}

export interface ScdMeta extends UserMeta {
  /** The property whose rows these are. */
  readonly type: string;
  readonly allSCDs: Histories;
}

export interface FunnelMeta extends UserMeta {
  readonly funnel: HookFunnel;
  /** When the attempt starts, in unix seconds. */
  readonly firstEventTime: number;
  readonly isFirstFunnel: boolean;
  readonly isBorn: boolean;
  /** Counted from 1. */
  readonly attemptNumber: number;
  readonly totalAttempts: number;
  readonly isFinalAttempt: boolean;
  readonly experiment: {
    readonly name: string;
    readonly variantName: string;
    readonly variantIndex: number;
    readonly conversionMultiplier: number;
    readonly ttcMultiplier: number;
    /** Unix seconds, or `null` if it runs through the whole window. */
    readonly startDate: number | null;
  } | null;
}

export interface EverythingMeta extends UserMeta {
  /** When the user first authenticates, in milliseconds. `null` if they were always known, or never are. */
  readonly authTime: number | null;
  readonly isPreAuth: (event: HookEvent) => boolean;
}

export interface TableMeta extends Meta {
  /** The key of the group or lookup table. */
  readonly key: string | undefined;
}

/** The arguments of a call. Testing `type` narrows `record` and `meta`. */
export type HookCall =
  | [record: HookProfile, type: 'user', meta: UserMeta]
  | [record: Row[], type: 'scd-pre', meta: ScdMeta]
  | [record: HookFunnel, type: 'funnel-pre', meta: FunnelMeta]
  | [record: HookEvent, type: 'event', meta: UserMeta]
  | [record: HookEvent[], type: 'funnel-post', meta: FunnelMeta]
  | [record: HookEvent[], type: 'everything', meta: EverythingMeta]
  | [record: Row, type: 'ad-spend' | 'group' | 'mirror' | 'lookup', meta: TableMeta];

export type HookType = HookCall[1];

/** A scenario's `hook`. It is synchronous. */
export type DungeonHook = (...call: HookCall) => unknown;
