import type { Bundle } from '@eventloom/core';
import type { Keys } from '../authoring/keys.js';
import { withDefaults } from '../authoring/options.js';

export interface PaidAcquisitionOptions {
  /** The campaigns. A network in lower case is the `utm_source`. */
  readonly campaigns?: readonly (readonly [name: string, network: string, dailyBudget: number, costPerClick: number])[];
}

const SEARCH_NETWORKS = ['Google', 'Bing'];

/** Campaigns that run all the time, the table `ADSPEND`, and `utm_*` touches on the events that may carry them. */
export function paidAcquisition(options: PaidAcquisitionOptions = {}): Bundle {
  const { campaigns } = withDefaults('paidAcquisition', options, {
    campaigns: [
      ['brand_search', 'Google', 60, 0.9],
      ['lookalikes', 'Facebook', 80, 1.3],
      ['short_video', 'TikTok', 30, 0.7],
    ],
  });
  return {
    campaigns: campaigns.map(([name, network, dailyBudget, costPerClick]) => ({
      name,
      network,
      dailyBudget,
      costPerClick,
      ...(SEARCH_NETWORKS.includes(network)
        ? { medium: 'cpc', clickRate: 0.045 }
        : { medium: 'paid_social', clickRate: 0.011 }),
    })),
  } satisfies Keys;
}

export default paidAcquisition();
