import type { CampaignSettings } from './keys.js';

// prettier-ignore
const ROWS = [
  // name                 network      medium         content           term             budget  click  rate
  ['brand_search',        'Google',    'cpc',         'sitelinks',      'brand name',    12,     0.55,  0.085],
  ['category_search',     'Google',    'cpc',         'text_ad',        'best app',      22,     1.4,   0.038],
  ['lookalike_prospects', 'Facebook',  'paid_social', 'carousel',       'lookalikes',    17,     0.8,   0.012],
  ['visitor_retargeting', 'Facebook',  'paid_social', 'offer_banner',   'past visitors', 7,      0.6,   0.021],
  ['creator_reels',       'Instagram', 'paid_social', 'reel',           'lifestyle',     11,     0.9,   0.009],
  ['short_video_launch',  'TikTok',    'paid_social', 'vertical_video', 'broad',         8,      0.5,   0.008],
  ['product_tour',        'YouTube',   'video',       'pre_roll',       'in market',     8,      1.2,   0.006],
  ['decision_makers',     'LinkedIn',  'paid_social', 'case_study',     'managers',      10,     3.2,   0.005],
  ['community_threads',   'Reddit',    'paid_social', 'promoted_post',  'enthusiasts',   3,      0.7,   0.004],
  ['competitor_search',   'Bing',      'cpc',         'comparison',     'alternatives',  2,      1.1,   0.028],
] as const;

/** Budgets and prices are relative to one another: the run scales them to its size. */
export const DEFAULT_CAMPAIGNS: readonly CampaignSettings[] = ROWS.map(
  ([name, network, medium, content, term, dailyBudget, costPerClick, clickRate]) => ({
    ...{ name, network, medium, content, term, dailyBudget, costPerClick, clickRate },
    ...{ source: undefined, budget: undefined },
    ...{ startDate: undefined, endDate: undefined, startDay: undefined, duration: undefined },
  }),
);
