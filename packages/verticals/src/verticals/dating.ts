import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import { around, by, chance, copy, count, daysAhead, id, numbers, weighted } from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { mobileApp } from '../parts/mobile-app.js';
import { paidAcquisition } from '../parts/paid-acquisition.js';
import { subscriptions } from '../parts/subscriptions.js';

const candidate = {
  shared_interests: count(2),
  distance_km: around(9, 0.8),
  candidate_is_verified: chance(46),
};

export default vertical('dating', {
  extends: [
    accounts({
      arrival: 'Welcome Screen Viewed',
      steps: ['Photos Uploaded', 'Prompts Answered', 'Preferences Set'],
      conversionRate: 52,
      timeToConvert: 0.25,
      methods: { email: 14, phone: 58, apple: 16, google: 12 },
    }),
    mobileApp({ notifications: { new_message: 44, new_like: 30, new_match: 20, daily_picks: 6 } }),
    subscriptions({
      plans: [
        ['free', 0, 80],
        ['plus', 16.99, 14],
        ['premium', 32.99, 6],
      ],
      triggers: { see_who_likes_you: 52, out_of_likes: 34, advanced_filters: 14 },
      weight: 3,
    }),
    paidAcquisition({
      campaigns: [
        ['real_couples', 'Instagram', 150, 1.4],
        ['date_stories', 'TikTok', 110, 0.9],
        ['campus', 'Snapchat', 50, 0.8],
      ],
    }),
  ],
  datasetStart: '2026-01-05',
  numUsers: 4000,
  avgEventsPerUserPerDay: 1.35,
  avgEventsPerSession: 12,
  activitySkew: 0.9,
  macro: { preset: 'steady', percentUsersBornInDataset: 45 },
  soup: rhythm('lateNight', [130, 106, 100, 98, 96, 84, 90]),
  retentionCurve: { day1: 0.44, day7: 0.2, day30: 0.07 },
  userProps: {
    age: { $logNormal: { median: 29, sigma: 0.22, decimals: 0, min: 18 } },
    looking_for: weighted({ relationship: 54, not_sure: 26, casual: 20 }),
    photos: numbers({ 1: 8, 2: 14, 3: 22, 4: 22, 5: 16, 6: 18 }),
    is_verified: chance(46),
  },
  events: [
    step('Photos Uploaded', { photos: copy('user.photos') }),
    step('Prompts Answered', { prompts: [1, 2, 3, 3] }),
    step('Preferences Set', { looking_for: copy('user.looking_for'), max_distance_km: [25, 50, 50, 100] }),
    event('Profile Passed', 44, { ...candidate, seconds_viewed: around(4) }),
    event('Message Sent', 14, { characters: around(48, 0.8), content: weighted({ text: 88, gif: 7, voice: 5 }) }),
    event('Likes Viewed', 5, { likes_waiting: count(4) }),
    event('Profile Edited', 1.5, { part: weighted({ photos: 52, prompts: 30, details: 18 }) }),
    event('Boost Purchased', 0.5, {
      boosts: numbers({ 1: 70, 3: 22, 5: 8 }),
      price: by('boosts', { 1: 5.99, 3: 14.99, 5: 21.99 }),
    }),
    event('Match Removed', 1.2, { reason: weighted({ no_reply: 46, not_interested: 44, inappropriate: 10 }) }),
    event('Profile Reported', 0.3, { reason: weighted({ fake_profile: 48, scam: 28, harassment: 24 }) }),
    step('Icebreaker Used', { icebreaker: weighted({ question: 5, two_truths: 3, poll: 2 }) }),
    step('Profile Liked', { liked: weighted({ photo: 72, prompt: 28 }) }),
    step('Match Made'),
    step('Conversation Started'),
    step('Reply Received'),
    step('Date Planned', {
      venue: weighted({ drinks: 42, coffee: 30, dinner: 16, walk: 12 }),
      planned_for: daysAhead(1, 9),
    }),
  ],
  funnels: [
    {
      name: 'Matching',
      sequence: ['Profile Liked', 'Match Made'],
      weight: 24,
      conversionRate: 11,
      timeToConvert: 8,
      props: { candidate_id: id('mbr'), ...candidate },
    },
    {
      name: 'Conversation',
      sequence: ['Conversation Started', 'Reply Received', 'Date Planned'],
      weight: 2.2,
      conversionRate: 18,
      timeToConvert: 36,
      props: { conversation_id: id('cnv') },
    },
  ],
  worldEvents: [{ name: "Valentine's week", type: 'season', startDay: 35, duration: 6, volumeMultiplier: 1.45 }],
  stories: [
    {
      id: 'more-photos-more-matches',
      says: 'Likes from people with four photos or more become matches 1.8 times as often',
      who: { profile: { photos: { min: 4 } } },
      effect: { conversion: { funnel: 'Matching', times: 1.8 } },
    },
    {
      id: 'verified-people-get-likes',
      says: 'Verified members find twice as many likes waiting for them',
      who: { profile: { is_verified: true } },
      effect: { property: { event: 'Likes Viewed', name: 'likes_waiting', times: 2 } },
    },
    {
      id: 'success-is-churn',
      says: '40% of members leave for good once they have planned a date',
      who: { did: { event: 'Date Planned' } },
      effect: { churn: { share: 0.4 } },
    },
    {
      id: 'valentine-boosts',
      says: "Boosts sell 3.5 times as well in the week before Valentine's Day",
      when: { from: '2026-02-07', to: '2026-02-15' },
      effect: { volume: { event: 'Boost Purchased', times: 3.5 } },
    },
    {
      id: 'casual-daters-meet-sooner',
      says: 'People who look for something casual get from first message to a date in 35% of the time',
      who: { profile: { looking_for: 'casual' } },
      effect: { timeToConvert: { funnel: 'Conversation', times: 0.35 } },
    },
    {
      id: 'serious-daters-write-more',
      says: 'People who look for a relationship write messages 1.6 times as long',
      who: { profile: { looking_for: 'relationship' } },
      effect: { property: { event: 'Message Sent', name: 'characters', times: 1.6 } },
    },
    {
      id: 'icebreakers-launch',
      says: 'From day 49, 30% of matches are followed by an icebreaker',
      when: { fromDay: 49 },
      effect: { inject: { after: 'Match Made', event: 'Icebreaker Used', share: 0.3 } },
    },
  ],
});
