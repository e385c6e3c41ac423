export { lookups } from './plugin.js';
export { ref, type RefOptions } from './ref.js';
