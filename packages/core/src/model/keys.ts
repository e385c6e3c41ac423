import type { Progress } from '../kernel/batch.js';
import * as field from '../scenario/field.js';
import type { OutputOf, SettingsOf } from '../scenario/key-schema.js';
import { MAX_DAYS } from '../scenario/window.js';
import { modelsField } from '../values/builders/models.js';
import { decayField } from './decay.js';
import { macroField, macroKnobs } from './macro.js';
import { retentionField } from './retention-curve.js';
import { soupField } from './soup.js';

const flag = () => field.optional(field.boolean(), false);
const seed = () => field.optional(field.either({ string: field.text(), number: field.number() }));

const eventField = field.object({
  event: field.text(),
  description: field.optional(field.text()),
  weight: field.optional(field.number({ min: 0 })),
  properties: field.properties(),
  isFirstEvent: flag(),
  isAuthEvent: flag(),
  isStrictEvent: field.optional(field.boolean()),
  isAttributionEvent: flag(),
  isChurnEvent: flag(),
  returnLikelihood: field.optional(field.share(), 0),
  isSessionStartEvent: flag(),
});

/** An entry of `events`, as it was read. Keys that plugins claim are on it too. */
export type EventSettings = OutputOf<typeof eventField>;

/** The scenario keys that core owns. */
export const coreKeys = {
  name: field.optional(field.text()),
  version: field.optional(field.text()),
  appName: field.optional(field.text()),
  description: field.optional(field.text()),
  seed: seed(),
  userSeed: seed(),
  numUsers: field.optional(field.integer({ min: 1, max: 2 ** 31 }), 1000),
  // It is often the product of users, days and a rate, and so not whole.
  numEvents: field.optional(field.map(field.number({ min: 1, max: Number.MAX_SAFE_INTEGER }), Math.round)),
  avgEventsPerUserPerDay: field.optional(field.number({ above: 0 })),
  strictEventCount: flag(),
  numDays: field.optional(field.number({ above: 0, max: MAX_DAYS })),
  datasetStart: field.optional(field.date()),
  datasetEnd: field.optional(field.date()),
  macro: macroField,
  ...macroKnobs,
  soup: field.optional(soupField, 'growth'),
  activitySkew: field.optional(field.number({ min: 0, max: 2.5 }), 1.1),
  avgEventsPerSession: field.optional(field.number({ min: 1, max: 1000 }), 6),
  avgActiveDaysPerUser: field.optional(field.number({ min: 1 })),
  retentionCurve: field.optional(retentionField),
  engagementDecay: field.optional(decayField),
  avgDevicePerUser: field.optional(field.number({ min: 0, max: 100 })),
  hasAnonIds: flag(),
  hasSessionIds: flag(),
  sessionTimeout: field.optional(field.number({ above: 0 }), 30),
  events: field.optional(field.list(eventField), []),
  userProps: field.properties(),
  superProps: field.properties(),
  models: modelsField,
  autoSortAfterEverything: field.optional(field.boolean(), true),
  keepRows: field.operational(field.optional(field.boolean())),
  verbose: field.operational(flag()),
  onProgress: field.operational(field.optional(field.callback<(update: Progress) => unknown>())),
  progressInterval: field.operational(field.optional(field.number({ min: 0 }), 500)),
};

export type CoreSettings = SettingsOf<typeof coreKeys>;
