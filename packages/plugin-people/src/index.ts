export { people } from './plugin.js';
