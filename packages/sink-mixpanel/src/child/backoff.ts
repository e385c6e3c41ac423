import { randomInt } from 'node:crypto';
import type { Settings } from '../settings.js';

const LONGEST_DELAY_MS = 60_000;
const LONGEST_RETRY_AFTER_MS = 600_000;
/** An address that has never answered is more likely wrong than busy. */
const RETRIES_BEFORE_CONTACT = 2;
const UNREACHED = ['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN', 'EHOSTUNREACH', 'ENETUNREACH'];
const INTERRUPTED = ['ECONNRESET', 'ECONNABORTED', 'EPIPE', 'ETIMEDOUT'];

export interface Setback {
  /** How many tries have failed, this one included. */
  readonly tries: number;
  readonly status?: number | undefined;
  /** Node's code for a failure of the connection. */
  readonly code?: string | undefined;
  readonly retryAfterMs?: number | undefined;
  /** Whether any request of this upload has had an answer. */
  readonly hasContact: boolean;
}

/** How long to wait before the next try, or 0 for no more tries. */
export function delayMsAfter(
  { tries, status, code = '', retryAfterMs = 0, hasContact }: Setback,
  { maxRetries, retryDelayMs }: Pick<Settings, 'maxRetries' | 'retryDelayMs'>,
): number {
  const isBusy = status !== undefined && (status === 408 || status === 429 || status >= 500);
  const isCutOff =
    INTERRUPTED.includes(code) || (UNREACHED.includes(code) && (hasContact || tries <= RETRIES_BEFORE_CONTACT));
  if (tries > maxRetries || !(isBusy || isCutOff) || retryAfterMs > LONGEST_RETRY_AFTER_MS) return 0;
  const delayMs = Math.min(LONGEST_DELAY_MS, retryDelayMs * 2 ** (tries - 1));
  return Math.max(delayMs, retryAfterMs || 0) + randomInt(Math.ceil(delayMs / 4));
}
