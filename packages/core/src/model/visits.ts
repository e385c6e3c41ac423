import type { Random } from '../random/random.js';
import { DAY_MS, dayOf } from '../time/units.js';
import { spanOf, type DayLaw } from './active-days.js';
import { Calendar } from './calendar.js';
import type { Calibration } from './calibration.js';
import { decayOn } from './decay.js';
import { checkEventCount, type UserPlan } from './plan.js';
import { Standalone, type Pool } from './pool.js';
import type { Life } from './types.js';
import { drawVisitSize, Visit } from './visit.js';
import { eventsPerActivity, WELCOME_DAYS } from './volume.js';
import type { World } from './world.js';

interface Booking {
  readonly key: Random;
  readonly startMs: number;
  readonly meanSize: number;
}

// Keyed draws of a visit, clear of its slots and its size.
const TIME = -3;
const SURVIVE = -4;
const NEXT = -5;

/** Leaves room for the events that open the first session. */
const OPENER_ROOM_MS = 1500;
const MOST_TRIES = 30;

/** Plans the visits of one user. Each day has its own keys, so a change in one week leaves the others alone. */
export class VisitPlanner {
  private readonly life: Life;
  private readonly pool: Pool;
  private readonly law: DayLaw | undefined;
  private readonly calendar: Calendar;
  private readonly random: Random;
  private readonly dayDraws: Random;
  /** Visits for each millisecond on the rhythm's clock. */
  private readonly visitRate: number;
  private readonly bookings: Booking[] = [];
  private fromMs: number;
  private readonly toMs: number;

  constructor(
    private readonly plan: UserPlan,
    private readonly world: World,
    private readonly calibration: Calibration,
  ) {
    const life = (this.life = plan.user.life);
    const { size, rate } = calibration;
    this.pool = world.poolOf(life.conversionFactor, plan.user);
    this.random = life.random.fork('visits');
    this.dayDraws = this.random.fork('active days');
    this.law = calibration.lawOf(life);
    [this.fromMs, this.toMs] = spanOf(life, world);
    const eventsPerVisit = size.activities * eventsPerActivity(this.pool.meanEvents, world, size);
    this.visitRate = this.pool.meanEvents > 0 ? (rate * life.activity) / eventsPerVisit / DAY_MS : 0;
    const isActive = this.law && ((day: number) => this.isActive(day));
    const rhythm = world.rhythmOf(life.timeZone);
    this.calendar = new Calendar(world.timeoutMs, rhythm, plan.scales, world.window.endMs, life.departureMs, isActive);
  }

  run(): void {
    const { life, plan, world } = this;
    if (life.activity === 0 || (life.isBorn && !this.arrive()) || this.visitRate === 0) return;
    if (this.law) this.bookActiveDays(this.law);
    else this.bookAnyDays();
    this.bookings.sort((a, b) => a.startMs - b.startMs);
    this.calendar.visitStarts = this.bookings.map((booking) => booking.startMs);
    for (const { key, startMs, meanSize } of this.bookings) {
      new Visit(plan, this.calendar, key, startMs).fill(this.pool, drawVisitSize(meanSize, key));
    }
    const endMs = Math.min(world.window.endMs, life.cutoffMs);
    if (!plan.drafts.some(({ timeMs }) => timeMs >= world.window.startMs && timeMs < endMs)) this.visitOnce();
  }

  private isActive(day: number): boolean {
    return !this.law || this.dayDraws.at(day) < this.law.share(day);
  }

  /** Plays a newcomer's opening and first visit, and tells whether they got in. */
  private arrive(): boolean {
    const { life, plan, world, calendar, pool } = this;
    const key = this.random.fork('arrival');
    const openings = world.openingsOf(life.conversionFactor, plan.user);
    const opening = openings.items.length > 0 ? openings.pick(key.at(TIME)) : undefined;
    const roomMs = world.sessionOpeners.length > 0 ? OPENER_ROOM_MS : 0;
    let visit = new Visit(plan, calendar, key, Math.min(life.birthMs + roomMs, world.window.endMs - 1));
    const playFirstEvents = () => {
      for (const type of world.firstEvents) {
        if (!opening?.events.includes(type.name)) visit.performNext(new Standalone(type), key.fork(type.name));
      }
    };
    if (!opening?.gate) playFirstEvents();
    if (opening) visit.performNext(opening, key.fork(0));
    if (opening?.gate) {
      if (visit.admittedMs === undefined) return false;
      visit = new Visit(plan, calendar, key, visit.admittedMs + 2000 + Math.floor(key.at(NEXT) * 20_000));
      playFirstEvents();
    }
    this.fromMs = visit.nextMs;
    if (this.visitRate > 0 && this.fromMs < this.toMs) {
      const share = Math.min(1, WELCOME_DAYS * DAY_MS * this.visitRate);
      const meanSize = Math.max(plan.drafts.length > 0 ? 0 : 1, share * this.calibration.size.activities);
      const welcome = key.fork(1);
      new Visit(plan, calendar, welcome, this.fromMs).fill(pool, drawVisitSize(meanSize, welcome));
    }
    return true;
  }

  /** Calls `book` with the part of each day in which the user may come, the days before the window included. */
  private eachDay(book: (day: number, fromMs: number, toMs: number, visits: number) => void): void {
    const firstMs = this.life.isBorn ? this.fromMs : this.fromMs - this.world.warmUpDays * DAY_MS;
    for (let day = dayOf(firstMs); day * DAY_MS < this.toMs; day++) {
      const fromMs = Math.max(firstMs, day * DAY_MS);
      const toMs = Math.min(this.toMs, (day + 1) * DAY_MS);
      book(day, fromMs, toMs, this.visitRate * this.calendar.rhythm.between(fromMs, toMs));
    }
  }

  private bookAnyDays(): void {
    const { life, world } = this;
    const total = this.visitRate * this.calendar.rhythm.between(this.fromMs, this.toMs);
    // A settled user has one visit for certain, and it is taken out of the rest.
    const restShare = life.isBorn ? 1 : Math.max(0, 1 - 1 / total);
    if (!life.isBorn) {
      const key = this.random.fork('certain');
      const startMs = this.calendar.rhythm.within(this.fromMs, this.toMs, key.at(TIME));
      this.bookCertain(key, startMs, total, decayOn(dayOf(startMs), life, world.window));
    }
    this.eachDay((day, fromMs, toMs, visits) => {
      const rest = toMs <= this.fromMs ? visits : visits * restShare;
      this.bookRest(day, fromMs, toMs, rest, visits, decayOn(day, life, world.window));
    });
  }

  private bookActiveDays(law: DayLaw): void {
    const { life, world } = this;
    this.eachDay((day, fromMs, toMs, usual) => {
      if (!this.isActive(day) || fromMs >= toMs) return;
      const visits = (usual * law.weight(day) * decayOn(day, life, world.window)) / law.share(day);
      const hasArrived = life.isBorn && day === dayOf(this.fromMs);
      if (!hasArrived) {
        const key = this.random.fork(day).fork('certain');
        this.bookCertain(key, this.calendar.rhythm.within(fromMs, toMs, key.at(TIME)), visits, 1);
      }
      this.bookRest(day, fromMs, toMs, hasArrived ? visits : Math.max(0, visits - 1), visits, 1);
    });
  }

  /** Books a visit that stands for `visits` if that is under one, by being shorter. Only a fall in volume removes it. */
  private bookCertain(key: Random, startMs: number, visits: number, factor: number): void {
    if (key.at(SURVIVE) >= factor * this.plan.scales.visitsAt(startMs)) return;
    this.bookings.push({ key, startMs, meanSize: Math.max(1, Math.min(1, visits) * this.calibration.size.activities) });
  }

  /**
   * Books a day's Poisson visits: `rest` on average, out of the `usual` that the day has with its certain visit. Each
   * candidate has a rising level and exists if the volume reaches it, so more volume only adds visits, and less only
   * removes them.
   */
  private bookRest(day: number, fromMs: number, toMs: number, rest: number, usual: number, factor: number): void {
    const { scales } = this.plan;
    const reach = (times: number) => (times <= 1 ? rest * times : rest + usual * (times - 1));
    const most = reach(factor * scales.mostVisits(fromMs, toMs));
    const first = this.random.at(day);
    // -log(1 - x) is at least x, which spares the logarithm on most of a light user's days.
    if (first >= most) return;
    checkEventCount(this.bookings.length + most);
    const keys = this.random.fork(day);
    for (let index = 0, level = -Math.log(1 - first); level < most; index++) {
      const key = keys.fork(index);
      const startMs = this.calendar.rhythm.within(fromMs, toMs, key.at(TIME));
      if (level < reach(factor * scales.visitsAt(startMs)))
        this.bookings.push({ key, startMs, meanSize: this.calibration.size.activities });
      level -= Math.log(1 - key.at(NEXT));
    }
  }

  /** Every user has an event. This one avoids the times and activities that are turned down, where it can. */
  private visitOnce(): void {
    const { scales } = this.plan;
    for (let attempt = 1; attempt <= MOST_TRIES && this.fromMs < this.toMs; attempt++) {
      const key = this.random.fork('once').fork(attempt);
      const startMs = this.calendar.rhythm.within(this.fromMs, this.toMs, key.at(TIME));
      const activity = this.pool.pick(key.at(NEXT));
      const factor =
        scales.visitsAt(startMs) *
        scales.eventsAt(activity.events, startMs) *
        decayOn(dayOf(startMs), this.life, this.world.window);
      if (key.at(SURVIVE) >= factor && attempt < MOST_TRIES) continue;
      new Visit(this.plan, this.calendar, key, startMs).performNext(activity, key.fork(0));
      return;
    }
  }
}
