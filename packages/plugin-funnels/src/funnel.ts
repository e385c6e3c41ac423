import { DAY_MS, HOUR_MS, RESERVED_EVENT_COLUMNS, type EventType, type RowTemplate, type Run } from '@eventloom/core';
import { compileExperiment, type Experiment } from './experiment.js';
import type { FunnelSettings } from './keys.js';
import { MOST_OF_WINDOW } from './timing.js';

/** A funnel, compiled. */
export interface Funnel {
  readonly settings: FunnelSettings;
  readonly path: string;
  readonly steps: readonly EventType[];
  readonly exclusions: readonly EventType[];
  readonly props: RowTemplate;
  readonly experiment: Experiment;
  /** The percent of final attempts that convert, before multipliers. */
  readonly conversionPercent: number;
  /** How many failed attempts come before the final one. */
  readonly failures: { readonly min: number; readonly max: number };
}

/** The index of the step that lets a newcomer in, or -1. */
export function gateOf(steps: readonly EventType[]): number {
  const auth = steps.findIndex(({ settings }) => settings.isAuthEvent);
  return auth >= 0 ? auth : steps.findIndex(({ settings }) => settings.isFirstEvent);
}

function warnOfLimits({ settings, path, steps, experiment, conversionPercent }: Funnel, run: Run): void {
  if (conversionPercent > 0 && conversionPercent < 1) {
    run.warn(
      `${path}.conversionRate is a percentage, so ${conversionPercent} means ${conversionPercent}%. For ${+(conversionPercent * 100).toFixed(6)}%, write ${+(conversionPercent * 100).toFixed(6)}.`,
    );
  }
  for (const { exposure } of experiment.arms) {
    const hours = settings.timeToConvert * (exposure?.ttcMultiplier ?? 1);
    if (hours * HOUR_MS > MOST_OF_WINDOW * (settings.conversionWindowDays ?? Infinity) * DAY_MS) {
      run.warn(`${path}.conversionWindowDays wins over timeToConvert: the mean is cut to nine tenths of the window.`);
    }
    if (exposure && conversionPercent * exposure.conversionMultiplier > 100) {
      run.warn(`${path}: variant "${exposure.variantName}" would convert over 100%, and converts 100%.`);
    }
  }
  const once = steps.find((step) => step.settings.isFirstEvent);
  if (once && !settings.isFirstFunnel) {
    run.warn(
      `${path} repeats, and wins over isFirstEvent on "${once.name}". Set isFirstFunnel to have it once a user.`,
    );
  }
}

/** Compiles a funnel, or refuses its mistakes and gives nothing. */
export function compileFunnel(settings: FunnelSettings, path: string, run: Run): Funnel | undefined {
  const find = (key: 'sequence' | 'exclusionEvents') =>
    settings[key].flatMap((name, index) => run.model.findEventType(name, `${path}.${key}[${index}]`) ?? []);
  const { min = 0, max = min, conversionRate = settings.conversionRate } = settings.attempts ?? {};
  if (max < min) run.refuse(`${path}.attempts.max`, `It is under min, which is ${min}.`, 'Raise it, or lower min.');
  if (settings.bindPropsIndex >= settings.sequence.length) {
    run.refuse(
      `${path}.bindPropsIndex`,
      'It is past the last step.',
      `Count steps from 0 to ${settings.sequence.length - 1}.`,
    );
  }
  const funnel: Funnel = {
    settings,
    path,
    steps: find('sequence'),
    exclusions: find('exclusionEvents'),
    props: run.values.compileRow(settings.props, { path: `${path}.props`, reserved: RESERVED_EVENT_COLUMNS }),
    experiment: compileExperiment(settings, path, run),
    conversionPercent: conversionRate,
    failures: { min, max },
  };
  if (funnel.steps.length < settings.sequence.length) return undefined;
  run.model.declareColumns('EVENTS', funnel.props.columns);
  warnOfLimits(funnel, run);
  return funnel;
}

/** Takes a funnel's events out of the standalone pool, so that its conversion measures true. */
export function reserveSteps({ settings, steps, exclusions }: Funnel): void {
  const mayStay = (type: EventType, isWeightEnough: boolean) =>
    type.settings.isStrictEvent === false || (isWeightEnough && type.settings.weight !== undefined);
  for (const step of steps) if (!mayStay(step, settings.isFirstFunnel)) step.weight = 0;
  for (const exclusion of exclusions) if (!mayStay(exclusion, true)) exclusion.weight = 0;
}
