import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import {
  amount,
  around,
  bell,
  by,
  chance,
  copy,
  entry,
  formula,
  id,
  ref,
  table,
  weighted,
} from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { mobileApp } from '../parts/mobile-app.js';
import { paidAcquisition } from '../parts/paid-acquisition.js';
import { referrals } from '../parts/referrals.js';
import { subscriptions } from '../parts/subscriptions.js';

const classes = table(
  'class_id',
  ['class_name', 'discipline', 'minutes', 'calories_per_minute'],
  [
    ['Full-Body Strength', 'strength', 30, 7],
    ['Morning Flow', 'yoga', 20, 3.5],
    ['Quick Intervals', 'hiit', 15, 11],
    ['Core Basics', 'strength', 10, 6],
    ['Rolling Hills Ride', 'cycling', 30, 10],
    ['Evening Stretch', 'mobility', 10, 2.5],
    ['Mat Pilates', 'pilates', 25, 4.5],
    ['Legs and Glutes', 'strength', 25, 7.5],
    ['Power Yoga', 'yoga', 35, 5],
    ['Boxing Rounds', 'hiit', 20, 10.5],
  ],
);

const workout = entry('class_id', 'class_name', 'discipline', 'minutes');

export default vertical('fitness', {
  extends: [
    accounts({
      arrival: 'Welcome Screen Viewed',
      steps: ['Goal Chosen', 'Training Plan Created'],
      conversionRate: 58,
      timeToConvert: 0.1,
    }),
    mobileApp({ notifications: { workout_reminder: 52, streak: 24, kudos: 16, new_class: 8 } }),
    subscriptions({
      plans: [
        ['free', 0, 64],
        ['premium', 12.99, 29],
        ['coached', 39, 7],
      ],
      triggers: { locked_class: 6, training_plan: 3, progress_charts: 1 },
      weight: 4,
    }),
    referrals(),
    paidAcquisition({
      campaigns: [
        ['home_workouts', 'Instagram', 170, 1.2],
        ['thirty_day_challenge', 'TikTok', 110, 0.8],
        ['workout_app', 'Google', 90, 1.9],
      ],
    }),
  ],
  datasetStart: '2025-12-01',
  numUsers: 5000,
  avgEventsPerUserPerDay: 0.8,
  avgEventsPerSession: 5,
  activitySkew: 0.85,
  macro: 'growth',
  soup: rhythm('beforeAndAfterWork', [88, 120, 114, 106, 98, 78, 92]),
  retentionCurve: { day1: 0.34, day7: 0.16, day30: 0.08 },
  userProps: {
    goal: weighted({ lose_weight: 38, build_strength: 28, stay_active: 22, run_a_race: 12 }),
    level: weighted({ beginner: 50, intermediate: 36, advanced: 14 }),
    weight_kg: bell(76, 13, 45, 135),
    has_wearable: chance(41),
  },
  lookupTables: [classes],
  events: [
    step('Goal Chosen', { goal: copy('user.goal') }),
    step('Training Plan Created', {
      days_a_week: by('user.level', { beginner: [2, 3, 3], intermediate: [3, 4], advanced: [4, 5, 6] }),
    }),
    event('Class Previewed', 18, workout),
    event('Run Recorded', 7, {
      distance_km: by('user.level', {
        beginner: amount(3.6, 0.3),
        intermediate: amount(6, 0.35),
        advanced: amount(10, 0.4),
      }),
      minutes_per_km: by('user.level', {
        beginner: bell(7.1, 0.6, 5, 10, 2),
        intermediate: bell(6, 0.45, 4, 8, 2),
        advanced: bell(5, 0.4, 3.4, 7, 2),
      }),
      minutes: formula('distance_km * minutes_per_km', 0),
      calories: formula('distance_km * user.weight_kg', 0),
    }),
    event('Meal Logged', 12, {
      meal: weighted({ breakfast: 34, lunch: 28, dinner: 24, snack: 14 }),
      calories: by('meal', { snack: around(190, 0.4), breakfast: around(390, 0.3) }, around(640, 0.3)),
    }),
    event('Progress Viewed', 10, { chart: weighted({ weekly_minutes: 44, streak: 30, weight: 26 }) }),
    event('Kudos Given', 7),
    event('Friend Followed', 1.2, { source: weighted({ contacts: 5, leaderboard: 3, search: 2 }) }),
    step('Workout Shared', { destination: weighted({ feed: 6, story: 3, message: 1 }) }),
    step('Workout Started'),
    step('Workout Completed', {
      calories_per_minute: ref('class_id', 'calories_per_minute'),
      calories: formula('minutes * calories_per_minute * user.weight_kg / 75', 0),
      mean_heart_rate: by(
        'user.has_wearable',
        {
          true: by(
            'discipline',
            { hiit: bell(154, 10, 110, 190), cycling: bell(146, 10, 105, 185), strength: bell(124, 11, 85, 170) },
            bell(98, 9, 65, 135),
          ),
        },
        null,
      ),
      effort: bell(6, 1.5, 1, 10),
    }),
    step('Challenge Joined'),
    step('Challenge Completed'),
  ],
  funnels: [
    {
      name: 'Workout',
      sequence: ['Workout Started', 'Workout Completed'],
      weight: 20,
      conversionRate: 78,
      timeToConvert: 0.36,
      props: { workout_id: id('wkt'), ...workout },
    },
    {
      name: 'Challenge',
      sequence: ['Challenge Joined', 'Challenge Completed'],
      weight: 2.2,
      conversionRate: 30,
      timeToConvert: 96,
      props: { challenge: weighted({ three_workouts: 5, run_15_km: 3, ninety_minutes: 2 }) },
    },
  ],
  worldEvents: [
    { name: 'Christmas', type: 'holiday', startDay: 22, duration: 5, volumeMultiplier: 0.6 },
    {
      name: 'New Year',
      type: 'season',
      startDay: 32,
      duration: 12,
      volumeMultiplier: 1.7,
      aftermath: { duration: 10, volumeMultiplier: 1.25 },
    },
  ],
  stories: [
    {
      id: 'resolutions-start-trials',
      says: 'The paywall converts 2.5 times as well in the first two weeks of January',
      when: { from: '2026-01-01', to: '2026-01-15' },
      effect: { conversion: { funnel: 'Upgrade', times: 2.5 } },
    },
    {
      id: 'resolutions-fade',
      says: '40% of beginners give up in the three weeks from 19 January',
      who: { profile: { level: 'beginner' } },
      when: { from: '2026-01-19', rampDays: 21 },
      effect: { churn: { share: 0.4 } },
    },
    {
      id: 'friends-keep-people-going',
      says: 'After following a friend, people complete twice as many of their challenges',
      who: { did: { event: 'Friend Followed' } },
      effect: { conversion: { funnel: 'Challenge', times: 2 } },
    },
    {
      id: 'racers-run',
      says: 'People training for a race record four times as many runs',
      who: { profile: { goal: 'run_a_race' } },
      effect: { volume: { event: 'Run Recorded', times: 4 } },
    },
    {
      id: 'food-diaries-start-strong',
      says: 'People log 2.2 times as many meals in their first ten days',
      when: { since: 'birth', toDay: 10 },
      effect: { volume: { event: 'Meal Logged', times: 2.2 } },
    },
    {
      id: 'wearables-get-shared',
      says: 'People with a wearable share 22% of their workouts',
      who: { profile: { has_wearable: true } },
      effect: { inject: { after: 'Workout Completed', event: 'Workout Shared', share: 0.22, withinMinutes: 2 } },
    },
    {
      id: 'challenge-goes-round',
      says: "TikTok's share of campaign touches is 1.7 times as high among beginners",
      who: { profile: { level: 'beginner' } },
      effect: { attribution: { source: 'tiktok', times: 1.7 } },
    },
  ],
});
