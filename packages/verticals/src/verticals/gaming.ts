import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import { around, between, by, entry, formula, id, numbers, perSession, table, weighted } from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { mobileApp } from '../parts/mobile-app.js';
import { paidAcquisition } from '../parts/paid-acquisition.js';

const offers = table(
  'offer_id',
  ['offer_name', 'price', 'gems'],
  [
    ['Handful of Gems', 0.99, 80],
    ['Starter Pack', 2.99, 400],
    ['Pouch of Gems', 4.99, 500],
    ['Season Pass', 9.99, 900],
    ['Chest of Gems', 19.99, 2400],
    ['Vault of Gems', 49.99, 6500],
  ],
);

const hero = perSession(weighted({ knight: 30, ranger: 26, mage: 24, rogue: 13, cleric: 7 }));
const level = perSession(
  by('user.league', {
    bronze: between(1, 20),
    silver: between(15, 45),
    gold: between(40, 80),
    diamond: between(70, 120),
  }),
);

export default vertical('gaming', {
  extends: [
    accounts({
      arrival: 'Game Loaded',
      steps: ['Tutorial Started', 'First Battle Won', 'Tutorial Completed'],
      conversionRate: 62,
      timeToConvert: 0.15,
      methods: { email: 12, store_account: 48, google: 22, apple: 18 },
    }),
    mobileApp({ notifications: { energy_full: 44, daily_reward: 30, guild: 14, live_event: 12 } }),
    paidAcquisition({
      campaigns: [
        ['playable_ad', 'Facebook', 120, 0.6],
        ['gameplay_clips', 'TikTok', 90, 0.4],
        ['app_installs', 'Google', 110, 0.7],
      ],
    }),
  ],
  datasetStart: '2026-05-04',
  numUsers: 4000,
  avgEventsPerUserPerDay: 1.3,
  avgEventsPerSession: 11,
  activitySkew: 1.1,
  macro: 'growth',
  soup: rhythm('lateNight', [122, 92, 90, 92, 94, 104, 124]),
  retentionCurve: { day1: 0.4, day7: 0.16, day30: 0.06 },
  personas: [
    { name: 'casual', weight: 72, properties: { player_type: 'casual' } },
    { name: 'competitive', weight: 23, eventMultiplier: 2.2, properties: { player_type: 'competitive' } },
    { name: 'collector', weight: 5, eventMultiplier: 3, properties: { player_type: 'collector' } },
  ],
  userProps: { league: weighted({ bronze: 52, silver: 30, gold: 13, diamond: 5 }) },
  scdProps: {
    league: {
      frequency: 'week',
      timing: 'fixed',
      max: 4,
      transitions: [
        ['bronze', 'silver', 8],
        ['silver', 'gold', 4],
        ['gold', 'diamond', 1],
        ['silver', 'bronze', 2],
        ['gold', 'silver', 1],
      ],
    },
  },
  lookupTables: [offers],
  events: [
    step('Tutorial Started'),
    step('First Battle Won', { hero }),
    step('Tutorial Completed'),
    event('Reward Claimed', 9, {
      source: weighted({ quest: 52, daily_login: 30, achievement: 18 }),
      coins: by('source', { quest: [100, 150, 250], daily_login: 50, achievement: 500 }),
    }),
    event('Chest Opened', 8, {
      rarity: weighted({ common: 70, rare: 22, epic: 7, legendary: 1 }),
      cards: by('rarity', { common: 3, rare: 6, epic: 12, legendary: 20 }),
    }),
    event('Hero Upgraded', 6, {
      hero,
      new_rank: { $zipf: { min: 2, max: 15 } },
      coins_spent: formula('25 * new_rank * new_rank', 0),
    }),
    event('Ad Watched', 5, {
      placement: weighted({ extra_life: 48, double_coins: 36, free_chest: 16 }),
      seconds: [15, 30, 30],
      revenue: { $logNormal: { median: 0.014, sigma: 0.5, decimals: 4 } },
    }),
    event('Guild Joined', 0.35, { members: between(5, 50) }),
    event('Game Crashed', 0.4, { scene: weighted({ battle: 6, loading: 3, shop: 1 }) }),
    step('Level Started', { level, hero }),
    step('Level Failed', { level, hero, progress_percent: between(15, 98) }),
    step('Level Completed', {
      level,
      hero,
      stars: numbers({ 1: 22, 2: 38, 3: 40 }),
      coins: formula('stars * (20 + level)', 0),
    }),
    step('Matchmaking Started'),
    step('Match Finished', {
      hero,
      result: ['win', 'loss'],
      trophies: by('result', { win: between(24, 34), loss: between(-30, -20) }),
      ping_ms: around(58, 0.4),
    }),
    step('Offer Viewed'),
    step('Purchase Started'),
    step('Purchase Completed', { transaction_id: id('iap'), net_revenue: formula('price * 0.7') }),
  ],
  funnels: [
    {
      name: 'Level',
      sequence: ['Level Started', 'Level Completed'],
      weight: 30,
      conversionRate: 66,
      timeToConvert: 0.045,
      exclusionEvents: ['Level Failed'],
    },
    {
      name: 'Match',
      sequence: ['Matchmaking Started', 'Match Finished'],
      weight: 9,
      conversionRate: 90,
      timeToConvert: 0.07,
      props: { match_id: id('mch'), mode: weighted({ duel: 64, team: 36 }) },
    },
    {
      name: 'Purchase',
      sequence: ['Offer Viewed', 'Purchase Started', 'Purchase Completed'],
      weight: 8,
      conversionRate: 3,
      timeToConvert: 0.02,
      props: entry('offer_id', 'offer_name', 'price', 'gems'),
    },
  ],
  worldEvents: [
    {
      name: 'Season launch',
      type: 'release',
      startDay: 32,
      duration: 3,
      volumeMultiplier: 1.7,
      aftermath: { duration: 7, volumeMultiplier: 1.2 },
    },
  ],
  stories: [
    {
      id: 'collectors-are-the-whales',
      says: 'Collectors, 5% of players, buy six times as many of the offers they see',
      who: { profile: { player_type: 'collector' } },
      effect: { conversion: { funnel: 'Purchase', times: 6 } },
    },
    {
      id: 'balance-patch-too-hard',
      says: 'A balance patch cuts wins of levels by 40% from day 56, until it is undone on day 63',
      when: { fromDay: 56, toDay: 63 },
      effect: { conversion: { funnel: 'Level', times: 0.6 } },
    },
    {
      id: 'hard-patch-loses-casuals',
      says: '30% of casual players quit during the week of the patch',
      who: { profile: { player_type: 'casual' } },
      when: { fromDay: 56, rampDays: 7 },
      effect: { churn: { share: 0.3 } },
    },
    {
      id: 'defeats-sell-ads',
      says: '35% of failed levels are followed by a rewarded ad',
      effect: { inject: { after: 'Level Failed', event: 'Ad Watched', share: 0.35, withinMinutes: 0.5 } },
    },
    {
      id: 'guilds-drive-matches',
      says: 'After joining a guild, a player queues for 2.2 times as many matches',
      who: { did: { event: 'Guild Joined' } },
      effect: { volume: { event: 'Matchmaking Started', times: 2.2 } },
    },
    {
      id: 'launch-strains-the-servers',
      says: 'Ping is 2.5 times as high in the three days of the season launch',
      when: { fromDay: 32, toDay: 35 },
      effect: { property: { event: 'Match Finished', name: 'ping_ms', times: 2.5 } },
    },
    {
      id: 'some-phones-crash',
      says: 'From the season launch on, a hidden 10% of players crash eight times as often',
      who: { share: 0.1 },
      when: { fromDay: 32 },
      effect: { volume: { event: 'Game Crashed', times: 8 } },
    },
  ],
});
