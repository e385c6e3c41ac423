import type { EventRow, Hook, Random, Row, User } from '@eventloom/core';
import { CALL_KEYS } from './caller.js';
import { secondsOf } from './meta.js';
import { copyData, isList, isRecord, isSameData } from './plain-data.js';
import type { FunnelMeta, HookFunnel, UserMeta } from './types.js';
import type { Wiring } from './wiring.js';

/** The part of the funnels plugin's attempt that hooks see. */
interface Attempt {
  readonly user: User;
  readonly funnel: Readonly<Row>;
  readonly random: Random;
  readonly timeMs: number;
  readonly number: number;
  readonly total: number;
  readonly experiment?: Omit<NonNullable<FunnelMeta['experiment']>, 'startDate'> & { readonly startMs?: number };
  conversionPercent: number;
  timeToConvertHours: number;
  sequence: readonly string[];
  order: string;
  props: Readonly<Row>;
}

interface FunnelsService {
  readonly hooks: {
    readonly beforeAttempt: Hook<[attempt: Attempt]>;
    readonly afterAttempt: Hook<[attempt: Attempt, rows: EventRow[]]>;
  };
  readonly funnels: readonly Readonly<Row>[];
}

/** Keys that are settled before any attempt, so that a change to them could only be lost. */
const FIXED_KEYS = ['weight', 'isFirstFunnel', 'bindPropsIndex', 'requireRepeats', 'conversionWindowDays'];

function metaOf(attempt: Attempt, funnel: HookFunnel, shared: UserMeta): FunnelMeta {
  let experiment: FunnelMeta['experiment'] = null;
  if (attempt.experiment) {
    const { startMs, ...arm } = attempt.experiment;
    experiment = { ...arm, startDate: startMs === undefined ? null : secondsOf(startMs) };
  }
  // Spelled out, since a spread that is followed by more keys costs several times as much.
  return {
    config: shared.config,
    datasetStart: shared.datasetStart,
    datasetEnd: shared.datasetEnd,
    user: shared.user,
    profile: shared.profile,
    scd: shared.scd,
    userIsBornInDataset: shared.userIsBornInDataset,
    persona: shared.persona,
    funnel,
    firstEventTime: secondsOf(attempt.timeMs),
    isFirstFunnel: attempt.funnel.isFirstFunnel === true,
    isBorn: shared.userIsBornInDataset,
    attemptNumber: attempt.number,
    totalAttempts: attempt.total,
    isFinalAttempt: attempt.number === attempt.total,
    experiment,
  };
}

/** Gives a function that copies a funnel for an attempt. `given` may have keys of the user's own. */
function copierOf(settings: Readonly<Row>, given: unknown): (attempt: Attempt) => HookFunnel {
  const whole = { ...(isRecord(given) ? given : {}), ...settings };
  const nested = Object.keys(whole).filter(
    (key) => typeof whole[key] === 'object' && key !== 'sequence' && key !== 'props',
  );
  return (attempt) => {
    const copy = { ...whole } as HookFunnel; // Its five keys are set below.
    for (const key of nested) copy[key] = copyData(whole[key]);
    copy.conversionRate = attempt.conversionPercent;
    copy.timeToConvert = attempt.timeToConvertHours;
    copy.sequence = attempt.sequence.slice();
    copy.order = attempt.order;
    copy.props = copyData(attempt.props);
    return copy;
  };
}

/** What the hook left alone keeps its identity, by which the funnels plugin knows to use what it compiled. */
function applyChanges(attempt: Attempt, record: HookFunnel): void {
  attempt.conversionPercent = Number(record.conversionRate);
  attempt.timeToConvertHours = Number(record.timeToConvert);
  attempt.order = record.order === 'interrupt' ? 'interrupted' : record.order;
  if (!isSameData(attempt.sequence, record.sequence)) attempt.sequence = record.sequence;
  const { props } = attempt;
  if (isSameData(props, record.props)) return;
  const entries = Object.entries(record.props ?? {});
  attempt.props = Object.fromEntries(
    entries.map(([key, value]) => [key, isSameData(props[key], value) ? props[key] : value]),
  );
}

/** Calls the hook for `funnel-pre` and `funnel-post`, if the run has funnels. */
export function tapFunnels({ run, caller, metas, at }: Wiring): void {
  const service = run.find<FunnelsService>('funnels');
  if (!service) return;
  const copiers = new Map<object, (attempt: Attempt) => HookFunnel>();
  const copy = (attempt: Attempt) => {
    const { funnel } = attempt;
    let copier = copiers.get(funnel);
    if (!copier) {
      const given = isList(run.source.funnels) ? run.source.funnels[service.funnels.indexOf(funnel)] : undefined;
      copiers.set(funnel, (copier = copierOf(funnel, given)));
    }
    return copier(attempt);
  };
  // The two calls for an attempt share their meta. A WeakMap would cost more than the rest of the call.
  const META = Symbol('meta');
  type Marked = Attempt & { [META]?: FunnelMeta };

  service.hooks.beforeAttempt.tap(at, (attempt: Marked) => {
    const record = copy(attempt);
    const meta = (attempt[META] = metaOf(attempt, record, metas.ofUser(attempt.user)));
    caller.call(record, 'funnel-pre', meta, attempt.random.fork(CALL_KEYS.beforeAttempt), attempt.user);
    applyChanges(attempt, record);
    for (const key of FIXED_KEYS) {
      if (record[key] === attempt.funnel[key]) continue;
      run.warn(`The hook changes a funnel's ${key} in funnel-pre, which has no effect. Set it on the funnel itself.`);
    }
  });

  service.hooks.afterAttempt.tap(at, (attempt: Marked, rows) => {
    const meta = attempt[META] ?? metaOf(attempt, copy(attempt), metas.ofUser(attempt.user));
    caller.call(rows, 'funnel-post', meta, attempt.random.fork(CALL_KEYS.afterAttempt), attempt.user);
  });
}
