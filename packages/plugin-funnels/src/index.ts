export { funnels } from './plugin.js';
export type { Attempt, FunnelsService } from './types.js';
