import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import { amount, around, between, by, chance, count, evenEntry, rank, ref, weighted } from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { paidAcquisition } from '../parts/paid-acquisition.js';
import { search } from '../parts/search.js';
import { subscriptions } from '../parts/subscriptions.js';
import { website } from '../parts/website.js';

const section = weighted({ politics: 22, world: 17, business: 15, sport: 14, culture: 11, opinion: 11, science: 10 });

const articles = {
  key: 'article_id',
  entries: 2500,
  attributes: {
    section,
    format: by('section', { opinion: 'column' }, weighted({ news: 68, analysis: 20, long_read: 12 })),
    word_count: by('format', { news: around(620, 0.3), long_read: around(3200, 0.25) }, around(1100, 0.25)),
  },
};

const article = evenEntry(articles, 'section', 'format');

export default vertical('media', {
  extends: [
    accounts({
      arrival: 'Registration Wall Viewed',
      steps: ['Topics Followed'],
      conversionRate: 38,
      timeToConvert: 0.06,
    }),
    website({ pages: { '/': 62, '/politics': 10, '/world': 8, '/business': 7, '/sport': 7, '/puzzles': 6 } }),
    search({
      queries: ['election', 'interest rates', 'weather', 'crossword', 'housing', 'recipes', 'climate'],
      weight: 2,
    }),
    subscriptions({
      plans: [
        ['registered', 0, 74],
        ['digital', 12, 20],
        ['all_access', 22, 6],
      ],
      triggers: { article_limit: 62, subscriber_only: 28, puzzle_archive: 10 },
      weight: 8,
    }),
    paidAcquisition({
      campaigns: [
        ['top_stories', 'Facebook', 90, 0.45],
        ['subscription_offer', 'Google', 120, 1.1],
        ['explainers', 'Reddit', 30, 0.5],
      ],
    }),
  ],
  datasetStart: '2026-02-09',
  numUsers: 6000,
  avgEventsPerUserPerDay: 0.6,
  avgEventsPerSession: 3.5,
  activitySkew: 1.25,
  macro: { preset: 'flat', percentUsersBornInDataset: 25 },
  soup: rhythm('breakfast', [92, 108, 108, 106, 104, 98, 78]),
  retentionCurve: { day1: 0.22, day7: 0.12, day30: 0.08 },
  userProps: { age_group: weighted({ '18-34': 28, '35-54': 38, '55+': 34 }) },
  lookupTables: [articles],
  events: [
    step('Topics Followed', { topics: between(1, 6) }),
    event('Article Shared', 2, {
      ...article,
      destination: weighted({ copy_link: 42, message: 30, email: 16, social: 12 }),
    }),
    event('Article Saved', 2, article),
    event('Comment Posted', 1.5, { ...article, characters: around(210, 0.8), is_reply: chance(46) }),
    event('Newsletter Subscribed', 0.6, {
      newsletter: weighted({ morning_briefing: 52, markets: 18, weekend_reads: 18, sport: 12 }),
    }),
    event('Live Blog Viewed', 3, { section: weighted({ politics: 4, world: 3, sport: 3 }), updates_read: around(7) }),
    event('Podcast Played', 3.5, {
      show: weighted({ daily_news: 6, money: 2, interviews: 2 }),
      minutes_heard: around(14),
    }),
    event('Ad Clicked', 1, {
      slot: weighted({ in_article: 56, top_banner: 30, sidebar: 14 }),
      revenue: amount(0.42, 0.5),
    }),
    step('Recommendation Clicked', { position: rank(6) }),
    step('Article Opened', {
      referrer: weighted({ home_page: 40, search: 22, social: 16, newsletter: 12, direct: 10 }),
    }),
    step('Article Finished', { word_count: ref('article_id', 'word_count') }),
    step('Puzzle Started'),
    step('Puzzle Solved', { hints: count(0.8) }),
  ],
  funnels: [
    {
      name: 'Reading',
      sequence: ['Article Opened', 'Article Finished'],
      weight: 46,
      conversionRate: 38,
      timeToConvert: 0.06,
      props: article,
    },
    {
      name: 'Puzzle',
      sequence: ['Puzzle Started', 'Puzzle Solved'],
      weight: 7,
      conversionRate: 68,
      timeToConvert: 0.14,
      props: { puzzle: weighted({ word_game: 48, crossword: 34, sudoku: 18 }) },
    },
    {
      name: 'Upgrade',
      experiment: {
        name: 'Paywall wording',
        startDaysBeforeEnd: 42,
        variants: [{ name: 'Control' }, { name: 'Support our journalism', conversionMultiplier: 1.3 }],
      },
      sequence: ['Paywall Viewed', 'Plan Selected', 'Trial Started'],
      conversionRate: 3,
    },
  ],
  worldEvents: [
    {
      name: 'Election night',
      type: 'news',
      startDay: 57,
      duration: 2,
      volumeMultiplier: 3,
      aftermath: { duration: 4, volumeMultiplier: 1.35 },
    },
  ],
  stories: [
    {
      id: 'election-live-blog',
      says: 'Over the election, live blogs grow six times as much as the rest of the site',
      when: { fromDay: 57, toDay: 59 },
      effect: { volume: { event: 'Live Blog Viewed', times: 6 } },
    },
    {
      id: 'newsletters-make-subscribers',
      says: 'After taking a newsletter, a reader starts a trial at three times as many paywalls',
      who: { did: { event: 'Newsletter Subscribed' } },
      effect: { conversion: { funnel: 'Upgrade', times: 3 } },
    },
    {
      id: 'subscribers-read-to-the-end',
      says: 'Subscribers finish 1.6 times as many of the articles they open',
      who: { profile: { plan: ['digital', 'all_access'] } },
      effect: { conversion: { funnel: 'Reading', times: 1.6 } },
    },
    {
      id: 'puzzles-build-a-habit',
      says: 'After solving three puzzles, a reader starts 2.5 times as many',
      who: { did: { event: 'Puzzle Solved', atLeast: 3 } },
      effect: { volume: { event: 'Puzzle Started', times: 2.5 } },
    },
    {
      id: 'feed-change-cuts-social',
      says: "A change to its feed on day 35 halves Facebook's share of campaign touches",
      when: { fromDay: 35 },
      effect: { attribution: { source: 'facebook', times: 0.5 } },
    },
    {
      id: 'read-next-module',
      says: 'From day 21, a new module gets a click after 18% of finished articles',
      when: { fromDay: 21 },
      effect: {
        inject: { after: 'Article Finished', event: 'Recommendation Clicked', share: 0.18, withinMinutes: 0.5 },
      },
    },
    {
      id: 'the-young-listen-longer',
      says: 'Readers under 35 listen to a podcast 1.7 times as long',
      who: { profile: { age_group: '18-34' } },
      effect: { property: { event: 'Podcast Played', name: 'minutes_heard', times: 1.7 } },
    },
  ],
});
