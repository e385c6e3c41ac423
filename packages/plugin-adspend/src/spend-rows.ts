import { DAY_MS, isoTime, type Column, type Row, type Window } from '@eventloom/core';
import type { SpendScale } from './budget.js';
import { UTM_COLUMNS, type DailyPlan } from './daily-plan.js';

export const SPEND_COLUMNS: readonly Column[] = [
  { name: 'event', type: 'string' },
  { name: 'time', type: 'timestamp' },
  ...['date', 'insert_id', 'network', 'campaign_id', ...UTM_COLUMNS].map((name): Column => ({ name, type: 'string' })),
  { name: 'cost', type: 'number' },
  ...['clicks', 'views', 'impressions'].map((name): Column => ({ name, type: 'integer' })),
];

const CLICK_RATE_NOISE = 0.1;
/** The share of impressions that are seen. */
const VIEWED = { least: 0.55, most: 0.75 };

/** One row for each campaign that is on, on the plan's day `index`. */
export function spendRows(plan: DailyPlan, index: number, scale: SpendScale, window: Window): Row[] {
  const day = plan.firstDay + index;
  const time = isoTime(Math.max(window.startMs, day * DAY_MS));
  const coverage = plan.coverage[index];
  return plan.campaigns
    .filter(({ costs }) => costs[index] > 0)
    .map((campaign) => {
      const random = campaign.random.fork(day);
      const planned = campaign.clicks[index] * coverage * scale.clicks;
      // A campaign that is on may bring a touch, which takes a click.
      const clicks = Math.max(1, Math.floor(planned + random.float()));
      const noise = Math.exp(random.normal(0, CLICK_RATE_NOISE));
      const unclicked = Math.round(clicks * (1 / campaign.settings.clickRate - 1) * noise);
      return {
        event: '$ad_spend',
        time,
        date: time.slice(0, time.indexOf('T')),
        insert_id: random.id(),
        network: campaign.settings.network,
        campaign_id: campaign.random.id(),
        ...campaign.tags,
        cost: Math.max(1, Math.round(campaign.costs[index] * coverage * scale.cost * 100)) / 100,
        clicks,
        views: clicks + Math.round(unclicked * (VIEWED.least + random.float() * (VIEWED.most - VIEWED.least))),
        impressions: clicks + unclicked,
      };
    });
}
