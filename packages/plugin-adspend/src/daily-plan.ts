import { DAY_MS, type Random, type Run, type Window } from '@eventloom/core';
import type { CampaignSettings } from './keys.js';

export const UTM_COLUMNS = ['utm_source', 'utm_medium', 'utm_campaign', 'utm_content', 'utm_term'] as const;
export type Tags = Readonly<Record<(typeof UTM_COLUMNS)[number], string>>;

export interface Campaign {
  readonly settings: CampaignSettings;
  readonly tags: Tags;
  /** Keyed by the campaign's name. */
  readonly random: Random;
  /** For each day of the plan, what the whole day costs and how many clicks that buys. Both are 0 while it is off. */
  readonly costs: readonly number[];
  readonly clicks: readonly number[];
}

/** The UTC days that the window reaches into, counted from 1970. */
interface Days {
  readonly firstDay: number;
  /** The share of each day that lies inside the window. */
  readonly coverage: readonly number[];
}

/** What both the spend rows and the touches follow from. */
export interface DailyPlan extends Days {
  readonly campaigns: readonly Campaign[];
}

/** From Thursday, as 1 January 1970 was one. */
const WEEKDAY_PACE = [1.05, 1, 0.85, 0.9, 1.05, 1.08, 1.07];
const COST_NOISE = 0.12;
const PRICE_NOISE = 0.08;

export const dayOf = (timeMs: number) => Math.floor(timeMs / DAY_MS);

/** The sum of a daily figure over the window. */
export const totalOf = (daily: readonly number[], { coverage }: Days) =>
  daily.reduce((total, value, index) => total + value * coverage[index], 0);

function daysOf({ startMs, endMs }: Window): Days {
  const firstDay = dayOf(startMs);
  const coverage = Array.from({ length: dayOf(endMs - 1) - firstDay + 1 }, (_, index) => {
    const fromMs = (firstDay + index) * DAY_MS;
    const insideMs = Math.min(endMs, fromMs + DAY_MS) - Math.max(startMs, fromMs);
    // A window that ends at 23:59:59 covers that day.
    return insideMs >= DAY_MS - 1000 ? 1 : insideMs / DAY_MS;
  });
  return { firstDay, coverage };
}

function checkCampaign(settings: CampaignSettings, path: string, run: Run): void {
  const rivals = [
    ['budget', 'dailyBudget'],
    ['startDay', 'startDate'],
    ['duration', 'endDate'],
  ] as const;
  for (const [one, other] of rivals) {
    if (settings[one] !== undefined && settings[other] !== undefined) {
      run.refuse(`${path}.${one}`, `The campaign also has \`${other}\`.`, 'Give one of the two.');
    }
  }
  if (settings.budget === undefined && settings.dailyBudget === undefined) {
    run.refuse(path, 'The campaign has no budget.', 'Give `dailyBudget`, or `budget` for its whole flight.');
  }
  if (settings.clickRate === 0) run.refuse(`${path}.clickRate`, 'It cannot be 0.', 'Give a share above 0.');
}

/** The days that a campaign is on, as indexes into the plan. They may lie outside it, and `to` is excluded. */
function flightOf({ startDate, startDay = 0, endDate, duration }: CampaignSettings, days: Days) {
  const from = startDate === undefined ? startDay : dayOf(startDate) - days.firstDay;
  if (endDate !== undefined) return { from, to: dayOf(endDate) - days.firstDay + 1 };
  return { from, to: duration === undefined ? Math.max(from + 1, days.coverage.length) : from + duration };
}

/** Scales a daily figure so that it sums to `total`, which keeps noise from moving a declared amount. */
function fit(daily: readonly number[], total: number, days: Days): number[] {
  const factor = total / totalOf(daily, days) || 0;
  return daily.map((value) => value * factor);
}

function planCampaign(settings: CampaignSettings, path: string, days: Days, run: Run): Campaign {
  checkCampaign(settings, path, run);
  const { from, to } = flightOf(settings, days);
  const isOn = days.coverage.map((_, index) => Number(index >= from && index < to));
  const daysInside = totalOf(isOn, days);
  if (to <= from) run.refuse(`${path}.endDate`, 'The campaign ends before it starts.', 'Give a later date.');
  else if (daysInside === 0) run.warn(`${path} ("${settings.name}") is off for the whole window, so it has no effect.`);

  const daysOutside = to - from - isOn.filter(Boolean).length;
  const cost = daysInside * (settings.dailyBudget ?? (settings.budget ?? 0) / (daysInside + daysOutside));
  const random = run.random.fork('adspend').fork(settings.name);
  const noise = (purpose: string, deviation: number) => {
    const source = random.fork(purpose);
    return (index: number) => Math.exp(source.fork(days.firstDay + index).normal(0, deviation));
  };
  const [costNoise, priceNoise] = [noise('cost', COST_NOISE), noise('price', PRICE_NOISE)];
  const paceAt = (index: number) => WEEKDAY_PACE[(((days.firstDay + index) % 7) + 7) % 7];
  const paces = isOn.map((on, index) => on && paceAt(index) * costNoise(index));
  const yields = paces.map((pace, index) => pace && pace / priceNoise(index));
  return {
    settings,
    random,
    costs: fit(paces, cost, days),
    clicks: fit(yields, cost / settings.costPerClick, days),
    tags: {
      utm_source: settings.source ?? settings.network.toLowerCase(),
      utm_medium: settings.medium,
      utm_campaign: settings.name,
      utm_content: settings.content,
      utm_term: settings.term,
    },
  };
}

export function planDays(all: readonly CampaignSettings[], run: Run): DailyPlan {
  const days = daysOf(run.window);
  const campaigns = all.map((settings, index) => {
    const path = `campaigns[${index}]`;
    if (all.findIndex(({ name }) => name === settings.name) < index) {
      run.refuse(`${path}.name`, `Two campaigns are named ${JSON.stringify(settings.name)}.`, 'Rename one.');
    }
    return planCampaign(settings, path, days, run);
  });
  return { ...days, campaigns };
}
