import { DAY_MS, HOUR_MS, suggest, type Run, type User } from '@eventloom/core';
import { findFunnels, type Attempt, type Funnel } from '../funnels-service.js';
import type { OptionsOf } from '../keys.js';
import { timesOf } from '../linked-rows.js';
import { funnelsWith, lagOf, outcomesOfConversion, straysOf } from '../occurrences.js';
import { literal } from '../sql.js';
import { TAP } from '../tap.js';
import type { Effect, Measurement, Story } from '../types.js';
import { partOf, requireBirths } from '../when.js';
import { followsMeasure, pairsOf, pairsSql, type Pairing } from './pairs.js';

/** All but three conversions in a thousand take less than this many times the mean. */
const REACH = 4;
/** Steps are moved to fit the user's visits, which can stretch even the quickest funnel by this much. */
const SLACK_MS = 10_000;
const NIGHT_MS = 10 * HOUR_MS;

function findFunnel(name: string, { run, path }: Story): Funnel | undefined {
  const all = findFunnels(run)?.funnels ?? [];
  const funnel = all.find((candidate) => candidate.name === name);
  const names = all.flatMap((candidate) => candidate.name ?? []);
  if (!funnel) {
    const remedy = names.length > 0 ? suggest(name, names) : 'Give a funnel that `name`.';
    run.refuse(`${path}.funnel`, `There is no funnel named ${JSON.stringify(name)}.`, remedy);
  } else if (funnel.sequence[0] === funnel.sequence.at(-1)) {
    const problem = 'The funnel starts and ends with one event, so no analysis can tell a conversion from an entry.';
    run.refuse(`${path}.funnel`, problem, 'Give it a last step of its own.');
  }
  return funnel;
}

function adjustAttempts(funnel: Funnel, story: Story, adjust: (attempt: Attempt, strength: number) => void): void {
  findFunnels(story.run)?.hooks.beforeAttempt.tap(TAP, (attempt) => {
    if (attempt.funnel === funnel) adjust(attempt, story.strengthAt(attempt.plan.user, attempt.timeMs));
  });
}

/** The time in which conversions with this mean end. A user who leaves in between comes back by the daily rhythm. */
function reachWithReturns(meanMs: number, { model }: Run): number {
  return REACH * meanMs + (REACH * meanMs > model.sessionTimeoutMs ? Math.min(NIGHT_MS, 3 * REACH * meanMs) : meanMs);
}

function pairingOf({ sequence, order }: Funnel, reachMs: number, { window }: Run): Pairing {
  return {
    anchor: sequence[0],
    next: sequence[sequence.length - 1],
    reachMs: Math.round(Math.min(reachMs + SLACK_MS, (window.endMs - window.startMs) / 4)),
    isEitherWay: order === 'random' || order === 'middle-fixed',
    endMs: window.endMs,
  };
}

type Evidence = Pick<Measurement, 'sql' | 'observe' | 'blurredBy'>;

/** Says so if one of these steps does not belong to this funnel alone. */
function sharedStep(steps: readonly string[], story: Story): string | undefined {
  const shared = steps.find(
    (name) =>
      story.run.model.eventTypes.get(name)?.weight !== 0 ||
      funnelsWith(name, story.run).length > 1 ||
      story.isInfluenced(straysOf(name)),
  );
  return shared && `"${shared}" also occurs outside the funnel`;
}

/** Last steps against first steps. A last step counts at the time of the entry before it, which is when it was decided. */
function countEnds({ anchor, next, reachMs, isEitherWay, endMs }: Pairing): Evidence {
  const rows = (event: string) =>
    `SELECT user_id, epoch_ms(time) AS time_ms FROM events WHERE event = ${literal(event)}`;
  const ends = isEitherWay
    ? `(${rows(next)}) AS entry`
    : `(${rows(next)}) AS last ASOF JOIN (${rows(anchor)}) AS entry
    ON entry.user_id = last.user_id AND entry.time_ms <= last.time_ms`;
  return {
    sql: `SELECT * FROM (
  SELECT user_id, time_ms, 0 AS value, 1 AS base FROM (${rows(anchor)})
  UNION ALL
  SELECT entry.user_id, entry.time_ms, 1, 0 FROM ${ends}
) WHERE time_ms < ${endMs - reachMs}`,
    observe(user) {
      const entries = timesOf(user, anchor);
      const entryOf = (lastMs: number) => (isEitherWay ? lastMs : (entries.findLast((ms) => ms <= lastMs) ?? Infinity));
      return [
        ...entries.map((timeMs) => ({ timeMs, value: 0, base: 1 })),
        ...timesOf(user, next).map((lastMs) => ({ timeMs: entryOf(lastMs), value: 1, base: 0 })),
      ].filter(({ timeMs }) => timeMs < endMs - reachMs);
    },
  };
}

/** Those who drop out of a first funnel may never get a `user_id`, so its entries are counted from the profiles. */
function countNewcomers({ next, reachMs: attemptMs, endMs }: Pairing, funnel: Funnel, run: Run): Evidence {
  const { min = 0, max = min } = funnel.attempts ?? {};
  const { startMs } = run.window;
  const reachMs = Math.round(Math.min(attemptMs + max * (attemptMs + REACH * HOUR_MS), (endMs - startMs) / 4));
  return {
    sql: `SELECT user_id, born_ms AS time_ms, EXISTS (
  SELECT 1 FROM events
  WHERE events.user_id = people.user_id AND event = ${literal(next)} AND epoch_ms(time) <= people.born_ms + ${reachMs}
)::INT AS value, 1 AS base
FROM people WHERE born_ms >= ${startMs} AND born_ms < ${endMs - reachMs}`,
    observe(user: User) {
      const { isBorn, birthMs } = user.life;
      const value = +(timesOf(user, next)[0] <= birthMs + reachMs);
      return isBorn && birthMs < endMs - reachMs ? [{ timeMs: birthMs, value, base: 1 }] : [];
    },
  };
}

function conversionEvidence(funnel: Funnel, times: number, story: Story): Evidence {
  const { run, path } = story;
  const pairing = pairingOf(funnel, REACH * funnel.timeToConvert * HOUR_MS, run);
  const shared = sharedStep([pairing.next], story);
  const hasMultipliers = [run.scenario.personas ?? []].flat().length > 0 || Boolean(funnel.experiment);
  const blurredBy =
    shared ?? (hasMultipliers && times > 1 ? 'some attempts cannot convert any more often' : lagOf([funnel]));
  if (!funnel.isFirstFunnel) return { ...(shared ? followsMeasure(pairing) : countEnds(pairing)), blurredBy };
  requireBirths(run, `${path}.funnel`);
  return { ...countNewcomers(pairing, funnel, run), blurredBy };
}

export const conversion: Effect<OptionsOf<'conversion'>> = ({ funnel: name, times }, story) => {
  const funnel = findFunnel(name, story);
  if (!funnel) return undefined;
  const percent = funnel.attempts?.conversionRate ?? funnel.conversionRate;
  if (percent * times > 100 + 1e-9 || percent === 0) {
    const problem = `The funnel converts ${percent}%, and ${times} times that is ${+(percent * times).toFixed(2)}%.`;
    const most = percent > 0 ? `Give at most ${Math.floor(10_000 / percent) / 100}, or change` : 'Raise';
    story.run.refuse(`${story.path}.times`, problem, `${most} the funnel's conversionRate.`);
  }
  story.influences(...outcomesOfConversion(funnel));
  adjustAttempts(funnel, story, (attempt, strength) => (attempt.conversionPercent *= partOf(times, strength)));
  return () => ({
    label: `Conversion of "${name}"`,
    outcome: `conversion:${name}`,
    kind: 'times',
    declared: times,
    ...conversionEvidence(funnel, times, story),
  });
};

export const timeToConvert: Effect<OptionsOf<'timeToConvert'>> = ({ funnel: name, times }, story) => {
  const funnel = findFunnel(name, story);
  if (!funnel) return undefined;
  const hours = funnel.timeToConvert * times;
  if (hours === 0) story.run.refuse(`${story.path}.funnel`, 'The funnel takes no time.', 'Raise its timeToConvert.');
  else if (hours * HOUR_MS > 0.9 * (funnel.conversionWindowDays ?? Infinity) * DAY_MS) {
    const problem = `A mean of ${+hours.toFixed(2)} hours does not fit the funnel's conversion window.`;
    story.run.refuse(`${story.path}.times`, problem, 'Lower it, or raise conversionWindowDays.');
  }
  story.influences(`timeToConvert:${name}`);
  adjustAttempts(funnel, story, (attempt, strength) => (attempt.timeToConvertHours *= partOf(times, strength)));
  const slowestMs = Math.max(hours, funnel.timeToConvert) * HOUR_MS;
  const pairing = pairingOf(funnel, reachWithReturns(slowestMs, story.run), story.run);
  return () => ({
    label: `Hours to convert in "${name}"`,
    outcome: `timeToConvert:${name}`,
    kind: 'times',
    declared: times,
    blurredBy: sharedStep([pairing.next], story) ?? 'the slowest conversions cannot be tied to their entry',
    sql: `SELECT user_id, time_ms, gap_ms / ${HOUR_MS} AS value, 1 AS base FROM (${pairsSql(pairing)})
WHERE gap_ms IS NOT NULL`,
    observe: (user) =>
      [...pairsOf(user, pairing)].flatMap(({ timeMs, gapMs }) =>
        gapMs === undefined ? [] : { timeMs, value: gapMs / HOUR_MS, base: 1 },
      ),
  });
};
