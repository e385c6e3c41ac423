import { EventloomError } from '../kernel/errors.js';
import type { Random } from '../random/random.js';
import { Scales } from './scales.js';
import type { Draft, EventType, Plan, Scale, User } from './types.js';

/** A user's events are held in memory together. */
export const MAX_EVENTS_PER_USER = 2_000_000;

export function checkEventCount(count: number): void {
  if (count <= MAX_EVENTS_PER_USER) return;
  throw new EventloomError(
    'USER_TOO_LARGE',
    `One user has over ${MAX_EVENTS_PER_USER.toLocaleString('en-US')} events.`,
    {
      remedy: 'Spread the events over more users, or lower the multiplier that made so many.',
    },
  );
}

export function createDraft(type: EventType, timeMs: number, random: Random): Draft {
  return { type, timeMs, random, origin: undefined, overlay: undefined, session: undefined, row: undefined };
}

/** An insertion sort, since drafts come nearly in order. The built-in sort takes over when they do not. */
function sortByTime(drafts: Draft[]): void {
  let movesLeft = 16 * drafts.length;
  for (let i = 1; i < drafts.length; i++) {
    const draft = drafts[i];
    let to = i;
    for (; to > 0 && drafts[to - 1].timeMs > draft.timeMs; to--) drafts[to] = drafts[to - 1];
    drafts[to] = draft;
    if ((movesLeft -= i - to) < 0) return void drafts.sort((a, b) => a.timeMs - b.timeMs);
  }
}

export class UserPlan implements Plan {
  readonly drafts: Draft[] = [];
  readonly scales = new Scales();

  constructor(
    readonly user: User,
    readonly isForecast: boolean,
  ) {}

  scale(scale: Scale): void {
    this.scales.add(scale);
  }

  add(type: EventType, timeMs: number, random: Random): Draft {
    const draft = createDraft(type, Math.floor(timeMs), random);
    checkEventCount(this.drafts.push(draft));
    return draft;
  }

  /** Keeps the drafts that pass, in place. */
  keep(test: (draft: Draft) => boolean): void {
    let kept = 0;
    for (const draft of this.drafts) if (test(draft)) this.drafts[kept++] = draft;
    this.drafts.length = kept;
  }

  /** Drops what lies outside the two times, and sorts the rest. Drafts of one time stay in the order of drafting. */
  tidy(fromMs: number, toMs: number): void {
    this.keep(({ timeMs }) => timeMs >= fromMs && timeMs < toMs);
    sortByTime(this.drafts);
  }
}
