import { DAY_MS, definePlugin, pathTo, Stage, suggest, WeightedTable, type Run } from '@eventloom/core';
import { activityOf } from './activity.js';
import { callAfterAttempts } from './after-attempt.js';
import { compileFunnel, reserveSteps, type Funnel } from './funnel.js';
import { inferFunnels } from './infer.js';
import { keys, type FunnelSettings } from './keys.js';
import { PACKAGE } from './package.js';
import { windowMsOf } from './timing.js';
import type { Attempt, FunnelsService } from './types.js';

const name = 'funnels';

/** What an analyst needs to measure a funnel, for the manifest. */
function describe({ settings, conversionPercent, experiment }: Funnel) {
  const { props, conditions, ...rest } = settings;
  return {
    ...rest,
    conversionRate: conversionPercent,
    conversionWindowDays: windowMsOf(settings, settings.timeToConvert) / DAY_MS,
    props: Object.keys(props),
    conditions,
    experiment: settings.experiment ? experiment.arms.flatMap(({ exposure }) => exposure ?? []) : undefined,
  };
}

function warnOfConditions(run: Run, funnels: readonly Funnel[]): void {
  const columns = run.tables.get('USERS')?.columns.map((column) => column.name) ?? [];
  for (const { settings, path } of funnels) {
    for (const key of Object.keys(settings.conditions).filter((column) => !columns.includes(column))) {
      run.warn(
        `${pathTo(`${path}.conditions`, key)} is no declared profile property, so only users to whom a hook gives it enter. ${suggest(key, columns)}`,
      );
    }
  }
}

/** Funnels: ordered steps with a conversion rate and a time to convert, attempts, experiments and inferred funnels. */
export function funnels() {
  return definePlugin({
    name,
    apiVersion: 1,
    package: PACKAGE,
    keys,
    apply(run) {
      const all: FunnelSettings[] = [...run.scenario.funnels];
      const hooks = Object.freeze<FunnelsService['hooks']>({
        beforeAttempt: run.createHook('beforeAttempt'),
        afterAttempt: run.createHook('afterAttempt'),
      });
      run.publish(name, { hooks, funnels: all } satisfies FunnelsService);

      const compiled: Funnel[] = [];
      run.hooks.prepare.tap({ name, stage: Stage.Declare }, () => {
        const compile = (settings: FunnelSettings) =>
          compileFunnel(settings, `funnels[${all.indexOf(settings)}]`, run) ?? [];
        compiled.push(...all.flatMap(compile));
        compiled.forEach(reserveSteps);
        const inferred = run.scenario.alsoInferFunnels ? inferFunnels(run, all) : [];
        all.push(...inferred);
        compiled.push(...inferred.flatMap(compile));

        const others = [...run.model.eventTypes.values()].filter(
          (type) =>
            !type.settings.isChurnEvent &&
            !type.settings.isAuthEvent &&
            !compiled.some(({ settings, steps }) => settings.order === 'interrupted' && steps.includes(type)),
        );
        const shared = { run, interruptions: new WeightedTable(others, (type) => type.weight) };
        for (const funnel of compiled) {
          if (funnel.settings.order === 'interrupted' && shared.interruptions.items.length === 0) {
            run.warn(`${funnel.path} is interrupted, but no standalone event can come between its steps.`);
          }
          run.model.addActivity(activityOf(funnel, shared, hooks));
        }
      });
      run.hooks.ready.tap(name, () => {
        warnOfConditions(run, compiled);
        const tappedBy = [...new Set(Object.values(hooks).flatMap(({ taps }) => taps.map((tap) => tap.name)))];
        run.describe(
          name,
          compiled.map((funnel) => ({ ...describe(funnel), tappedBy })),
        );
      });

      const isAttempt = (origin: object): origin is Attempt =>
        'funnel' in origin && all.some((settings) => settings === origin.funnel);
      run.hooks.timeline.tap({ name, stage: Stage.Assign }, (user) => {
        if (hooks.afterAttempt.taps.length > 0) callAfterAttempts(user, hooks.afterAttempt, isAttempt);
      });
    },
  });
}
