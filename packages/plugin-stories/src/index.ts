export { stories } from './plugin.js';
export type { Effect, Measurement, Observation, StoriesService, Story, Stretch } from './types.js';
