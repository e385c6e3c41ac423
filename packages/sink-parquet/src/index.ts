export { parquet } from './plugin.js';
