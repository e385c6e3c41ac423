import { Random, type Draft, type EventType, type Row, type Run, type Session, type User } from '@eventloom/core';
import type { Attribution } from './attribution.js';
import { dayOf, totalOf, UTM_COLUMNS, type Campaign, type DailyPlan, type Tags } from './daily-plan.js';

/** The share of eligible events that are touches, before the cap. */
export const TOUCH_SHARE = 0.25;

/** A fork for each event would cost more than all the rest, so the plugin's name picks a slot instead. */
const SLOT = Random.fromSeed('adspend').integer(0, 2 ** 31 - 1);

/** For a new user who arrives while no campaign is on. */
const ORGANIC: Tags = {
  utm_source: '$organic',
  utm_medium: '$organic',
  utm_campaign: '$organic',
  utm_content: '$organic',
  utm_term: '$organic',
};

/** The chance of a touch on each day. It follows the day's clicks, around the mean of the days that have any. */
function chancesOf(plan: DailyPlan): Float64Array {
  const clicks = plan.coverage.map((_, day) => plan.campaigns.reduce((sum, campaign) => sum + campaign.clicks[day], 0));
  const mean = totalOf(clicks, plan) / totalOf(clicks.map(Math.sign), plan);
  return Float64Array.from(clicks, (count) => count && (TOUCH_SHARE * count) / mean);
}

/** Puts `utm_*` columns on some of a user's drafts. */
export class Touches {
  readonly #chances: Float64Array;
  /** The events that can be touches, or `undefined` for all. */
  readonly #eligible: ReadonlySet<EventType> | undefined;
  /** The `utm_*` columns that the scenario declares for an event, if any. */
  readonly #declared = new Map<EventType, readonly string[]>();

  constructor(
    private readonly plan: DailyPlan,
    private readonly attribution: Attribution,
    private readonly cap: number,
    run: Run,
  ) {
    this.#chances = chancesOf(plan);
    if (this.#chances.some((chance) => chance > 1)) {
      run.warn(
        'On their busiest days, campaigns buy more touches than there are events, so they bring fewer than their share.',
      );
    }
    const types = [...run.model.eventTypes.values()];
    const marked = types.filter(({ settings }) => settings.isAttributionEvent);
    this.#eligible = marked.length > 0 ? new Set(marked) : undefined;
    for (const type of this.#eligible ?? types) {
      const own = UTM_COLUMNS.filter(
        (name) => type.properties.has(name) || Object.hasOwn(run.scenario.superProps, name),
      );
      if (own.length > 0) this.#declared.set(type, own);
      for (const name of own) run.warn(`The scenario's own ${name} wins over that of the campaigns.`);
    }
  }

  place(user: User): void {
    let session: Session | undefined;
    let campaign: Campaign | undefined;
    for (const draft of this.#select(user)) {
      if (draft.session !== session) {
        session = draft.session;
        campaign = this.attribution.choose(user, draft.timeMs, (session ?? draft).random);
      }
      // A session may run past midnight, into a day on which its campaign is off.
      if (campaign?.clicks[dayOf(draft.timeMs) - this.plan.firstDay]) this.#tag(draft, campaign.tags);
      else if (user.life.isBorn && draft === user.drafts.find(this.#isEligible)) this.#tag(draft, ORGANIC);
    }
  }

  readonly #isEligible = ({ type }: Draft) => this.#eligible?.has(type) ?? true;

  /**
   * Each event has a rank of its own, and those under 1 are touches. The cap keeps the lowest, which spreads them
   * over the user's life, and lets an added or removed event move one other touch at most.
   */
  #select({ drafts, life }: User): Draft[] {
    const picked: Draft[] = [];
    const ranks: number[] = [];
    let isArrival = life.isBorn;
    for (const draft of drafts) {
      if (!this.#isEligible(draft)) continue;
      const rank = isArrival ? -1 : draft.random.at(SLOT) / this.#chances[dayOf(draft.timeMs) - this.plan.firstDay];
      isArrival = false;
      if (rank < 1) {
        picked.push(draft);
        ranks.push(rank);
      }
    }
    if (picked.length <= this.cap) return picked;
    const limit = new Float64Array(ranks).sort()[this.cap];
    return picked.filter((_, index) => ranks[index] < limit);
  }

  /** As an overlay, the columns are there for computed values and `event` hooks, at no cost to other events. */
  #tag(draft: Draft, tags: Tags): void {
    const own = this.#declared.get(draft.type);
    const columns: Readonly<Row> = own
      ? Object.fromEntries(Object.entries(tags).filter(([name]) => !own.includes(name)))
      : tags;
    const { overlay } = draft;
    draft.overlay = overlay ? () => ({ ...columns, ...overlay() }) : () => columns;
  }
}
