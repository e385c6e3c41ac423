import { DAY_MS, HOUR_MS, type Plan } from '@eventloom/core';
import type { OptionsOf } from '../keys.js';
import { linkedRows, timeOf } from '../linked-rows.js';
import { volumeOf } from '../occurrences.js';
import { TAP } from '../tap.js';
import type { Effect, Story } from '../types.js';

/** The most that the session under way may go on. */
const FAREWELL_MS = HOUR_MS;

function leave({ user, drafts }: Plan, share: number, story: Story): void {
  const stretch = story.stretchOf(user);
  const random = stretch && story.randomOf(user.random);
  if (!random || drafts.length === 0 || random.at(0) >= share) return;
  const { joinedMs, fromMs, fullMs, toMs } = stretch;
  const dueMs = fullMs > fromMs ? fromMs + random.at(1) * (fullMs - fromMs) : fromMs;
  const leaveMs = Math.max(dueMs, joinedMs, drafts[0].timeMs);
  if (leaveMs >= toMs) return;
  const isGone = (timeMs: number, i: number) =>
    timeMs > leaveMs + FAREWELL_MS ||
    (timeMs > leaveMs && timeMs - drafts[i - 1].timeMs > story.run.model.sessionTimeoutMs);
  const first = drafts.findIndex(({ timeMs }, i) => isGone(timeMs, i));
  if (first >= 0) drafts.length = first;
}

export const churn: Effect<OptionsOf<'churn'>> = ({ share }, story) => {
  const { model, window } = story.run;
  story.influences('churn', volumeOf('*'));
  // After `inject`, so that nothing is added to a user who has left.
  model.hooks.drafts.tap({ ...TAP, stage: TAP.stage + 1 }, (plan) => leave(plan, share, story));
  const lastMs = window.endMs - DAY_MS;
  return () => ({
    label: 'Share of users who are never seen again',
    outcome: 'churn',
    kind: 'share',
    declared: share,
    followsActivity: true,
    isOnce: true,
    sql: `SELECT user_id, greatest(from_ms, joined_ms, first_ms) + 1 AS time_ms,
  (last_ms <= greatest(full_ms, joined_ms, first_ms) + ${FAREWELL_MS})::INT AS value, 1 AS base
FROM people JOIN (
  SELECT user_id, epoch_ms(min(time)) AS first_ms, epoch_ms(max(time)) AS last_ms FROM events GROUP BY user_id
) USING (user_id)
WHERE greatest(full_ms, joined_ms, first_ms) < ${lastMs}`,
    observe(user, { joinedMs, fromMs, fullMs }) {
      const times = linkedRows(user).map(timeOf);
      const sinceMs = Math.max(
        joinedMs,
        times.reduce((a, b) => Math.min(a, b), Infinity),
      );
      const goneMs = Math.max(fullMs, sinceMs);
      const value = +times.every((timeMs) => timeMs <= goneMs + FAREWELL_MS);
      return goneMs < lastMs ? [{ timeMs: Math.max(fromMs, sinceMs) + 1, value, base: 1 }] : [];
    },
  });
};
