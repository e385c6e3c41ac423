export { cloud, type CloudOptions } from './plugin.js';
