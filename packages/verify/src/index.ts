export type { Answer, Answers, Check, Verdict } from './types.js';
export { verify, type VerifyOptions } from './verify.js';
