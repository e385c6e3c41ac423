export { scd } from './plugin.js';
