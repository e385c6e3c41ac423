export { mirrors } from './plugin.js';
