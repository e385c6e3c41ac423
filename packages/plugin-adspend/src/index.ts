export { adspend } from './plugin.js';
export type { AdSpendService, TouchChoice } from './types.js';
