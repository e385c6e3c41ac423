import { DAY_MS, dayOf } from '../time/units.js';
import type { UserPlan } from './plan.js';

const MEAN_EXTRA_DAYS_AWAY = 2;

/** A churn event silences its user: for good, or with `returnLikelihood` for a day or more. Drafts must be sorted. */
export function applyChurn(plan: UserPlan): void {
  let silentUntilMs = -Infinity;
  plan.keep(({ type: { settings }, timeMs, random }) => {
    if (timeMs < silentUntilMs) return false;
    if (settings.isChurnEvent) {
      const draws = random.fork('churn');
      const awayDays = draws.chance(settings.returnLikelihood)
        ? 2 + Math.floor(draws.exponential(MEAN_EXTRA_DAYS_AWAY))
        : Infinity;
      silentUntilMs = (dayOf(timeMs) + awayDays) * DAY_MS;
    }
    return true;
  });
}
