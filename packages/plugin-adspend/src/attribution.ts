import { EventloomError, suggest, type Random, type Run, type User } from '@eventloom/core';
import { dayOf, type Campaign, type DailyPlan } from './daily-plan.js';
import type { AdSpendService } from './types.js';

/** Chooses the campaign that brought a session, in proportion to the day's clicks. */
export class Attribution {
  readonly #slots: readonly number[];

  constructor(
    private readonly plan: DailyPlan,
    private readonly service: AdSpendService,
    private readonly run: Run,
  ) {
    this.#slots = plan.campaigns.map(({ random }) => random.fork('slot').integer(0, 2 ** 31 - 1));
  }

  /**
   * Each campaign runs a race keyed by the session and its own name. A change of one campaign's weight then moves
   * sessions only to or from that campaign.
   */
  choose(user: User, timeMs: number, random: Random): Campaign | undefined {
    const { campaigns, firstDay } = this.plan;
    const day = dayOf(timeMs) - firstDay;
    const factors = this.service.hooks.touch.taps.length > 0 ? this.#factorsFor(user, timeMs, day) : undefined;
    let winner: Campaign | undefined;
    let best = Infinity;
    for (let i = 0; i < campaigns.length; i++) {
      const weight = campaigns[i].clicks[day] * (factors?.[i] ?? 1);
      const lag = 1 - random.at(this.#slots[i]);
      // The logarithm is at least `1 - lag`, so most losers need none.
      if (weight === 0 || 1 - lag >= best * weight) continue;
      const time = -Math.log(lag) / weight;
      if (time < best) {
        best = time;
        winner = campaigns[i];
      }
    }
    return winner;
  }

  /** What each campaign's weight is multiplied by, so that scaled sources get exactly their share times their scale. */
  #factorsFor(user: User, timeMs: number, day: number): number[] | undefined {
    const { sources, hooks } = this.service;
    const scales = new Map<string, number>();
    const scale = (source: string, times: number) => {
      if (!sources.includes(source) || !(times >= 0 && times < Infinity)) {
        const remedy = sources.includes(source) ? 'Give a number from 0.' : suggest(source, sources);
        throw new EventloomError('TOUCH_SCALE_INVALID', `The source "${source}" cannot be scaled by ${times}.`, {
          remedy,
        });
      }
      scales.set(source, (scales.get(source) ?? 1) * times);
    };
    hooks.touch.call({ user, timeMs, scale });
    if (scales.size === 0) return undefined;

    let [total, claimed, others] = [0, 0, 0];
    for (const { tags, clicks } of this.plan.campaigns) {
      const times = scales.get(tags.utm_source);
      total += clicks[day];
      if (times === undefined) others += clicks[day];
      else claimed += clicks[day] * times;
    }
    if (claimed > total * (1 + 1e-9)) {
      const names = [...scales.keys()].map((source) => JSON.stringify(source)).join(' and ');
      this.run.warn(`On some days, scaling ${names} asks for over 100% of the touches, and gives 100%.`);
    }
    const rest = others > 0 ? Math.max(0, total - claimed) / others : 0;
    return this.plan.campaigns.map(({ tags }) => scales.get(tags.utm_source) ?? rest);
  }
}
