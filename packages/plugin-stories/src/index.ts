export { stories } from './plugin.js';
