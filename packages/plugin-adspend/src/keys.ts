import { field, type OutputOf } from '@eventloom/core';

const campaign = field.object({
  name: field.text(),
  network: field.text(),
  dailyBudget: field.optional(field.number({ min: 0 })),
  budget: field.optional(field.number({ min: 0 })),
  costPerClick: field.optional(field.number({ above: 0 }), 1),
  clickRate: field.optional(field.share(), 0.02),
  startDate: field.optional(field.date()),
  endDate: field.optional(field.date()),
  startDay: field.optional(field.integer()),
  duration: field.optional(field.integer({ min: 1 })),
  source: field.optional(field.text()),
  medium: field.optional(field.text(), 'cpc'),
  content: field.optional(field.text(), 'default'),
  term: field.optional(field.text(), 'none'),
});

/** An entry of `campaigns`, as it was read. */
export type CampaignSettings = OutputOf<typeof campaign>;

const touchCap = field.either({
  string: field.integer({ min: 0 }),
  number: field.map(field.value<number>(), (cap, refuse) =>
    cap >= 0 && Math.floor(cap) === cap
      ? cap
      : refuse(`It cannot be ${cap}.`, 'Give a whole number from 0, or Infinity for no cap.'),
  ),
});

export const keys = {
  hasCampaigns: field.optional(field.boolean()),
  hasAdSpend: field.optional(field.boolean()),
  campaigns: field.optional(field.list(campaign), []),
  maxTouchpointsPerUser: field.optional(touchCap, 10),
};
