import type { Bundle } from '@eventloom/core';
import { step } from '../authoring/events.js';
import type { Keys } from '../authoring/keys.js';
import { withDefaults } from '../authoring/options.js';
import { around, rank, weighted } from '../authoring/values.js';

export interface SearchOptions {
  /** What people look for, the most common first. */
  readonly queries?: readonly string[];
  /** The funnel's weight. */
  readonly weight?: number;
}

/** The funnel `Search`. A click has its search's query, and a position among its results. */
export function search(options: SearchOptions = {}): Bundle {
  const { queries, weight } = withDefaults('search', options, {
    queries: ['getting started', 'pricing', 'export', 'templates', 'invoice', 'delete account'],
    weight: 6,
  });
  return {
    events: [
      step('Search Performed', { latency_ms: around(140, 0.5) }),
      step('Search Result Clicked', { position: rank(10) }),
    ],
    funnels: [
      {
        name: 'Search',
        sequence: ['Search Performed', 'Search Result Clicked'],
        weight,
        conversionRate: 48,
        timeToConvert: 0.006,
        props: {
          query: weighted(Object.fromEntries(queries.map((query, index) => [query, Math.ceil(120 / (index + 2))]))),
          result_count: { $logNormal: { median: 45, sigma: 0.7, decimals: 0, min: 10 } },
        },
      },
    ],
  } satisfies Keys;
}

export default search();
