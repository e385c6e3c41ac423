export { createTextGenerator, generateBatch } from '@eventloom/plugin-text';
