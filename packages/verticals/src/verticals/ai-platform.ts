import { event, step } from '../authoring/events.js';
import { rhythm } from '../authoring/rhythms.js';
import {
  around,
  bell,
  between,
  by,
  chance,
  copy,
  entry,
  formula,
  id,
  numbers,
  ref,
  table,
  weighted,
} from '../authoring/values.js';
import { vertical } from '../authoring/vertical.js';
import { accounts } from '../parts/accounts.js';
import { support } from '../parts/support.js';
import { surveys } from '../parts/surveys.js';
import { workspaces } from '../parts/workspaces.js';

const models = table(
  'model_id',
  ['model_id', 'input_price_per_million', 'output_price_per_million', 'tokens_per_second'],
  [
    ['swift-2', 0.25, 1, 190],
    ['core-2', 2, 8, 85],
    ['core-1', 3, 12, 60],
    ['deep-2', 10, 40, 38],
  ],
);

const usage = {
  ...entry('model_id'),
  input_tokens: by(
    'user.use_case',
    { document_search: around(5200, 0.8), coding: around(3400, 0.9) },
    around(750, 0.9),
  ),
  output_tokens: around(310, 0.8),
};

export default vertical('ai-platform', {
  extends: [
    accounts({
      steps: ['API Key Created', 'First Request Sent'],
      conversionRate: 44,
      timeToConvert: 0.5,
      methods: { email: 30, google: 58, sso: 12 },
    }),
    workspaces({
      key: 'org_id',
      count: 400,
      industries: { software: 52, research: 14, finance: 12, health: 8, legal: 7, media: 7 },
    }),
    support({
      topics: {
        limits: 'rate limits',
        billing: 'usage reports',
        models: 'streaming responses',
        tuning: 'training files',
      },
      weight: 0.4,
    }),
    surveys({ features: ['playground', 'usage dashboard', 'evaluations', 'batch jobs'] }),
  ],
  datasetStart: '2026-04-06',
  numUsers: 3500,
  avgEventsPerUserPerDay: 1.7,
  avgEventsPerSession: 10,
  activitySkew: 1.3,
  hasDesktopDevices: true,
  macro: 'viral',
  soup: rhythm('lateOffice', [52, 98, 104, 104, 100, 88, 48]),
  retentionCurve: { day1: 0.38, day7: 0.2, day30: 0.13 },
  userProps: {
    use_case: weighted({ chat_assistant: 34, coding: 26, document_search: 22, classification: 18 }),
    sdk: weighted({ python: 56, typescript: 32, http: 12 }),
    usage_tier: numbers({ 1: 58, 2: 28, 3: 14 }),
  },
  scdProps: {
    usage_tier: {
      frequency: 'month',
      max: 3,
      transitions: [
        [1, 2, 3],
        [2, 3, 1],
      ],
    },
  },
  lookupTables: [models],
  events: [
    step('API Key Created', { scope: weighted({ all: 7, restricted: 3 }) }),
    step('First Request Sent', { sdk: copy('user.sdk') }),
    event('Completion Served', 58, {
      request_id: id('req'),
      ...usage,
      input_price: ref('model_id', 'input_price_per_million'),
      output_price: ref('model_id', 'output_price_per_million'),
      cost_usd: formula('(input_tokens * input_price + output_tokens * output_price) / 1000000', 6),
      tokens_per_second: ref('model_id', 'tokens_per_second'),
      generation_ms: formula('1000 * output_tokens / tokens_per_second', 0),
      first_token_ms: around(420, 0.4),
      stop_reason: weighted({ end: 80, tool_call: 16, max_tokens: 4 }),
      sdk: copy('user.sdk'),
    }),
    event('Request Failed', 2.5, {
      ...entry('model_id'),
      status: numbers({ 400: 52, 401: 14, 500: 12, 503: 22 }),
      error: by('status', { 400: 'invalid_request', 401: 'bad_key', 500: 'internal', 503: 'overloaded' }),
    }),
    event('Rate Limit Hit', 1.5, {
      limit: weighted({ tokens_per_minute: 7, requests_per_minute: 3 }),
      retry_after_seconds: between(1, 60),
    }),
    event('Embeddings Created', 7, {
      inputs: around(24, 1),
      tokens: formula('inputs * 220', 0),
      cost_usd: formula('tokens * 0.05 / 1000000', 6),
    }),
    event('Playground Run', 9, { ...usage, temperature: numbers({ 0: 24, 0.3: 14, 0.7: 22, 1: 40 }) }),
    event('Usage Viewed', 4, { grouped_by: weighted({ day: 6, model: 3, key: 1 }) }),
    event('Docs Viewed', 6, {
      section: weighted({ quickstart: 28, tools: 24, pricing: 20, structured_output: 16, errors: 12 }),
    }),
    event('Credits Purchased', 0.8, {
      amount: by('user.usage_tier', { 1: [5, 10, 10, 25], 2: [50, 100, 100], 3: [250, 500, 1000] }),
      is_automatic: chance(38),
    }),
    step('Limits Page Viewed'),
    step('Training File Uploaded'),
    step('Fine-Tune Started', { epochs: [2, 3, 3, 4] }),
    step('Fine-Tune Finished', { final_loss: bell(0.62, 0.18, 0.1, 1.5, 3) }),
    step('Evaluation Started'),
    step('Evaluation Finished', { pass_percent: bell(64, 9, 25, 90, 1) }),
  ],
  funnels: [
    {
      name: 'Fine-Tuning',
      sequence: ['Training File Uploaded', 'Fine-Tune Started', 'Fine-Tune Finished'],
      weight: 1,
      conversionRate: 38,
      timeToConvert: 3,
      props: { job_id: id('ftj'), base_model: weighted({ 'swift-2': 7, 'core-2': 3 }), examples: around(900, 1) },
    },
    {
      name: 'Evaluation',
      sequence: ['Evaluation Started', 'Evaluation Finished'],
      weight: 2,
      conversionRate: 92,
      timeToConvert: 0.2,
      props: { evaluation_id: id('evl'), ...entry('model_id'), test_cases: around(120, 0.8) },
    },
  ],
  stories: [
    {
      id: 'capacity-crunch',
      says: 'A shortage of capacity triples the time to first token from day 50 to day 54',
      when: { fromDay: 50, toDay: 54 },
      effect: { property: { event: 'Completion Served', name: 'first_token_ms', times: 3 } },
    },
    {
      id: 'tier-one-hits-limits',
      says: 'Users in the first tier hit rate limits four times as often',
      who: { profile: { usage_tier: 1 } },
      effect: { volume: { event: 'Rate Limit Hit', times: 4 } },
    },
    {
      id: 'limits-prompt-a-look',
      says: '20% of rate limits are followed by a visit to the limits page',
      effect: { inject: { after: 'Rate Limit Hit', event: 'Limits Page Viewed', share: 0.2, withinMinutes: 10 } },
    },
    {
      id: 'search-runs-on-embeddings',
      says: 'Those who build document search create five times as many embeddings',
      who: { profile: { use_case: 'document_search' } },
      effect: { volume: { event: 'Embeddings Created', times: 5 } },
    },
    {
      id: 'evaluators-finish-fine-tunes',
      says: 'After two evaluations, a user sees twice as many fine-tunes through',
      who: { did: { event: 'Evaluation Started', atLeast: 2 } },
      effect: { conversion: { funnel: 'Fine-Tuning', times: 2 } },
    },
    {
      id: 'batch-evaluations',
      says: 'Running test cases in parallel cuts the time of an evaluation by 60%, from day 62',
      when: { fromDay: 62 },
      effect: { timeToConvert: { funnel: 'Evaluation', times: 0.4 } },
    },
    {
      id: 'raw-http-stalls',
      says: 'Developers without an SDK reach their first request a third as often',
      who: { profile: { sdk: 'http' } },
      effect: { conversion: { funnel: 'Onboarding', times: 0.33 } },
    },
  ],
});
