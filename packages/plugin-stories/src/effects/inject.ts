import { MINUTE_MS } from '@eventloom/core';
import type { OptionsOf } from '../keys.js';
import { draftsOf, outcomesOfStrays, volumeOf } from '../occurrences.js';
import { TAP } from '../tap.js';
import type { Effect } from '../types.js';
import { followsMeasure } from './pairs.js';

const SHORTEST_GAP_MS = 1000;
/** What opens a session is put up to this long before the draft that stands for it. */
const OPENER_LEAD_MS = 1500;

export const inject: Effect<OptionsOf<'inject'>> = ({ after, event, share, withinMinutes }, story) => {
  const { run, path } = story;
  const anchor = run.model.findEventType(after, `${path}.after`);
  const type = run.model.findEventType(event, `${path}.event`);
  if (!anchor || !type) return undefined;
  if (type === anchor) run.refuse(`${path}.event`, 'It is the same as `after`.', 'Use `volume` for more of one event.');
  if (type.settings.isFirstEvent || type.settings.isSessionStartEvent)
    run.refuse(`${path}.event`, `"${event}" has a fixed place in a user's life.`, 'Name another event.');
  if (type.settings.isChurnEvent)
    run.warn(`${path}: an injected "${event}" does not end the user's activity. A story with \`churn\` does.`);
  // Under the timeout, the event joins the session of the one before it.
  const reachMs = Math.floor(Math.min(withinMinutes * MINUTE_MS, run.model.sessionTimeoutMs));
  const spreadMs = Math.max(0, reachMs - OPENER_LEAD_MS - SHORTEST_GAP_MS);
  story.influences(...outcomesOfStrays(event, run));
  run.model.hooks.drafts.tap(TAP, (plan) => {
    if (!story.stretchOf(plan.user)) return;
    for (const { timeMs, random: key } of draftsOf(anchor, plan.drafts, run)) {
      const random = story.randomOf(key);
      if (random.at(0) >= share * story.strengthAt(plan.user, timeMs)) continue;
      // Short gaps are the most common, as between any two events.
      plan.add(type, timeMs + SHORTEST_GAP_MS + spreadMs * random.at(1) ** 2 * random.at(2), random.fork('event'));
    }
    plan.drafts.sort((a, b) => a.timeMs - b.timeMs);
  });
  return () => ({
    label: `Share of "${after}" that "${event}" follows`,
    // More of the event by any cause is more of it after the anchor too.
    outcome: volumeOf(event),
    kind: 'share',
    declared: share,
    ...followsMeasure({ anchor: after, next: event, reachMs, isEitherWay: false, endMs: run.window.endMs }),
  });
};
