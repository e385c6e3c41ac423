import { definePlugin, Stage, type Run } from '@eventloom/core';
import { Attribution } from './attribution.js';
import { keepBudgets, scaleToAudience, type SpendScale } from './budget.js';
import { planDays, UTM_COLUMNS, type DailyPlan } from './daily-plan.js';
import { DEFAULT_CAMPAIGNS } from './default-campaigns.js';
import { keys } from './keys.js';
import { PACKAGE } from './package.js';
import { SPEND_COLUMNS, spendRows } from './spend-rows.js';
import { Touches } from './touches.js';
import type { AdSpendService, TouchChoice } from './types.js';

const name = 'adspend';
const TABLE = 'ADSPEND';

function addTouches(run: Run, plan: DailyPlan, service: AdSpendService, cap: number): void {
  run.model.declareColumns(
    'EVENTS',
    UTM_COLUMNS.map((column) => ({ name: column, type: 'string' })),
  );
  // By `ready`, every plugin has declared its events.
  run.hooks.ready.tap(name, () => {
    const touches = new Touches(plan, new Attribution(plan, service, run), cap, run);
    run.hooks.plan.tap({ name, stage: Stage.Finish + 1 }, ({ user, isForecast }) => {
      if (!isForecast) touches.place(user);
    });
  });
}

function addSpend(run: Run, plan: DailyPlan, findScale: () => SpendScale): void {
  const entityCount = plan.coverage.length;
  run.addTable({ name: TABLE, kind: 'adspend', timeColumn: 'time', columns: [...SPEND_COLUMNS], entityCount });
  run.hooks.ready.tap(name, () => {
    const scale = run.once('adspend: scale', findScale);
    run.hooks.entities.for(TABLE).tap(name, ({ from, to }) => {
      for (let day = from; day < to; day++) run.emit(TABLE, spendRows(plan, day, scale, run.window));
    });
  });
}

/** Campaigns: a table of daily ad spend, and the `utm_*` touches on events that the spend buys. */
export function adspend() {
  return definePlugin({
    name,
    apiVersion: 1,
    package: PACKAGE,
    keys,
    apply(run) {
      const sources: string[] = [];
      const service: AdSpendService = {
        sources,
        hooks: Object.freeze({ touch: run.createHook<[TouchChoice]>('touch') }),
      };
      run.publish(name, service);

      const { campaigns, maxTouchpointsPerUser: cap } = run.scenario;
      const isDeclared = campaigns.length > 0;
      const { hasCampaigns = isDeclared, hasAdSpend = isDeclared } = run.scenario;
      if (!hasCampaigns && !hasAdSpend) {
        if (isDeclared) run.warn('campaigns has no effect while hasCampaigns and hasAdSpend are both false.');
        return;
      }
      const plan = planDays(isDeclared ? campaigns : DEFAULT_CAMPAIGNS, run);
      if (hasCampaigns) sources.push(...new Set(plan.campaigns.map(({ tags }) => tags.utm_source)));
      run.hooks.prepare.tap(name, () => {
        if (hasCampaigns) addTouches(run, plan, service, cap);
        if (hasAdSpend)
          addSpend(run, plan, () => (isDeclared ? keepBudgets(plan, run) : scaleToAudience(plan, run, cap)));
      });
    },
  });
}
