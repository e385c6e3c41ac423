import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import { around, between, by, chance, copy, count, formula, id, numbers, weighted } from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { paidAcquisition } from '../parts/paid-acquisition.js';
import { search } from '../parts/search.js';
import { support } from '../parts/support.js';
import { surveys } from '../parts/surveys.js';
import { website } from '../parts/website.js';
import { workspaces } from '../parts/workspaces.js';

const task = {
  task_id: id('tsk'),
  task_type: weighted({ task: 62, bug: 22, request: 11, milestone: 5 }),
  priority: weighted({ low: 22, medium: 50, high: 22, urgent: 6 }),
};
const admins = { role: 'admin' };

export default vertical('b2b-saas', {
  extends: [
    accounts({
      steps: ['Profile Completed', 'Tour Finished'],
      conversionRate: 48,
      timeToConvert: 0.25,
      methods: { email: 38, google: 40, sso: 22 },
    }),
    website({
      pages: { '/home': 30, '/my-tasks': 28, '/inbox': 20, '/projects': 14, '/reports': 5, '/settings': 3 },
      hasPhones: false,
    }),
    workspaces({ count: 160 }),
    search({
      queries: ['roadmap', 'launch plan', 'onboarding', 'budget', 'sprint', 'design review', 'hiring'],
      weight: 4,
    }),
    support({
      topics: {
        integrations: 'calendar sync',
        permissions: 'guest permissions',
        billing: 'invoices',
        reports: 'dashboards',
      },
      weight: 0.6,
    }),
    surveys({ features: ['timeline view', 'automations', 'dashboards', 'task templates'] }),
    paidAcquisition({
      campaigns: [
        ['project_software', 'Google', 320, 6.5],
        ['operations_leaders', 'LinkedIn', 260, 9],
        ['alternatives', 'Bing', 70, 4.2],
      ],
    }),
  ],
  datasetStart: '2026-01-12',
  numUsers: 2200,
  avgEventsPerUserPerDay: 2.3,
  avgEventsPerSession: 7,
  activitySkew: 0.9,
  macro: { preset: 'steady', percentUsersBornInDataset: 30 },
  soup: rhythm('office', [9, 98, 104, 102, 96, 78, 7]),
  retentionCurve: { day1: 0.4, day7: 0.26, day30: 0.18 },
  userProps: { department: weighted({ engineering: 28, marketing: 22, operations: 20, product: 16, sales: 14 }) },
  groupProps: {
    workspace_id: {
      plan: by('segment', {
        enterprise: 'enterprise',
        mid_market: weighted({ business: 7, team: 3 }),
        small: weighted({ team: 7, business: 3 }),
      }),
      has_success_manager: by('segment', { enterprise: true, mid_market: chance(40), small: false }),
    },
  },
  scdProps: {
    health: {
      type: 'workspace_id',
      frequency: 'month',
      timing: 'fixed',
      max: 3,
      values: weighted({ healthy: 62, quiet: 26, at_risk: 12 }),
    },
  },
  events: [
    step('Profile Completed', { department: copy('user.department') }),
    step('Tour Finished', { tips_seen: between(3, 7) }),
    event('Board Viewed', 26, {
      view: weighted({ list: 44, kanban: 38, timeline: 11, calendar: 7 }),
      task_count: around(34, 0.8),
    }),
    event('Comment Posted', 13, { characters: around(90, 0.9), mentions: count(0.6) }),
    event('File Attached', 4, {
      file_type: weighted({ image: 44, document: 32, spreadsheet: 18, video: 6 }),
      size_kb: by('file_type', { video: around(24_000) }, around(420, 1)),
    }),
    event('Project Created', 1.2, {
      template: weighted({ blank: 40, sprint: 22, campaign: 16, roadmap: 12, hiring: 10 }),
    }),
    event('Report Exported', 1.6, { format: weighted({ csv: 58, pdf: 42 }), row_count: around(180, 1) }),
    event('Automation Created', 1, {
      trigger: weighted({ status_changed: 46, due_date: 32, form_submitted: 22 }),
      actions: numbers({ 1: 6, 2: 3, 3: 1 }),
    }),
    step('Summary Generated', { comments_summarised: around(9) }),
    step('Task Created'),
    step('Task Started'),
    step('Task Completed', { was_overdue: chance(19) }),
    step('Integration Viewed'),
    step('Integration Connected'),
    step('Billing Page Viewed'),
    step('Seats Added', { seats: around(3, 0.7), seat_price: 14, added_mrr: formula('seats * seat_price') }),
  ],
  funnels: [
    {
      name: 'Task',
      sequence: ['Task Created', 'Task Started', 'Task Completed'],
      weight: 16,
      conversionRate: 68,
      timeToConvert: 40,
      props: task,
    },
    {
      name: 'Integration',
      sequence: ['Integration Viewed', 'Integration Connected'],
      weight: 1.6,
      conversionRate: 28,
      timeToConvert: 0.08,
      props: { integration: weighted({ chat: 38, calendar: 26, file_storage: 18, code_hosting: 12, crm: 6 }) },
    },
    {
      name: 'Expansion',
      sequence: ['Billing Page Viewed', 'Seats Added'],
      weight: 5,
      conversionRate: 11,
      timeToConvert: 0.1,
      conditions: admins,
    },
  ],
  stories: [
    {
      id: 'success-managers-grow-accounts',
      says: 'Admins whose workspace has a success manager add seats 2.5 times as often',
      who: { group: { has_success_manager: true } },
      effect: { conversion: { funnel: 'Expansion', times: 2.5 } },
    },
    {
      id: 'enterprises-need-approval',
      says: 'Users in enterprises, where IT must approve them, connect 60% fewer of the integrations they view',
      who: { group: { segment: 'enterprise' } },
      effect: { conversion: { funnel: 'Integration', times: 0.4 } },
    },
    {
      id: 'integrations-lead-to-automations',
      says: 'After connecting an integration, a user creates three times as many automations',
      who: { did: { event: 'Integration Connected' } },
      effect: { volume: { event: 'Automation Created', times: 3 } },
    },
    {
      id: 'quarter-end-reporting',
      says: 'Reports are exported three times as often in the last week of the quarter',
      when: { from: '2026-03-25', to: '2026-04-01' },
      effect: { volume: { event: 'Report Exported', times: 3 } },
    },
    {
      id: 'summaries-launch',
      says: 'From day 42, mid-market and enterprise users have 20% of boards summarised',
      who: { group: { segment: ['mid_market', 'enterprise'] } },
      when: { fromDay: 42 },
      effect: { inject: { after: 'Board Viewed', event: 'Summary Generated', share: 0.2, withinMinutes: 2 } },
    },
    {
      id: 'small-companies-leave',
      says: 'After a price rise on day 49, 30% of users at small companies leave within two weeks',
      who: { group: { segment: 'small' } },
      when: { fromDay: 49, rampDays: 14 },
      effect: { churn: { share: 0.3 } },
    },
    {
      id: 'linkedin-reaches-operations',
      says: "LinkedIn's share of campaign touches is 1.8 times as high in operations and sales",
      who: { profile: { department: ['operations', 'sales'] } },
      effect: { attribution: { source: 'linkedin', times: 1.8 } },
    },
  ],
});
