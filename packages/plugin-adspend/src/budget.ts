import type { Run } from '@eventloom/core';
import { totalOf, type DailyPlan } from './daily-plan.js';
import { TOUCH_SHARE } from './touches.js';

/** What the plan's costs and clicks are multiplied by in the spend rows. Touches do not depend on it. */
export interface SpendScale {
  readonly cost: number;
  readonly clicks: number;
}

interface Audience {
  readonly newUsers: number;
  /** An upper estimate: it takes every event to be eligible. */
  readonly touches: number;
}

const SAMPLE_USERS = 2000;
const COST_PER_NEW_USER = 40;
const PLAUSIBLE_COST = { least: 0.5, most: 2000 };
/** A product with next to no new users still advertises to those that it has. */
const LEAST_NEW_SHARE = 0.03;
/** Not every click becomes a visit. */
const CLICKS_PER_TOUCH = 1.5;

function estimateAudience(run: Run, touchCap: number): Audience {
  const { numUsers } = run.scenario;
  const lives = Array.from({ length: Math.min(SAMPLE_USERS, numUsers) }, (_, index) => run.model.lifeOf(index));
  const meanTouches = (TOUCH_SHARE * run.model.expectedEvents) / numUsers;
  const touches = lives.map(({ activity, isBorn }) => Math.min(touchCap, meanTouches * activity + Number(isBorn)));
  const usersPerLife = numUsers / lives.length;
  return {
    newUsers: lives.filter(({ isBorn }) => isBorn).length * usersPerLife,
    touches: touches.reduce((total, count) => total + count, 0) * usersPerLife,
  };
}

const sumOver = (plan: DailyPlan, figure: 'costs' | 'clicks') =>
  plan.campaigns.reduce((total, campaign) => total + totalOf(campaign[figure], plan), 0);

/** Sizes the default campaigns: their cost to the new users, and their clicks to outnumber the touches. */
export function scaleToAudience(plan: DailyPlan, run: Run, touchCap: number): SpendScale {
  const { newUsers, touches } = estimateAudience(run, touchCap);
  const cost =
    (COST_PER_NEW_USER * Math.max(newUsers, LEAST_NEW_SHARE * run.scenario.numUsers)) / sumOver(plan, 'costs');
  return { cost, clicks: Math.max(cost, (CLICKS_PER_TOUCH * touches) / sumOver(plan, 'clicks')) };
}

/** Declared budgets are spent as they are, with a warning if they do not suit the number of new users. */
export function keepBudgets(plan: DailyPlan, run: Run): SpendScale {
  const { newUsers } = estimateAudience(run, 0);
  const cost = sumOver(plan, 'costs');
  const each = cost / newUsers;
  if (newUsers > 0 && cost > 0 && (each < PLAUSIBLE_COST.least || each > PLAUSIBLE_COST.most)) {
    const show = (amount: number) => amount.toLocaleString('en-US', { maximumSignificantDigits: 3 });
    run.warn(
      `campaigns spend ${show(cost)} for about ${show(newUsers)} new users, or ${show(each)} each. ` +
        `For a usual ${COST_PER_NEW_USER} each, multiply the budgets by ${show(COST_PER_NEW_USER / each)}.`,
    );
  }
  return { cost: 1, clicks: 1 };
}
