export type { Answer, Answers, Check, Verdict } from './types.js';
export { report, type ReportOptions } from './report/report.js';
export { verify, type VerifyOptions } from './verify.js';
