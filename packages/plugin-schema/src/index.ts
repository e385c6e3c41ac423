export { sample } from './sampling/sample.js';
