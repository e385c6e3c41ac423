import type { Bundle } from '@eventloom/core';
import { event } from '../authoring/events.js';
import type { Keys } from '../authoring/keys.js';
import { withDefaults } from '../authoring/options.js';
import { around, weighted } from '../authoring/values.js';

export interface WebsiteOptions {
  /** Paths, with their weights. */
  readonly pages?: Readonly<Record<string, number>>;
  /** Whether people visit on phones too. */
  readonly hasPhones?: boolean;
}

/** Computers, browsers and `Page Viewed`, which carries campaign touches. */
export function website(options: WebsiteOptions = {}): Bundle {
  const { pages, hasPhones } = withDefaults('website', options, {
    pages: { '/': 10, '/pricing': 3, '/blog': 2, '/account': 2 },
    hasPhones: true,
  });
  return {
    hasDesktopDevices: true,
    hasBrowser: true,
    ...(hasPhones && { hasIOSDevices: true, hasAndroidDevices: true }),
    events: [
      { ...event('Page Viewed', 18, { path: weighted(pages), load_ms: around(900, 0.5) }), isAttributionEvent: true },
    ],
  } satisfies Keys;
}

export default website();
