import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import { around, by, chance, entry, formula, id, perUser, rank, ref, table, weighted } from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { cancellation } from '../parts/cancellation.js';
import { mobileApp } from '../parts/mobile-app.js';
import { search } from '../parts/search.js';
import { subscriptions } from '../parts/subscriptions.js';
import { support } from '../parts/support.js';

const titles = table(
  'title_id',
  ['title', 'genre', 'kind', 'runtime_minutes', 'is_original'],
  [
    ['The Salt Harbour Files', 'crime', 'series', 52, true],
    ['Flatmates Anonymous', 'comedy', 'series', 24, false],
    ['Orbit of Ash', 'science_fiction', 'series', 56, true],
    ['The Great Pie Contest', 'reality', 'series', 44, true],
    ['Last Ferry North', 'thriller', 'film', 108, false],
    ['Pip the Paper Otter', 'kids', 'series', 12, false],
    ['Ward Nine Nights', 'drama', 'series', 46, false],
    ['Two Tickets to Nowhere', 'romance', 'film', 97, true],
    ['Under the Pack Ice', 'documentary', 'film', 84, true],
    ['The Copper Crown', 'drama', 'series', 58, true],
    ['Wrong Wedding', 'comedy', 'film', 94, false],
    ['Dragon Post Office', 'kids', 'film', 82, false],
  ],
);

const title = entry('title_id', 'title', 'genre', 'kind');

export default vertical('streaming', {
  extends: [
    accounts({ steps: ['Plan Chosen', 'Payment Added', 'Profile Created'], conversionRate: 44, timeToConvert: 0.15 }),
    mobileApp({ notifications: { new_episode: 52, recommendation: 34, leaving_soon: 14 } }),
    search({
      queries: ['comedy', 'salt harbour', 'kids', 'true crime', 'orbit of ash', 'documentary', 'baking'],
      weight: 6,
    }),
    subscriptions({
      plans: [
        ['with_ads', 6.99, 36],
        ['standard', 13.99, 44],
        ['premium', 19.99, 20],
      ],
    }),
    cancellation({ reasons: { too_expensive: 38, nothing_to_watch: 30, finished_my_show: 22, playback_problems: 10 } }),
    support({ topics: { playback: 'subtitles', downloads: 'downloads', billing: 'payment details' }, weight: 0.3 }),
  ],
  datasetStart: '2026-01-05',
  numUsers: 4500,
  avgEventsPerUserPerDay: 0.85,
  avgEventsPerSession: 5,
  activitySkew: 0.8,
  avgDevicePerUser: 2,
  hasDesktopDevices: true,
  macro: { preset: 'steady', percentUsersBornInDataset: 25 },
  soup: rhythm('primeTime', [132, 86, 84, 86, 90, 112, 134]),
  retentionCurve: { day1: 0.5, day7: 0.3, day30: 0.19 },
  userProps: {
    household: weighted({ single: 36, couple: 34, family: 30 }),
    connection: weighted({ fibre: 44, cable: 38, mobile_only: 18 }),
  },
  lookupTables: [titles],
  events: [
    step('Plan Chosen'),
    step('Payment Added', { method: weighted({ card: 68, wallet: 24, gift_card: 8 }) }),
    step('Profile Created', { is_kids: by('user.household', { family: chance(30) }, false) }),
    event('Home Browsed', 20, { rows_seen: around(5), seconds: around(48, 0.8) }),
    event('Title Viewed', 16, { ...title, row: weighted({ top_ten: 32, for_you: 30, new: 22, my_list: 16 }) }),
    event('Playback Stalled', 1, { stall_ms: around(2200, 0.8) }),
    event('Trailer Played', 5, title),
    event('Added to List', 3, title),
    event('Title Rated', 2, { ...title, thumb: weighted({ up: 78, down: 22 }) }),
    event('Title Downloaded', 2, {
      ...title,
      runtime_minutes: ref('title_id', 'runtime_minutes'),
      size_mb: formula('runtime_minutes * 11', 0),
    }),
    step('Playback Started', {
      startup_ms: around(1300, 0.4),
      resolution: by('plan', { premium: weighted({ '4K': 6, '1080p': 4 }) }, weighted({ '1080p': 7, '720p': 3 })),
    }),
    step('Playback Completed', { runtime_minutes: ref('title_id', 'runtime_minutes') }),
  ],
  funnels: [
    {
      name: 'Watching',
      sequence: ['Playback Started', 'Playback Completed'],
      weight: 30,
      conversionRate: 58,
      timeToConvert: 0.8,
      props: {
        playback_id: id('ply'),
        ...title,
        episode: by('kind', { series: rank(10) }, null),
        has_subtitles: perUser(chance(38)),
      },
    },
  ],
  worldEvents: [
    {
      name: 'Season premiere',
      type: 'release',
      startDay: 39,
      duration: 3,
      volumeMultiplier: 1.8,
      aftermath: { duration: 7, volumeMultiplier: 1.2 },
    },
  ],
  stories: [
    {
      id: 'mobile-networks-stall',
      says: '30% of plays stall for viewers who have only a mobile connection',
      who: { profile: { connection: 'mobile_only' } },
      effect: { inject: { after: 'Playback Started', event: 'Playback Stalled', share: 0.3, withinMinutes: 15 } },
    },
    {
      id: 'show-ends-and-singles-leave',
      says: '30% of people who live alone leave in the two weeks after the premiere',
      who: { profile: { household: 'single' } },
      when: { fromDay: 42, rampDays: 14 },
      effect: { churn: { share: 0.3 } },
    },
    {
      id: 'ads-cost-completions',
      says: 'Viewers on the plan with ads finish 25% fewer of their plays',
      who: { profile: { plan: 'with_ads' } },
      effect: { conversion: { funnel: 'Watching', times: 0.75 } },
    },
    {
      id: 'premiere-slows-start-up',
      says: 'Video takes 2.4 times as long to start on the weekend of the premiere',
      when: { fromDay: 39, toDay: 42 },
      effect: { property: { event: 'Playback Started', name: 'startup_ms', times: 2.4 } },
    },
    {
      id: 'price-rise',
      says: 'A price rise brings four times as many attempts to cancel from day 63 to day 76',
      when: { fromDay: 63, toDay: 77 },
      effect: { volume: { event: 'Cancellation Started', times: 4 } },
    },
    {
      id: 'families-download',
      says: 'Families download three times as many titles',
      who: { profile: { household: 'family' } },
      effect: { volume: { event: 'Title Downloaded', times: 3 } },
    },
    {
      id: 'ranking-holdout',
      says: 'From day 28, a hidden half of viewers get a new ranking, and browse 30% less long',
      who: { share: 0.5 },
      when: { fromDay: 28 },
      effect: { property: { event: 'Home Browsed', name: 'seconds', times: 0.7 } },
    },
  ],
});
