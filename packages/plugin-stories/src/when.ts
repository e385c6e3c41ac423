import { DAY_MS, isoTime, type Run, type User } from '@eventloom/core';
import type { StorySettings } from './keys.js';
import type { Stretch } from './types.js';

/** A story's time. With `sinceBirth` its times count from each user's birth, and otherwise from 1970. */
export interface When {
  readonly sinceBirth: boolean;
  readonly isAlways: boolean;
  readonly fromMs: number;
  readonly fullMs: number;
  readonly toMs: number;
}

/** Whether `created` in the profiles is the birth, which the scenario can overrule. */
export const hasBirths = (run: Run) => !Object.hasOwn(run.scenario.userProps, 'created');

export function requireBirths(run: Run, path: string): void {
  if (hasBirths(run)) return;
  const problem = 'It is measured from births, and userProps.created hides them.';
  run.refuse(path, problem, 'Rename that property: every profile has `created` already.');
}

export function compileWhen({ when }: StorySettings, path: string, run: Run): When {
  const { startMs, endMs, days } = run.window;
  const sinceBirth = when.since === 'birth';
  const originMs = sinceBirth ? 0 : startMs;
  const edge = (date: 'from' | 'to', day: number | undefined, otherwiseMs: number) => {
    if (when[date] !== undefined && (day !== undefined || sinceBirth))
      run.refuse(`${path}.${date}`, 'A date does not go with days.', `Give \`${date}\` or \`${date}Day\`, not both.`);
    return when[date] ?? (day === undefined ? otherwiseMs : originMs + Math.round(day * DAY_MS));
  };
  const fromMs = edge('from', when.fromDay, originMs);
  const toMs = edge('to', when.toDay, Infinity);
  const fullMs = fromMs + Math.round(when.rampDays * DAY_MS);
  if (sinceBirth) requireBirths(run, `${path}.since`);
  if (toMs <= fromMs) run.refuse(path, 'It ends before it begins.', 'Give a later end. The end itself is excluded.');
  else if (fullMs > toMs) run.refuse(`${path}.rampDays`, 'The ramp outlasts the story.', 'Shorten it.');
  else if (!sinceBirth && (fromMs >= endMs || toMs <= startMs)) {
    run.refuse(path, 'It lies outside the window.', `The window has ${days} days from ${isoTime(startMs)}.`);
  }
  return { sinceBirth, fromMs, fullMs, toMs, isAlways: fromMs <= originMs && toMs >= (sinceBirth ? Infinity : endMs) };
}

export function stretchFor(when: When, user: User, joinedMs: number, run: Run): Stretch {
  const originMs = when.sinceBirth ? user.life.birthMs : 0;
  const [fromMs, fullMs, toMs] = [originMs + when.fromMs, originMs + when.fullMs, originMs + when.toMs];
  // Funnels that begin before the window end inside it, so what holds from its start holds for them too.
  const isFromEver = fullMs <= run.window.startMs;
  return { joinedMs, fromMs: isFromEver ? -Infinity : fromMs, fullMs: isFromEver ? -Infinity : fullMs, toMs };
}

export function strengthIn({ joinedMs, fromMs, fullMs, toMs }: Stretch, timeMs: number): number {
  if (timeMs <= joinedMs || timeMs < fromMs || timeMs >= toMs) return 0;
  return timeMs >= fullMs ? 1 : (timeMs - fromMs) / (fullMs - fromMs);
}

/** A multiplier at part of its strength. */
export const partOf = (times: number, strength: number) => 1 + (times - 1) * strength;

/** Each user's birth and stretch, for the answer key. */
export function peopleSql(when: When, joinedSql: string, run: Run): string {
  const at = (ms: number) => (ms === Infinity ? run.window.endMs : `${when.sinceBirth ? 'born_ms + ' : ''}${ms}`);
  return `SELECT distinct_id AS user_id, ${hasBirths(run) ? 'epoch_ms(created)' : run.window.startMs - DAY_MS} AS born_ms,
  ${joinedSql} AS joined_ms,
  ${at(when.fromMs)} AS from_ms, ${at(when.fullMs)} AS full_ms, ${at(when.toMs)} AS to_ms
FROM users`;
}
