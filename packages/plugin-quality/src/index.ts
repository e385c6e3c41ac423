export { quality } from './plugin.js';
