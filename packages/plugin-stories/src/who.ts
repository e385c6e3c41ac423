import { DAY_MS, type Draft, type Run, type User } from '@eventloom/core';
import { groupConditions, profileConditions, shareCondition } from './conditions.js';
import type { StorySettings } from './keys.js';
import { draftsOf } from './occurrences.js';
import { literal } from './sql.js';
import { requireBirths } from './when.js';

/** A story's cohort. */
export interface Who {
  readonly isEveryone: boolean;
  /** Whether chance alone picks the members, so that they differ from the rest in nothing else. */
  readonly isRandom: boolean;
  /** Whether the profile, the groups and the hidden share let the user in. */
  admits(user: User): boolean;
  /** For a cohort by behaviour: when the user has done enough, if they ever have. */
  readonly joinedMs: ((user: User, drafts: readonly Draft[]) => number | undefined) | undefined;
  /** The same in SQL, on a row of `users`. It is null for the rest. */
  readonly joinedSql: string;
}

/** Stands for "from before the window" in SQL. */
const LONG_AGO_MS = Number.MIN_SAFE_INTEGER;

function compileDid(did: NonNullable<StorySettings['who']['did']>, path: string, run: Run) {
  const { startMs } = run.window;
  const type = run.model.findEventType(did.event, `${path}.event`);
  const withinMs = Math.round((did.withinDays ?? Infinity) * DAY_MS);
  if (withinMs < Infinity) requireBirths(run, `${path}.withinDays`);
  const deadline = ` AND epoch_ms(time) < greatest(epoch_ms(users.created), ${startMs}) + ${withinMs}`;
  return {
    joinedMs: ({ life }: User, drafts: readonly Draft[]) => {
      const timeMs = type && draftsOf(type, drafts, run).at(did.atLeast - 1)?.timeMs;
      return timeMs !== undefined && timeMs < Math.max(life.birthMs, startMs) + withinMs ? timeMs : undefined;
    },
    sql: `(SELECT min(epoch_ms(time), ${did.atLeast})[${did.atLeast}] FROM events
    WHERE events.user_id = users.distinct_id AND event = ${literal(did.event)}${withinMs < Infinity ? deadline : ''})`,
  };
}

export function compileWho({ id, who }: StorySettings, path: string, run: Run): Who {
  const visible = [
    ...profileConditions(who.profile, `${path}.profile`, run),
    ...groupConditions(who.group, `${path}.group`, run),
  ];
  const conditions = who.share < 1 ? [...visible, shareCondition(who.share, id, run)] : visible;
  const did = who.did && compileDid(who.did, `${path}.did`, run);
  const joined = did?.sql ?? String(LONG_AGO_MS);
  return {
    isEveryone: conditions.length === 0 && !did,
    isRandom: visible.length === 0 && !did,
    // Users that plugins add, such as bots, are no part of any story.
    admits: (user) => user.index < run.scenario.numUsers && conditions.every(({ holds }) => holds(user)),
    joinedMs: did?.joinedMs,
    joinedSql:
      conditions.length > 0 ? `CASE WHEN ${conditions.map(({ sql }) => sql).join(' AND ')} THEN ${joined} END` : joined,
  };
}
