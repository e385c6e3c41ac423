import { field, type OutputOf, type Run, type SettingsOf } from '@eventloom/core';

export const NAME = 'quality';

const rate = () => field.optional(field.share(), 0);
const oneName = field.map(field.text(), (name) => (name === '*' ? ('*' as const) : [name]));
const names = field.map(field.list(field.text()), (list) => (list.includes('*') ? ('*' as const) : list));

const dataQuality = field.object({
  nullRate: rate(),
  nullProps: field.optional(field.either({ string: oneName, list: names }), '*'),
  duplicateRate: rate(),
  lateArrivingRate: rate(),
  timezoneConfusion: rate(),
  emptyEvents: rate(),
  botUsers: field.optional(field.integer({ min: 0, max: 1_000_000 }), 0),
  botEventsPerUser: field.optional(field.integer({ min: 1, max: 1_000_000 }), 1000),
});

export type DataQuality = OutputOf<typeof dataQuality>;

export const keys = { dataQuality: field.optional(dataQuality) };

export type QualityRun = Run<SettingsOf<typeof keys>>;
