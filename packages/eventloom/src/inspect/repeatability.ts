import { DAY_MS, HOUR_MS, type RunMemo } from '@eventloom/core';
import type { Job } from '../launch.js';
import { dataDifferences, rowDifference } from './differences.js';
import { Tracer } from './tracer.js';
import { runTrial, type Conditions, type Trial } from './trial.js';

/** Far enough to change the year, month, weekday, hour and millisecond. */
const CLOCK_SHIFT_MS = 400 * DAY_MS + 7.3 * HOUR_MS + 1357;

const USE_THE_SEED = 'Draw from `initChance()` or the other utilities, or from the `random` of `computed`.';

/** Each cause, with the one change that brings it out. */
const causesAt = (nowMs: number): readonly { change: Partial<Conditions>; reason: string }[] => [
  { change: {}, reason: `it has randomness of its own, as from crypto or a timer. ${USE_THE_SEED}` },
  { change: { luck: 2 }, reason: `it uses Math.random. ${USE_THE_SEED}` },
  {
    change: { nowMs: nowMs + CLOCK_SHIFT_MS },
    reason: "it reads the clock. Use a fixed date, the row's time or `meta.datasetEnd`.",
  },
  {
    change: { isReversed: true },
    reason:
      'it keeps state across users, so it depends on their order and on the number of workers. Work from the user alone.',
  },
];

/** Code that cannot be traced is named by its effect. */
function untraced(trial: Trial, where: string): string {
  return typeof trial.scenario.hook === 'string' ? `The hook, which changes ${where},` : `What makes ${where}`;
}

/**
 * Makes some users twice: in the other order, at another time and with another `Math.random`. If they differ, it
 * changes one thing at a time, and gives a sentence for each hook or value that is to blame.
 */
export async function findUnrepeatable(job: Job, memo: RunMemo): Promise<string[]> {
  const usual: Conditions = { nowMs: Date.now(), luck: 1, isReversed: false };
  const causes = causesAt(usual.nowMs);
  const first = await runTrial(job, memo, usual);
  const second = await runTrial(
    job,
    memo,
    causes.reduce((all, { change }) => ({ ...all, ...change }), usual),
  );
  const where = rowDifference(first, second);
  if (where === undefined && dataDifferences(first.scenario, second.scenario).length === 0) return [];

  const reference = new Tracer();
  const base = await runTrial(job, memo, usual, reference);
  const findings = new Map<string, string>();
  for (const { change, reason } of causes) {
    const tracer = new Tracer(reference);
    const trial = await runTrial(job, memo, { ...usual, ...change }, tracer);
    const culprits = [...dataDifferences(base.scenario, trial.scenario), ...tracer.culprits];
    const effect = culprits.length === 0 ? rowDifference(base, trial) : undefined;
    for (const culprit of effect ? [untraced(trial, effect)] : culprits)
      if (!findings.has(culprit)) findings.set(culprit, reason);
  }
  if (findings.size === 0)
    findings.set(untraced(first, where ?? 'the scenario'), 'it comes out differently each time.');
  return [...findings].map(([culprit, reason]) => `${culprit} is not repeatable: ${reason}`);
}
