export { checkPlugin } from './check-plugin.js';
export { ContractError, type Failure } from './failure.js';
export type { CheckOptions } from './options.js';
