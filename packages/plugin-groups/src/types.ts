import type { CompiledValue, Row } from '@eventloom/core';

/** All the groups of one key, such as the companies. */
export interface GroupKind {
  readonly key: string;
  /** Ids are the texts `'1'` to `count`. */
  readonly count: number;
  /** The compiled `groupProps` of this key, and the properties added since. */
  readonly properties: ReadonlyMap<string, CompiledValue>;
  /** The group's row, frozen. It follows from the seed and the id alone. Call it from `ready` on. */
  rowOf(id: string): Readonly<Row>;
  /** The group's `created` property if that is a time before the window's end, or else a time before any member's birth. */
  createdMsOf(id: string): number;
  /** Gives every group another property, drawn after the declared ones. Call it in `prepare`. */
  addProperty(name: string, value: CompiledValue): void;
}

/** What the plugin publishes as `groups`. */
export interface GroupsService {
  /** By key. Filled at `Stage.Declare` of `prepare`. */
  readonly kinds: ReadonlyMap<string, GroupKind>;
}
