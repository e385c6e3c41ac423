export {
  createTextGenerator,
  generateBatch,
  type TextGenerator,
  type TextObject,
  type TextStats,
} from './generator.js';
export type { BatchOptions, TextOptions, Tone } from './options.js';
export { text } from './plugin.js';
