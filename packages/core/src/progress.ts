import type { Output } from './kernel/batch.js';
import { Stage } from './kernel/hooks.js';
import type { Run } from './run.js';

/** Passes progress to the scenario's `onProgress`, and to the console if it is `verbose`. */
export function forwardProgress({ hooks, scenario: { onProgress, verbose } }: Run): void {
  if (onProgress) hooks.progress.tap({ name: 'onProgress', stage: Stage.Custom }, (update) => void onProgress(update));
  if (!verbose) return;
  hooks.progress.tap({ name: 'verbose', stage: Stage.Observe }, (update) => {
    if (update.phase === 'step') console.error(`${update.step}: ${update.status}`);
    else if (update.phase === 'import') console.error(`${update.table}: ${update.processed} rows sent`);
    else console.error(`${update.percentComplete}%: ${update.users} users, ${update.events} events`);
  });
}

/** Returns a function to call after each batch. It reports at most once an interval, and always at the end. */
export function generationReporter({ hooks, scenario }: Run): (batchIndex: number, output: Output) => void {
  const startedAt = performance.now();
  let reportedAt = startedAt;
  return (batchIndex, { rowCounts, batchCount }) => {
    const now = performance.now();
    if (batchIndex < batchCount - 1 && now - reportedAt < scenario.progressInterval) return;
    reportedAt = now;
    const events = rowCounts.get('EVENTS') ?? 0;
    hooks.progress.call({
      phase: 'generation',
      users: rowCounts.get('USERS') ?? 0,
      events,
      eps: Math.round((events / Math.max(1, now - startedAt)) * 1000),
      percentComplete: Math.floor((1000 * (batchIndex + 1)) / batchCount) / 10,
    });
  };
}
