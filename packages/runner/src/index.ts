export { loadScenario } from './load/load.js';
export type { Loaded, LoadOptions, Source } from './load/types.js';
export { workers } from './workers/plugin.js';
