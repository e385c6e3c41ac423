import { DAY_MS } from '@eventloom/core';
import { checkNumbers } from '../argument.js';
import { stream } from '../stream.js';
import type { HookEvent, Time } from '../types.js';
import { firstPair, inOrder, msOf, timeOf } from './event-times.js';
import { cloneAt } from './mutations.js';

type Overrides = Partial<HookEvent>;
/** What a search of the user's events gave. Where it found nothing, nothing is injected. */
type Found = HookEvent | null | undefined;

/** Adds a clone of `template`, `gapMs` after `source`, and returns it. */
export function injectAfterEvent(
  events: HookEvent[],
  source: Found,
  template: Found,
  gapMs: number,
  overrides?: Overrides,
): HookEvent | null {
  checkNumbers('injectAfterEvent', { gapMs });
  if (!source || !template) return null;
  const clone = cloneAt(template, timeOf(source) + gapMs, overrides);
  events.splice(events.indexOf(source) + 1 || events.length, 0, clone);
  return clone;
}

/** Adds a clone of `template` midway between the first `nameA` and the next `nameB`. Returns it, or `null`. */
export function injectBetween(
  events: HookEvent[],
  nameA: string,
  nameB: string,
  template: Found,
  overrides?: Overrides,
): HookEvent | null {
  const pair = firstPair(events, nameA, nameB);
  if (!pair) return null;
  return injectAfterEvent(events, pair.a.event, template, (pair.b.timeMs - pair.a.timeMs) / 2, overrides);
}

/** Appends `count` clones of `template` at random within `spreadMs` on either side of `anchorTime`, and returns them. */
export function injectBurst(
  events: HookEvent[],
  template: Found,
  count: number,
  anchorTime: Time,
  spreadMs: number,
  overrides?: Overrides,
): HookEvent[] {
  checkNumbers('injectBurst', { count, spreadMs });
  if (!template) return [];
  const anchorMs = msOf(anchorTime);
  const times = Array.from({ length: count }, () => anchorMs + (2 * stream().float() - 1) * spreadMs);
  const clones = times.sort((a, b) => a - b).map((timeMs) => cloneAt(template, timeMs, overrides));
  for (const clone of clones) events.push(clone);
  return clones;
}

const dayOf = (timeMs: number) => Math.floor(timeMs / DAY_MS);

/**
 * Appends clones of the user's `name` events until they fall on `targetDistinctDays` UTC days, or on every day from
 * the user's first event to their last. Returns `events`.
 */
export function injectOnNewDays(
  events: HookEvent[],
  name: string,
  targetDistinctDays: number,
  options: { readonly overrides?: Overrides } = {},
): HookEvent[] {
  checkNumbers('injectOnNewDays', { targetDistinctDays });
  const timed = inOrder(events);
  const templates = timed.filter(({ event }) => event.event === name);
  const taken = new Set(templates.map(({ timeMs }) => dayOf(timeMs)));
  if (taken.size === 0 || taken.size >= targetDistinctDays) return events;
  const [firstMs, lastMs] = [timed[0].timeMs, timed[timed.length - 1].timeMs];
  const days = Array.from({ length: dayOf(lastMs) - dayOf(firstMs) + 1 }, (_, i) => dayOf(firstMs) + i);
  const free = stream().shuffle(days.filter((day) => !taken.has(day)));
  for (const day of free.slice(0, Math.ceil(targetDistinctDays) - taken.size)) {
    // The time of day of one of the user's own events keeps the daily rhythm.
    const timeMs = day * DAY_MS + (stream().pick(timed).timeMs % DAY_MS);
    events.push(
      cloneAt(stream().pick(templates).event, Math.max(firstMs, Math.min(lastMs, timeMs)), options.overrides),
    );
  }
  return events;
}
