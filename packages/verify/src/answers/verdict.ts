import type { Answer } from '../types.js';
import type { Estimate } from './estimate.js';

/** With fewer users than this, an interval cannot be trusted. */
const LEAST_COHORT = 30;
/** An effect this many standard errors from none is confirmed 95 times in 100. */
const ERRORS_FOR_POWER = 3.7;

function usersNeeded({ times, error, cohortSize }: Estimate, declared: number, userCount: number): number {
  const isRatio = declared > 0 && times > 0;
  const errors = isRatio ? Math.abs(Math.log(declared)) / (error / times) : Math.abs(declared - 1) / error;
  const growth = Math.max(errors > 0 ? (ERRORS_FOR_POWER / errors) ** 2 : 10, (1.5 * LEAST_COHORT) / cohortSize, 1.5);
  const step = 10 ** Math.max(0, Math.floor(Math.log10(userCount * growth)) - 1);
  return Math.ceil((userCount * growth) / step) * step;
}

/** Judges an estimate against the declared multiplier. */
export function judge(
  estimate: Estimate,
  declared: number,
  userCount: number,
): Pick<Answer, 'verdict' | 'note' | 'usersNeeded'> {
  // On this scale 0 is no effect, and 1 the declared one.
  const progress = (times: number) => (times - 1) / (declared - 1);
  const found = progress(estimate.times);
  const [low, high] = estimate.interval.map(progress).sort((a, b) => a - b);
  const isTrusted = estimate.cohortSize >= LEAST_COHORT;
  if (isTrusted && high < 0 && found <= -0.25) return { verdict: 'reversed', note: 'The data goes the other way.' };
  if (isTrusted && low > 1.5)
    return { verdict: 'absent', note: 'The data shows a far larger effect than the declared one.' };
  if (isTrusted && low > 0 && found >= 0.5 && high >= 0.75) return { verdict: 'confirmed' };
  const couldBeThere = high >= 0.75 || !isTrusted;
  const needed = usersNeeded(estimate, declared, userCount);
  const advice = `About ${needed.toLocaleString('en-US')} users would settle it.`;
  if (couldBeThere && found > 1e-9)
    return { verdict: 'weak', note: `The right way, but too little data. ${advice}`, usersNeeded: needed };
  if (couldBeThere) return { verdict: 'absent', note: `No sign of it, in little data. ${advice}` };
  return { verdict: 'absent', note: low > 0 ? 'The effect is far smaller than the declared one.' : 'No sign of it.' };
}
