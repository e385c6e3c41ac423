import type { EventRow, Random, Row, User } from '@eventloom/core';
import { defectOf, type DefectKind, type Spoiler, type Victim } from './defects.js';
import { NAME } from './keys.js';
import { Slot } from './slots.js';

/** The row is copied when it is first spoilt, so that its draft keeps the truth. */
class Casualty implements Victim {
  row: EventRow;

  constructor(
    readonly truth: EventRow,
    readonly random: Random,
    private readonly user: User,
    private readonly defects: Row[],
  ) {
    this.row = truth;
  }

  spoil(kind: DefectKind, column: string, value: unknown): void {
    if (this.row === this.truth) this.row = { ...this.truth };
    this.row[column] = value;
    this.defects.push(defectOf(kind, this.truth, this.user, column));
  }
}

/** Spoils a user's finished rows, and returns the defects. A duplicate is sent again as it is, dirt and all. */
export function spoilRows(user: User, spoilers: readonly Spoiler[], duplicateRate: number, isBot: boolean): Row[] {
  const random = user.random.fork(NAME);
  const defects: Row[] = [];
  const events: EventRow[] = [];
  for (const truth of user.events) {
    if (isBot) defects.push(defectOf('bot', truth, user));
    const victim = new Casualty(truth, random.fork(String(truth.insert_id)), user, defects);
    for (const spoiler of spoilers) spoiler(victim);
    events.push(victim.row);
    if (victim.random.at(Slot.IsDuplicate) >= duplicateRate) continue;
    events.push({ ...victim.row });
    defects.push(defectOf('duplicate', truth, user));
  }
  user.events = events;
  return defects;
}
