import { DAY_MS, HOUR_MS, type Plan, type Run, type User } from '@eventloom/core';
import type { OptionsOf } from '../keys.js';
import { linkedRows, timeOf } from '../linked-rows.js';
import { companionsOf, funnelsWith, isRepeating, lagOf, volumeOf } from '../occurrences.js';
import { isAmong } from '../sql.js';
import { TAP } from '../tap.js';
import type { Effect, Measurement, Story, Stretch } from '../types.js';
import { hasBirths, partOf } from '../when.js';

/** The visit in which a user is born, or joins the cohort, was decided before, so this much of it is no evidence. */
const ARRIVAL_MS = HOUR_MS;

function scale(plan: Plan, stretch: Stretch, times: number, events: string[] | undefined): void {
  const { fullMs, toMs } = stretch;
  const fromMs = Math.max(stretch.fromMs, stretch.joinedMs + 1);
  if (fromMs < fullMs) {
    const factor = partOf(times, (fromMs - stretch.fromMs) / (fullMs - stretch.fromMs));
    plan.scale({ fromMs, toMs: fullMs, factor, endFactor: times, events });
  }
  if (Math.max(fromMs, fullMs) < toMs) plan.scale({ fromMs: Math.max(fromMs, fullMs), toMs, factor: times, events });
}

/** The events that no story changes on their own. Standalone ones are best, since they never lag behind a visit. */
function steadyEvents(story: Story): string[] {
  const steady = [...story.run.model.eventTypes.values()].filter(
    (type) => isRepeating(type, story.run) && !story.isInfluenced(volumeOf(type.name)),
  );
  return (steady.some(({ weight }) => weight > 0) ? steady.filter(({ weight }) => weight > 0) : steady).map(
    ({ name }) => name,
  );
}

const arrivedMs = ({ life }: User, run: Run) =>
  life.isBorn && hasBirths(run) ? life.birthMs + ARRIVAL_MS : run.window.startMs;

/** Counts `counted` against `others`. */
function counts(counted: readonly string[], others: readonly string[], run: Run) {
  return {
    sql: `SELECT user_id, epoch_ms(time) AS time_ms, (${isAmong('event', counted)})::INT AS value, 1 - (${isAmong('event', counted)})::INT AS base
FROM events JOIN people USING (user_id)
WHERE ${isAmong('event', [...counted, ...others])} AND epoch_ms(time) >= people.born_ms + ${ARRIVAL_MS}
  AND coalesce(epoch_ms(time) NOT BETWEEN people.joined_ms + 1 AND people.joined_ms + ${ARRIVAL_MS}, true)`,
    observe: (user: User, { joinedMs }: Stretch) =>
      linkedRows(user)
        .filter(({ event }) => counted.includes(event) || others.includes(event))
        .map((row) => ({ timeMs: timeOf(row), value: +counted.includes(row.event), base: +others.includes(row.event) }))
        .filter(
          ({ timeMs }) => timeMs >= arrivedMs(user, run) && (timeMs <= joinedMs || timeMs > joinedMs + ARRIVAL_MS),
        ),
  };
}

/** Counts `counted` against the days for which users exist. Each day is cut where the user's stretch begins or ends. */
function perDay(counted: readonly string[], run: Run): Pick<Measurement, 'sql' | 'observe'> {
  const { startMs, endMs } = run.window;
  const events = counts(counted, [], run);
  return {
    sql: `${events.sql}
UNION ALL
SELECT user_id, (cut + next_cut) // 2, 0, (next_cut - cut) / ${DAY_MS} FROM (
  SELECT user_id, unnest(cuts[:-2]) AS cut, unnest(cuts[2:]) AS next_cut FROM (
    SELECT user_id, greatest(born_ms + ${ARRIVAL_MS}, ${startMs}) AS arrived_ms,
      list_sort(list_filter(range(${startMs}, ${endMs}, ${DAY_MS}) || [arrived_ms, joined_ms, from_ms, to_ms, ${endMs}],
        lambda ms: ms BETWEEN arrived_ms AND ${endMs})) AS cuts
    FROM people))`,
    observe(user, stretch) {
      const { joinedMs, fromMs, toMs } = stretch;
      const cuts = [arrivedMs(user, run), joinedMs, fromMs, toMs, endMs]
        .filter((ms) => ms >= arrivedMs(user, run) && ms <= endMs)
        .sort((a, b) => a - b);
      const days = cuts
        .slice(1)
        .map((ms, i) => ({ timeMs: (cuts[i] + ms) / 2, value: 0, base: (ms - cuts[i]) / DAY_MS }));
      return [...events.observe(user, stretch), ...days];
    },
  };
}

export const volume: Effect<OptionsOf<'volume'>> = ({ event, times }, story) => {
  const { run, path } = story;
  const isAll = event === '*';
  const type = isAll ? undefined : run.model.findEventType(event, `${path}.event`);
  if (type && !isRepeating(type, run)) {
    const remedy = 'Name an event with a weight or a step of a repeating funnel, or "*" for all visits.';
    run.refuse(`${path}.event`, `"${event}" does not come up in ordinary visits, so it cannot be scaled.`, remedy);
  }
  story.influences(...(isAll ? ['*'] : companionsOf(event, run)).map(volumeOf));
  run.hooks.plan.tap(TAP, (plan) => {
    const stretch = story.stretchOf(plan.user);
    if (stretch) scale(plan, stretch, times, isAll ? undefined : [event]);
  });
  return () => {
    const steady = steadyEvents(story);
    const blurredBy = lagOf(funnelsWith(event, run).filter(({ sequence }) => sequence[0] !== event));
    const common = { outcome: volumeOf(event), kind: 'times', declared: times, blurredBy } as const;
    // Against the user's other events, it does not matter how active the cohort is.
    if (!isAll && steady.length > 0)
      return { ...common, label: `"${event}" for each other event`, ...counts([event], steady, run) };
    const counted = isAll ? (steady.length > 0 ? steady : [...run.model.eventTypes.keys()]) : [event];
    const label = `${isAll ? 'Ordinary events' : `"${event}"`} for each user and day`;
    return { ...common, label, followsActivity: true, ...perDay(counted, run) };
  };
};
