import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import { around, by, chance, copy, count, evenEntry, id, weighted } from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { mobileApp } from '../parts/mobile-app.js';
import { search } from '../parts/search.js';

const format = weighted({ photo: 40, video: 32, text: 20, link: 8 });
const topic = weighted({ friends: 26, humour: 20, food: 12, music: 12, sport: 11, travel: 10, news: 9 });
const posts = { key: 'post_id', entries: 8000, attributes: { format, topic } };
const post = evenEntry(posts, 'format', 'topic');

export default vertical('social', {
  extends: [
    accounts({
      arrival: 'Welcome Screen Viewed',
      steps: ['Photo Added', 'Suggestions Followed'],
      conversionRate: 54,
      timeToConvert: 0.08,
      methods: { email: 24, phone: 46, google: 16, apple: 14 },
    }),
    mobileApp({ notifications: { like: 36, message: 28, comment: 18, new_follower: 12, mention: 6 } }),
    search({
      queries: ['memes', 'recipes', 'football', 'concerts', 'outfits', 'cats', 'street photography'],
      weight: 3,
    }),
  ],
  datasetStart: '2026-06-01',
  numUsers: 3500,
  avgEventsPerUserPerDay: 2,
  avgEventsPerSession: 9,
  activitySkew: 1.1,
  macro: 'viral',
  soup: rhythm('lateNight', [112, 98, 96, 96, 98, 100, 106]),
  retentionCurve: { day1: 0.46, day7: 0.28, day30: 0.18 },
  personas: [
    { name: 'lurker', weight: 62, properties: { account_type: 'viewer', followers: around(45, 0.9) } },
    {
      name: 'regular',
      weight: 31,
      eventMultiplier: 1.8,
      properties: { account_type: 'poster', followers: around(260, 0.8) },
    },
    {
      name: 'creator',
      weight: 7,
      eventMultiplier: 3,
      properties: { account_type: 'creator', followers: around(9000, 1.1) },
    },
  ],
  userProps: { age_group: weighted({ '18-24': 38, '25-34': 33, '35-49': 20, '50+': 9 }), is_private: chance(34) },
  lookupTables: [posts],
  events: [
    step('Photo Added'),
    step('Suggestions Followed', { accounts_followed: around(6) }),
    event('Feed Viewed', 18, { feed: weighted({ for_you: 68, following: 32 }), posts_seen: around(16, 0.8) }),
    event('Post Viewed', 26, { ...post, dwell_seconds: by('format', { video: around(17, 0.7) }, around(6)) }),
    event('Post Liked', 15, post),
    event('Comment Posted', 3.5, { ...post, characters: around(42, 0.8), is_reply: chance(35) }),
    event('Post Shared', 2.5, { ...post, destination: weighted({ direct_message: 58, repost: 26, other_app: 16 }) }),
    event('Story Viewed', 10, { stories_in_a_row: around(5) }),
    event('Message Sent', 9, { content: weighted({ text: 70, photo: 14, post: 11, voice: 5 }), is_group: chance(24) }),
    event('Account Blocked', 0.3),
    step('Insights Viewed', { followers: copy('user.followers') }),
    step('Profile Viewed'),
    step('Account Followed'),
    step('Composer Opened'),
    step('Post Edited', {
      tool: by('format', { photo: ['filter', 'crop'], video: ['trim', 'music', 'captions'] }, 'text'),
    }),
    step('Post Published', { hashtags: count(1.3), audience: by('user.is_private', { true: 'followers' }, 'public') }),
    step('Post Reported'),
    step('Report Reviewed', { decision: weighted({ no_violation: 56, removed: 34, restricted: 10 }) }),
  ],
  funnels: [
    {
      name: 'Follow',
      sequence: ['Profile Viewed', 'Account Followed'],
      weight: 7,
      conversionRate: 22,
      timeToConvert: 0.008,
      props: { source: weighted({ feed: 48, suggestions: 28, search: 14, comments: 10 }) },
    },
    {
      name: 'Posting',
      sequence: ['Composer Opened', 'Post Edited', 'Post Published'],
      weight: 6,
      conversionRate: 48,
      timeToConvert: 0.07,
      conditions: { account_type: ['poster', 'creator'] },
      props: { draft_id: id('dft'), format, topic },
    },
    {
      name: 'Moderation',
      sequence: ['Post Reported', 'Report Reviewed'],
      weight: 0.6,
      conversionRate: 92,
      timeToConvert: 10,
      props: {
        report_id: id('rpt'),
        ...evenEntry(posts),
        reason: weighted({ spam: 46, harassment: 24, misinformation: 18, nudity: 12 }),
      },
    },
  ],
  stories: [
    {
      id: 'three-follows-in-a-week',
      says: 'Following three accounts in the first week leads to twice as many messages',
      who: { did: { event: 'Account Followed', atLeast: 3, withinDays: 7 } },
      effect: { volume: { event: 'Message Sent', times: 2 } },
    },
    {
      id: 'new-ranking-holds-attention',
      says: 'A new ranking, rolled out over ten days from day 40, raises time on a post by 40%',
      when: { fromDay: 40, rampDays: 10 },
      effect: { property: { event: 'Post Viewed', name: 'dwell_seconds', times: 1.4 } },
    },
    {
      id: 'new-ranking-costs-comments',
      says: 'The same ranking cuts comments by 40%',
      when: { fromDay: 40, rampDays: 10 },
      effect: { volume: { event: 'Comment Posted', times: 0.6 } },
    },
    {
      id: 'creators-check-their-numbers',
      says: 'Creators open their insights after 55% of their posts',
      who: { profile: { account_type: 'creator' } },
      effect: { inject: { after: 'Post Published', event: 'Insights Viewed', share: 0.55, withinMinutes: 20 } },
    },
    {
      id: 'newcomers-follow-freely',
      says: 'In their first three days, people follow 2.5 times as many of the profiles they view',
      when: { since: 'birth', toDay: 3 },
      effect: { conversion: { funnel: 'Follow', times: 2.5 } },
    },
    {
      id: 'automatic-triage',
      says: 'Automatic triage cuts the time to review a report by 70%, from day 60',
      when: { fromDay: 60 },
      effect: { timeToConvert: { funnel: 'Moderation', times: 0.3 } },
    },
    {
      id: 'the-young-watch-stories',
      says: 'People under 25 view twice as many stories',
      who: { profile: { age_group: '18-24' } },
      effect: { volume: { event: 'Story Viewed', times: 2 } },
    },
  ],
});
