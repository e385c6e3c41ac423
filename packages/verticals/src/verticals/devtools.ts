import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import { amount, around, between, by, chance, copy, id, numbers, perUser, weighted } from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { subscriptions } from '../parts/subscriptions.js';
import { support } from '../parts/support.js';
import { website } from '../parts/website.js';
import { workspaces } from '../parts/workspaces.js';

const framework = copy('user.framework');

export default vertical('devtools', {
  extends: [
    accounts({
      steps: ['Repository Connected', 'First Deploy Finished'],
      conversionRate: 36,
      timeToConvert: 0.5,
      methods: { email: 14, git_provider: 76, sso: 10 },
    }),
    website({
      pages: { '/projects': 36, '/deployments': 30, '/analytics': 12, '/usage': 9, '/settings': 8, '/changelog': 5 },
      hasPhones: false,
    }),
    workspaces({
      key: 'org_id',
      count: 300,
      industries: { software: 58, agency: 20, retail: 9, finance: 8, media: 5 },
    }),
    subscriptions({
      plans: [
        ['hobby', 0, 62],
        ['pro', 20, 30],
        ['scale', 90, 8],
      ],
      triggers: { build_minutes: 5, concurrent_builds: 3, bandwidth: 2 },
      weight: 1.5,
    }),
    support({
      topics: { builds: 'build cache', domains: 'custom domains', logs: 'log drains', billing: 'usage reports' },
      weight: 0.6,
    }),
  ],
  datasetStart: '2026-03-02',
  numUsers: 3000,
  avgEventsPerUserPerDay: 1.5,
  avgEventsPerSession: 7,
  activitySkew: 1.2,
  macro: 'growth',
  soup: rhythm('lateOffice', [34, 96, 104, 104, 100, 82, 30]),
  retentionCurve: { day1: 0.34, day7: 0.19, day30: 0.12 },
  userProps: {
    framework: weighted({ react: 44, vue: 16, svelte: 9, node_api: 17, static: 14 }),
    uses_monorepo: chance(27),
  },
  events: [
    step('Repository Connected', { framework, is_private: chance(72) }),
    step('First Deploy Finished', { framework }),
    event('Docs Viewed', 10, {
      section: weighted({ builds: 28, functions: 24, domains: 18, environment: 16, cli: 14 }),
    }),
    event('CLI Command Run', 14, {
      command: weighted({ dev: 42, env_pull: 20, logs: 18, link: 11, whoami: 9 }),
      cli_version: perUser(weighted({ '4.2.1': 55, '4.1.0': 30, '3.9.4': 15 })),
      exit_code: numbers({ 0: 93, 1: 7 }),
    }),
    event('Logs Viewed', 7, { source: weighted({ build: 55, function: 35, edge: 10 }), query_ms: around(380) }),
    event('Preview Opened', 9, { has_comments: chance(18) }),
    event('Environment Variable Set', 2.5, {
      environment: weighted({ preview: 45, production: 40, development: 15 }),
      is_secret: chance(62),
    }),
    event('Domain Added', 0.5, { dns: weighted({ external: 7, managed: 3 }) }),
    event('Deployment Rolled Back', 0.5, { minutes_live: around(24, 1) }),
    step('Build Started', { queue_seconds: around(6) }),
    step('Build Failed', { stage: weighted({ compile: 42, tests: 31, install: 19, out_of_memory: 8 }) }),
    step('Deployment Ready', {
      artifact_mb: amount(38),
      region: perUser(weighted({ 'us-east': 46, 'eu-west': 32, 'ap-south': 22 })),
    }),
    step('Alert Fired'),
    step('Alert Acknowledged'),
    step('Alert Resolved'),
  ],
  funnels: [
    {
      name: 'Build',
      sequence: ['Build Started', 'Deployment Ready'],
      weight: 30,
      conversionRate: 84,
      timeToConvert: 0.05,
      exclusionEvents: ['Build Failed'],
      props: {
        build_id: id('bld'),
        framework,
        environment: weighted({ preview: 72, production: 28 }),
        branch: by('environment', { production: 'main' }, { $map: [between(100, 999), 'feature/issue-{value}'] }),
        trigger: weighted({ git_push: 84, cli: 11, redeploy: 5 }),
      },
    },
    {
      name: 'Incident',
      sequence: ['Alert Fired', 'Alert Acknowledged', 'Alert Resolved'],
      weight: 1.8,
      conversionRate: 80,
      timeToConvert: 1.5,
      props: {
        alert_id: id('alr'),
        monitor: weighted({ error_rate: 44, latency: 32, uptime: 24 }),
        severity: by('monitor', { uptime: 'critical' }, weighted({ warning: 8, critical: 2 })),
      },
    },
  ],
  stories: [
    {
      id: 'monorepos-build-slowly',
      says: 'Builds of monorepos take 2.2 times as long',
      who: { profile: { uses_monorepo: true } },
      effect: { timeToConvert: { funnel: 'Build', times: 2.2 } },
    },
    {
      id: 'registry-outage',
      says: 'A package registry outage on days 37 and 38 lets only 35% as many builds succeed',
      when: { fromDay: 37, toDay: 39 },
      effect: { conversion: { funnel: 'Build', times: 0.35 } },
    },
    {
      id: 'failures-send-people-to-logs',
      says: '60% of failed builds are followed by a look at the logs',
      effect: { inject: { after: 'Build Failed', event: 'Logs Viewed', share: 0.6, withinMinutes: 3 } },
    },
    {
      id: 'hobby-builds-queue',
      says: 'Builds on the hobby plan wait five times as long for a machine',
      who: { profile: { plan: 'hobby' } },
      effect: { property: { event: 'Build Started', name: 'queue_seconds', times: 5 } },
    },
    {
      id: 'newcomers-read-the-docs',
      says: 'Developers read three times as many docs in their first week',
      when: { since: 'birth', toDay: 7 },
      effect: { volume: { event: 'Docs Viewed', times: 3 } },
    },
    {
      id: 'large-teams-resolve-alerts-sooner',
      says: 'Mid-market and enterprise teams, with someone on call, resolve alerts in 40% of the time',
      who: { group: { segment: ['mid_market', 'enterprise'] } },
      effect: { timeToConvert: { funnel: 'Incident', times: 0.4 } },
    },
    {
      id: 'new-log-store',
      says: 'A new log store cuts query time by 65% from day 60',
      when: { fromDay: 60 },
      effect: { property: { event: 'Logs Viewed', name: 'query_ms', times: 0.35 } },
    },
  ],
});
