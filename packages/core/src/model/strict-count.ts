import { Stage } from '../kernel/hooks.js';
import type { Run } from '../run.js';
import type { Calibration } from './calibration.js';
import type { EventRow, User } from './types.js';
import { DEFAULT_NUM_EVENTS, usesRate } from './volume.js';

const MOST_PASSES = 8;
const MOST_SURPLUS = 0.01;

const sum = (counts: Uint32Array) => counts.reduce((total, count) => total + count, 0);

/** Shares `total` among users in proportion to their counts, leaving each their first event if there are enough. */
function quotasFor(counts: Uint32Array, total: number): Uint32Array {
  const active = counts.reduce((users, count) => users + Math.min(1, count), 0);
  const kept = total >= active && sum(counts) > active ? 1 : 0;
  const [spare, wanted] = [sum(counts) - kept * active, total - kept * active];
  let [seen, given] = [0, 0];
  return counts.map((count) => {
    if (count === 0) return 0;
    const before = given;
    seen += count - kept;
    // Exact arithmetic, since a rounding error could give a user one row more than they have.
    given = Number((BigInt(seen) * BigInt(wanted)) / BigInt(spare));
    return kept + given - before;
  });
}

/** Counts every user's rows, at rates that rise or fall until there are just enough. */
function takeCensus(run: Run, calibration: Calibration, total: number): { rate: number; quotas: Uint32Array } {
  let best: { rate: number; counts: Uint32Array; miss: number } | undefined;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const counts = Uint32Array.from(
      { length: run.model.userCount },
      (_, index) => run.model.simulate(index).events.length,
    );
    const ratio = sum(counts) / total;
    // Too few rows would have to be made up, so any surplus is better than any shortfall.
    const miss = ratio >= 1 ? 1 - 1 / ratio : 2 - ratio;
    if (!best || miss < best.miss) best = { rate: calibration.rate, counts, miss };
    if ((ratio >= 1 && ratio <= 1 + MOST_SURPLUS) || calibration.rate === 0) break;
    calibration.rate *= Math.min(4, (1 + (MOST_SURPLUS / 2) * (best.miss > 1 ? 2 ** pass : 1)) / ratio);
  }
  if (!best || best.miss > 1) {
    const most = best ? sum(best.counts) : 0;
    run.refuse(
      'strictEventCount',
      `The scenario gives about ${most} events, not ${total}.`,
      'Lower numEvents, or add users.',
    );
  }
  return { rate: best?.rate ?? 0, quotas: best ? quotasFor(best.counts, total) : new Uint32Array() };
}

/** Removes rows from the ends of sessions, so that no session splits. Steps of funnels go last, so that their rates hold. */
function trim(user: User, quota: number, timeoutMs: number): void {
  const spare = new Set(
    user.drafts
      .filter(({ origin, type }) => !origin && type.weight > 0 && !type.settings.isAuthEvent)
      .map(({ row }) => row?.insert_id),
  );
  const random = user.random.fork('strict count');
  while (user.events.length > quota) {
    const endsSession = (row: EventRow, i: number, rows: EventRow[]) =>
      i === rows.length - 1 || Date.parse(rows[i + 1].time) - Date.parse(row.time) > timeoutMs;
    const ends = user.events.filter((row, i, rows) => spare.has(row.insert_id) && endsSession(row, i, rows));
    if (ends.length === 0) break;
    const gone = new Set(random.shuffle(ends).slice(0, user.events.length - quota));
    user.events = user.events.filter((row) => !gone.has(row));
  }
  user.events = user.events.slice(0, quota);
}

/** Makes the run give exactly `numEvents` rows. Each user gets a quota ahead, so it holds on any number of threads. */
export function enforceStrictCount(run: Run, calibration: Calibration): number {
  const total = usesRate(run.scenario)
    ? Math.round(calibration.expectedEvents)
    : (run.scenario.numEvents ?? DEFAULT_NUM_EVENTS);
  if (total < run.scenario.numUsers)
    run.warn('numEvents is under numUsers and strictEventCount wins, so some users have no event.');
  const { rate, quotas } = run.once('model: strict count', () => takeCensus(run, calibration, total));
  calibration.rate = rate;
  run.hooks.timeline.tap({ name: 'core', stage: Stage.Observe - 1 }, (user) => {
    const quota = quotas[user.index];
    if (user.events.length > quota) trim(user, quota, run.model.sessionTimeoutMs);
    if (user.events.length === quota) return;
    run.warn('A hook or value is not repeatable, so some last events were repeated to meet strictEventCount.');
    const last = user.events.at(-1) ?? user.drafts.at(-1)?.row;
    const random = user.random.fork('strict count');
    while (last && user.events.length < quota) user.events.push({ ...last, insert_id: random.uuid() });
  });
  return total;
}
