import { HOUR_MS, type Activity, type EventType, type Turn, type User } from '@eventloom/core';
import {
  checkAttempt,
  draftAttempt,
  failureLimit,
  INTERRUPTED_SHARE,
  isSkippable,
  REPEAT_SHARE,
  type Shared,
} from './attempt.js';
import { shareReaching, stepsBeforeDropping } from './drop-off.js';
import { gateOf, type Funnel } from './funnel.js';
import { drawGaps, longestMs, windowMsOf } from './timing.js';
import type { Attempt, FunnelsService } from './types.js';

/** The mean time from a failed attempt to the next. */
const RETRY_MS = HOUR_MS;

function meets(user: User, [name, wanted]: [string, unknown]): boolean {
  return Array.isArray(wanted) ? wanted.includes(user.profile[name]) : user.profile[name] === wanted;
}

/** The mean of `measure` over the arms of the funnel's experiment. It gets each arm's conversion as a share. */
function overArms(
  funnel: Funnel,
  factor: number,
  measure: (conversion: number, hours: number, isExposed: boolean) => number,
): number {
  return funnel.experiment.arms.reduce((sum, { exposure, share }) => {
    const conversion = Math.min(1, (funnel.conversionPercent / 100) * factor * (exposure?.conversionMultiplier ?? 1));
    return (
      sum +
      share *
        measure(conversion, funnel.settings.timeToConvert * (exposure?.ttcMultiplier ?? 1), exposure !== undefined)
    );
  }, 0);
}

function meanEventsOf(funnel: Funnel, factor: number, canInterrupt: boolean): number {
  const { steps, settings, failures, exclusions } = funnel;
  const perGap = settings.order === 'interrupted' && canInterrupt ? INTERRUPTED_SHARE : 0;
  return overArms(funnel, factor, (conversion, _, isExposed) => {
    const eventsUpTo = (limit: number, reaching: (index: number) => number) =>
      steps.slice(0, limit).reduce((sum, _step, index) => {
        const events = index === 0 ? 1 + Number(isExposed) : 1 + perGap;
        return sum + events * reaching(index) * (isSkippable(steps, index, funnel) ? REPEAT_SHARE : 1);
      }, 0);
    const reaching = (index: number) => shareReaching(index, steps.length, conversion);
    const failed = eventsUpTo(failureLimit(steps, funnel), (index) =>
      conversion < 1 ? (reaching(index) - conversion) / (1 - conversion) : 1,
    );
    const excluded = exclusions.length > 0 && steps.length > 1 ? 1 - conversion : 0;
    return eventsUpTo(steps.length, reaching) + excluded + (failed * (failures.min + failures.max)) / 2;
  });
}

function perform(funnel: Funnel, turn: Turn, shared: Shared, { beforeAttempt }: FunnelsService['hooks']): void {
  const { settings, failures } = funnel;
  const { plan, random: key } = turn;
  const total = 1 + failures.min + Math.floor(key.at(0) * (failures.max - failures.min + 1));
  const done = settings.isFirstFunnel ? new Set<EventType>() : undefined;
  let { timeMs } = turn;
  for (let number = 1; number <= total; number++) {
    const random = key.fork(number);
    const experiment = funnel.experiment.expose(plan.user, timeMs, random);
    const attempt: Attempt = {
      user: plan.user,
      plan,
      funnel: settings,
      random,
      timeMs,
      number,
      total,
      experiment,
      conversionPercent:
        funnel.conversionPercent * plan.user.life.conversionFactor * (experiment?.conversionMultiplier ?? 1),
      timeToConvertHours: settings.timeToConvert * (experiment?.ttcMultiplier ?? 1),
      sequence: settings.sequence,
      order: settings.order,
      props: settings.props,
    };
    if (beforeAttempt.taps.length > 0) {
      beforeAttempt.call(attempt);
      checkAttempt(attempt, funnel);
    }
    if (attempt.conversionPercent > 100 + 1e-9)
      shared.run.warn(`${funnel.path}: multipliers take some attempts over 100% conversion. Those convert 100%.`);
    const { endMs, gateMs } = draftAttempt(attempt, funnel, turn, shared, done);
    if (number < total) timeMs = turn.later(endMs, 20_000 + random.fork('retry').exponential(RETRY_MS), Infinity);
    else if (gateMs !== undefined) turn.admit(gateMs);
  }
}

/** A funnel as something that users do. */
export function activityOf(funnel: Funnel, shared: Shared, hooks: FunnelsService['hooks']): Activity {
  const { settings, steps, failures, path } = funnel;
  const conditions = Object.entries(settings.conditions);
  const gate = settings.isFirstFunnel ? gateOf(steps) : -1;
  const slowestHours =
    settings.timeToConvert * Math.max(...funnel.experiment.arms.map(({ exposure }) => exposure?.ttcMultiplier ?? 1));
  const retriesMs = (RETRY_MS * (failures.min + failures.max)) / 2;
  return {
    name: settings.name === undefined ? path : `funnel ${settings.name}`,
    weight: settings.weight ?? (settings.isFirstFunnel ? 1 : (steps[0].settings.weight ?? 1)),
    events: [...steps, ...funnel.exclusions].map((type) => type.name),
    isOpening: settings.isFirstFunnel,
    spanMs: longestMs(slowestHours, windowMsOf(settings, slowestHours)) * (1 + failures.max / 2) + 3 * retriesMs,
    isEligible: conditions.length > 0 ? (user) => conditions.every((condition) => meets(user, condition)) : undefined,
    meanEvents: (factor) => meanEventsOf(funnel, factor, shared.interruptions.items.length > 0),
    gate:
      gate < 0
        ? undefined
        : (factor) => ({
            share: overArms(funnel, factor, (conversion) => shareReaching(gate, steps.length, conversion)),
            delayMs:
              retriesMs +
              overArms(funnel, factor, (_, hours) => (hours * HOUR_MS * gate) / Math.max(1, steps.length - 1)),
          }),
    sketch(random) {
      const conversion = funnel.conversionPercent / 100;
      const taken = random.chance(conversion)
        ? steps.length
        : stepsBeforeDropping(steps.length, conversion, random.float());
      const gaps = drawGaps(
        steps.length,
        settings.timeToConvert,
        windowMsOf(settings, settings.timeToConvert),
        random,
      ).slice(0, taken - 1);
      const retries = Array.from({ length: random.integer(failures.min, failures.max) }, () =>
        random.exponential(RETRY_MS),
      );
      return [...(settings.experiment ? [1000] : []), ...retries, ...gaps];
    },
    perform: (turn) => perform(funnel, turn, shared, hooks),
  };
}
