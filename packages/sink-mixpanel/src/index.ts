export { mixpanel } from './plugin.js';
export { sendTables, type SendOptions, type TableSource } from './send-tables.js';
export type { ImportResult } from './tally.js';
