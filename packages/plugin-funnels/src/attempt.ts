import {
  EventloomError,
  type Draft,
  type EventType,
  type Random,
  type Row,
  type Run,
  type Turn,
  type WeightedTable,
} from '@eventloom/core';
import { stepsBeforeDropping } from './drop-off.js';
import { EXPERIMENT_EVENT } from './experiment.js';
import { gateOf, type Funnel } from './funnel.js';
import { ORDERS } from './keys.js';
import { arrange } from './orders.js';
import { drawGaps, windowMsOf } from './timing.js';
import type { Attempt } from './types.js';

export const REPEAT_SHARE = 0.5;
export const INTERRUPTED_SHARE = 0.7;

// Keyed draws of an attempt. One decides conversion alone, so a higher rate only turns drop-outs into conversions.
const CONVERT = 1;
const STOP = 2;
const EXCLUSION = 3;
const SOON = 4;
const SKIP = 100;

/** What all funnels of a run share. */
export interface Shared {
  readonly run: Run;
  /** The events that may come between the steps of an interrupted funnel. */
  readonly interruptions: WeightedTable<EventType>;
}

export interface Outcome {
  /** The time of the attempt's last event. */
  readonly endMs: number;
  /** When it let a newcomer in: at its gate step, or at once if it has none. */
  readonly gateMs: number | undefined;
}

/** Whether a step may be left out: it repeats an earlier one, and is not the last. */
export function isSkippable(steps: readonly EventType[], index: number, { settings }: Funnel): boolean {
  return !settings.requireRepeats && index < steps.length - 1 && steps.indexOf(steps[index]) < index;
}

/** How many steps a failed attempt may take: none from the gate on, and never all. */
export function failureLimit(steps: readonly EventType[], { settings }: Funnel): number {
  const gate = settings.isFirstFunnel ? gateOf(steps) : steps.findIndex((step) => step.settings.isAuthEvent);
  return gate >= 0 ? gate : steps.length - 1;
}

export function checkAttempt(
  { conversionPercent, timeToConvertHours, sequence, order }: Attempt,
  { path }: Funnel,
): void {
  const isSequence =
    Array.isArray(sequence) && sequence.length > 0 && sequence.every((name) => typeof name === 'string');
  const broken =
    (Number.isNaN(+conversionPercent) && 'conversion rate') ||
    (!(timeToConvertHours >= 0 && timeToConvertHours < Infinity) && 'time to convert') ||
    (!isSequence && 'sequence') ||
    (!ORDERS.includes(order) && 'order');
  if (broken) {
    throw new EventloomError('ATTEMPT_INVALID', `A hook gave an attempt a ${broken} that is not valid.`, {
      path,
      remedy: 'Give what the funnel itself would take.',
    });
  }
}

/** Draws the attempt's props when its first row is made, so an attempt that ends before the window draws none. */
function propsOf(attempt: Attempt, funnel: Funnel, { values }: Run): (() => Row) | undefined {
  const { props, user, timeMs } = attempt;
  if (props === funnel.settings.props && funnel.props.columns.length === 0) return undefined;
  let drawn: Row | undefined;
  return () => {
    if (drawn) return drawn;
    const random = attempt.random.fork('props');
    const changed = Object.entries(props).filter(
      ([name, value]) => value !== funnel.settings.props[name] && name !== '__proto__',
    );
    const given = changed.map(([name, value]): [string, unknown] => [
      name,
      values.resolve(value, values.context({ user, timeMs }), random.fork(name)),
    ]);
    drawn = funnel.props.fill(Object.fromEntries(given), { random, user, timeMs });
    for (const name of Object.keys(drawn)) if (!Object.hasOwn(props, name)) delete drawn[name];
    return drawn;
  };
}

/** The indexes of the steps that a conversion would take. */
function routeOf(steps: readonly EventType[], funnel: Funnel, random: Random, done: Set<EventType> | undefined) {
  const route = new Array<number>(steps.length);
  let count = 0;
  for (let index = 0; index < steps.length; index++) {
    const isSkipped = isSkippable(steps, index, funnel) && random.at(SKIP + index) >= REPEAT_SHARE;
    if (!isSkipped && !done?.has(steps[index])) route[count++] = index;
  }
  return count === steps.length ? route : route.slice(0, count);
}

function stepsBefore(limit: number, route: readonly number[]): readonly number[] {
  let count = 0;
  while (count < route.length && route[count] < limit) count++;
  return route.slice(0, count);
}

function add(attempt: Attempt, type: EventType, timeMs: number, key: Random): Draft {
  const draft = attempt.plan.add(type, timeMs, key);
  draft.origin = attempt;
  return draft;
}

/** Drafts the events of one attempt. `done` holds the once-only steps that earlier attempts took. */
export function draftAttempt(
  attempt: Attempt,
  funnel: Funnel,
  turn: Turn,
  shared: Shared,
  done: Set<EventType> | undefined,
): Outcome {
  const { settings } = funnel;
  const { random, experiment } = attempt;
  const { model } = shared.run;
  const all =
    attempt.sequence === settings.sequence ? funnel.steps : attempt.sequence.map((name) => model.addEventType(name));
  const conversion = attempt.conversionPercent / 100;
  const isFinal = attempt.number === attempt.total;
  const isComplete = isFinal && (all.length === 1 || random.at(CONVERT) < conversion);
  const dropAfter = isComplete ? all.length : stepsBeforeDropping(all.length, conversion, random.at(STOP));
  const reached = isFinal ? dropAfter : Math.min(dropAfter, failureLimit(all, funnel));
  const route = routeOf(all, funnel, random, done);
  const taken = arrange(isComplete ? route : stepsBefore(reached, route), attempt.order, isComplete, random.fork(-1));

  let timeMs = attempt.timeMs;
  if (taken.length === 0) return { endMs: timeMs, gateMs: undefined };
  if (experiment) {
    const columns = { 'Experiment name': experiment.name, 'Variant name': experiment.variantName };
    add(attempt, model.addEventType(EXPERIMENT_EVENT), timeMs, random.fork(-2)).overlay = () => columns;
    timeMs += 200 + Math.floor(1000 * random.at(SOON));
  }
  const windowMs = windowMsOf(settings, attempt.timeToConvertHours);
  const limitMs = timeMs + windowMs - 1;
  const gaps = taken.length > 1 ? drawGaps(route.length, attempt.timeToConvertHours, windowMs, random.fork(-3)) : [];
  const props = propsOf(attempt, funnel, shared.run);
  const gate = settings.isFirstFunnel ? gateOf(all) : -1;
  let gateMs = gate < 0 ? timeMs : undefined;
  for (let position = 0; position < taken.length; position++) {
    const index = taken[position];
    const key = random.fork(index);
    const fromMs = timeMs;
    if (position > 0) timeMs = turn.later(fromMs, gaps[position - 1], limitMs);
    if (position > 0 && attempt.order === 'interrupted')
      interrupt(turn, shared, fromMs, timeMs, key.fork('interruption'));
    const draft = add(attempt, all[index], timeMs, key);
    if (index >= settings.bindPropsIndex) draft.overlay = props;
    if (index === gate) gateMs = timeMs;
    if (all[index].settings.isFirstEvent) done?.add(all[index]);
  }
  if (isFinal && !isComplete && funnel.exclusions.length > 0) {
    timeMs = turn.later(timeMs, 5000 + 55_000 * random.at(SOON), limitMs);
    const exclusion = funnel.exclusions[Math.floor(random.at(EXCLUSION) * funnel.exclusions.length)];
    add(attempt, exclusion, timeMs, random.fork(-4));
  }
  return { endMs: timeMs, gateMs };
}

/** Puts an unrelated event between two steps, close to the first so that it is in that step's session. */
function interrupt(turn: Turn, { interruptions, run }: Shared, fromMs: number, toMs: number, random: Random): void {
  if (interruptions.items.length === 0 || toMs - fromMs < 2 || random.at(0) >= INTERRUPTED_SHARE) return;
  const roomMs = Math.min(toMs - fromMs - 1, run.model.sessionTimeoutMs / 15);
  turn.plan.add(interruptions.pick(random.at(1)), fromMs + Math.max(1, roomMs * random.at(2)), random);
}
