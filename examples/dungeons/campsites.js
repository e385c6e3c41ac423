/**
 * A campsite marketplace, written as a dungeon-master dungeon and with that package's import paths.
 *
 *     npx eventloom examples/dungeons/campsites.js
 *
 * Campers search for a pitch, book it, rent gear, check in and leave a review. Each belongs to an outdoor club.
 * The hook plants these patterns. Days count from the start of the window.
 *
 *  1. Members book.        Trailblazers finish the booking funnel 1.8 times as often as day-trippers.
 *  2. A card outage.       On days 40 to 43, 70% of bookings become "payment failed".
 *  3. A price rise.        From day 60, service_fee is 1.25 times what it was.
 *  4. A promotion.         On days 20 to 33, gear rentals carry promo "SPRING", and 40% of carts get a coupon step.
 *  5. Quick checkouts.     Trailblazers rent gear in half the time, and day-trippers take 1.5 times as long.
 *  6. Planners spend.      Campers who save sites on 3 or more days pay 1.4 times as much.
 *  7. Rain churns.         60% of campers whose first stay was rained out do nothing after the next two days.
 *  8. Regulars.            The third booking earns a "badge earned" event, and is_regular on the profile.
 *  9. A winter break.      12% of campers are silent for 21 days from their 14th, and come back to search.
 * 10. Map, then weather.   30% of campers follow their first map with the forecast and a saved site.
 * 11. Guides bring guests. Campers who read guides on 2 or more days invite twice as many friends.
 * 12. Creators refer.      The first touch of a camper who books is from instagram 60% of the time.
 * 13. Crash loops.         On days 70 to 76, an offline map on version 5.2 is followed by 3 to 6 crashes.
 * 14. Side tables.         Large clubs are partners, lakeside sites cost more, and ads cost double in the promotion.
 */

import dayjs from 'dayjs';
import utc from 'dayjs/plugin/utc.js';
import * as u from '@ak--47/dungeon-master/utils';
import { createTextGenerator } from '@ak--47/dungeon-master/text';
import {
  applyLifecycleWave,
  applyPathBias,
  dropEventsWhere,
  hashCohort,
  injectBurst,
  userInProfileSegment,
} from '@ak--47/dungeon-master/hook-helpers';
import {
  applyAggregateByBin,
  applyAttributedBySource,
  applyFrequencyByFrequency,
  applyTTCBySegment,
} from '@ak--47/dungeon-master/hook-patterns';

dayjs.extend(utc);

const SEED = 'campsites';
const chance = u.initChance(SEED);

const NUM_SITES = 400;
const NUM_CLUBS = 60;

export const KNOBS = {
  memberLift: 1.8,
  outage: { days: [40, 44], failurePercent: 70 },
  feeRise: { day: 60, factor: 1.25 },
  promotion: { days: [20, 34], couponPercent: 40 },
  checkoutFactors: { trailblazer: 0.5, daytripper: 1.5 },
  plannerFactor: 1.4,
  rainChurnPercent: 60,
  regularBookings: 3,
  breakPercent: 12,
  pathShare: 0.3,
  crashDays: [70, 77],
};

// Drawn once, while the module loads.
const gearSkus = u.range(1, 80).map(() => `gear_${chance.hash({ length: 6 })}`);
const hostNames = u.range(1, 40).map(() => u.companyName());
const siteIds = u.range(1, NUM_SITES);

const TERRAINS = ['forest', 'lakeside', 'coast', 'mountain', 'meadow', 'desert'];
const AMENITIES = ['showers', 'fire pit', 'power', 'wifi', 'pets', 'boat launch', 'shop', 'playground'];
const GEAR = ['tent', 'sleeping bag', 'stove', 'kayak', 'lantern', 'bike'];

const reviewText = createTextGenerator({
  style: 'review',
  tone: 'pos',
  min: 40,
  max: 200,
  keywords: { products: ['the pitch', 'the cabin'], features: AMENITIES },
  keywordDensity: 0.3,
  mixedSentiment: true,
});

const ticketText = createTextGenerator({
  style: 'support',
  tone: 'neg',
  formality: 'casual',
  keywords: { features: ['offline maps', 'gate code', 'refund'], errors: ['CARD_DECLINED', 'MAP_TIMEOUT'] },
  typos: true,
  typoRate: 0.02,
});

const events = [
  {
    event: 'app installed',
    weight: 1,
    isFirstEvent: true,
    properties: { store: u.pickAWinner(['app store', 'play store', 'web'], 0) },
  },
  {
    event: 'account created',
    isAuthEvent: true,
    properties: {
      method: u.weighChoices([
        { value: 'email', weight: 5 },
        { value: 'google', weight: 3 },
        { value: 'apple', weight: 2 },
      ]),
      invited: [false, false, false, true],
    },
  },
  {
    event: 'interests chosen',
    properties: { terrains: u.listOf(TERRAINS, { min: 1, max: 3 }), party_size: u.weighNumRange(1, 8) },
  },
  {
    event: 'search',
    weight: 9,
    isStrictEvent: false,
    isAttributionEvent: true,
    properties: {
      terrain: u.pickAWinner(TERRAINS, 0),
      radius_km: [25, 50, 50, 100, 100, 250],
      results: u.weighNumRange(0, 120, 0.8),
      filters: u.listOf(AMENITIES, { min: 0, max: 4 }),
      arrival: u.date(90, false),
    },
  },
  {
    event: 'map opened',
    weight: 6,
    properties: { layer: u.weighArray(['terrain', 'satellite', 'trails']), zoom: u.weighNumRange(4, 16) },
  },
  {
    event: 'forecast checked',
    weight: 4,
    properties: { outlook: ['sun', 'sun', 'cloud', 'rain', 'wind'], high_c: () => u.decimal(4, 31, 1) },
  },
  {
    event: 'site saved',
    weight: 2,
    properties: { site_id: siteIds, list: ['someday', 'this summer', 'with kids'] },
  },
  {
    event: 'guide read',
    weight: 2,
    isAttributionEvent: true,
    properties: {
      topic: u.pickAWinner(['first trip', 'winter camping', 'cooking', 'with dogs', 'leave no trace']),
      seconds_read: u.weighNumRange(10, 600, 1.5, 200),
    },
  },
  {
    event: 'offline map downloaded',
    weight: 1,
    properties: { size_mb: u.weighNumRange(20, 900, 0.6) },
  },
  {
    event: 'friend invited',
    weight: 1,
    properties: { channel: ['sms', 'link', 'link', 'email'], invite_code: chance.guid.bind(chance) },
  },
  {
    event: 'site viewed',
    properties: { photos_seen: u.weighNumRange(0, 24), host: hostNames },
  },
  {
    event: 'dates picked',
    properties: { nights: [1, 2, 2, 2, 3, 3, 7], guests: u.weighNumRange(1, 6) },
  },
  {
    event: 'site booked',
    properties: {
      total: u.weighNumRange(40, 400, 1, 200),
      service_fee: [4, 8, 8, 12],
      payment: u.pickAWinner(['card', 'wallet', 'gift card'], 0),
      confirmation: () => chance.string({ length: 8, pool: 'ABCDEFGHJKMNPQRSTUVWXYZ23456789' }),
    },
  },
  {
    event: 'gear viewed',
    properties: { sku: gearSkus, kind: u.pickAWinner(GEAR, 0) },
  },
  {
    event: 'gear added',
    properties: { sku: gearSkus, days: [2, 3, 3, 7] },
  },
  {
    event: 'gear rented',
    properties: {
      items: u.objectList({ kind: GEAR, daily_rate: u.weighNumRange(3, 40) }, { min: 1, max: 4 }),
      deposit: [0, 50, 100],
    },
  },
  {
    event: 'checked in',
    properties: { weather: ['sun', 'sun', 'sun', 'cloud', 'rained out'], by: ['gate code', 'host'] },
  },
  {
    event: 'review written',
    properties: { stars: [3, 4, 4, 5, 5, 5], text: () => reviewText.generateOne() },
  },
  {
    event: 'help opened',
    properties: { topic: ['booking', 'refund', 'maps', 'account'] },
  },
  {
    event: 'ticket sent',
    properties: { message: ticketText, urgent: chance.bool.bind(chance, { likelihood: 20 }) },
  },
  { event: 'membership viewed', properties: { from: ['banner', 'checkout', 'settings'] } },
  { event: 'membership started', properties: { billing: ['monthly', 'yearly', 'yearly'] } },
  {
    event: 'account closed',
    weight: 0.05,
    isChurnEvent: true,
    returnLikelihood: 0.2,
    properties: { reason: ['moved', 'too costly', 'no time'] },
  },
];

const funnels = [
  {
    name: 'Onboarding',
    sequence: ['app installed', 'account created', 'interests chosen'],
    isFirstFunnel: true,
    conversionRate: 70,
    timeToConvert: 0.25,
    attempts: { min: 0, max: 1 },
  },
  {
    name: 'Booking',
    sequence: ['site viewed', 'dates picked', 'site booked'],
    conversionRate: 25,
    timeToConvert: 1,
    weight: 6,
    order: 'sequential',
    props: { site_id: siteIds },
  },
  {
    name: 'Gear',
    sequence: ['gear viewed', 'gear added', 'gear rented'],
    conversionRate: 40,
    timeToConvert: 0.5,
    weight: 3,
    props: { promo: 'none' },
  },
  {
    name: 'Stay',
    sequence: ['checked in', 'review written'],
    conversionRate: 35,
    timeToConvert: 48,
    weight: 1,
    props: { site_id: siteIds },
  },
  {
    name: 'Support',
    sequence: ['help opened', 'ticket sent'],
    conversionRate: 30,
    timeToConvert: 0.2,
    weight: 1,
  },
  {
    name: 'Membership',
    sequence: ['membership viewed', 'membership started'],
    conversionRate: 12,
    timeToConvert: 2,
    weight: 1,
    conditions: { tier: 'daytripper' },
    experiment: {
      name: 'Annual price first',
      startDaysBeforeEnd: 45,
      variants: [{ name: 'Control' }, { name: 'Annual first', conversionMultiplier: 1.4 }],
    },
  },
];

/** The day of the window that a time falls on. */
const dayOf = (time, meta) => dayjs.utc(time).diff(dayjs.unix(meta.datasetStart), 'day');
const isWithin = (day, [from, below]) => day >= from && day < below;

function hook(record, type, meta) {
  if (type === 'user') {
    record.is_regular = false;
    record.cohort = meta.userIsBornInDataset ? dayjs.utc(record.created).format('YYYY-MM') : 'earlier';
  }

  if (type === 'scd-pre' && meta.type === 'skill') {
    return record.map((entry, index) => ({ ...entry, assessed_by: index === 0 ? 'sign-up quiz' : 'trip history' }));
  }

  if (type === 'funnel-pre') {
    // 1. Members book.
    if (record.name === 'Booking' && userInProfileSegment(meta.profile, 'tier', ['trailblazer'])) {
      record.conversionRate = Math.min(95, record.conversionRate * KNOBS.memberLift);
    }
    // 4. A promotion.
    if (record.name === 'Gear' && isWithin(dayOf(dayjs.unix(meta.firstEventTime), meta), KNOBS.promotion.days)) {
      record.props.promo = 'SPRING';
    }
  }

  if (type === 'event' && record.event === 'site booked') {
    const day = dayOf(record.time, meta);
    // 2. A card outage.
    if (isWithin(day, KNOBS.outage.days) && chance.bool({ likelihood: KNOBS.outage.failurePercent })) {
      const { confirmation, service_fee, ...attempt } = record;
      return { ...attempt, event: 'payment failed', error: 'CARD_DECLINED' };
    }
    // 3. A price rise.
    if (day >= KNOBS.feeRise.day) record.service_fee *= KNOBS.feeRise.factor;
  }

  if (type === 'funnel-post' && meta.funnel.name === 'Gear') {
    // 5. Quick checkouts.
    applyTTCBySegment(record, meta.profile, { segmentKey: 'tier', factors: KNOBS.checkoutFactors });

    // 4. A promotion: the coupon step.
    const index = record.findIndex((event) => event.event === 'gear added');
    const added = record[index];
    if (added?.promo === 'SPRING' && chance.bool({ likelihood: KNOBS.promotion.couponPercent })) {
      record.splice(index + 1, 0, {
        ...added,
        event: 'coupon applied',
        time: dayjs(added.time).add(1, 'second').toISOString(),
        discount_percent: chance.pickone([10, 15, 25]),
      });
    }
  }

  if (type === 'everything') {
    if (!record.length) return record;
    const { profile } = meta;
    const id = profile.distinct_id;

    // 9. A winter break.
    if (hashCohort(`break ${id}`, KNOBS.breakPercent)) {
      profile.took_break = true;
      applyLifecycleWave(record, id, {
        dormantFromDay: 14,
        dormantDays: 21,
        valueMomentEvent: 'search',
        dropAll: true,
      });
    }

    // 7. Rain churns.
    const firstStay = record.find((event) => event.event === 'checked in');
    if (firstStay?.weather === 'rained out' && chance.bool({ likelihood: KNOBS.rainChurnPercent })) {
      const lastChance = dayjs(firstStay.time).add(2, 'day');
      profile.churn_reason = 'rain';
      dropEventsWhere(record, (event) => dayjs(event.time).isAfter(lastChance));
    }

    // 10. Map, then weather.
    applyPathBias(record, id, {
      anchor: 'map opened',
      path: ['forecast checked', 'site saved'],
      share: KNOBS.pathShare,
      gapSeconds: [5, 40],
    });

    // 6. Planners spend.
    const { bin } = applyAggregateByBin(record, profile, {
      cohortEvent: 'site saved',
      bins: { browser: [0, 3], planner: [3, Infinity] },
      event: 'site booked',
      propertyName: 'total',
      deltas: { planner: KNOBS.plannerFactor },
    });
    profile.planning_style = bin;

    // 11. Guides bring guests.
    applyFrequencyByFrequency(record, profile, {
      cohortEvent: 'guide read',
      bins: { reader: [2, Infinity] },
      targetEvent: 'friend invited',
      multipliers: { reader: 2 },
    });

    // 8. Regulars.
    const bookings = record.filter((event) => event.event === 'site booked');
    for (const booking of bookings) booking.total = Math.round(booking.total);
    if (bookings.length >= KNOBS.regularBookings) {
      const earning = bookings[KNOBS.regularBookings - 1];
      profile.is_regular = true;
      record.push({
        event: 'badge earned',
        time: earning.time,
        user_id: earning.user_id,
        badge: 'regular',
        spent_so_far: bookings.slice(0, KNOBS.regularBookings).reduce((sum, booking) => sum + booking.total, 0),
      });
    }

    // 12. Creators refer.
    if (bookings.length > 0) {
      applyAttributedBySource(record, profile, { weights: { instagram: 6, google: 3, facebook: 1 } });
    }

    // 13. Crash loops.
    const downloads = record.filter((event) => event.event === 'offline map downloaded' && event.app_version === '5.2');
    for (const { size_mb, ...download } of downloads) {
      if (!isWithin(dayOf(download.time, meta), KNOBS.crashDays)) continue;
      const anchor = dayjs(download.time).add(3, 'minute');
      injectBurst(record, download, u.integer(3, 6), anchor, 2 * 60_000, {
        event: 'app crashed',
        error: 'MAP_TIMEOUT',
      });
    }
  }

  // 14. Side tables.
  if (type === 'group') record.is_partner = record.members >= 300;
  if (type === 'lookup' && record.terrain === 'lakeside') record.nightly_rate += 15;
  if (type === 'ad-spend' && isWithin(dayOf(record.time, meta), KNOBS.promotion.days)) record.cost *= 2;
  if (type === 'mirror') record.source_system = 'warehouse';

  return record;
}

export default {
  version: 2,
  seed: SEED,
  datasetStart: '2026-03-01T00:00:00Z',
  datasetEnd: '2026-05-29T23:59:59Z',
  numUsers: 5000,
  avgEventsPerUserPerDay: 1.2,
  macro: 'steady',
  soup: { dayOfWeekWeights: [1, 0.6, 0.6, 0.7, 0.9, 1, 0.9] },
  format: 'json',
  gzip: true,
  writeToDisk: false,
  concurrency: 1,

  credentials: { token: 'your-mixpanel-token' },
  switches: {
    hasSessionIds: true,
    hasLocation: true,
    hasIOSDevices: true,
    hasAndroidDevices: true,
    hasDesktopDevices: true,
    hasBrowser: false,
    hasCampaigns: true,
    hasAdSpend: true,
    hasAvatar: true,
    isAnonymous: false,
    alsoInferFunnels: false,
  },
  identity: { avgDevicePerUser: 2 },

  events,
  funnels,

  personas: [
    { name: 'weekender', weight: 55, eventMultiplier: 1, properties: { sleeps_in: 'tent' } },
    {
      name: 'van dweller',
      weight: 15,
      eventMultiplier: 2.5,
      conversionModifier: 1.2,
      properties: { sleeps_in: 'van' },
    },
    {
      name: 'dreamer',
      weight: 30,
      eventMultiplier: 0.4,
      conversionModifier: 0.5,
      properties: { sleeps_in: 'cabin' },
    },
  ],

  superProps: { app_version: ['5.0', '5.1', '5.1', '5.2', '5.2', '5.2'], tier: ['daytripper'] },
  userProps: {
    tier: ['daytripper', 'daytripper', 'daytripper', 'trailblazer'],
    skill: u.pickAWinner(['novice', 'capable', 'expert'], 0),
    home_terrain: u.pickAWinner(TERRAINS),
    member_number: u.exhaust(u.range(100_001, 150_000)),
    newsletter: chance.bool.bind(chance),
    last_trip: u.date(365),
  },
  scdProps: {
    skill: { values: ['novice', 'capable', 'expert'], frequency: 'month', timing: 'fuzzy', max: 3 },
    club_plan: { values: ['free', 'plus'], frequency: 'month', timing: 'fixed', max: 3, type: 'club_id' },
  },

  groupKeys: [['club_id', NUM_CLUBS, ['site booked', 'gear rented', 'friend invited']]],
  groupProps: {
    club_id: {
      name: () => `${u.companyName(1)} Outdoor Club`,
      members: u.weighNumRange(10, 500),
      founded: u.dateRange('1990-01-01', '2025-01-01', 'YYYY-MM-DD'),
    },
  },
  lookupTables: [
    {
      key: 'site_id',
      entries: NUM_SITES,
      attributes: {
        terrain: u.pickAWinner(TERRAINS, 0),
        nightly_rate: u.weighNumRange(15, 90),
        amenities: u.listOf(AMENITIES, { min: 2, max: 6 }),
      },
    },
  ],
  mirrorProps: { refunded: { events: ['site booked'], strategy: 'create', values: [false, false, false, true] } },
  groupEvents: [],
  worldEvents: [],

  hook,
};
