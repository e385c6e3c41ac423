export {
  binUsersByEventCount,
  binUsersByEventInRange,
  countEventsBetween,
  hashCohort,
  hashFloat,
  userInProfileSegment,
  type Bins,
} from './cohorts.js';
export { isPreAuthEvent, splitByAuth } from './identity.js';
export { injectAfterEvent, injectBetween, injectBurst, injectOnNewDays } from './injections.js';
export { applyLifecycleWave, applyPathBias } from './journeys.js';
export { cloneEvent, dropEventsWhere, scaleEventCount, scalePropertyValue } from './mutations.js';
export { applySessionShape } from './session-shape.js';
export { findFirstSequence, scaleFunnelTTC, scaleTimingBetween, shiftEventTime } from './timing.js';
export type { HookEvent, Time } from '../types.js';
